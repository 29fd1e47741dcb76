# The point estimate of a fit, and how nodes outside the model are shown.

# A partition of the modelled nodes into `k` communities that the draws have. Chains in different
# modes would blur it, so only those of one mode count: that of the most central chain with a
# draw of about `k` communities.
point_estimate <- function(stored, k, known, distances = chain_distances(stored)) {
  miss <- abs(stored$k - k) + 0.5 * (stored$k < k)
  eligible <- intersect(distances$chains, stored$chain[miss == min(miss)])
  draws <- seq_along(stored$k)
  if (length(eligible) > 0 && differ_in_partitions(partition_agreement(distances))) {
    vi <- distances$vi
    rows <- match(eligible, distances$chains)
    home <- rows[which.min(rowMeans(vi, na.rm = TRUE)[rows])]
    is_near <- !is_far(vi[home, ], mean(diag(vi), na.rm = TRUE))
    draws <- which(stored$chain %in% distances$chains[c(home, which(is_near))])
  }
  # A few dozen draws settle a large network's estimate, and some must have about `k` communities.
  most <- max(30, 2e5 %/% nrow(stored$partitions))
  nearest <- draws[which.min(miss[draws])]
  draws <- union(draws[evenly_spaced(length(draws), most)], nearest)
  await(rust_supported_estimate(stored$partitions[, draws, drop = FALSE], k, known %||% integer()))
}

modelled_membership <- function(fit) {
  unname(fit$membership[!is.na(fit$membership)])
}

# From values for the modelled nodes, or rows of them, to all nodes.
for_all_nodes <- function(values, is_modelled) {
  if (all(is_modelled)) {
    return(values)
  }
  at <- replace(cumsum(is_modelled), !is_modelled, NA)
  if (is.matrix(values)) values[at, , drop = FALSE] else values[at]
}

# The partition that a result is about: `labels` for the modelled nodes, from 1 and with none
# skipped, and the communities' `names`.
resolve_partition <- function(fit, partition = NULL) {
  if (is.null(partition)) {
    return(list(labels = modelled_membership(fit), names = community_names(fit)))
  }
  is_cut <- is.atomic(partition) && length(partition) == fit$k && fit$k < length(fit$membership)
  if (is_cut) {
    partition <- unname(partition)[fit$membership]
  }
  is_modelled <- !is.na(fit$membership)
  groups <- factor(check_partition(partition, fit$network, is_modelled, "partition")[is_modelled])
  list(labels = as.integer(groups), names = levels(groups))
}
