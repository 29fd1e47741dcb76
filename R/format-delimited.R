# Delimited text: its dialect, from a sample, and then its cells as a grid.

read_delimited <- function(file) {
  # KONECT's first line says what kind of network follows.
  konect <- sub("^% (bip|asym) .*|.*", "\\1", file$top[1])
  if (identical(konect, "bip") && file$format %in% c("auto", "edges")) {
    file$format <- "two_mode_edges"
  }
  cells <- delimited_cells(file)
  ties <- list_ties(cells, file) %||% grid_ties(delimited_grid(cells, file$text), file)
  if (identical(konect, "asym") && ties$direction == "listed") {
    ties$direction <- "directed"
  }
  ties
}

delimited_cells <- function(file, separator = NULL) {
  lines <- file$top[grepl("\\S", file$top, perl = TRUE)]
  # Excel's way of naming the separator.
  is_named <- isTRUE(grepl("^\"?sep=[\t -~]\"?\\s*$", lines[1], perl = TRUE))
  is_marked <- grepl("^\\s*[#%]", lines, perl = TRUE)
  separator <- if (is_named) {
    sub("^\"?sep=(.).*", "\\1", lines[1])
  } else {
    separator %||% find_separator(if (all(is_marked)) lines else lines[!is_marked])
  }
  c(split_cells(file$text, separator), separator = separator, skip = is_named)
}

# A quick split that sees quoted cells as one, without their text.
loose_cells <- function(lines, separator) {
  lines <- gsub("\"[^\"]*\"", "_", lines, perl = TRUE)
  if (separator == " ") {
    return(strsplit(trimws(lines), "\\s+", perl = TRUE))
  }
  strsplit(paste0(lines, separator, recycle0 = TRUE), separator, fixed = TRUE)
}

# The separator that splits the most lines into one number of cells.
find_separator <- function(lines) {
  is_wide <- any(nchar(utils::tail(lines, 3)) > 2000)
  lines <- lines[evenly_spaced(length(lines), if (is_wide) 10 else 200)]
  counts <- vapply(c("\t", ";", "|", ",", " "), FUN.VALUE = 0, function(separator) {
    widths <- lengths(loose_cells(lines, separator))
    max(tabulate(widths[widths > 1]))
  })
  best <- which.max(counts[1:4])
  # Two ids and a weight with a decimal comma.
  weighted <- grepl("^\\s*[^ ,]+ +[^ ,]+ +[0-9]+(,[0-9]+)?\\s*$", lines)
  is_spaced <- names(best) == "," && mean(weighted) >= 0.5
  # Names with spaces in them are common, so spaces must do much better to win.
  if (isTRUE(is_spaced) || counts[best] < counts[[" "]] / 2) " " else names(best)
}

delimited_grid <- function(cells, text) {
  separator <- cells$separator
  skip <- cells$skip
  rows <- marked_rows(cells)
  if (length(rows) > 0) {
    cells <- split_cells(text, separator, rows = rows)
  }
  height <- length(cells$width)
  width <- max(cells$width, 0)
  if (width > 1e5 || max(nchar(cells$texts, "bytes")) > 1e6) {
    problem <- "It has a row of over 100,000 cells, or a cell of over 1 MB."
    abort_file(problem, "Save the network as an edge list.", "limit")
  }
  check_memory(16 * width * height, "This table", "Its rows differ wildly in length.")
  codes <- matrix(1L, height, width)
  codes[sequence(cells$width, from = seq_len(height), by = height)] <- cells$codes
  grid <- new_grid(codes, cells$texts, cells$line, "line", cells$width)
  above <- utils::tail(cells$comments[cells$comment_lines < cells$line[1 + skip]], 1)
  grid$comment_header <- trimws(unlist(loose_cells(sub("^[#%]+\\s*", "", above), separator)))
  if (skip) grid_rows(grid, -1) else grid
}

# The lines that start like a comment and are rows: "#rstats,#python" is an edge between hashtags.
# A comment's mark is followed by a space or another mark, or its line lacks the table's shape.
marked_rows <- function(cells) {
  hashtag <- "^\\s*\"?[#%][^#%\\s]"
  suspects <- grep(hashtag, cells$comments, perl = TRUE)
  split <- loose_cells(cells$comments[suspects], cells$separator)
  is_header <- cells$comment_lines[suspects] < c(cells$line, cells$comment_lines[1] + 1)[1]
  is_header[is_header] <- !vapply(lapply(split[is_header], endpoint_columns), is.null, TRUE)
  is_row <- lengths(split) == utils::tail(c(lengths(split), cells$width), 1) & !is_header
  lines <- cells$comment_lines[suspects[is_row]]
  inner_ids <- function() c(cells$texts, unlist(lapply(split[is_row], `[`, -1)))
  if (length(lines) > 0 && !any(grepl(hashtag, inner_ids(), perl = TRUE))) {
    abort_file(
      sprintf(
        "Line %d can be a comment or a row: %s", lines[1], cells$comments[suspects[is_row][1]]
      ),
      "For a comment, put a space after its mark. For a row, put its first cell in quotes.",
      "ambiguous"
    )
  }
  lines
}
