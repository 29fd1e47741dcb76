# Nodes whose edges together count as one. As a setting they are a flag for each node, since two
# modes can share a name; or NA for none; or NULL while they are still to be found.

check_muted <- function(muted, network, settings) {
  if (is.null(muted)) {
    return(NULL)
  }
  nodes <- length(network$nodes)
  positions <- if (length(muted) == 0 || is_single_na(muted)) {
    integer()
  } else if (!is.logical(muted)) {
    node_positions(muted, network, "muted")
  } else if (length(muted) == nodes && !anyNA(muted)) {
    which(muted)
  } else {
    wanted <- paste("NULL, NA, node names, or TRUE or FALSE for each of the", counted(nodes, "node"))
    abort_argument("muted", wanted, muted)
  }

  can_mute <- family_traits(settings)$uses_ties && settings$degree_correction
  if (length(positions) > 0 && !can_mute) {
    refuse(
      "argument", "Only the planted prior with degree correction can take {.arg muted}.",
      "Use {.code prior = \"planted\"}, and leave {.arg degree_correction} out."
    )
  }
  muted_setting(positions, network)
}

muted_setting <- function(positions, network) {
  if (length(positions) == 0) NA else seq_along(network$nodes) %in% positions
}

# Older fits have no such setting.
muted_positions <- function(settings) {
  which(settings$muted %||% NA)
}

describe_muted <- function(fit) {
  count <- length(fit$muted)
  if (count == 0) {
    return(NULL)
  }
  who <- if ("muted" %in% fit$defaults) {
    counted(count, "hub links at random and is", "hubs link at random and are")
  } else {
    counted(count, "node is", "nodes are")
  }
  sprintf("%s muted: %s.", who, sub(", [.]{3}$", " and more", list_within(fit$muted, 30)))
}
