# MatrixMarket: a banner, a line of sizes, and then a line for each entry.

read_matrix_market <- function(file) {
  banner <- matrix_market_banner(file$top)
  words <- as_words(split_cells(file$text, marks = "%"))

  size <- as_numbers(words$text[words$row == 1])
  expected <- if (banner$is_array) 2 else 3
  if (length(size) != expected || !are_whole(size, 0)) {
    abort_invalid("MatrixMarket", "The line with its sizes is missing or broken.", words$line[1])
  }
  shape <- size[1:2]
  is_two_mode <- file$format %in% two_mode_formats
  check_shape(shape, is_two_mode && !banner$is_half)

  entries <- matrix_market_entries(words, size, banner)
  entries <- take(entries, !as_numbers(entries$value) %in% 0)
  if (banner$is_half) {
    entries <- with_mirror_images(entries)
  }

  locate <- function(i) line_place(entries$line, i)
  matrix_ties(entries, shape, names = NULL, is_two_mode, locate)
}

matrix_market_banner <- function(lines) {
  line <- grep("MatrixMarket", lines, ignore.case = TRUE)[1]
  says <- function(word) grepl(word, lines[line], ignore.case = TRUE)

  check_lines(says("complex"), line, "complex", "as a network", "entries")
  if (says("skew")) {
    refuse(
      "network", "Line {line} says that the matrix is skew-symmetric, so half of its entries are
       negative.",
      "A weight must be 0 or more. Read it with `Matrix::readMM()`, and give `abs(x)` or
       `pmax(x, 0)`."
    )
  }
  list(is_array = says("array"), is_pattern = says("pattern"), is_half = !says("general"))
}

# The `row`, `column`, `value` and `line` of each entry.
matrix_market_entries <- function(words, size, banner) {
  declared <- declared_entries(size, banner)
  check_limit(declared, "edges")
  lines <- paired_edges(take(words, words$row > 1))
  if (length(lines$line) != declared) {
    problem <- "Line {words$line[1]} declares {format_count(declared)} entries, but
      {format_count(length(lines$line))} follow."
    refuse("file", problem, "It may be cut short.")
  }

  entries <- if (banner$is_array) {
    c(array_places(size, banner$is_half), list(value = lines$from))
  } else {
    list(
      row = matrix_market_index(lines$from, size[1], lines$line),
      column = matrix_market_index(lines$to, size[2], lines$line),
      value = if (banner$is_pattern) rep(1, declared) else lines$weight
    )
  }
  c(entries, list(line = lines$line))
}

declared_entries <- function(size, banner) {
  if (!banner$is_array) {
    size[3]
  } else if (banner$is_half) {
    choose(size[1] + 1, 2)
  } else {
    prod(size)
  }
}

# In an array the columns come in turn, or their lower halves.
array_places <- function(size, is_half) {
  first_rows <- if (is_half) seq_len(size[2]) else rep(1, size[2])
  heights <- size[1] + 1 - first_rows
  list(row = sequence(heights, from = first_rows), column = rep(seq_along(heights), heights))
}

matrix_market_index <- function(words, most, lines) {
  index <- as_numbers(words)
  is_bad <- is.na(index) | index < 1 | index > most | index != trunc(index)
  check_lines(is_bad, lines, words, "MatrixMarket", "for a row or a column")
  index
}

with_mirror_images <- function(entries) {
  images <- take(entries, entries$row != entries$column)
  images[c("row", "column")] <- images[c("column", "row")]
  Map(c, entries, images)
}
