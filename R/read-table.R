# From the grid of a text file or a sheet to a table: padding, titles and the header.

# `codes` is a matrix of positions in `texts`, whose first is "". Each row has its `number` in the
# file, and the `width` that it had there.
new_grid <- function(codes, texts, number, unit, width = rep(ncol(codes), nrow(codes))) {
  list(codes = codes, texts = texts, number = number, unit = unit, width = width, notes = NULL)
}

# As text: enough rows to judge a header by, and all those of a matrix.
top_cells <- function(grid, rows = ncol(grid$codes) + 220) {
  codes <- utils::head(grid$codes, rows)
  matrix(grid$texts[codes], nrow(codes), ncol(codes))
}

grid_has <- function(grid, words, rows, columns = TRUE) {
  words %in% grid$texts[tabulate(grid$codes[rows, columns], length(grid$texts)) > 0]
}

grid_rows <- function(grid, rows, note = NULL) {
  grid$codes <- grid$codes[rows, , drop = FALSE]
  grid[c("number", "width")] <- take(grid[c("number", "width")], rows)
  grid$notes <- c(grid$notes, note)
  grid
}

grid_locator <- function(grid) {
  grid <- grid[c("unit", "number")]
  function(i) paste(grid$unit, grid$number[i])
}

grid_columns <- function(grid) {
  lapply(seq_len(ncol(grid$codes)), function(column) {
    structure(grid$codes[, column], levels = grid$texts, class = "factor")
  })
}

grid_ties <- function(grid, file) {
  header <- file$header
  may_be_matrix <- !file$format %in% c("edges", "two_mode_edges") && !isFALSE(header)
  grid <- tidy_grid(grid)
  if (is.null(header) && file$format != "adjacency") {
    grid <- without_counts(grid)
  }
  cells <- top_cells(grid)
  grid <- with_corner(without_title(grid, function(row) is_sure_header(row, cells, may_be_matrix)))
  cells <- top_cells(grid)
  names <- grid$comment_header
  names <- if (length(names) == ncol(cells) && !is.null(endpoint_columns(names))) names
  # Below a header in a comment, only a row of the surest names is another header.
  is_headed <- header %||% (is_sure_header(cells[1, ], cells, may_be_matrix) ||
    is.null(names) && has_header(grid, cells, file$format))
  check_widths(grid, may_be_short = is_headed)
  notes <- if (is.null(header) && may_be_matrix) sides_note(cells, is_headed)
  if (is_headed) {
    names <- cells[1, ]
    grid <- without_header(grid, names)
  }
  columns <- stats::setNames(grid_columns(grid), names)
  table <- new_table(
    columns, locate = grid_locator(grid), notes = c(grid$notes, notes), is_file = TRUE
  )
  table_ties(table, file$format)
}

# A header that comes again, where files were joined, is no edge either.
without_header <- function(grid, names) {
  ends <- endpoint_columns(names, is_certain = TRUE)
  repeats <- function(end) grid$codes[, ends[end]] == grid$codes[1, ends[end]]
  rows <- if (is.null(ends)) 1 else which(repeats(1) & repeats(2))
  note <- sprintf("Skipped %s.", counted(length(rows) - 1, "repeated header"))
  grid_rows(grid, -rows, if (length(rows) > 1) note)
}

# Drops empty rows and columns.
tidy_grid <- function(grid) {
  if (length(grid$codes) > 0 && min(grid$codes) > 1) {
    return(grid)
  }
  is_filled <- grid$codes > 1L
  if (!any(is_filled)) {
    abort_file("It holds no table.", "It is empty, or has only comments.")
  }
  kept <- colSums(is_filled) > 0
  grid$width <- c(0L, cumsum(kept))[grid$width + 1]
  grid$codes <- grid$codes[, kept, drop = FALSE]
  grid_rows(grid, rowSums(is_filled) > 0)
}

# A first row of "nodes edges", or "nodes nodes edges", that the other rows bear out.
without_counts <- function(grid) {
  counts <- as_numbers(top_cells(grid, 1)[seq_len(grid$width[1])])
  rows <- nrow(grid$codes) - 1
  edges <- counts[length(counts)]
  has_shape <- length(counts) %in% 2:3 & utils::head(counts, -1) == counts[1]
  if (!isTRUE(all(length(has_shape) > 0, has_shape, rows %in% (edges * 1:2)))) {
    return(grid)
  }
  ids <- as_numbers(grid$texts[unique(c(grid$codes[-1, 1:2]))])
  if (counts[1] != length(ids) && counts[1] < max(ids, length(ids), na.rm = TRUE)) {
    return(grid)
  }
  where <- grid_locator(grid)(1)
  # Among so few rows, an edge matches the counts by chance.
  if (rows < 4) {
    note <- "Did not take %s for the numbers of nodes and edges; to skip it, use `header = TRUE`."
    return(grid_rows(grid, TRUE, sprintf(note, where)))
  }
  if (all(length(counts) == 2, grid$width[2] == 2, edges %in% ids)) {
    abort_file(
      sprintf("The cells at %s can be an edge, or the numbers of nodes and edges.", where),
      "Skip them with `header = TRUE`, or keep them with `header = FALSE`.", "ambiguous"
    )
  }
  tidy_grid(grid_rows(grid, -1, paste0(
    "Skipped ", where, ", which gives the numbers of nodes and edges.",
    if (counts[1] > length(ids)) " To keep the isolates that it counts, list all nodes in `nodes`."
  )))
}

