# From the cells of a text file or a sheet to a table: padding, titles and the header.

# A file that says it `is_two_mode` lists edges.
file_table_ties <- function(table, file, is_two_mode = FALSE) {
  format <- if (is_two_mode && file$format == "auto") "edges" else file$format
  table <- without_padding(table)
  if (is.null(file$header) && format != "adjacency") {
    table <- without_counts(table)
  }
  cells <- top_cells(table)
  may_be_matrix <- format != "edges" && !isFALSE(file$header)
  table <- without_title(table, function(row) is_sure_header(row, cells, may_be_matrix))
  table <- with_header(table, format, file$header)
  table_ties(table, format, format == "incidence" || (is_two_mode && format == "edges"))
}

# A file of nodes: their ids first, then any attributes. `known` holds the network's own names,
# which tell a header from a node.
read_node_table <- function(file, known) {
  table <- if (is.null(file$text)) {
    workbook_table(file)
  } else {
    # In a bare list of names, spaces and commas separate nothing.
    is_list <- length(known) > 0 && all(known %in% trimws(text_lines(charToRaw(file$text))))
    delimited_table(delimited_cells(file, if (is_list) "\u001f"), file$text)
  }
  id_names <- c("id", "ids", "name", "names", "node", "nodes", "nodeid", "vertex", "label")
  is_header <- function(cells) plain_names(cells[1]) %in% id_names && !cells[1] %in% known
  table <- without_title(without_padding(table), is_header)
  check_widths(table, may_be_short = TRUE)
  names <- top_cells(table, 1)
  # The row numbers of `write.csv()` are left out.
  kept <- seq_along(names) > (names[1] == "" & is_header(names[2]))
  names <- names[kept]
  columns <- lapply(table$columns[kept], as.character)
  is_headed <- !names[1] %in% known && is.na(as_numbers(names[1]))
  is_guess <- is_headed && !is_header(names) && !holds_numbers(columns[[1]][-1])
  note <- sprintf("Took %s as the header of the nodes, not an isolate.", quoted(names[1]))
  table$columns <- stats::setNames(columns, if (is_headed) names else paste0("V", seq_along(names)))
  table <- table_rows(table, if (is_headed) -1 else TRUE, c(file$notes, if (is_guess) note))
  check_ids(table$columns[[1]], function(i) row_place(table, i))
  table$columns[-1] <- lapply(table$columns[-1], typed_attribute)
  table
}

# As text: enough rows to judge a header by, and all those of a matrix.
top_cells <- function(table, rows = length(table$columns) + 220) {
  do.call(cbind, lapply(unname(table$columns), function(x) as.character(utils::head(x, rows))))
}

has_any <- function(columns, words, rows) {
  any(vapply(columns, function(column) any(distinct(column[rows])$values %in% words), TRUE))
}

without_padding <- function(table) {
  is_filled <- function(column) !all(is_blank(utils::head(column))) || !all(is_blank(column))
  kept <- vapply(table$columns, is_filled, TRUE)
  if (!any(kept)) {
    refuse("file", "It holds no table.", "It is empty, or has only comments.")
  }
  table$columns <- table$columns[kept]
  table$width <- cumsum(unname(kept))[table$width]
  without_empty_rows(table)
}

# A first row of "nodes edges", or "nodes nodes edges", that the other rows bear out.
without_counts <- function(table) {
  counts <- as_numbers(top_cells(table, 1)[seq_len(table$width[1])])
  rows <- length(table$number) - 1
  edges <- counts[length(counts)]
  if (!length(counts) %in% 2:3 || !isTRUE(counts[length(counts) - 1] == counts[1]) ||
        !rows %in% (edges * 1:2)) {
    return(table)
  }
  ids <- lapply(table$columns[1:2], function(column) as.character(distinct(column[-1])$values))
  ids <- as_numbers(union(ids[[1]], ids[[2]]))
  where <- row_place(table, 1)
  if (counts[1] != length(ids) && counts[1] < max(ids, length(ids), na.rm = TRUE)) {
    table
  } else if (rows < 4) {
    # Among so few rows, an edge matches the counts by chance.
    note <- "Did not take %s for the numbers of nodes and edges; to skip it, use `header = TRUE`."
    table_rows(table, TRUE, sprintf(note, where))
  } else if (all(length(counts) == 2, table$width[2] == 2, edges %in% ids)) {
    refuse(
      "ambiguous", "The cells at {where} can be an edge, or the numbers of nodes and edges.",
      "Skip them with `header = TRUE`, or keep them with `header = FALSE`."
    )
  } else {
    without_padding(table_rows(table, -1, paste0(
      "Skipped ", where, ", which gives the numbers of nodes and edges.",
      if (counts[1] > length(ids)) " To keep its isolates, list all nodes in `nodes`."
    )))
  }
}

