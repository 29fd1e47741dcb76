# Whether the first row of a grid names its columns.

is_sure_header <- function(row, cells, may_be_matrix) {
  !is.null(endpoint_columns(row, is_certain = TRUE)) ||
    (may_be_matrix && names_matrix_rows(row, cells) && !are_sides_unclear(cells))
}

# For a row whose names alone do not settle it.
has_header <- function(grid, format) {
  cells <- grid$cells
  if (ncol(cells) == 1) {
    return(FALSE)
  }
  if (format == "adjacency") {
    return(is_matrix_header(cells, is_known = TRUE))
  }
  is_header <- if (format == "edges") is_edge_list_header(cells) else is_any_header(cells)
  if (is.na(is_header)) {
    where <- grid_locator(grid)(1)
    abort_file(
      paste0(
        "The cells at ", where, " can be a header or an edge: ", toString(quoted(cells[1, 1:2]))
      ),
      "Say which with `header = TRUE` or `header = FALSE`.", "ambiguous"
    )
  }
  is_header
}

# Of a matrix or of an edge list; NA where the rows do not show it.
is_any_header <- function(cells) {
  if (are_sides_unclear(cells)) {
    return(is_matrix_header(cells))
  }
  (ncol(cells) > 2 && is_matrix_header(cells)) || is_edge_list_header(cells)
}

# Whether `row` names the rows of a matrix that, but for a few rows, makes up the `cells`.
names_matrix_rows <- function(row, cells) {
  names <- row[-1]
  if (length(names) < 3 || nrow(cells) > length(names) + 20 || !is.na(as_numbers(row[1]))) {
    return(FALSE)
  }
  named <- which(cells[, 1] %in% setdiff(names, c("", row[1])))
  length(named) == length(names) && !anyDuplicated(cells[named, 1]) &&
    holds_numbers(cells[named, 2])
}

# `is_known` says that the cells are certainly a matrix.
is_matrix_header <- function(cells, is_known = FALSE) {
  if (nrow(cells) == ncol(cells) + 1) {
    has_no_loops <- all(as_numbers(diag(cells[-1, , drop = FALSE])) %in% 0)
    return(!anyDuplicated(cells[1, ]) && (is_known || has_no_loops))
  }
  nrow(cells) == ncol(cells) && has_corner(cells, is_known)
}

# NA where the rows do not show it.
is_edge_list_header <- function(cells) {
  first <- cells[1, ]
  is_text <- is.na(as_numbers(first))
  if (nrow(cells) == 1) {
    return(if (isTRUE(is_text[3])) NA else FALSE)
  }
  below <- cells[2:min(nrow(cells), 200), , drop = FALSE]
  is_numeric <- apply(below, 2, function(column) any(column != "") & holds_numbers(column))
  # Text above a column of numbers; or the blank above the row numbers of `write.csv()`.
  heads_numbers <- is_numeric & is_text & (first != "" | all(is_text))
  if (any(heads_numbers[-(1:2)], first[1] == "" & heads_numbers[1])) {
    return(TRUE)
  }
  is_like_rows <- c(first[1:2] %in% cells[-1, 1:2], !is_text[1:2], is_numeric & !is_text)
  if (any(is_like_rows)) {
    return(FALSE)
  }
  if (all(heads_numbers[1:2]) || !is.null(endpoint_columns(first))) TRUE else NA
}
