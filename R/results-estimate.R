# The point estimate.

# A partition of the modelled nodes into `k` communities that the draws have. Chains in different
# modes would blur it, so only those of one mode count: that of the most central chain with a
# draw of about `k` communities.
point_estimate <- function(stored, k, known, threads, distances = chain_distances(stored, threads)) {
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
  partitions <- stored$partitions[, draws, drop = FALSE]
  await(rust_supported_estimate(partitions, k, known %||% integer()))
}