# Drops what stands above the table: all before a row that `is_header()`, or else the first rows
# that do not have the table's shape.
without_title <- function(table, is_header) {
  cells <- top_cells(table, 20)
  filled <- rowSums(cells != "")
  header <- Position(function(row) is_header(cells[row, ]), seq_along(filled))
  first <- if (is.na(header)) first_usual_row(table, cells, filled) else header
  # Rows just like the header are data, where files were joined or a node is called "from".
  if (first == 1 || (first > 2 && all(filled[seq_len(first)] == filled[first]))) {
    return(table)
  }
  title <- paste(setdiff(cells[1, ], ""), collapse = " ")
  note <- sprintf("Took all above %s as a title: %s.", row_place(table, first), quoted(title))
  # A lone cell above a sure header can be nothing else.
  is_plain <- !is.na(header) && filled[first - 1] == 1
  without_padding(table_rows(table, -seq_len(first - 1), if (!is_plain) note))
}

# `filled` counts the first `cells` with content, by row.
first_usual_row <- function(table, cells, filled) {
  usual <- which.max(tabulate(utils::tail(table$width, 1000)))
  # A header may lack its corner cell.
  has_shape <- table$width[seq_along(filled)] %in% (usual - 0:1) & filled >= min(usual, 2)
  above <- seq_len(match(TRUE, has_shape, nomatch = 1) - 1)
  # A row that starts with a number or a node is a broken row, not a title.
  is_broken <- holds_numbers(cells[above, ]) ||
    has_any(table$columns, setdiff(cells[above, 1], ""), -above)
  if (is_broken) 1 else length(above) + 1
}

adjlist_hint <- "If each line lists a node's neighbours, use `format = \"adjlist\"`."

check_widths <- function(table, may_be_short, expected = table$width[1]) {
  long <- which(table$width > expected)
  is_padding <- lapply(take(table$columns[-seq_len(expected)], long), is_blank)
  short <- setdiff(which(table$width < expected), 1)
  # Rows may leave out their last empty cells, but if only the last row does, it was cut.
  is_cut <- !may_be_short || identical(as.integer(short), length(table$width))
  odd <- c(long[!Reduce(`&`, is_padding, TRUE)], if (is_cut) short)
  if (length(odd) > 0) {
    refuse(
      "file", "The table has {table$width[min(odd)]} cell{?s} at {row_place(table, min(odd))}, but
       {expected} at {row_place(table, 1)}.",
      "The file may be cut short, or a cell that holds the separator may need quotes.", adjlist_hint
    )
  }
}

# The header ---------------------------------------------------------------------------------------

# Names the columns by the first row, or by the `heading`: the cells of the comment above it.
with_header <- function(table, format, header) {
  cells <- top_cells(table)
  lacks_corner <- lacks_corner(table, cells)
  if (lacks_corner) {
    cells[1, ] <- c("", cells[1, -ncol(cells)])
  }
  is_commented <- length(table$heading) == ncol(cells) && has_named_ends(table$heading, FALSE)
  # Below a header in a comment, only a row of the surest names is another header.
  is_headed <- header %||% (is_sure_header(cells[1, ], cells, format != "edges") ||
    !is_commented && ncol(cells) > 1 && has_header(table, cells, format))
  check_widths(table, is_headed, table$width[1] + (lacks_corner && is_headed))
  is_guess <- is.null(header) && format != "edges" && are_sides_unclear(cells)
  table$notes <- c(table$notes, if (is_guess) sides_note(cells, is_headed))
  if (is_headed) {
    return(under_header(table, cells[1, ]))
  }
  names(table$columns) <- if (is_commented) table$heading else character(ncol(cells))
  table
}

# `write.table()` leaves out the cell above the row names.
lacks_corner <- function(table, cells) {
  width <- ncol(cells)
  ids <- function() as.character(table$columns[[1]][-1])
  width > 2 && table$width[1] == width - 1 && all(table$width[-1] == width) &&
    (setequal(ids(), cells[1, -width]) || (!anyDuplicated(ids()) && all(grepl("^[0-9]+$", ids()))))
}

# A header that comes again, where files were joined, is no edge either.
under_header <- function(table, names) {
  ends <- table$columns[endpoint_columns(names, is_certain = TRUE)]
  repeats <- lapply(ends, function(column) unclass(column) == unclass(column[1]))
  again <- which(Reduce(`&`, repeats, TRUE))[-1]
  names(table$columns) <- names
  note <- sprintf("Skipped %s.", counted(length(again), "repeated header"))
  table_rows(table, -c(1, again), if (length(again) > 0) note)
}

# It names the ends of edges, or most rows of a matrix that, but for a few, makes up the `cells`.
is_sure_header <- function(row, cells, may_be_matrix) {
  named <- which(cells[, 1] %in% setdiff(row[-1], c("", row[1])))
  heads_matrix <- all(
    may_be_matrix, length(named) > max(2, 0.75 * (length(row) - 1)), nrow(cells) < length(row) + 20,
    is.na(as_numbers(row[1])), !anyDuplicated(cells[named, 1])
  )
  has_ids <- function(square) !are_sides_unclear(square) || kind_of_sides(square) == "ids"
  has_named_ends(row) || (heads_matrix && holds_numbers(cells[named, 2]) &&
    has_ids(cells[utils::tail(seq_len(nrow(cells)), ncol(cells)), ]))
}

