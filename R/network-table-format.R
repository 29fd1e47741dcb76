# Whether a table is an edge list or an adjacency matrix.

table_format <- function(table) {
  names <- names(table$columns)
  if (is_labelled_matrix(table)) {
    return("adjacency")
  }
  if (!is.null(endpoint_columns(names, is_certain = TRUE))) {
    return("edges")
  }
  width <- length(names)
  if (width == table$rows && all(vapply(table$columns, holds_numbers, TRUE))) {
    return(square_table_format(table))
  }
  if (resembles_matrix(table) || is_matrix_with_gaps(table)) "adjacency" else "edges"
}

# Whether the ids of the rows are the names of the columns.
is_labelled_matrix <- function(table) {
  names <- names(table$columns)
  ids <- table$row_names
  if (length(names) == table$rows + 1) {
    column <- id_column(table) %||% 1
    ids <- if (is_id_type(table$columns[[column]])) id_text(table$columns[[column]])
    names <- names[-column]
  }
  length(ids) > 0 && length(ids) == length(names) && !anyNA(match_columns(names, ids))
}

# The column that holds the names of most other columns, as the ids of a matrix do; or NULL.
id_column <- function(table) {
  names <- tolower(names(table$columns))
  named <- vapply(table$columns, FUN.VALUE = 0, function(column) {
    ids <- if (is_id_type(column)) id_text(utils::head(column, 2 * length(names)))
    ids <- unique(ids[!is.na(ids) & is_readable(ids %||% character())])
    sum(names %in% tolower(c(ids, make.names(ids))))
  })
  if (max(named, 0) >= max(2, length(names) / 2)) which.max(named)
}

square_table_format <- function(table) {
  cells <- vapply(table$columns, as_numbers, numeric(table$rows))
  if (table$rows == 2) {
    is_unclear <- are_default_names(names(table$columns)) || all(diag(cells) %in% 0)
    return(if (is_unclear) abort_either_format("A 2 by 2 table of numbers") else "edges")
  }
  if (has_matrix_pattern(cells)) "adjacency" else abort_either_format("A square table of numbers")
}

# A wide table of numbers is a matrix, perhaps a broken one: as an edge list it would be nonsense.
resembles_matrix <- function(table) {
  columns <- lapply(table$columns, utils::head, 200)
  width <- length(columns)
  is_numeric <- vapply(columns, holds_mostly_numbers, TRUE)
  if (width > 2 && sum(is_numeric) >= width / 2 && !is.null(id_column(table))) {
    return(TRUE)
  }
  if (width < 4 || !all(vapply(columns[-1], holds_numbers, TRUE))) {
    return(FALSE)
  }
  # Edge lists repeat their first ids, unless they are tiny.
  is_binary(columns[-1]) || (width == table$rows + 1 && !anyDuplicated(columns[[1]]))
}

# A square of numbers with text such as "NA" or "-" in a few cells, which an error must locate.
is_matrix_with_gaps <- function(table) {
  if (length(table$columns) != table$rows || table$rows < 3) {
    return(FALSE)
  }
  cells <- vapply(table$columns, as_numbers, numeric(table$rows))
  all(colMeans(is.na(cells)) < 0.5) && has_matrix_pattern(cells)
}

has_matrix_pattern <- function(cells) {
  identical(c(cells), c(t(cells))) || all(cells %in% c(0, 1, NA)) ||
    all(diag(cells) %in% c(0, NA))
}

# Three numeric edges with a weight and a time have the shape of a matrix beside its ids.
id_column_note <- function(table) {
  columns <- table$columns
  if (length(columns) != table$rows + 1 || !holds_numbers(columns[[1]])) {
    return(NULL)
  }
  if (!is_labelled_matrix(table) && !is_binary(columns[-1])) {
    "Took the table for a matrix beside its ids. If it lists edges, use `format = \"edges\"`."
  }
}

is_binary <- function(columns) {
  all(unlist(lapply(columns, as_numbers)) %in% c(0, 1, NA))
}
