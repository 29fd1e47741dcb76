# Adjacency and incidence matrices, also those that come as a table with a column of ids.

two_mode_hint <- "If it is a two-mode table, whose rows and columns are two kinds of node, use
  {.code format = \"incidence\"} in {.fn ddsbm_network} or {.fn ddsbm_read}."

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
  check_node_count(nrow(x))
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
  cells <- table_numbers(columns, table$rows)
  dimnames(cells) <- list(ids, names)
  empty <- which(vapply(columns, `%in%`, logical(table$rows), ""))
  # A spreadsheet may leave its diagonal empty, or all that is not an edge.
  is_diagonal <- (empty - 1) %% (table$rows + 1) == 0
  as_zero <- empty[is_diagonal | !any(cells == 0, na.rm = TRUE)]
  cells[as_zero] <- 0
  check_cells(cells, table, setdiff(seq_along(table$columns), column))
  ties <- adjacency_ties(cells)
  note <- sprintf("Read %s as no edge.", counted(length(as_zero), "empty cell"))
  replace(ties, "notes", list(c(if (length(as_zero) > 0) note, attr(cells, "note"))))
}

# Columns of text are read together, so that all agree on the decimal mark.
table_numbers <- function(columns, rows) {
  is_text <- vapply(columns, function(column) is.character(column) || is.factor(column), TRUE)
  text <- unlist(lapply(columns[is_text], plain_text), use.names = FALSE)
  cells <- matrix(0, rows, length(columns))
  cells[, is_text] <- as_numbers(text)
  cells[, !is_text] <- as.double(unlist(lapply(columns[!is_text], as_numbers)))
  structure(cells, note = thousands_note(text))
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

# Its rows are the first mode.
incidence_ties <- function(x) {
  check_node_count(sum(dim(x)))
  entries <- nonzero_entries(x)
  rows <- nrow(x)
  names <- if (!is.null(rownames(x)) || !are_default_names(colnames(x))) {
    c(
      check_names(rownames(x) %||% seq_len(rows), "the row names"),
      check_names(colnames(x) %||% (rows + seq_len(ncol(x))), "the column names")
    )
  }
  new_ties(
    new_pairs(entries$row, rows + entries$column), sum(dim(x)),
    names = names, weights = entries$value, modes = rep(1:2, dim(x)),
    locate = function(i) cell_place(paste("row", entries$row[i]), entries$column[i], colnames(x))
  )
}

incidence_table_ties <- function(table) {
  columns <- table$columns
  is_text <- !vapply(columns, holds_mostly_numbers, TRUE)
  if (!is.null(endpoint_columns(names(columns), is_certain = TRUE)) || isTRUE(is_text[2])) {
    return(two_mode_list_ties(table))
  }
  id_names <- c("", "x", "id", "name", "unnamed0")
  has_ids <- is.null(table$row_names) && length(columns) > 1 && (is_text[1] || (
    !are_default_names(names(columns)) && plain_names(names(columns)[1]) %in% id_names &&
      !anyDuplicated(columns[[1]])
  ))
  kept <- setdiff(seq_along(columns), if (has_ids) 1)
  cells <- table_numbers(columns[kept], table$rows)
  cells[unlist(lapply(columns[kept], `%in%`, ""))] <- 0
  check_cells(cells, table, kept)
  dimnames(cells) <- list(
    if (has_ids) id_text(check_ids(columns[[1]], table$locate)) else table$row_names,
    if (any(names(columns) != "")) names(columns)[kept]
  )
  replace(incidence_ties(cells), "notes", list(attr(cells, "note")))
}
