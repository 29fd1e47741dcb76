# Tables, whether data frames, matrices or the cells of a file, and the ties in them.

# Each row has its `number` in the source, which counts in `unit`s. A table that `is_matrix` was an
# R matrix of numbers. That of a file has each row's `width` there, and may declare a `direction`.
new_table <- function(columns, number, unit = "row", row_names = NULL, is_matrix = FALSE,
                      width = NULL, notes = NULL) {
  names(columns) <- rlang::names2(columns)
  as.list(environment())
}

object_table_ties <- function(x, format) {
  # These classes never hold an edge list by chance.
  if (format == "auto" && (is.logical(x) || inherits(x, c("Matrix", "table")))) {
    format <- "adjacency"
  }
  if (!inherits(x, "Matrix")) {
    table_ties(as_table(x), format)
  } else if (format == "edges") {
    check_memory(16 * prod(dim(x)), "This edge list", "It is probably an adjacency matrix.")
    table_ties(as_table(as.matrix(x)), format)
  } else {
    sparse_ties(x, format == "incidence")
  }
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
    empty <- empty[is_blank(column[empty])]
  }
  note <- if (is_noted) sprintf("Skipped %s.", counted(length(empty), "empty row"))
  if (length(empty) > 0) table_rows(table, -empty, note) else table
}

table_ties <- function(table, format, is_two_mode = format == "incidence") {
  layout <- table_layout(table, format)
  table$notes <- c(table$notes, layout$note)
  if (is.null(layout$ends)) {
    table_matrix_ties(table, layout$ids, is_two_mode)
  } else {
    edge_list_ties(without_empty_rows(table, is_noted = TRUE), layout, is_two_mode)
  }
}

edge_list_ties <- function(table, layout, is_two_mode) {
  check_edge_count(length(table$number))
  sides <- lapply(if (is_two_mode) layout$ends else list(layout$ends), index_ids, table = table)
  part <- function(name) do.call(c, lapply(sides, `[[`, name))
  ends <- part("ends")
  sizes <- part("size")
  new_ties(
    ends[[1]], if (is_two_mode) ends[[2]] + sizes[1] else ends[[2]], sum(sizes),
    names = if (is_two_mode) part("names") else sides[[1]]$names,
    weights = if (length(layout$weight) > 0) table$columns[[layout$weight]],
    direction = if (is_two_mode) "none" else layout$direction,
    modes = if (is_two_mode) rep(1:2, sizes), locate = function(i) row_place(table, i),
    notes = c(table$notes, part("note")),
    doubt = if (!is.null(table$width)) doubtful_id_notes(part("names"))
  )
}

# The `names` in these `columns`, and each column as its `ends`: positions among them.
index_ids <- function(columns, table) {
  found <- lapply(table$columns[columns], distinct)
  ids <- Map(found, columns, f = function(found, column) {
    check_ids(
      found$values, function(i) cell_place(row_place(table, found$first[i]), column, NULL),
      "Each row needs both ends of an edge. To give isolates, list all nodes in `nodes`.",
      is_valid = is_readable
    )
  })
  are_numbers <- all(vapply(ids, is.numeric, TRUE))
  ids <- if (are_numbers) ids else lapply(ids, id_text)
  by_row <- order(unlist(lapply(found, `[[`, "first"), use.names = FALSE))
  nodes <- unique(unlist(ids, use.names = FALSE)[by_row])
  nodes <- nodes[id_order(nodes)]
  list(
    names = id_text(nodes), size = length(nodes), note = if (!are_numbers) lookalike_note(nodes),
    ends = Map(function(ids, found) match(ids, nodes)[found$codes], ids, found)
  )
}

# `id_column` is NULL if every column holds weights.
table_matrix_ties <- function(table, id_column, is_two_mode) {
  kept <- setdiff(seq_along(table$columns), id_column)
  columns <- table$columns[kept]
  shape <- c(length(table$number), length(kept))
  ids <- if (is.null(id_column)) table$row_names else table$columns[[id_column]]
  check_shape(shape, is_two_mode, surplus_hint(ids, names(columns), table))
  ids <- if (!is.null(ids)) id_text(check_ids(ids, function(i) row_place(table, i)))
  entries <- nonzero_entries(columns)
  # A spreadsheet may leave its diagonal empty, or all that is not an edge.
  is_empty <- if (is.character(entries$value)) entries$value %in% "" else FALSE
  is_zero <- is_empty &
    (is_two_mode | entries$row == entries$column | length(entries$row) == prod(shape))
  note <- sprintf("Read %s as no edge.", counted(sum(is_zero), "empty cell"))
  entries <- take(entries, !is_zero)
  locate <- function(i) {
    cell_place(row_place(table, entries$row[i]), kept[entries$column[i]], names(table$columns))
  }
  # A stray column of text is a likelier fault than the names that it displaces.
  check_weights(list(weights = entries$value, locate = locate))
  notes <- c(table$notes, if (any(is_zero) && !is_two_mode) note)
  matrix_ties(entries, shape, list(ids, names(columns)), is_two_mode, locate, notes)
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
  x <- Reduce(methods::as, c("CsparseMatrix", "generalMatrix", "dMatrix"), x)
  entries <- list(row = x@i + 1L, column = rep.int(seq_len(ncol(x)), diff(x@p)), value = x@x)
  entries <- take(entries, is.na(x@x) | x@x != 0)
  matrix_ties(entries, dim(x), dimnames(x), is_two_mode, function(i) {
    cell_place(paste("row", entries$row[i]), entries$column[i], colnames(x))
  })
}

# From the `row`, `column` and `value` of the `entries`. With two modes, the rows are the first.
matrix_ties <- function(entries, shape, names, is_two_mode, locate, notes = NULL) {
  nodes <- (if (is_two_mode) two_mode_nodes else adjacency_nodes)(names[[1]], names[[2]], shape)
  new_ties(
    entries$row, nodes$of_column[entries$column], shape[1] + is_two_mode * shape[2], nodes$names,
    entries$value, if (is_two_mode) "none" else "mirrored", if (is_two_mode) rep(1:2, shape),
    locate, notes = notes
  )
}

two_mode_nodes <- function(rows, columns, shape) {
  of_column <- shape[1] + seq_len(shape[2])
  list(of_column = of_column, names = if (!is.null(rows) || !are_default_names(columns)) {
    c(
      check_names(rows %||% seq_len(shape[1]), "the row names"),
      check_names(if (all(columns %in% "")) of_column else columns, "the column names")
    )
  })
}

adjacency_nodes <- function(rows, columns, shape) {
  # Row numbers that a file or a subset has added do not name nodes that the columns name.
  if (is.null(rows) || (identical(rows, id_text(seq_along(rows))) && !are_ids_of(columns, rows))) {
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
      hint = hint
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
