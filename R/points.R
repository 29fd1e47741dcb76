# A table with a row for each point, as the graph of its shared neighbours.

point_formats <- c("points", "nearest")

# `nearness` has the `count` of neighbours or NULL, and the `distance`.
points_ties <- function(x, nearness) {
  if (!is_data_table(x)) {
    abort_argument("x", "a matrix or a data frame with a row for each point", x)
  }
  is_as_given <- inherits(x, "AsIs")
  table <- point_columns(without_as_is(x), is_as_given)
  count <- nearness$count %||% usual_neighbours
  check_points_memory(dim(table$values), count, is_dense = is.matrix(table$values))

  usable <- usable_rows(table$values, table$columns)
  values <- if (all(usable$rows)) table$values else table$values[usable$rows, , drop = FALSE]
  space <- point_space(values, nearness$distance, is_as_given)
  graph <- points_graph(space, nearness$count)

  row <- replace(rep(NA_integer_, nrow(x)), which(usable$rows), seq_len(nrow(values)))
  graph$edges$ends[] <- which(usable$rows)[graph$edges$ends]
  points <- stored_points(table, space$recipe, graph, row)
  notes <- c(describe_space(points), table$note, usable$note)
  ties <- neighbour_ties(graph$edges, nrow(x), table$names, table$attributes, notes)
  ties$points <- points
  ties
}

check_points_memory <- function(size, neighbours, is_dense) {
  cells <- size[1] * as.double(if (is_dense) size[2] else most_components)
  check_memory(
    32 * cells + 200 * size[1] * as.double(min(neighbours, size[1])),
    paste("The graph of", counted(size[1], "row"), "with", format_count(neighbours), "neighbours"),
    "Use fewer neighbours, or a sample of the rows. `predict()` then places the others."
  )
}

# Whether each of the `rows` has all its values, with a `note` on the others.
usable_rows <- function(values, columns) {
  if (!anyNA(values)) {
    return(list(rows = rep(TRUE, nrow(values))))
  }
  is_missing <- is.na(values)
  rows <- Matrix::rowSums(is_missing) == 0
  gaps <- Matrix::colSums(is_missing)
  worst <- list_within(quoted(columns[order(-gaps)[seq_len(sum(gaps > 0))]]), 40)
  if (sum(rows) < 3) {
    refuse(
      "argument", "{.arg x} has only {counted(sum(rows), 'row')} without a missing value.",
      "Leave out the columns that lack most, or fill them in: {worst}."
    )
  }
  note <- sprintf(
    "%s a missing value (in %s), and will have no community.",
    counted(sum(!rows), "row has", "rows have"), worst
  )
  list(rows = rows, note = note)
}

# The `edges` among the rows of a `space`, with what places new rows: the distinct `positions` and
# the one that each row is `at`, the number of `neighbours`, and how far those usually are.
points_graph <- function(space, neighbours) {
  rows <- in_fixed_order(space$positions, which(!space$is_empty))
  copies <- first_copies(space$positions[rows, , drop = FALSE])
  # Once ratings are spread, no two rows are equal.
  original <- if (is.null(space$steps)) copies else seq_along(rows)
  distinct <- which(original == seq_along(original))
  exact <- space$positions[rows[distinct], , drop = FALSE]
  positions <- with_ratings_spread(exact, space$steps)

  count <- neighbour_count(neighbours, length(distinct))
  found <- nearest_rows(positions, count)
  linked <- if (are_on_a_line(positions)) nearest_rows(as_strip(positions), count) else found
  edges <- with_copies(shared_edges(without_strangers(linked)), linked, match(original, distinct))
  edges <- with_chains(edges, copies)
  edges$ends[] <- rows[edges$ends]

  by_row <- function(values) replace(rep(NA_integer_, length(space$is_empty)), rows, values)
  c(
    list(
      edges = edges, positions = exact, steps = space$steps, neighbours = count,
      at = by_row(match(original, distinct)), copies = by_row(copies)
    ),
    usual_reach(found, space$residuals[rows[distinct]])
  )
}

are_on_a_line <- function(positions) {
  qr(positions, tol = 1e-4)$rank <= 1
}

# On a line, each point has the same neighbours in its graph however dense the points are, so no
# valley could show. A second coordinate makes the line a strip, about as broad as a mode. Steps of
# the golden ratio fill it so evenly that it has no valleys of its own.
as_strip <- function(positions) {
  spreads <- by_columns(positions, spread_between_gaps)
  ranks <- rank(positions[, which.max(spreads)])
  across <- stats::qnorm((ranks * (sqrt(5) - 1) / 2) %% 1)
  cbind(positions, across * sqrt(sum(spreads^2)))
}

neighbour_count <- function(neighbours, rows) {
  neighbours <- neighbours %||% min(max(rows %/% 4, 3), usual_neighbours)
  if (neighbours >= rows) {
    refuse(
      "argument",
      "{.arg x} has {counted(rows, 'distinct row')}, too few for {neighbours} neighbours each.",
      if (rows > 2) "Lower {.arg neighbours}."
    )
  }
  neighbours
}
