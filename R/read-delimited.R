# From lines of delimited text to a grid of cells.

# `cells` is a character matrix, padded with "". Each row has its `number` in the file, and the
# `width` that it had there. `comment_header` holds the cells of the last comment above them.
# `delimited_grid()` adds the `separator`.
new_grid <- function(cells, number, unit, width = rep(ncol(cells), nrow(cells)),
                     comment_header = NULL, notes = NULL) {
  as.list(environment())
}

delimited_grid <- function(lines, separator = NULL) {
  if (isTRUE(grepl("^% bip ", lines[1]))) {
    abort_file(
      "It is a two-mode KONECT file, in which one id means different nodes in the two columns.",
      "Read it with `read.table()`, and give each column's ids a prefix.", "ambiguous"
    )
  }
  number <- which(grepl("\\S", lines, perl = TRUE))
  # Excel's way of naming the separator.
  if (isTRUE(grepl("^\"?sep=.\"?\\s*$", lines[number[1]]))) {
    separator <- sub("^\"?sep=(.).*", "\\1", lines[number[1]])
    number <- number[-1]
  }
  lines <- lines[number]
  is_marked <- grepl("^\\s*[#%]", lines, perl = TRUE)
  separator <- separator %||% find_separator(if (all(is_marked)) lines else lines[!is_marked])
  is_comment <- find_comments(lines, is_marked, separator, number)
  above <- match(FALSE, is_comment, nomatch = 1) - 1
  grid <- split_records(join_quoted(lines[!is_comment], number[!is_comment], separator), separator)
  grid$separator <- separator
  if (above > 0) {
    grid$comment_header <- loose_cells(sub("^\\s*[#%]+\\s*", "", lines[above]), separator)[[1]]
  }
  grid
}

# A quick split that sees quoted cells as one, without their text. " " stands for any white space.
loose_cells <- function(lines, separator) {
  lines <- gsub("\"[^\"]*\"", "_", lines, perl = TRUE)
  if (separator == " ") {
    return(strsplit(trimws(lines), "\\s+", perl = TRUE))
  }
  lapply(strsplit(paste0(lines, separator), separator, fixed = TRUE), trimws)
}

# The separator that splits the most lines into one number of cells.
find_separator <- function(lines) {
  is_wide <- any(nchar(utils::tail(lines, 3)) > 2000)
  lines <- lines[evenly_spaced(length(lines), if (is_wide) 10 else 200)]
  agreeing <- function(separator) {
    widths <- lengths(loose_cells(lines, separator))
    max(tabulate(widths[widths > 1]))
  }
  counts <- vapply(c("\t", ";", "|", ",", " "), agreeing, 0)
  best <- which.max(counts[1:4])
  # Two ids and a weight with a decimal comma.
  weighted <- grepl("^\\s*[^ ,]+ +[^ ,]+ +[0-9]+(,[0-9]+)?\\s*$", lines)
  is_spaced <- names(best) == "," && mean(weighted) >= 0.5
  # Names with spaces in them are common, so spaces must do much better to win.
  if (isTRUE(is_spaced) || counts[best] < counts[[" "]] / 2) " " else names(best)
}

# "#rstats,#python" is an edge between hashtags, and "#a,b" may be one that was commented out.
find_comments <- function(lines, is_marked, separator, number) {
  marked <- which(is_marked)
  # A comment's mark is followed by a space or another mark, or the line lacks the table's shape.
  suspects <- marked[grepl("^\\s*[#%][^#%\\s]", lines[marked], perl = TRUE)]
  if (length(suspects) == 0) {
    return(is_marked)
  }
  cells <- loose_cells(lines[suspects], separator)
  width <- lengths(loose_cells(utils::tail(c(lines[suspects], lines[!is_marked]), 1), separator))
  is_header <- suspects < match(FALSE, is_marked, nomatch = 2)
  is_header[is_header] <- !vapply(lapply(cells[is_header], endpoint_columns), is.null, TRUE)
  suspects <- suspects[lengths(cells) == width & !is_header]
  if (length(suspects) == 0) {
    return(is_marked)
  }
  inner_id <- paste0("\\S\\s*[", separator, "]\\s*\"?[#%][^#%\\s]")
  candidates <- c(lines[suspects], lines[!is_marked])
  if (!any(grepl(inner_id, candidates, perl = TRUE))) {
    abort_file(
      sprintf("Line %d can be a comment or a row: %s", number[suspects[1]], lines[suspects[1]]),
      "For a comment, put a space after its mark. For a row, put its first cell in quotes.",
      "ambiguous"
    )
  }
  replace(is_marked, suspects, FALSE)
}