# For a first row whose names alone do not settle it.
has_header <- function(table, cells, format) {
  if (format == "adjacency" || (format == "auto" && are_sides_unclear(cells))) {
    return(heads_square(table, cells, is_known = format == "adjacency"))
  }
  may_be_square <- format == "auto" & ncol(cells) > 2
  is_header <- (may_be_square && heads_square(table, cells, FALSE)) || heads_rows(table, cells)
  if (is.na(is_header)) {
    refuse(
      "ambiguous",
      "The cells {quoted(cells[1, 1:2])} at {row_place(table, 1)} can be a header or an edge.",
      "Say which with `header = TRUE` or `header = FALSE`."
    )
  }
  is_header
}

# Whether the rows below make a matrix, perhaps beside its ids. `is_known` says that there is one.
heads_square <- function(table, cells, is_known) {
  if (surplus_columns(table) == -1) {
    is_numbering <- all(ncol(cells) > 3, diff(as_numbers(cells[1, ])) %in% 1, holds_numbers(cells))
    !anyDuplicated(cells[1, ]) &&
      any(is_known, is_numbering, is_square_matrix(table_rows(table, -1)))
  } else if (are_sides_unclear(cells)) {
    # A bare matrix usually starts with 0.
    is_bare <- any(cells[1, 1] == "0", cells == "", is_binary(cells))
    switch(kind_of_sides(cells), ids = TRUE, weights = FALSE, cells[1, 1] == "" || !is_bare)
  } else {
    surplus_columns(table) == 0 && anyNA(as_numbers(cells[, 1])) &&
      (are_ids_of(cells[1, -1], cells[-1, 1]) || (is_known && is.na(as_numbers(cells[1, 1]))))
  }
}

# NA where the rows do not show it.
heads_rows <- function(table, cells) {
  first <- cells[1, ]
  is_text <- is.na(as_numbers(first))
  if (nrow(cells) == 1) {
    return(if (isTRUE(is_text[3])) NA else FALSE)
  }
  below <- cells[2:min(nrow(cells), 200), , drop = FALSE]
  is_numeric <- apply(below, 2, function(column) any(column != "") & holds_numbers(column))
  # Text above a column of numbers; the blank above the row numbers of `write.csv()`; or the
  # numbers that pandas gives to columns of names.
  heads_numbers <- is_numeric & is_text & (first != "" | all(is_text))
  is_numbering <- all(first == seq_along(first) - 1) && all(is.na(as_numbers(below[, 1:2])))
  if (any(heads_numbers[-(1:2)], first[1] == "" & heads_numbers[1], is_numbering)) {
    TRUE
  } else if (any(!is_text[1:2], is_numeric & !is_text)) {
    FALSE
  } else {
    heads_names(table, first, below, is_unlike = all(heads_numbers[1:2]))
  }
}

# For a `first` row that starts with two words. `is_unlike` says that numbers lie below them.
heads_names <- function(table, first, below, is_unlike) {
  is_usual <- has_named_ends(first, is_certain = FALSE)
  if (has_any(table$columns[1:2], first[1:2], -1)) {
    # "v1 v2" above "v2 v3" is an edge, but "tail head" above "head neck" may not be.
    shape <- function(ids) sub("[0-9]+$|^.$", "", ids)
    return(if (is_usual && !all(shape(below[, 1:2]) %in% shape(first[1:2]))) NA else FALSE)
  }
  has_role <- length(first) > 2 & nchar(first) > 1 & plain_names(first) %in% other_names
  if (any(is_unlike, is_usual, has_role)) TRUE else NA
}

# Whether the cells make a matrix both with and without their sides. That the sides are equal does
# not show that they are ids: so are those of any symmetric matrix.
are_sides_unclear <- function(cells) {
  nrow(cells) == ncol(cells) && nrow(cells) > 2 && !anyNA(as_numbers(cells[-1, 1])) &&
    (!is.na(as_numbers(cells[1, 1])) || all(diag(cells) == "")) &&
    are_ids_of(cells[1, -1], cells[-1, 1])
}

# "ids", "weights" or "either", from how the numbers on the sides differ from those inside.
kind_of_sides <- function(cells) {
  side <- as_numbers(cells[-1, 1])
  inside <- as_numbers(cells[-1, -1])
  has_fractions <- function(numbers) any(numbers != round(numbers), na.rm = TRUE)
  # Among four weights or fewer, these patterns come about by chance.
  if (length(side) > 4 && (all(diff(side) == 1) || is_binary(inside))) {
    "ids"
  } else if (has_fractions(side) && has_fractions(inside) && all(cells[-1, 1] == cells[1, -1])) {
    "weights"
  } else {
    "either"
  }
}

# What to say of a guess; NULL where there was none to make.
sides_note <- function(cells, is_headed) {
  if (all(cells %in% c("0", "1"))) {
    NULL
  } else if (!is_headed) {
    "Took the first row and column for weights. If they hold ids, use `header = TRUE`."
  } else if (cells[1, 1] != "" || kind_of_sides(cells) != "ids") {
    "Took the first row and column for ids. If they hold weights, use `header = FALSE`."
  }
}
