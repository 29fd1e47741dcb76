# A short cut for long delimited files, where R would spend minutes making a string of each line.
# The top goes through the usual reader, which settles the separator, the title and the header.
# Rust adds the other rows if they are plain. At any doubt the usual reader takes the whole file.

top_lines <- 2000

# The table, with factors for its columns; or NULL.
long_table <- function(bytes, format, header) {
  size <- which(bytes[seq_len(min(length(bytes), 1e6))] == as.raw(10))[top_lines]
  if (is.na(size) || format == "adjacency") {
    return(NULL)
  }
  top <- tryCatch(read_top(bytes[seq_len(size)], format, header), ddsbm_error = function(e) NULL)
  found <- if (!is.null(top)) {
    await(rust_split_plain_rows(top$table$columns, bytes, size, top$separator))
  }
  if (is.null(found)) {
    return(NULL)
  }
  columns <- stats::setNames(lapply(found, trimmed_factor), names(top$table$columns))
  # A header or title whose words come again may be a row after all, and an empty row is dropped.
  has_any <- function(column, words) any(levels(column) %in% words)
  if (any(vapply(columns, has_any, TRUE, top$above)) || has_any(columns[[1]], "")) {
    return(NULL)
  }
  new_table(columns, locate = top$locate, notes = top$table$notes, is_file = TRUE)
}

# NULL unless the top is UTF-8, and is mostly rows of one width in which no column is empty.
read_top <- function(bytes, format, header) {
  lines <- if (is_utf8(bytes)) decode_text(bytes, "UTF-8")$lines
  if (is.null(lines) || text_kind(lines) != "delimited") {
    return(NULL)
  }
  grid <- delimited_grid(lines)
  table <- grid_table(grid, format, header)
  widths <- c(ncol(grid$cells), utils::tail(grid$width, top_lines / 2))
  if (table$rows < top_lines / 2 || any(widths != length(table$columns))) {
    return(NULL)
  }
  above <- c(grid$cells[seq_len(nrow(grid$cells) - table$rows), ], grid$comment_header)
  list(
    table = table, separator = grid$separator, above = setdiff(trim_cells(above), ""),
    locate = function(i) {
      if (i <= table$rows) table$locate(i) else sprintf("line %.0f", length(lines) + i - table$rows)
    }
  )
}

is_utf8 <- function(bytes) {
  !any(bytes == 0) && validUTF8(rawToChar(bytes))
}

trimmed_factor <- function(column) {
  trimmed <- trim_cells(column$levels)
  if (identical(trimmed, column$levels)) {
    return(structure(column$codes, levels = trimmed, class = "factor"))
  }
  levels <- unique(trimmed)
  structure(match(trimmed, levels)[column$codes], levels = levels, class = "factor")
}
