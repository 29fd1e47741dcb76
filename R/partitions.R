# Distances between partitions.

# `pairs` is a two-column matrix of columns of `partitions`.
partition_distances <- function(partitions, pairs, threads = 1L) {
  distances <- await(rust_compare_partitions(partitions, as.integer(pairs), threads))
  list(vi = distances[, 1], ari = distances[, 2])
}
