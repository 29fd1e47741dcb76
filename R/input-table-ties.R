# The ties in a table.

table_ties <- function(table, format) {
  if (format == "auto" && lists_nearest(table)) {
    refuse(
      "ambiguous", "Each row of this table may hold the positions of a node's nearest neighbours.",
      "If so, use `format = \"nearest\"`. If each row is an edge, use `format = \"edges\"`."
    )
  }
  is_two_mode <- format %in% two_mode_formats
  if (is_edge_list(table, format)) {
    table <- with_sign_header(without_empty_rows(table, is_noted = TRUE))
    edge_list_ties(table, format, is_two_mode)
  } else {
    table_matrix_ties(table, matrix_layout(table, format), is_two_mode)
  }
}

# Four or more columns of the rows' own numbers, from 0 or 1, without any twice in one of the first
# rows.
lists_nearest <- function(table) {
  if (length(table$columns) < 4 || surplus_columns(table) > -2 ||
        has_named_ends(names(table$columns))) {
    return(FALSE)
  }
  cells <- top_cells(table, 200)
  numbers <- array(as_numbers(cells), dim(cells))
  are_whole(numbers, 0, length(table$number)) && !any(apply(numbers, 1, anyDuplicated))
}

# The cells of a text file or a sheet.
file_table_ties <- function(table, file) {
  format <- file$format
  table <- without_padding(table)
  if (is.null(file$header) && format != "adjacency") {
    table <- without_counts(table)
  }

  cells <- top_cells(table)
  may_be_matrix <- !is_list_format(format) && !isFALSE(file$header)
  table <- without_title(table, function(row) is_sure_header(row, cells, may_be_matrix))
  table_ties(with_header(table, format, file$header), format)
}

edge_list_ties <- function(table, format, is_two_mode) {
  check_edge_count(length(table$number))
  layout <- edge_list_layout(table, format)
  nodes <- if (is_two_mode) index_two_modes(table, layout$ends) else index_ids(table, layout$ends)

  is_from_file <- !is.null(table$width)
  new_ties(
    from = nodes$ends[[1]], to = nodes$ends[[2]], size = nodes$size, names = nodes$names,
    weights = if (!is.null(layout$weight)) table$columns[[layout$weight]],
    columns = other_columns(table, layout$ends),
    direction = if (is_two_mode) "none" else layout$direction,
    modes = nodes$modes, locate = function(i) row_place(table, i),
    notes = c(table$notes, layout$note, nodes$note),
    doubt = if (is_from_file) doubtful_id_notes(nodes$names)
  )
}

# Without a header the columns are called V1, V2 and so on, as in `read.table()`.
other_columns <- function(table, ends) {
  columns <- table$columns
  if (all(names(columns) == "")) {
    names(columns) <- paste0("V", seq_along(columns))
  }
  columns_from_list(columns[-ends], sure = weight_names)
}

# The `size` and `names` of the nodes in these `columns`, and each column as its `ends`: positions
# among them.
index_ids <- function(table, columns) {
  found <- lapply(table$columns[columns], distinct)
  ids <- Map(check_end_ids, found, columns, MoreArgs = list(table = table))
  are_numbers <- all(vapply(ids, is.numeric, TRUE))
  if (!are_numbers) {
    ids <- lapply(ids, id_text)
  }

  first_rows <- unlist(lapply(found, `[[`, "first"), use.names = FALSE)
  nodes <- unique(unlist(ids, use.names = FALSE)[order(first_rows)])
  nodes <- nodes[id_order(nodes)]

  list(
    size = length(nodes),
    names = id_text(nodes),
    ends = Map(function(ids, found) match(ids, nodes)[found$codes], ids, found),
    note = if (!are_numbers) lookalike_note(nodes)
  )
}

check_end_ids <- function(found, column, table) {
  check_ids(
    found$values,
    locate = function(i) cell_place(row_place(table, found$first[i]), column, names = NULL),
    hint = "Each row needs both ends of an edge. To give isolates, list all nodes in `nodes`.",
    is_valid = is_readable
  )
}

# The same with `modes`, where each of the two `columns` has nodes of its own.
index_two_modes <- function(table, columns) {
  first <- index_ids(table, columns[1])
  second <- index_ids(table, columns[2])
  list(
    size = first$size + second$size,
    names = c(first$names, second$names),
    ends = list(first$ends[[1]], first$size + second$ends[[1]]),
    modes = rep(1:2, c(first$size, second$size)),
    note = c(first$note, second$note)
  )
}
