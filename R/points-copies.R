# Copies of one row. They would be each other's only neighbours, and so leave their group.
# Neighbours are therefore found among the distinct rows, and the copies are tied in afterwards.

# For each row, the first that equals it.
first_copies <- function(positions) {
  first <- rep(1, nrow(positions))
  for (column in seq_len(ncol(positions))) {
    keys <- first + nrow(positions) * as.double(match(positions[, column], positions[, column]))
    first <- match(keys, keys)
  }
  first
}

# Ratings and yes-or-no answers make copies everywhere, and how many there are then shows the
# groups. Gives each column's step if over a fifth of the distinct rows have copies, and otherwise
# NULL.
rating_steps <- function(values) {
  copies <- tabulate(first_copies(values))
  if (sum(copies > 1) <= sum(copies > 0) / 5) {
    return(NULL)
  }
  levels <- apply(values, 2, function(column) rle(sort(column)), simplify = FALSE)
  if (max(lengths(lapply(levels, `[[`, "values"))) <= most_levels) vapply(levels, usual_step, 0)
}

# The least gap between a column's two commonest values, and any others that one row in twenty has.
# A rarer value may have been filled in.
usual_step <- function(levels) {
  shares <- levels$lengths / sum(levels$lengths)
  is_common <- shares > 0.05 | rank(-shares, ties.method = "first") <= 2
  gaps <- diff(levels$values[is_common])
  if (length(gaps) > 0) min(gaps) else 0
}

with_ratings_spread <- function(positions, steps) {
  if (is.null(steps)) {
    return(positions)
  }
  shifts <- with_seed(1, stats::runif(length(positions), -0.5, 0.5))
  positions + shifts * rep(steps, each = nrow(positions))
}

# A column with more is a measurement.
most_levels <- 12

# The links of a copy whose row has no others.
links_among_copies <- 10

# The edges of all rows, from the `edges` among the distinct ones and the neighbours `found` there.
# Each row is `at` one of those. Copies of a row that lies apart from all are a group of their own.
with_copies <- function(edges, found, at) {
  first <- match(seq_len(nrow(found$idx)), at)
  if (length(first) == length(at)) {
    return(edges)
  }
  is_apart <- rowSums(!are_strangers(found)) == 1 & tabulate(at) >= fewest_apart
  is_kept <- !is_apart[edges$ends[, 1]] & !is_apart[edges$ends[, 2]]
  if (!all(is_kept)) {
    edges <- list(ends = edges$ends[is_kept, , drop = FALSE], weights = edges$weights[is_kept])
  }
  copies <- setdiff(which(!is_apart[at]), first)

  borrowed <- with_seed(1, borrowed_edges(edges, stand_ins(found$idx, at[copies])))
  among <- with_seed(1, edges_among_copies(which(is_apart[at]), at))
  edges$ends[] <- first[edges$ends]
  edges <- with_edges(edges, cbind(copies[borrowed$from], first[borrowed$to]), borrowed$weights)
  with_edges(edges, among, rep(0.5, nrow(among)))
}

# For each copy of the rows `at`, a row nearby whose place it takes: the end of a random walk along
# the `lists`. The more copies, the longer the walks, so that they make no bridge and no clump.
stand_ins <- function(lists, at) {
  steps <- ceiling(log2(1 + tabulate(at)[at]) / 2)
  for (step in seq_len(max(steps, 0))) {
    going <- which(steps >= step)
    at[going] <- lists[cbind(at[going], sample.int(ncol(lists), length(going), TRUE))]
  }
  at
}

# The `edges` of each of the `rows`: `from` its place among those, `to` the far end, with `weights`.
borrowed_edges <- function(edges, rows) {
  arcs <- which(edges$ends %in% rows)
  arcs <- arcs[order(edges$ends[arcs])]
  degrees <- tabulate(edges$ends[arcs], max(rows, 0))
  arcs <- arcs[sequence(degrees[rows], from = (cumsum(degrees) - degrees)[rows] + 1)]

  edge <- (arcs - 1) %% nrow(edges$ends) + 1
  list(
    from = rep(seq_along(rows), degrees[rows]), weights = edges$weights[edge],
    to = edges$ends[edge, 1] + edges$ends[edge, 2] - edges$ends[arcs]
  )
}

# A fit reports `copies` in one community. A light edge from each to the next keeps that connected.
with_chains <- function(edges, copies) {
  rows <- order(copies)
  is_next <- which(diff(copies[rows]) == 0)
  with_edges(edges, cbind(rows[is_next], rows[is_next + 1]), rep(1 / 15, length(is_next)))
}

# The `edges`, and those of the pairs with these `ends` that are new.
with_edges <- function(edges, ends, weights) {
  if (nrow(ends) == 0) {
    return(edges)
  }
  ends <- rbind(edges$ends, ends)
  is_new <- !duplicated(pair_key(ends[, 1], ends[, 2], max(ends))) & ends[, 1] != ends[, 2]
  list(ends = ends[is_new, , drop = FALSE], weights = c(edges$weights, weights)[is_new])
}

# Each of the `rows` is linked to some that equal it, at random.
edges_among_copies <- function(rows, original) {
  rows <- rows[order(original[rows])]
  first <- rep(match(original[rows], original[rows]), links_among_copies)
  count <- tabulate(original)[original[rows]]
  cbind(rep(rows, links_among_copies), rows[first + floor(stats::runif(length(first)) * count)])
}
