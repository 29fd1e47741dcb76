# The arguments that say something of the partition: `k`, `known`, and a given partition.

# Gives a label or NA for each node, as text.
check_known <- function(known, network) {
  if (is.null(known)) {
    return(NULL)
  }
  nodes <- length(network$nodes)
  if (is_attribute_name(known, network)) {
    known <- unname(node_attribute(network, known, "known"))
  }
  is_named <- !is.null(names(known)) && !identical(names(known), network$nodes)
  if (!is.atomic(known) || length(dim(known)) > 1 || (!is_named && length(known) != nodes)) {
    abort_argument("known", paste(
      "a vector of labels named by node, or one with a label or NA for each of the",
      counted(nodes, "node")
    ), known)
  }
  labels <- replace(id_text(unname(known)), is_blank(known), NA)
  if (is_named) {
    at <- node_positions(check_names(names(known), "`known`"), network, "known")
    labels <- replace(rep(NA_character_, nodes), at, labels)
  }
  if (!all(is.na(labels))) labels
}

# A label for each node, from a vector in the network's order or named by node. Those that are
# `is_needed` may not be NA. The others become NA, unless `keep_all`.
check_partition <- function(partition, network, is_needed, arg, keep_all = FALSE) {
  partition <- membership_of(partition)
  nodes <- length(network$nodes)
  wanted <- paste("a vector with a community for each of the", counted(nodes, "node"))
  if (!is.atomic(partition) || length(partition) != nodes) {
    abort_argument(arg, wanted, partition)
  }

  if (!is.null(names(partition)) && !identical(names(partition), network$nodes)) {
    ids <- check_names(names(partition), paste0("`", arg, "`"))
    partition <- partition[order(node_positions(ids, network, arg))]
  }
  missing <- which(is.na(partition) & is_needed)
  if (length(missing) > 0) {
    refuse(
      "argument",
      "{.arg {arg}} has no community for {list_within(quoted(network$nodes[missing]), 40)}.",
      "None may be missing. Give such nodes a group of their own."
    )
  }
  if (keep_all) unname(partition) else replace(unname(partition), !is_needed, NA)
}

# Among several nodes, one string cannot be a value for each.
is_attribute_name <- function(x, network) {
  rlang::is_string(x) && is.null(names(x)) && length(network$nodes) > 1
}

# The values of the node attribute that the argument `arg` names.
node_attribute <- function(network, name, arg) {
  attributes <- names(network$attributes)
  if (!name %in% attributes) {
    refuse(
      "argument", "{.arg {arg}} names {quoted(name)}, which is no attribute of the nodes.",
      if (length(attributes) > 0) {
        "The attributes are {list_within(quoted(attributes), 60)}."
      } else {
        "The nodes have no attributes. Give a vector with a value for each node."
      }
    )
  }
  network$attributes[[name]]
}

# The membership of a fit or of igraph's `communities`. Anything else stays as it is.
membership_of <- function(x) {
  if (inherits(x, c("communities", "ddsbm_fit"))) {
    x <- igraph::membership(x)
  }
  if (anyNA(levels(x))) {
    x <- blanks_as_missing(x)
  }
  if (inherits(x, "membership")) unclass(x) else x
}

# The community of each known label.
known_communities <- function(known, membership) {
  at <- which(!is.na(known) & !duplicated(known))
  if (length(at) > 0) stats::setNames(membership[at], known[at])
}
