# Tables: data frames, matrices and the cells of a file; and the one decision on their layout.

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

# A matrix of numbers stays whole, as a `matrix`: it may be sparse, and is seldom an edge list.
as_table <- function(x) {
  if (is.data.frame(x) || is.character(x) || is.list(x)) as_columns(x) else list(matrix = x)
}

table_ties <- function(table, format) {
  if (format == "auto") {
    format <- table_layout(table)
    table$notes <- c(table$notes, if (format == "adjacency") id_column_note(table))
  }
  x <- table[["matrix"]]
  if (!is.null(x) && format == "edges") {
    check_memory(16 * prod(dim(x)), "This edge list", "It is probably an adjacency matrix.")
    table <- as_columns(as.matrix(x))
  }
  ties <- switch(format,
    edges = edge_list_ties(table),
    two_mode_edges = two_mode_list_ties(table),
    adjacency = if (is.null(x)) adjacency_table_ties(table) else adjacency_ties(x),
    incidence = if (is.null(x)) incidence_table_ties(table) else incidence_ties(x)
  )
  ties$notes <- c(table$notes, ties$notes)
  ties
}

# "edges" or "adjacency", for objects and files alike.
table_layout <- function(table) {
  x <- table[["matrix"]]
  names <- if (is.null(x)) names(table$columns) else colnames(x)
  is_square <- if (is.null(x)) length(names) == table$rows else nrow(x) == ncol(x)
  if (is_labelled_matrix(table)) {
    "adjacency"
  } else if (!is.null(endpoint_columns(names, is_certain = is.null(x) | is_square))) {
    "edges"
  } else if (!is.null(x)) {
    if (ncol(x) != 2) {
      "adjacency"
    } else if (is_square) {
      abort_either_format("A 2 by 2 matrix")
    } else {
      "edges"
    }
  } else if (is_square && all(vapply(table$columns, holds_numbers, TRUE))) {
    square_table_format(table)
  } else if (resembles_matrix(table) || is_matrix_with_gaps(table)) {
    "adjacency"
  } else {
    "edges"
  }
}

abort_either_format <- function(what) {
  abort_ddsbm("ambiguous", c(
    "{what} can be an edge list or an adjacency matrix.",
    i = "Say which with {.code format = \"edges\"} or {.code format = \"adjacency\"}, in
         {.fn ddsbm_network} or {.fn ddsbm_read}."
  ))
}

# Whether its class says so, or the ids of the rows are the names of the columns.
is_labelled_matrix <- function(table) {
  x <- table[["matrix"]]
  if (!is.null(x)) {
    is_named <- !is.null(rownames(x)) && setequal(rownames(x), colnames(x))
    return(inherits(x, c("Matrix", "table")) || is.logical(x) || is_named)
  }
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
  if (is.null(columns) || length(columns) != table$rows + 1 || !holds_numbers(columns[[1]])) {
    return(NULL)
  }
  if (!is_labelled_matrix(table) && !is_binary(columns[-1])) {
    "Took the table for a matrix beside its ids. If it lists edges, use `format = \"edges\"`."
  }
}

is_binary <- function(columns) {
  all(unlist(lapply(columns, as_numbers)) %in% c(0, 1, NA))
}
