# The ties in a matrix: an adjacency matrix, or a table of two modes.

# `layout$ids` is the column of ids, or NULL if every column holds weights.
table_matrix_ties <- function(table, layout, is_two_mode) {
  ids <- if (is.null(layout$ids)) table$row_names else table$columns[[layout$ids]]
  grid <- list(ids = ids, rows = seq_along(table$number), columns = seq_along(table$columns))
  grid$columns <- setdiff(grid$columns, layout$ids)
  grid <- without_totals(grid, table)

  columns <- table$columns[grid$columns]
  if (length(grid$rows) < length(table$number)) {
    columns <- take(columns, grid$rows)
  }
  shape <- c(length(grid$rows), length(grid$columns))
  check_shape(shape, is_two_mode, surplus_hint(grid$ids, names(columns), table))
  ids <- if (!is.null(ids)) id_text(check_ids(grid$ids, function(i) row_place(table, i)))

  entries <- nonzero_entries(columns)
  is_gap <- are_gaps(entries, shape, is_two_mode)
  entries <- take(entries, !is_gap)
  locate <- function(i) {
    cell_place(
      row_place(table, entries$row[i]), grid$columns[entries$column[i]], names(table$columns)
    )
  }
  check_no_text(entries, locate)

  gap_note <- sprintf("Read %s as no edge.", counted(sum(is_gap), "empty cell"))
  notes <- c(table$notes, layout$note, grid$note, if (any(is_gap) && !is_two_mode) gap_note)
  matrix_ties(entries, shape, list(ids, names(columns)), is_two_mode, locate, notes)
}

# Drops a last row and a last column that hold the sums of the others, and are named as totals.
without_totals <- function(grid, table) {
  last_row <- length(grid$rows)
  last_column <- length(grid$columns)
  row_name <- if (is_id_type(grid$ids)) id_text(grid$ids[last_row])
  column_name <- names(table$columns)[grid$columns[last_column]]
  if (min(last_row, last_column) < 2 || !any(is_total_name(c(row_name, column_name)))) {
    return(grid)
  }

  cells <- cell_numbers(table$columns[grid$columns])
  are_sums <- function(totals, sums) {
    # Printed totals may have been rounded apart from their parts.
    !all(is.na(totals)) && all(abs(totals - sums) <= 0.01 * abs(sums), na.rm = TRUE)
  }
  column_sums <- colSums(cells[-last_row, , drop = FALSE], na.rm = TRUE)
  row_sums <- rowSums(cells[, -last_column, drop = FALSE], na.rm = TRUE)

  if (isTRUE(is_total_name(row_name)) && are_sums(cells[last_row, ], column_sums)) {
    grid$rows <- grid$rows[-last_row]
    grid$ids <- grid$ids[-last_row]
    grid$note <- sprintf("Left out the row %s, which holds totals.", quoted(row_name))
  }
  if (is_total_name(column_name) && are_sums(cells[, last_column], row_sums)) {
    grid$columns <- grid$columns[-last_column]
    note <- sprintf("Left out the column %s, which holds totals.", quoted(column_name))
    grid$note <- c(grid$note, note)
  }
  grid
}

is_total_name <- function(names) {
  grepl("^(grand|row|col|column)?(tota+l|sum|som|all$|gesamt|margin)", plain_names(names))
}

# A spreadsheet may leave its diagonal empty, or all that is not an edge.
are_gaps <- function(entries, shape, is_two_mode) {
  is_empty <- if (is.character(entries$value)) entries$value %in% "" else FALSE
  has_no_zeros <- length(entries$row) == prod(shape)
  is_empty & (is_two_mode | has_no_zeros | entries$row == entries$column)
}

# A stray column of text is a likelier fault than the names that it displaces, so it is told first.
check_no_text <- function(entries, locate) {
  if (is.character(entries$value)) {
    is_text <- is.na(as_numbers(entries$value)) & !is_blank(entries$value)
    bad <- match(TRUE, is_text & !entries$value %in% missing_marks)
    if (!is.na(bad)) {
      abort_weight(entries$value[bad], locate(bad))
    }
  }
}

# Text stays as it was typed, and missing values count, so that the rules for weights can show them.
nonzero_entries <- function(columns) {
  rows <- lapply(columns, function(column) which(!as_numbers(column) %in% 0))
  values <- Map(columns, rows, f = function(column, at) {
    if (is_text(column)) plain_text(column[at]) else as_numbers(column[at])
  })
  list(
    row = unlist(rows, use.names = FALSE), column = rep(seq_along(rows), lengths(rows)),
    value = unlist(values, use.names = FALSE)
  )
}

