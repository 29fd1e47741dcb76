# Nodes whose edges together count as one. As a setting they are a flag for each node, since two
# modes can share a name; or NA for none; or NULL while they are still to be found.

check_muted <- function(muted, network) {
  if (!is.null(muted)) muted_setting(positions_to_mute(muted, network), network)
}

positions_to_mute <- function(muted, network) {
  if (length(muted) == 0 || identical(muted, NA) || identical(muted, FALSE)) {
    return(integer())
  }
  if (inherits(muted, "igraph.vs")) {
    muted <- igraph::as_ids(muted)
  }
  if (!is.logical(muted)) {
    return(node_positions(muted, network, "muted"))
  }

  nodes <- length(network$nodes)
  if (length(muted) != nodes || anyNA(muted)) {
    flags <- paste("TRUE or FALSE for each of the", counted(nodes, "node"))
    abort_argument("muted", paste("NULL, NA, node names, or", flags), muted)
  }
  which(check_partition(muted, network, is_needed = TRUE, "muted"))
}

muted_setting <- function(positions, network) {
  if (length(positions) == 0) NA else seq_along(network$nodes) %in% positions
}

muted_positions <- function(settings) {
  which(settings$muted)
}

describe_muted <- function(fit) {
  count <- length(fit$muted)
  if (count == 0) {
    return(NULL)
  }
  who <- if ("muted" %in% fit$defaults) {
    paste(counted(count, "hub links", "hubs link"), "to all communities alike, and")
  } else {
    counted(count, "node")
  }
  names <- if (count <= 3) list_within(fit$muted, 80) else "see `fit$muted`"
  sprintf("%s %s muted: %s.", who, if (count == 1) "is" else "are", names)
}

# `cluster_ddsbm()` does not print its fit, so this is said at once.
report_if_hubs_were_muted <- function(fit) {
  if (length(fit$muted) > 0 && "muted" %in% fit$defaults) {
    inform_ddsbm("muted", c(
      describe_muted(fit), i = "To count every edge in full, use `muted = NA`."
    ))
  }
}
