# Base and Matrix matrices.

matrix_ties <- function(x, format) {
  if (format == "auto") {
    format <- matrix_format(x)
  }
  if (format == "edges") {
    if (inherits(x, "Matrix")) {
      check_memory(8 * prod(dim(x)), "This edge list", "It is probably an adjacency matrix.")
    }
    return(table_ties(as_columns(as.matrix(x)), "edges"))
  }
  if (is.character(x) || is.list(x)) {
    return(table_ties(as_columns(x), format))
  }
  if (format == "incidence") incidence_ties(x) else adjacency_ties(x)
}

# "auto" is left only for a matrix of text, which is read as a table is.
matrix_format <- function(x) {
  if (is.character(x) || is.list(x)) {
    return("auto")
  }
  if (cannot_list_edges(x)) {
    return("adjacency")
  }
  if (!is.null(endpoint_columns(colnames(x), is_certain = nrow(x) == ncol(x)))) {
    return("edges")
  }
  if (all(dim(x) == 2)) {
    abort_either_format("A 2 by 2 matrix")
  }
  if (ncol(x) == 2) "edges" else "adjacency"
}

cannot_list_edges <- function(x) {
  inherits(x, c("Matrix", "table")) || is.logical(x) ||
    (!is.null(rownames(x)) && setequal(rownames(x), colnames(x)))
}

abort_either_format <- function(what) {
  abort_ddsbm("ambiguous", c(
    "{what} can be an edge list or an adjacency matrix.",
    i = "Say which with {.code format = \"edges\"} or {.code format = \"adjacency\"}, in
         {.fn ddsbm_network} or {.fn ddsbm_read}."
  ))
}

two_mode_hint <- "If its rows and columns are two kinds of node, use
  {.code ddsbm_network(x, format = \"incidence\")}."

abort_not_square <- function(rows, columns, hint = NULL) {
  abort_ddsbm("network", c(
    "With {format_count(rows)} rows and {format_count(columns)} columns, this is neither a square
     adjacency matrix nor a plain edge list.",
    i = if (!is.null(hint)) "{hint}",
    i = "If it is an edge list, name its columns {.code from} and {.code to}, or use
         {.code format = \"edges\"}.",
    i = "If it is an adjacency matrix, give it a row and a column for every node.",
    i = two_mode_hint
  ))
}

adjacency_ties <- function(x) {
  if (nrow(x) != ncol(x)) {
    abort_not_square(nrow(x), ncol(x))
  }
  check_limit(nrow(x), "nodes")
  entries <- nonzero_entries(x)
  names <- adjacency_names(rownames(x), colnames(x))
  new_ties(
    new_pairs(entries$row, (names$row_of_column %||% seq_len(ncol(x)))[entries$column]), nrow(x),
    names = names$nodes, weights = entries$value, direction = "mirrored",
    locate = function(i) {
      cell_place(paste("row", entries$row[i]), entries$column[i], colnames(x))
    }
  )
}

cell_place <- function(row_place, column, names) {
  name <- setdiff(names[column], "")
  paste0(row_place, ", column ", column, if (length(name) > 0) paste0(" (", name, ")"))
}

# Missing entries count as nonzero here, so that the rules for weights can locate them.
nonzero_entries <- function(x) {
  if (!inherits(x, "sparseMatrix")) {
    x <- as.matrix(x)
    cells <- which(is.na(x) | x != 0)
    at <- arrayInd(cells, dim(x))
    return(list(row = at[, 1], column = at[, 2], value = as.vector(x[cells])))
  }
  # These steps sum repeated triplets, and spell out a symmetric half or a unit diagonal.
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, class)
  }
  kept <- is.na(x@x) | x@x != 0
  list(row = x@i[kept] + 1L, column = rep.int(seq_len(ncol(x)), diff(x@p))[kept], value = x@x[kept])
}

adjacency_names <- function(rows, columns) {
  if (is.null(rows) || is.null(columns)) {
    given <- rows %||% if (!are_default_names(columns)) columns
    return(list(nodes = if (!is.null(given)) check_names(given, "the matrix's names")))
  }
  rows <- check_names(rows, "the row names")
  row_of_column <- match_columns(columns, rows)
  if (!anyNA(row_of_column)) {
    check_names(columns, "the column names")
    return(list(nodes = rows, row_of_column = row_of_column))
  }
  if (!are_default_names(columns)) {
    column <- columns[is.na(row_of_column)][1]
    hint <- lookalike_hint(column, rows)
    abort_ddsbm("network", c(
      "The column {quoted(column)} has no row of that name.",
      i = if (!is.null(hint)) "{hint}",
      i = "An adjacency matrix has the same nodes in its rows and its columns.",
      i = two_mode_hint
    ))
  }
  list(nodes = rows)
}

# The row for each column, also where the letter case differs, or `read.csv()` has turned "1" into
# "X1" or "a b" into "a.b".
match_columns <- function(columns, rows) {
  exact <- match(columns, rows)
  if (!anyNA(exact) || !all(is_readable(c(columns, rows)))) {
    return(exact)
  }
  if (identical(columns, make.names(rows, unique = TRUE))) {
    return(seq_along(rows))
  }
  for (spelling in list(rows, make.names(rows))) {
    loose <- match(tolower(columns), tolower(spelling))
    if (!anyNA(loose) && !anyDuplicated(loose)) {
      return(loose)
    }
  }
  exact
}

# Names that R made up for the columns, which say nothing of the nodes.
are_default_names <- function(names) {
  numbers <- suppressWarnings(as.integer(sub("^(V|X|[.]{3})", "", names)))
  all(names == "") ||
    (all(grepl("^(V|X|[.]{3})[0-9]+$", names)) && all(diff(numbers) == 1) && numbers[1] %in% 1:2)
}
