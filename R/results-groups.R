# The partition that a result is about: the fit's own, or one that the user gives.

# Gives the `labels` of the modelled nodes, from 1 and with none skipped; each group's `id` in
# tables, its known label or NA as `known`, and one or the other among the `names`; and `is_own`,
# whether the groups are the fit's communities.
resolve_partition <- function(fit, partition = NULL) {
  own <- modelled_membership(fit)
  if (is.null(partition)) {
    groups <- list(labels = own, ids = seq_len(fit$k), is_own = TRUE)
    groups$known <- known_labels(fit, groups)
    return(c(groups, list(names = community_names(groups))))
  }

  given <- given_groups(partition, fit)
  labels <- as.integer(factor(given))
  ids <- given[match(seq_len(max(labels)), labels)]
  is_own <- identical(match(labels, labels), match(own, own))
  groups <- list(labels = labels, ids = ids, is_own = is_own, names = as.character(ids))
  groups$known <- known_labels(fit, groups)
  groups
}

# The group of each modelled node, from any form of `partition`.
given_groups <- function(partition, fit) {
  network <- fit$network
  is_modelled <- !is.na(fit$membership)
  is_cut <- is.atomic(partition) && length(partition) == fit$k && fit$k < length(network$nodes)
  partition <- membership_of(partition)

  # One string may also name the only community.
  is_attribute <- is_attribute_name(partition, network) &&
    (!is_cut || partition %in% names(network$attributes))
  if (is_attribute) {
    partition <- with_rest(node_attribute(network, partition, "partition"), is_modelled)
  } else if (is_cut) {
    partition <- unname(partition)[fit$membership]
  } else if (is.atomic(partition) && any(names(partition) %in% network$nodes)) {
    partition <- with_rest(groups_by_name(partition, network), is_modelled)
  }
  check_partition(partition, network, is_modelled, "partition")[is_modelled]
}

# A named partition may be of another wave, whose other nodes have gone.
groups_by_name <- function(partition, network) {
  if (identical(names(partition), network$nodes)) {
    return(partition)
  }
  ids <- check_names(names(partition), "`partition`")
  abort_if_in_both_modes(ids, network, "partition")
  partition[match(network$nodes, ids)]
}

# Nodes that need a group, and have none, are put in one together.
with_rest <- function(groups, is_needed) {
  groups <- blanks_as_missing(unname(groups))
  is_rest <- is.na(groups) & is_needed
  if (!is.atomic(groups) || !any(is_rest)) {
    return(groups)
  }
  inform_ddsbm("partition", paste0(
    "`partition` has no group for ", counted(sum(is_rest), "node"), ", which are put in \"(none)\"."
  ))
  groups <- factor(groups)
  levels(groups) <- union(levels(groups), "(none)")
  replace(groups, is_rest, "(none)")
}

# Each group's known labels, or NA; NULL if no node is known.
known_labels <- function(fit, groups) {
  known <- fit$settings[["known"]][!is.na(fit$membership)]
  if (is.null(known)) {
    return(NULL)
  }
  at <- which(!is.na(known))
  by_group <- factor(groups$labels[at], seq_along(groups$ids))
  as.vector(tapply(known[at], by_group, function(labels) toString(unique(labels))))
}

# Each community's known label, or else its number.
community_names <- function(groups) {
  numbers <- as.character(groups$ids)
  if (is.null(groups$known)) {
    return(numbers)
  }
  mark <- if (any(numbers %in% groups$known)) "#" else ""
  ifelse(is.na(groups$known), paste0(mark, numbers), groups$known)
}

# The connected part of its group that each modelled node is in, counting only edges inside groups.
# Nodes with one known label count as linked.
connected_parts <- function(fit, labels) {
  await(rust_connected_parts(fitted_network(fit), fitted_model(fit), labels))
}
