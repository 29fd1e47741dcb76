# The background: nodes that link as if by chance. Those that are more likely there than not are
# *muted*. The setting has a flag for each node that is held there, since two modes can share a
# name; or NULL if none is; or NA for a model without a background.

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

has_background <- function(settings) {
  !identical(settings[["muted"]], NA)
}

# For all nodes. A fit keeps each modelled node's probability of the background.
are_muted <- function(background, is_modelled) {
  replace(is_modelled, is_modelled, background > 0.5)
}

muted_positions <- function(fit) {
  which(are_muted(fit$background, !is.na(fit$membership)))
}

describe_muted <- function(fit) {
  count <- length(fit$muted)
  # Among nearest neighbours these are points on a border, whose vote says so.
  if (count == 0 || (fit$decided$is_voted && "muted" %in% fit$defaults)) {
    return(NULL)
  }
  who <- if ("muted" %in% fit$defaults) {
    paste(counted(count, "node links", "nodes link"), "as if by chance, and")
  } else {
    counted(count, "node")
  }
  names <- if (count <= 3) list_within(fit$muted, 80) else "see `fit$muted`"
  sprintf("%s %s muted: %s.", who, if (count == 1) "is" else "are", names)
}
