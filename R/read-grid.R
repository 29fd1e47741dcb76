# From a grid of cells to a table: padding, titles and the header.

grid_table <- function(grid, format, header) {
  tidy <- tidy_grid(grid)
  may_be_matrix <- format != "edges" && !isFALSE(header)
  is_header <- function(row) is_sure_header(row, tidy$cells, may_be_matrix)
  grid <- with_corner(without_title(tidy, is_header))
  cells <- grid$cells
  names <- grid$comment_header
  if (length(names) != ncol(cells) || is.null(endpoint_columns(names))) {
    names <- NULL
  }
  # Below a header in a comment, only a row of the surest names is another header.
  is_headed <- header %||%
    (is_sure_header(cells[1, ], cells, may_be_matrix) || is.null(names) && has_header(grid, format))
  check_widths(grid, may_be_short = is_headed)
  if (is.null(header) && may_be_matrix) {
    grid$notes <- c(grid$notes, sides_note(cells, is_headed))
  }
  if (is_headed) {
    names <- cells[1, ]
    grid <- without_repeated_header(grid_rows(grid, -1), names)
  }
  columns <- as_columns(grid$cells)$columns
  new_table(
    stats::setNames(columns, names),
    locate = grid_locator(grid), notes = grid$notes, is_file = TRUE
  )
}

# A header that comes again, where files were joined, is no edge.
without_repeated_header <- function(grid, names) {
  ends <- endpoint_columns(names, is_certain = TRUE)
  repeats <- function(column) grid$cells[, column] == names[column]
  rows <- if (!is.null(ends)) which(repeats(ends[1]) & repeats(ends[2]))
  if (length(rows) == 0) {
    return(grid)
  }
  grid$notes <- c(grid$notes, sprintf("Skipped %s.", counted(length(rows), "repeated header")))
  grid_rows(grid, -rows)
}

grid_locator <- function(grid) {
  unit <- grid$unit
  number <- grid$number
  function(i) paste(unit, number[i])
}

grid_rows <- function(grid, rows) {
  grid$cells <- grid$cells[rows, , drop = FALSE]
  grid$number <- grid$number[rows]
  grid$width <- grid$width[rows]
  grid
}

trim_cells <- function(cells) {
  space <- "[\\h\\v\u200b\ufeff]"
  padded <- which(grepl(paste0("^", space, "|", space, "$"), cells, perl = TRUE))
  if (length(padded) > 0) {
    cells[padded] <- trimws(cells[padded], whitespace = space)
  }
  cells
}

# Trims the cells, and drops empty rows and columns.
tidy_grid <- function(grid) {
  grid$cells <- trim_cells(grid$cells)
  is_filled <- grid$cells != ""
  if (!any(is_filled)) {
    abort_file("It holds no table.", "It is empty, or has only comments.")
  }
  kept <- colSums(is_filled) > 0
  grid$width <- c(0L, cumsum(kept))[grid$width + 1]
  grid$cells <- grid$cells[, kept, drop = FALSE]
  grid_rows(grid, rowSums(is_filled) > 0)
}

# Drops what stands above the table: all before a row that `is_header()`, or else the first rows
# that do not have the table's shape.
without_title <- function(grid, is_header) {
  top <- seq_len(min(nrow(grid$cells), 20))
  filled <- rowSums(grid$cells[top, , drop = FALSE] != "")
  header <- Position(function(row) is_header(grid$cells[row, ]), top)
  first <- if (is.na(header)) first_usual_row(grid, filled) else header
  # Rows just like the header are data, where files were joined or a node is called "from".
  is_data <- first > 2 && all(filled[seq_len(first)] == filled[first])
  if (first == 1 || is_data) {
    return(grid)
  }
  title <- paste(setdiff(grid$cells[1, ], ""), collapse = " ")
  note <- sprintf("Took all above %s as a title: %s.", grid_locator(grid)(first), quoted(title))
  # A lone cell above a sure header can be nothing else.
  if (is.na(header) || filled[first - 1] > 1) {
    grid$notes <- c(grid$notes, note)
  }
  tidy_grid(grid_rows(grid, -seq_len(first - 1)))
}

# `filled` counts the cells with content in the first rows.
first_usual_row <- function(grid, filled) {
  usual <- which.max(tabulate(utils::tail(grid$width, 1000)))
  # A header may lack its corner cell.
  has_shape <- grid$width[seq_along(filled)] %in% (usual - 0:1) & filled >= min(usual, 2)
  first <- match(TRUE, has_shape, nomatch = 1)
  # A row that starts with a number or a node is a broken row, not a title.
  starts <- setdiff(grid$cells[seq_len(first - 1), 1], "")
  is_broken <- length(starts) > 0 && any(starts %in% grid$cells[-seq_len(first - 1), ])
  is_numeric <- first > 1 && holds_numbers(grid$cells[seq_len(first - 1), ])
  if (is_broken || is_numeric) 1 else first
}

# `write.table()` leaves out the cell above the row names.
with_corner <- function(grid) {
  width <- ncol(grid$cells)
  if (width < 3 || grid$width[1] != width - 1 || any(grid$width[-1] != width)) {
    return(grid)
  }
  ids <- grid$cells[-1, 1]
  are_row_numbers <- all(grepl("^[0-9]+$", ids)) && !anyDuplicated(ids)
  if (are_row_numbers || setequal(ids, grid$cells[1, -width])) {
    grid$cells[1, ] <- c("", grid$cells[1, -width])
    grid$width[1] <- width
  }
  grid
}

check_widths <- function(grid, may_be_short) {
  expected <- grid$width[1]
  long <- which(grid$width > expected)
  long <- long[rowSums(grid$cells[long, -seq_len(expected), drop = FALSE] != "") > 0]
  short <- which(grid$width < expected)
  # Rows may leave out their last empty cells, but if only the last row does, it was cut.
  if (may_be_short && !identical(short, length(grid$width))) {
    short <- NULL
  }
  if (length(c(long, short)) > 0) {
    odd <- min(long, short)
    locate <- grid_locator(grid)
    cells <- counted(grid$width[odd], "cell")
    abort_file(
      sprintf("The table has %s at %s, but %d at %s.", cells, locate(odd), expected, locate(1)),
      "The file may be cut short, or a cell that holds the separator may need quotes."
    )
  }
}
