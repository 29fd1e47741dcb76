# The search for the nearest rows.

rows_in_a_step <- 2000

# For each of the `queries`, its `count` nearest `positions`: their rows `idx` and their distances
# `dist`. On one thread the search gives the same answer every time.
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

  idx <- matrix(0L, nrow(queries), count)
  dist <- matrix(0, nrow(queries), count)
  for (rows in asked) {
    found <- RcppHNSW::hnsw_search(queries[rows, , drop = FALSE], index, count, ef = 3 * count)
    idx[rows, ] <- found$idx
    dist[rows, ] <- sqrt(found$dist)
    progress()
  }
  list(idx = idx, dist = dist)
}

# Fewer points are no group.
fewest_apart <- 6

# The lists of neighbours, each ending where the next is twice as far as the last. A group with
# fewer points than a list has would otherwise have to name strangers.
lists_up_to_gaps <- function(found) {
  lists <- found$idx
  has_ended <- logical(nrow(lists))
  for (at in seq_len(ncol(lists))[-seq_len(fewest_apart)]) {
    has_ended <- has_ended | found$dist[, at] > 2 * found$dist[, at - 1]
    lists[has_ended, at] <- which(has_ended)
  }
  lists
}

# For each row of the `lists`, the mean of the `values` of the rows that it names.
mean_over <- function(lists, values) {
  rowMeans(array(values[lists], dim(lists)))
}

# Whether a row is twice as far from its nearest neighbour as its neighbours are from their
# farthest.
is_far_from_all <- function(found) {
  found$dist[, 2] > 2 * mean_over(found$idx[, -1, drop = FALSE], found$dist[, ncol(found$dist)])
}
