# Delimited text: its dialect, from a sample, and then its cells as a table.

# The one tokenizer. Gives each cell's code among the distinct `texts`, each row's `width` and
# `line`, and the `comments` with their `comment_lines`. " " separates at any white space.
split_cells <- function(text, separator = " ", marks = "#%", rows = integer(), nested = FALSE) {
  cells <- await(rust_split(text, separator, marks, rows, nested, memory_limit())) %||%
    abort_memory("Its cells would not fit in memory", file_way_out)
  if (!is.null(cells$open_quote)) {
    refuse(
      "file", "Line {cells$open_quote} has a quote that does not close its cell.",
      "The file may be cut short. A quote inside a quoted cell must be doubled."
    )
  }
  cells
}

# The cells one after another, each with its `text`, `row`, `place` in that row and `line`.
as_words <- function(cells) {
  row <- rep(seq_along(cells$width), cells$width)
  list(
    text = cells$texts[cells$codes], row = row, place = sequence(cells$width),
    line = cells$line[row]
  )
}

read_delimited <- function(file) {
  cells <- delimited_cells(file)
  # KONECT's first line says what kind of network follows.
  konect <- sub("^% (bip|asym) .*|.*", "\\1", file$top[1])
  declared <- list(direction = if (konect %in% "asym") "directed")
  list_ties(cells, file) %||%
    file_table_ties(c(delimited_table(cells, file$text), declared), file, konect %in% "bip")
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
  cells <- split_cells(file$text, separator)
  if (max(nchar(cells$texts, "bytes")) > 1e6) {
    refuse("limit", "It has a cell of over 1 MB.", "Save the network as an edge list.")
  }
  c(cells, separator = separator, skip = is_named)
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

# Its columns are factors of the file's texts.
delimited_table <- function(cells, text) {
  dialect <- cells[c("separator", "skip")]
  rows <- marked_rows(cells)
  if (length(rows) > 0) {
    cells <- split_cells(text, dialect$separator, rows = rows)
  }
  width <- max(cells$width, 0)
  size <- width * length(cells$width)
  if (width > 1e5 || size > max(1e7, 100 * length(cells$codes))) {
    problem <- "Line {cells$line[which.max(cells$width)]} has {format_count(width)} cells, which is
      over 100,000 or far more than the other lines."
    refuse(if (width > 1e5) "limit" else "file", problem, adjlist_hint)
  }
  check_memory(16 * size, "This table", "Save the network as an edge list.")
  before <- cumsum(cells$width) - cells$width
  columns <- lapply(seq_len(width), function(column) {
    codes <- replace(cells$codes[before + column], cells$width < column, 1L)
    structure(codes, levels = cells$texts, class = "factor")
  })
  table <- new_table(columns, cells$line, "line", width = cells$width)
  above <- utils::tail(cells$comments[cells$comment_lines < cells$line[1 + dialect$skip]], 1)
  table$heading <- trimws(unlist(loose_cells(sub("^[#%]+\\s*", "", above), dialect$separator)))
  if (dialect$skip) table_rows(table, -1) else table
}

# The lines that start like a comment and are rows: "#rstats,#python" is an edge between hashtags.
# A comment's mark is followed by a space or another mark, or its line lacks the table's shape.
marked_rows <- function(cells) {
  hashtag <- "^\\s*\"?[#%][^#%\\s]"
  suspects <- grep(hashtag, cells$comments, perl = TRUE)
  comments <- cells$comments[suspects]
  split <- loose_cells(comments, cells$separator)
  is_header <- cells$comment_lines[suspects] < c(cells$line, cells$comment_lines[1] + 1)[1]
  is_header[is_header] <- vapply(split[is_header], has_named_ends, TRUE, is_certain = FALSE)
  is_row <- lengths(split) == utils::tail(c(lengths(split), cells$width), 1) & !is_header
  lines <- cells$comment_lines[suspects[is_row]]
  inner_ids <- function() c(cells$texts, unlist(lapply(split[is_row], `[`, -1)))
  if (length(lines) > 0 && !any(grepl(hashtag, inner_ids(), perl = TRUE))) {
    refuse(
      "ambiguous", "Line {lines[1]} can be a comment or a row: {comments[is_row][1]}",
      "For a comment, put a space after its mark. For a row, put its first cell in quotes."
    )
  }
  lines
}