# A Matrix is never made dense.
sparse_ties <- function(x, is_two_mode) {
  check_shape(dim(x), is_two_mode)

  # These steps sum repeated triplets, and spell out a symmetric half or a unit diagonal.
  x <- as_general_sparse(x)
  entries <- list(row = x@i + 1L, column = rep.int(seq_len(ncol(x)), diff(x@p)), value = x@x)
  entries <- take(entries, is.na(x@x) | x@x != 0)

  locate <- function(i) cell_place(paste("row", entries$row[i]), entries$column[i], colnames(x))
  matrix_ties(entries, dim(x), dimnames(x), is_two_mode, locate)
}

# From the `row`, `column` and `value` of the `entries`. With two modes, the rows are the first.
matrix_ties <- function(entries, shape, names, is_two_mode, locate, notes = NULL) {
  find_nodes <- if (is_two_mode) two_mode_nodes else adjacency_nodes
  nodes <- find_nodes(names[[1]], names[[2]], shape)
  values <- entries$value
  is_missing <- if (is.character(values)) is_no_value(values) else is.na(values)
  missing <- take(entries, is_missing)
  gaps <- missing_cells(missing$row, nodes$of_column[missing$column], shape[2] - !is_two_mode)
  kept <- if (is.null(gaps)) seq_along(is_missing) else which(!is_missing)
  entries <- take(entries, kept)

  new_ties(
    from = entries$row, to = nodes$of_column[entries$column],
    size = if (is_two_mode) sum(shape) else shape[1],
    names = nodes$names, weights = entries$value,
    direction = if (is_two_mode) "none" else "mirrored",
    modes = if (is_two_mode) rep(1:2, shape), locate = function(i) locate(kept[i]), notes = notes,
    gaps = gaps
  )
}

# The nodes' `names`, which may be NULL, and the node `of_column` for each column.
two_mode_nodes <- function(rows, columns, shape) {
  of_column <- shape[1] + seq_len(shape[2])
  if (is.null(rows) && are_default_names(columns)) {
    return(list(names = NULL, of_column = of_column))
  }

  row_names <- check_names(rows %||% seq_len(shape[1]), "the row names")
  column_names <- check_names(if (all(columns %in% "")) of_column else columns, "the column names")
  list(names = c(row_names, column_names), of_column = of_column)
}

adjacency_nodes <- function(rows, columns, shape) {
  # Row numbers that a file or a subset has added do not name nodes that the columns name.
  are_row_numbers <- identical(rows, id_text(seq_along(rows))) && !are_ids_of(columns, rows)
  if (is.null(rows) || are_row_numbers) {
    names <- if (!are_default_names(columns)) check_names(columns, "the column names")
    return(list(names = names, of_column = seq_len(shape[2])))
  }

  rows <- check_names(rows, "the row names")
  at <- match_columns(columns, rows)
  if (length(at) > 0 && !anyNA(at)) {
    check_names(columns, "the column names")
  } else if (are_default_names(columns)) {
    at <- seq_along(rows)
  } else {
    column <- columns[is.na(at)][1]
    refuse(
      "network", "The column {quoted(column)} has no row of that name.",
      "An adjacency matrix has the same nodes in its rows and its columns.", two_mode_hint,
      hint = lookalike_hint(column, rows)
    )
  }
  list(names = rows, of_column = at)
}

two_mode_hint <- "If it is a two-mode table, whose rows and columns are two kinds of node, use
  `format = \"incidence\"` in `ddsbm_network()` or `ddsbm_read()`."

check_shape <- function(shape, is_two_mode, hint = NULL) {
  check_node_count(if (is_two_mode) sum(shape) else max(shape))
  if (!is_two_mode && shape[1] != shape[2]) {
    refuse(
      "network", "With {counted(shape[1], 'row')} and {counted(shape[2], 'column')}, this is neither
       a square adjacency matrix nor a plain edge list.",
      "If it is an edge list, name its columns `from` and `to`, or use `format = \"edges\"`.",
      "If it is an adjacency matrix, give it a row and a column for every node.", two_mode_hint,
      points_hint, hint = hint
    )
  }
}

# The first row without a column or column without a row, such as totals or remarks.
surplus_hint <- function(ids, names, table) {
  ids <- if (is_id_type(ids)) id_text(ids)
  row <- match(FALSE, ids %in% names)
  column <- match(FALSE, names %in% ids)
  if (!any(ids %in% names)) {
    NULL
  } else if (length(ids) > length(names) && !is.na(row)) {
    sprintf("No column matches the id %s at %s.", quoted(ids[row]), row_place(table, row))
  } else if (!is.na(column)) {
    sprintf("No row matches the column %s.", quoted(names[column]))
  }
}

as_general_sparse <- function(x) {
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, class)
  }
  x
}