# Drops what stands above the table: all before a row that `is_header()`, or else the first rows
# that do not have the table's shape.
without_title <- function(grid, is_header) {
  cells <- top_cells(grid, 20)
  filled <- rowSums(cells != "")
  header <- Position(function(row) is_header(cells[row, ]), seq_along(filled))
  first <- if (is.na(header)) first_usual_row(grid, cells, filled) else header
  # Rows just like the header are data, where files were joined or a node is called "from".
  if (first == 1 || (first > 2 && all(filled[seq_len(first)] == filled[first]))) {
    return(grid)
  }
  title <- paste(setdiff(cells[1, ], ""), collapse = " ")
  note <- sprintf("Took all above %s as a title: %s.", grid_locator(grid)(first), quoted(title))
  # A lone cell above a sure header can be nothing else.
  tidy_grid(grid_rows(grid, -seq_len(first - 1), if (is.na(header) || filled[first - 1] > 1) note))
}

# `filled` counts the first `cells` with content, by row.
first_usual_row <- function(grid, cells, filled) {
  usual <- which.max(tabulate(utils::tail(grid$width, 1000)))
  # A header may lack its corner cell.
  has_shape <- grid$width[seq_along(filled)] %in% (usual - 0:1) & filled >= min(usual, 2)
  above <- seq_len(match(TRUE, has_shape, nomatch = 1) - 1)
  # A row that starts with a number or a node is a broken row, not a title.
  is_broken <- holds_numbers(cells[above, ]) ||
    any(grid_has(grid, setdiff(cells[above, 1], ""), -above))
  if (is_broken) 1 else length(above) + 1
}

# `write.table()` leaves out the cell above the row names.
with_corner <- function(grid) {
  width <- ncol(grid$codes)
  if (width < 3 || grid$width[1] != width - 1 || any(grid$width[-1] != width)) {
    return(grid)
  }
  ids <- grid$codes[-1, 1]
  if ((!anyDuplicated(ids) && all(grepl("^[0-9]+$", grid$texts[ids]))) ||
        setequal(ids, grid$codes[1, -width])) {
    grid$codes[1, ] <- c(1L, grid$codes[1, -width])
    grid$width[1] <- width
  }
  grid
}

check_widths <- function(grid, may_be_short) {
  expected <- grid$width[1]
  long <- which(grid$width > expected)
  long <- long[rowSums(grid$codes[long, -seq_len(expected), drop = FALSE] > 1L) > 0]
  short <- which(grid$width < expected)
  # Rows may leave out their last empty cells, but if only the last row does, it was cut.
  odd <- c(long, if (!may_be_short || identical(short, length(grid$width))) short)
  if (length(odd) > 0) {
    where <- grid_locator(grid)(c(min(odd), 1))
    cells <- counted(grid$width[min(odd)], "cell")
    abort_file(
      sprintf("The table has %s at %s, but %d at %s.", cells, where[1], expected, where[2]),
      paste(
        "The file may be cut short, or a cell that holds the separator may need quotes.",
        "If each line lists a node's neighbours, use `format = \"adjlist\"`."
      )
    )
  }
}

node_id_names <- c("id", "ids", "name", "names", "node", "nodes", "nodeid", "vertex", "label")

# A file of nodes: their ids first, then any attributes. `known` holds the network's own names,
# which tell a header from a node.
read_node_table <- function(file, known) {
  grid <- if (is.null(file$text)) {
    workbook_grid(file)
  } else {
    # In a bare list of names, spaces and commas separate nothing.
    is_list <- length(known) > 0 && all(known %in% trimws(text_lines(charToRaw(file$text))))
    delimited_grid(delimited_cells(file, if (is_list) "\u001f"), file$text)
  }
  is_header <- function(cells) plain_names(cells[1]) %in% node_id_names && !cells[1] %in% known
  grid <- without_title(tidy_grid(grid), is_header)
  check_widths(grid, may_be_short = TRUE)
  cells <- top_cells(grid)
  # The row numbers of `write.csv()` are left out.
  kept <- seq_len(ncol(cells)) > (ncol(cells) > 1 && cells[1, 1] == "" && is_header(cells[1, -1]))
  names <- cells[1, kept]
  if (!names[1] %in% known && is.na(as_numbers(names[1]))) {
    note <- sprintf("Took %s as the header of the nodes, not an isolate.", quoted(names[1]))
    grid <- grid_rows(
      grid, -1, if (!is_header(names) && !holds_numbers(cells[-1, which.max(kept)])) note
    )
  } else {
    names <- paste0("V", seq_along(names))
  }
  columns <- lapply(grid_columns(grid)[kept], as.character)
  check_ids(columns[[1]], grid_locator(grid))
  columns[-1] <- lapply(columns[-1], typed_attribute)
  list(nodes = list2DF(stats::setNames(columns, names)), notes = c(file$notes, grid$notes))
}
