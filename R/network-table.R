# Tables: data frames, matrices of edges, and the cells of a file.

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
    table$notes <- c(table$notes, if (format == "adjacency") id_column_note(table))
  }
  ties <- switch(format,
    edges = edge_list_ties(table), adjacency = adjacency_table_ties(table),
    incidence = incidence_table_ties(table)
  )
  ties$notes <- c(table$notes, ties$notes)
  ties
}
