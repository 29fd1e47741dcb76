# An adjacency matrix that comes as a table, perhaps with a column of ids.

adjacency_table_ties <- function(table) {
  columns <- table$columns
  ids <- table$row_names
  column <- matrix_id_column(table)
  if (!is.null(column)) {
    ids <- columns[[column]]
    columns <- columns[-column]
  }
  if (length(columns) != table$rows) {
    abort_not_square(table$rows, length(columns), surplus_hint(ids, names(columns), table$locate))
  }
  if (!is.null(column)) {
    ids <- check_ids(ids, table$locate)
  }
  names <- names(columns)
  ids <- if (!is.null(ids)) id_text(ids)
  # Row numbers that a file or a subset has added do not name nodes that the columns name.
  if (identical(ids, id_text(seq_along(names))) && anyNA(match_columns(names, ids))) {
    ids <- NULL
  }
  cells <- matrix(unlist(lapply(columns, as_numbers)) %||% numeric(), table$rows, table$rows)
  dimnames(cells) <- list(ids, names)
  empty <- which(vapply(columns, `%in%`, logical(table$rows), ""))
  # A spreadsheet may leave its diagonal empty, or all that is not an edge.
  is_diagonal <- (empty - 1) %% (table$rows + 1) == 0
  as_zero <- empty[is_diagonal | !any(cells == 0, na.rm = TRUE)]
  cells[as_zero] <- 0
  check_cells(cells, table, setdiff(seq_along(table$columns), column))
  ties <- adjacency_ties(cells)
  if (length(as_zero) > 0) {
    ties$notes <- sprintf("Read %s as no edge.", counted(length(as_zero), "empty cell"))
  }
  ties
}

# NULL where every column holds weights.
matrix_id_column <- function(table) {
  columns <- table$columns
  if (length(columns) == table$rows + 1) {
    id_column(table) %||% 1
  } else if (length(columns) > 0 && !holds_numbers(columns[[1]]) && !is_matrix_with_gaps(table)) {
    1
  }
}

# The first row without a column or column without a row, such as totals or remarks.
surplus_hint <- function(ids, names, locate) {
  ids <- if (is_id_type(ids)) id_text(ids)
  if (!any(ids %in% names)) {
    return(NULL)
  }
  row <- match(FALSE, ids %in% names)
  column <- match(FALSE, names %in% ids)
  if (length(ids) > length(names) && !is.na(row)) {
    sprintf("No column matches the id %s at %s.", quoted(ids[row]), locate(row))
  } else if (!is.na(column)) {
    sprintf("No row matches the column %s.", quoted(names[column]))
  }
}

# `cells` are the numbers in the `columns` of `table`. An error shows the cell as it was typed.
check_cells <- function(cells, table, columns) {
  at <- arrayInd(first_bad_weight(cells), dim(cells))
  if (length(at) > 0) {
    column <- columns[at[2]]
    place <- cell_place(table$locate(at[1]), column, names(table$columns))
    abort_weight(place, table$columns[[column]][at[1]])
  }
}
