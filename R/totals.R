# Sums over groups, at a cost that follows the values and not the pairs of groups.

# The sum of the `values` in each of the groups 1..`count`.
group_totals <- function(values, groups, count) {
  totals <- numeric(count)
  if (length(groups) > 0) {
    totals[sort(unique(groups))] <- rowsum(rep_len(as.double(values), length(groups)), groups)
  }
  totals
}

# Each pair of groups that occurs, as `first` and `second`, with the `total` of its `values`.
pair_totals <- function(first, second, values) {
  sums <- Matrix::sparseMatrix(
    first, second,
    x = rep_len(as.double(values), length(first)), dims = c(max(first, 1), max(second, 1))
  )
  list(first = sums@i + 1L, second = rep.int(seq_len(ncol(sums)), diff(sums@p)), total = sums@x)
}

# One number for each unordered pair of the positions up to `most`.
pair_key <- function(from, to, most) {
  pmin(from, to) + as.double(most) * pmax(from, to)
}
