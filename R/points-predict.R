# New rows, placed among the points of a fit.

place_rows <- function(fit, newdata, arg = "newdata") {
  points <- fit$network$points
  if (is.null(points)) {
    refuse(
      "argument", "{.arg {arg}} needs a fit that has kept its table of points.",
      "Make one with {.code format = \"points\"}. For new nodes with edges, use {.fn place_nodes}."
    )
  }
  table <- new_point_rows(newdata, points, arg)
  placed <- data.frame(
    community = NA_integer_, certainty = NA_real_, caution = "a missing value"
  )[rep(1, length(table$names)), ]
  placed <- data.frame(node = table$names, placed, row.names = NULL)
  rows <- which(Matrix::rowSums(is.na(table$values[, points$recipe$used, drop = FALSE])) == 0)
  if (length(rows) > 0) {
    scaled <- scaled_values(table$values[rows, , drop = FALSE], points$recipe)
    placed[rows, -1] <- nearest_communities(fit, located(scaled, points$recipe))
  }
  placed
}

# The `names` of the rows, and their `values` in the columns of the `points`.
new_point_rows <- function(x, points, arg) {
  x <- if (is_cell_experiment(x)) cell_components(x, arg) else without_as_is(as_frame(x))
  if (!is_data_table(x)) {
    abort_argument(arg, "a matrix or a data frame with the fit's columns", x)
  }
  at <- new_point_columns(x, points)
  if (is.null(at) || anyNA(at[points$recipe$used])) {
    abort_lacking_columns(x, points, at, arg)
  }
  # A column that placed no point need not be there.
  numbers <- picked_columns(x, replace(at, -points$recipe$used, at[points$recipe$used[1]]))
  is_text_column <- if (is.data.frame(x)) vapply(numbers, is_text, TRUE) else is.character(numbers)
  if (any(is_text_column)) {
    refuse(
      "argument", "{.arg {arg}} has text where the fit's table had numbers.",
      "The first such column is {quoted(column_names(numbers)[is_text_column][1])}."
    )
  }

  names <- if (is.data.frame(x)) {
    id <- setdiff(point_id_column(as.list(x)), at)
    if (length(id) > 0) x[[id]] else unlist(own_row_names(x))
  } else {
    matrix_ids(x)[["id"]]
  }
  list(names = id_text(names %||% seq_len(nrow(x))), values = as_number_matrix(numbers, arg)$values)
}

# Where `x` has each column: by name if both tables have names, and else by position. Or NULL.
new_point_columns <- function(x, points) {
  if (points$has_names && !is.null(colnames(x))) {
    match(make.unique(points$columns), make.unique(column_names(x)))
  } else if (ncol(x) == points$width) {
    points$at
  } else if (ncol(x) == length(points$at)) {
    seq_len(ncol(x))
  }
}

lacking_columns <- function(points, at) {
  make.unique(points$columns)[intersect(points$recipe$used, which(is.na(at)))]
}

abort_lacking_columns <- function(x, points, at, arg) {
  if (is.null(at)) {
    refuse(
      "argument",
      "{.arg {arg}} has {counted(ncol(x), 'column')}, and the fit's table had {points$width}.",
      "Columns without names go by their position."
    )
  }
  refuse(
    "argument", "{.arg {arg}} lacks {list_within(quoted(lacking_columns(points, at)), 60)}.",
    "It needs every column that placed the fit's points."
  )
}

# Whether `x` is rows like those of the network's table, and so no list of pairs or edges.
are_point_rows <- function(x, network) {
  points <- network$points
  if (is.null(points) || !is_data_table(x) || ncol(x) == 0) {
    return(is_cell_experiment(x))
  }
  if (points$has_names && !is.null(colnames(x))) {
    return(any(placing_columns(points) %in% colnames(x)))
  }
  !is.null(new_point_columns(x, points)) && !may_be_pairs(x, network)
}

may_be_pairs <- function(x, network) {
  if (!ncol(x) %in% 2:3) {
    return(FALSE)
  }
  ends <- c(as.matrix(picked_columns(x, 1:2)))
  is_text(ends) || (are_whole(ends) && any(id_text(ends) %in% network$nodes))
}

# The `community`, `certainty` and `caution` of each of the rows that are `located`.
nearest_communities <- function(fit, located) {
  points <- fit$network$points
  positions <- with_ratings_spread(points$positions, points$steps)
  found <- nearest_rows(positions, points$neighbours - 1, located$positions)
  labels <- fit$membership[match(seq_len(nrow(points$positions)), points$rows)]
  # A fit of a part of the table has no community for the other rows.
  voters <- array(replace(labels, is.na(labels), fit$k + 1L)[found$idx], dim(found$idx))

  votes <- pair_totals(c(row(voters)), c(voters), c(vote_weights(found)))
  votes <- take(votes, order(votes$total))
  community <- replace(integer(nrow(voters)), votes$first, votes$second)
  certainty <- replace(numeric(nrow(voters)), votes$first, votes$total)

  is_far <- strangeness(found, located$residuals, points$reach) > points$strangest
  is_nowhere <- is_far | located$is_empty | community > fit$k
  data.frame(
    community = replace(community, is_nowhere, NA),
    certainty = replace(certainty, is_nowhere | fit$k == 1, NA),
    caution = ifelse(is_nowhere, "fits no community", NA_character_)
  )
}

# Nearer neighbours count for more, as they share more of their own. Each row adds up to 1.
vote_weights <- function(found) {
  weights <- (ncol(found$idx) + 1 - col(found$idx))
  weights / sum(weights[1, ])
}

# A row's `reach` is the log of its mean squared distance to its neighbours, with what the
# components leave out of it. Only one row in a hundred is stranger than the `strangest`.
usual_reach <- function(found, residuals) {
  found <- lapply(found, function(by_rank) by_rank[, -1, drop = FALSE])
  reach <- reach_of(found, residuals)
  strangest <- stats::quantile(strangeness(found, residuals, reach), 0.99, names = FALSE, type = 1)
  list(reach = reach, strangest = strangest)
}

reach_of <- function(found, residuals) {
  log(rowMeans(found$dist^2) + residuals)
}

# How much further a row is from its neighbours than they are from theirs.
strangeness <- function(found, residuals, reach) {
  reach_of(found, residuals) - mean_over(found$idx, reach)
}
