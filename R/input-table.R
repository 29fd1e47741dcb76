# Tables, whether data frames, matrices or the cells of a file.

two_mode_formats <- c("incidence", "incidence_list", "incidence_matrix")
table_formats <- c("auto", "edges", "adjacency", two_mode_formats)

# Each row has its `number` in the source, which counts in `unit`s. A table that `is_matrix` was an
# R matrix of numbers. That of a file has each row's `width` there, and may declare a `direction`.
new_table <- function(columns, number, unit = "row", row_names = NULL, is_matrix = FALSE,
                      width = NULL, notes = NULL) {
  names(columns) <- rlang::names2(columns)
  as.list(environment())
}

as_table <- function(x) {
  columns <- lapply(seq_len(ncol(x)), function(column) {
    load_methods(if (is.matrix(x)) unname(x[, column]) else .subset2(x, column))
  })

  nested <- match(TRUE, vapply(columns, function(column) length(dim(column)) > 1, TRUE))
  if (!is.na(nested)) {
    refuse("network", "Column {nested} is itself a table.", "Unpack it into columns.")
  }

  new_table(
    stats::setNames(columns, colnames(x)), seq_len(nrow(x)),
    row_names = if (is.matrix(x) || .row_names_info(x) > 0) rownames(x),
    is_matrix = is.matrix(x) && !is.character(x) && !is.list(x)
  )
}

table_rows <- function(table, rows, note = NULL) {
  table$columns <- take(table$columns, rows)
  table[c("number", "width")] <- take(table[c("number", "width")], rows)
  table$notes <- c(table$notes, note)
  table
}

row_place <- function(table, i) {
  paste(table$unit, table$number[i])
}

cell_place <- function(row_place, column, names) {
  name <- setdiff(names[column], "")
  paste0(row_place, ", column ", column, if (length(name) > 0) paste0(" (", name, ")"))
}

without_empty_rows <- function(table, is_noted = FALSE) {
  empty <- which(is_blank(table$columns[[1]]))
  for (column in table$columns[-1]) {
    if (length(empty) == 0) {
      return(table)
    }
    empty <- empty[is_blank(column[empty])]
  }

  note <- if (is_noted) sprintf("Skipped %s.", counted(length(empty), "empty row"))
  if (length(empty) > 0) table_rows(table, -empty, note) else table
}

surplus_columns <- function(table) {
  length(table$columns) - length(table$number)
}

cell_numbers <- function(columns) {
  unname(do.call(cbind, lapply(unname(columns), as_numbers))) %||% diag(0)
}

# Names that R made up for the columns, which say nothing of the nodes.
are_default_names <- function(names) {
  numbers <- suppressWarnings(as.integer(sub("^(V|X|[.]{3})", "", names)))
  all(names == "") ||
    (all(grepl("^(V|X|[.]{3})[0-9]+$", names)) && all(diff(numbers) == 1) && numbers[1] %in% 1:2)
}

# As text: enough rows to judge a header by, and all those of a matrix.
top_cells <- function(table, rows = length(table$columns) + 220) {
  rows <- seq_len(min(rows, length(table$number)))
  cells <- lapply(table$columns, text_at, rows)
  matrix(as.character(unlist(cells, use.names = FALSE)), length(rows), length(cells))
}

# A table may have thousands of columns, and `[` is slow on a factor.
text_at <- function(column, rows) {
  values <- .subset(column, rows)
  if (is.factor(column)) attr(column, "levels")[values] else as.character(values)
}

has_any <- function(columns, words, rows) {
  any(vapply(columns, function(column) any(distinct(column[rows])$values %in% words), TRUE))
}

are_ids_of <- function(names, ids) {
  at <- match_columns(names, ids)
  length(at) > 0 && !anyNA(at) && !anyDuplicated(at)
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

  loose <- lapply(list(rows, make.names(rows)), function(ids) match(tolower(columns), tolower(ids)))
  Find(function(at) !anyNA(at) && !anyDuplicated(at), loose, nomatch = exact)
}
