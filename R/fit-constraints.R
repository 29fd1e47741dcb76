# The arguments that say something of the partition: `k`, `known` and `init`.

# Gives a label or NA for each node, as text.
check_known <- function(known, network) {
  if (is.null(known)) {
    return(NULL)
  }
  nodes <- length(network$nodes)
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

# Each node's label as a number, or NA.
known_groups <- function(known) {
  if (!is.null(known)) match(known, unique(known[!is.na(known)]))
}

check_k <- function(k, known, nodes, k_max) {
  labels <- max(known_groups(known), 0L, na.rm = TRUE)
  if (labels > k_max) {
    abort_ddsbm("argument", c(
      "{.arg known} has {labels} labels, but {.arg k_max} is {k_max}.", i = "Raise {.arg k_max}."
    ))
  }
  if (is.null(k)) {
    return(NULL)
  }
  most <- nodes - sum(!is.na(known)) + labels
  problem <- if (k > nodes) {
    c("only {counted(nodes, 'node')} can be placed.", "Lower {.arg k}.")
  } else if (k > k_max) {
    c("{.arg k_max} is {k_max}.", "Lower {.arg k}, or raise {.arg k_max}.")
  } else if (k < labels) {
    c("{.arg known} has {labels} labels.", "Each needs a community: raise {.arg k}.")
  } else if (k > most) {
    c("{.arg known} leaves nodes for only {most} communities.", "Lower {.arg k}.")
  }
  if (!is.null(problem)) {
    abort_ddsbm("argument", c(paste("{.arg k} is {k}, but", problem[1]), i = problem[2]))
  }
  k
}

# A label for each node, from a vector in the network's order or named by node. Nodes outside the
# model get NA; no other may have it.
check_partition <- function(partition, network, is_modelled, arg) {
  if (inherits(partition, c("communities", "ddsbm_fit"))) {
    partition <- unclass(igraph::membership(partition))
  }
  nodes <- length(network$nodes)
  wanted <- paste("a vector with a community for each of the", counted(nodes, "node"))
  if (!is.atomic(partition) || length(partition) != nodes) {
    abort_argument(arg, wanted, partition)
  }
  if (!is.null(names(partition)) && !identical(names(partition), network$nodes)) {
    ids <- check_names(names(partition), paste0("`", arg, "`"))
    partition <- partition[order(node_positions(ids, network, arg))]
  }
  if (anyNA(partition[is_modelled])) {
    abort_argument(arg, wanted, partition, hint = "None may be missing.")
  }
  replace(unname(partition), !is_modelled, NA)
}

check_init <- function(init, network, settings) {
  if (is.null(init)) {
    return(NULL)
  }
  init <- as.vector(check_partition(init, network, modelled_nodes(network, settings), "init"))
  init <- match(init, unique(init[!is.na(init)]))
  count <- max(init, na.rm = TRUE)
  if (count > settings$k_max) {
    abort_ddsbm("argument", c(
      "{.arg init} has {count} communities, but {.arg k_max} is {settings$k_max}.",
      i = "Merge some of them, or raise {.arg k_max}."
    ))
  }
  if (count != (settings[["k"]] %||% count)) {
    abort_ddsbm("argument", c(
      "{.arg init} has {count} communit{?y/ies}, but {.arg k} is {settings$k}.",
      i = "Make them agree, or leave {.arg init} out."
    ))
  }
  check_init_obeys_known(init, settings$known, network)
  init
}

check_init_obeys_known <- function(init, known, network) {
  at <- which(!is.na(known))
  by_label <- at[match(known[at], known[at])]
  by_init <- at[match(init[at], init[at])]
  bad <- match(TRUE, by_label != by_init)
  if (!is.na(bad)) {
    abort_ddsbm("argument", c(
      "{.arg init} contradicts {.arg known} on whether
       {quoted(network$nodes[c(min(by_label[bad], by_init[bad]), at[bad])])} are together.",
      i = "Make them agree, or leave {.arg init} out."
    ))
  }
}

# The community of each known label.
known_communities <- function(known, membership) {
  at <- which(!is.na(known) & !duplicated(known))
  if (length(at) > 0) stats::setNames(membership[at], known[at])
}

# Each community's known label, or NA.
known_labels <- function(fit) {
  names(fit$known)[match(seq_len(fit$k), fit$known)]
}

# Each community's known label, or else its number.
community_names <- function(fit) {
  numbers <- as.character(seq_len(fit$k))
  if (is.null(fit$known)) {
    return(numbers)
  }
  labels <- known_labels(fit)
  ifelse(is.na(labels), paste0(if (any(numbers %in% labels)) "#", numbers), labels)
}
