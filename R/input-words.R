# The one tokenizer, and the edges in its words. All text but XML and JSON goes through it.

# The one tokenizer. Gives each cell's code among the distinct `texts`, each row's `width` and
# `line`, and the `comments` with their `comment_lines`. " " separates at any white space.
split_cells <- function(text, separator = " ", marks = "#%", rows = integer(), nested = FALSE) {
  cells <- await(rust_split(text, separator, marks, rows, nested, memory_limit()))
  if (is.null(cells)) {
    abort_memory("Its cells would not fit in memory", file_way_out)
  }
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

# The words that are `kept`, with their places counted again.
keep_words <- function(words, kept) {
  words <- take(words, kept)
  words$place <- sequence(rle(words$row)$lengths)
  words
}

# Each row is two ends and a weight. In Pajek's, keys with values follow the weight, or precede it.
paired_edges <- function(words) {
  start <- which(words$place == 1)
  width <- diff(c(start, length(words$place) + 1))
  word_at <- function(place) words$text[ifelse(place <= width, start + place - 1, NA_real_)]

  # Keys and values come in pairs, so an odd word at the end is the weight.
  weight <- word_at(3)
  starts_with_key <- width > 3 & is.na(as_numbers(weight))
  last_word <- ifelse(width %% 2 == 1, word_at(width), NA)
  weight[starts_with_key] <- last_word[starts_with_key]

  list(from = word_at(1), to = word_at(2), weight = weight, line = words$line[start])
}

# Each row is a node and then its neighbours.
listed_edges <- function(words) {
  is_head <- words$place == 1
  head_of_word <- words$text[is_head][cumsum(is_head)]
  list(
    from = head_of_word[!is_head],
    to = words$text[!is_head],
    weight = rep(NA, sum(!is_head)),
    line = words$line[!is_head]
  )
}

# The `words` are the cells of a matrix, row by row, between the nodes of its `rows` and `columns`.
# `cells` says which of them are given, if not all.
matrix_edges <- function(words, rows, columns, format, line, is_arc, cells = NULL) {
  expected <- if (is.null(cells)) as.double(length(rows)) * length(columns) else length(cells)
  if (length(words$text) != expected) {
    refuse(
      "file", "It is not valid {format}: the matrix at line {line} has {length(words$text)}
       cell{?s} for its {length(rows)} rows and {length(columns)} columns.",
      "It may be cut short."
    )
  }

  nonzero <- which(!as_numbers(words$text) %in% 0)
  offset <- (if (is.null(cells)) nonzero else cells[nonzero]) - 1
  list(
    from = rows[offset %/% length(columns) + 1],
    to = columns[offset %% length(columns) + 1],
    weight = words$text[nonzero],
    line = words$line[nonzero],
    is_arc = rep(is_arc, length(nonzero))
  )
}
