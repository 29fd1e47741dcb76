# What a network keeps of a table of points: enough to place new rows, and to describe groups.
#
# * `columns` name the table's columns of numbers, which were `at` these places among its `width`.
#   `has_names` says whether the table named them.
# * `recipe` takes their values to positions; see points-space.R.
# * `positions` are those of the distinct rows, each with its `reach`; see `usual_reach()`.
#   Ratings have the `steps` over which the search spreads them.
# * `rows` has each node's row of `positions`, and `copies` a number that only equal rows share.
#   Both are NA for a node that was not placed.

# `row` is each node's row of the `graph`, or NA.
stored_points <- function(table, recipe, graph, row) {
  c(
    table[c("columns", "at", "width", "has_names")], list(recipe = recipe),
    graph[c("positions", "steps", "neighbours", "reach", "strangest")],
    list(rows = graph$at[row], copies = graph$copies[row])
  )
}

# Those of these `nodes`. A node that is NA has no row.
points_at <- function(points, nodes) {
  if (!is.null(points)) {
    points[c("rows", "copies")] <- take(points[c("rows", "copies")], nodes)
  }
  points
}

are_sound_points <- function(points, nodes) {
  is.null(points) || (
    is.matrix(points$positions) && is.list(points$recipe) &&
      all(lengths(points[c("rows", "copies")]) == nodes) &&
      are_positions(points$rows[!is.na(points$rows)], nrow(points$positions))
  )
}

# The `copies` as the core takes them, or NULL if there are none.
copy_numbers <- function(copies) {
  if (anyDuplicated(copies, incomparables = NA)) {
    ifelse(is.na(copies), seq_along(copies), match(copies, copies))
  }
}

placing_columns <- function(points) {
  points$columns[points$recipe$used]
}

describe_space <- function(points) {
  recipe <- points$recipe
  columns <- placing_columns(points)
  constant <- points$columns[-recipe$used]
  room <- if (length(columns) > most_components) 50 else 400
  listing <- if (points$has_names) paste(":", list_within(quoted(columns), room))
  c(
    paste0("Placed the rows by ", counted(length(columns), "column"), listing, "."),
    switch(recipe$kind,
      measurements = if (length(columns) > 1) paste("They were put on one scale.", as_given_hint),
      counts = paste("Took them for counts, and weighted them by rarity.", as_given_hint)
    ),
    if (length(constant) > 0) {
      paste0("Left out, as they hardly vary: ", list_within(quoted(constant), 60), ".")
    }
  )
}

as_given_hint <- "To keep them as they are, give `I(x)`."
