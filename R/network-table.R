# Tables (data frames, matrices of edges, the cells of a file), and which format one has.

# `locate(i)` says where row i is.
new_table <- function(columns, row_names = NULL, locate = function(i) paste("row", i),
                      notes = NULL, is_file = FALSE) {
  names(columns) <- rlang::names2(columns)
  rows <- if (length(columns) > 0) NROW(columns[[1]]) else 0
  list(
    columns = columns, rows = rows, row_names = row_names, locate = locate, notes = notes,
    is_file = is_file
  )
}

as_columns <- function(x) {
  columns <- if (is.matrix(x)) {
    lapply(seq_len(ncol(x)), function(column) unname(x[, column]))
  } else {
    lapply(seq_along(x), function(column) .subset2(x, column))
  }
  nested <- match(TRUE, vapply(columns, function(column) length(dim(column)) > 1, TRUE))
  if (!is.na(nested)) {
    abort_ddsbm("network", c("Column {nested} is itself a table.", i = "Unpack it into columns."))
  }
  lapply(columns, load_methods)
  names(columns) <- colnames(x)
  has_row_names <- is.matrix(x) || .row_names_info(x) > 0
  new_table(columns, row_names = if (has_row_names) rownames(x))
}

table_ties <- function(table, format) {
  if (format == "auto") {
    format <- table_format(table)
  }
  ties <- if (format == "edges") edge_list_ties(table) else adjacency_table_ties(table)
  ties$notes <- c(table$notes, ties$notes)
  ties
}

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
  if (resembles_matrix(table)) "adjacency" else "edges"
}

holds_numbers <- function(column) {
  sample <- utils::head(column, 200)
  !anyNA(as_numbers(sample[!is_blank(sample)]))
}

holds_mostly_numbers <- function(column) {
  is_number <- !is.na(as_numbers(column[!is_blank(column)]))
  all(is_number) || mean(is_number) > 0.5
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
  is_symmetric <- identical(c(cells), c(t(cells)))
  if (is_symmetric || all(cells %in% c(0, 1, NA)) || all(diag(cells) %in% c(0, NA))) {
    return("adjacency")
  }
  abort_either_format("A square table of numbers")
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
  is_binary <- all(unlist(lapply(columns[-1], as_numbers)) %in% c(0, 1, NA))
  # Edge lists repeat their first ids, unless they are tiny.
  is_binary || (width == table$rows + 1 && !anyDuplicated(columns[[1]]))
}