# One cell: in quotes, or bare. A bare cell may have a quote inside it.
cell_pattern <- function(separator) {
  if (separator == " ") {
    return("(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^\"\\s]\\S*+)")
  }
  sprintf("(?: *+\"(?:[^\"]|\"\")*+\" *+|(?! *\")[^%s]*+)", separator)
}

# Joins the lines of a quoted cell that spans several, and refuses quotes that do not close.
join_quoted <- function(lines, number, separator) {
  between <- if (separator == " ") "\\s+" else paste0("[", separator, "]")
  cell <- cell_pattern(separator)
  margin <- if (separator == " ") "\\s*" else ""
  pattern <- paste0("^", margin, cell, "(?:", between, cell, ")*+", margin, "$")
  is_whole <- function(records) grepl(pattern, records, perl = TRUE)
  quoted_lines <- which(grepl("\"", lines, fixed = TRUE))
  is_kept <- rep(TRUE, length(lines))
  for (first in quoted_lines[!is_whole(lines[quoted_lines])]) {
    last <- first
    while (is_kept[first] && !is_whole(lines[first])) {
      last <- last + 1
      if (last > min(length(lines), first + 50)) {
        abort_file(
          sprintf("Line %d has a quote that does not close its cell.", number[first]),
          "The file may be cut short. A quote inside a quoted cell must be doubled."
        )
      }
      lines[first] <- paste0(lines[first], "\n", lines[last])
      is_kept[last] <- FALSE
    }
  }
  list(text = lines[is_kept], number = number[is_kept])
}

split_records <- function(records, separator) {
  text <- records$text
  if (length(text) == 0) {
    return(new_grid(matrix("", 0, 0), integer(), "line"))
  }
  has_quote <- grepl("\"", text, fixed = TRUE)
  if (separator == " ") {
    # A comment may end a line.
    text[!has_quote] <- sub("\\s+[#%]\\s.*", "", text[!has_quote], perl = TRUE)
  } else {
    text[has_quote] <- quote_bare_cells(text[has_quote], separator)
  }
  width <- count_cells(text, has_quote, separator)
  check_memory(16 * max(width) * length(width), "This table", "Its rows differ wildly in length.")
  columns <- scan(
    text = text, what = rep(list(""), max(width)), sep = trimws(separator, whitespace = " "),
    quote = "\"", fill = TRUE, na.strings = character(), strip.white = TRUE, multi.line = FALSE,
    quiet = TRUE, blank.lines.skip = FALSE, encoding = "UTF-8"
  )
  new_grid(do.call(cbind, columns), records$number, "line", width)
}

# `scan()` would take a quote inside a bare cell, as in 5" disk, to open a quoted one.
quote_bare_cells <- function(text, separator) {
  skip_quoted <- " *\"(?:[^\"]|\"\")*\"(*SKIP)(*FAIL)"
  pattern <- sprintf("(?:^|(?<=[%1$s]))(?:%2$s|[^%1$s\"]*\"[^%1$s]*)", separator, skip_quoted)
  has_one <- grepl(pattern, text, perl = TRUE)
  found <- gregexpr(pattern, text[has_one], perl = TRUE)
  regmatches(text[has_one], found) <- lapply(regmatches(text[has_one], found), function(cells) {
    quoted(gsub("\"", "\"\"", cells, fixed = TRUE))
  })
  text
}

count_cells <- function(text, has_quote, separator) {
  cell <- if (separator == " ") cell_pattern(" ") else "\"[^\"]*\""
  text[has_quote] <- gsub(cell, "_", text[has_quote], perl = TRUE)
  connection <- textConnection(text, encoding = "bytes")
  on.exit(close(connection))
  utils::count.fields(
    connection, trimws(separator, whitespace = " "),
    quote = "", blank.lines.skip = FALSE, comment.char = ""
  )
}
