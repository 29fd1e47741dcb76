# The search for the nearest rows.

usual_neighbours <- 20
rows_in_a_step <- 2000

# The `rows` in an order that depends only on their values. The search misses neighbours among
# sorted rows, but is much quicker on them. So a tenth comes first, shuffled, and the rest region by
# region.
in_fixed_order <- function(positions, rows) {
  columns <- lapply(seq_len(ncol(positions)), function(column) positions[rows, column])
  rows <- rows[do.call(order, columns)][with_seed(1, sample.int(length(rows)))]

  centres <- positions[utils::head(rows, 64), , drop = FALSE]
  region <- unlist(lapply(steps_of(length(rows), rows_in_a_step), function(step) {
    products <- tcrossprod(positions[rows[step], , drop = FALSE], centres)
    max.col(products - rep(rowSums(centres^2) / 2, each = length(step)), "first")
  }))
  rows[order(replace(region, seq_len(min(max(length(rows) %/% 10, 2000), length(rows))), 0))]
}

# For each of the `queries`, its `count` nearest `positions`: their rows `idx` and their distances
# `dist`. The index is built on one thread, so it is the same every time.
nearest_rows <- function(positions, count, queries = positions) {
  need_package("RcppHNSW", "to find nearest neighbours")
  added <- steps_of(nrow(positions), rows_in_a_step)
  asked <- steps_of(nrow(queries), max(rows_in_a_step * usual_neighbours %/% count, 1))
  progress <- start_progress("Finding neighbours", length(added) + length(asked))

  # 16 links for each row, chosen among 64 candidates.
  index <- methods::new(RcppHNSW::HnswL2, ncol(positions), nrow(positions), 16, 64)
  for (rows in added) {
    index$addItems(positions[rows, , drop = FALSE])
    progress()
  }

  threads <- min(parallelly::availableCores(), 8)
  idx <- matrix(0L, nrow(queries), count)
  dist <- matrix(0, nrow(queries), count)
  for (rows in asked) {
    found <- RcppHNSW::hnsw_search(
      queries[rows, , drop = FALSE], index, count,
      ef = 2 * count + 10, n_threads = threads
    )
    idx[rows, ] <- found$idx
    dist[rows, ] <- sqrt(found$dist)
    progress()
  }
  list(idx = idx, dist = dist)
}

# Fewer points are no group.
fewest_apart <- 6

strangers_distance <- 1.75

# Whether each of the neighbours `found` is a stranger: nearly twice as far as its own farthest.
are_strangers <- function(found) {
  found$dist > strangers_distance * found$dist[, ncol(found$dist)][found$idx]
}

# The lists of neighbours. A group with fewer points than a list has must name strangers, and is
# spared that. A lone outlier keeps them.
without_strangers <- function(found) {
  is_stranger <- are_strangers(found)
  is_dropped <- is_stranger & rowSums(!is_stranger) >= fewest_apart
  # Where all groups are that small, only a leap in the distances shows where one ends.
  has_leapt <- FALSE
  for (rank in seq_len(ncol(found$dist))[-seq_len(fewest_apart)]) {
    has_leapt <- has_leapt | found$dist[, rank] > strangers_distance * found$dist[, rank - 1]
    is_dropped[has_leapt, rank] <- TRUE
  }
  replace(found$idx, is_dropped, row(is_dropped)[is_dropped])
}

# For each row of the `lists`, the mean of the `values` of the rows that it names.
mean_over <- function(lists, values) {
  rowMeans(array(values[lists], dim(lists)))
}
