# MatrixMarket: a banner, a line of sizes, and then a line for each entry.

read_matrix_market <- function(file) {
  banner <- grep("MatrixMarket", file$top, ignore.case = TRUE, value = TRUE)[1]
  says <- function(word) grepl(word, banner, ignore.case = TRUE)
  check_lines(says("complex"), 1, "complex", "as a network", "entries")
  words <- as_words(split_cells(file$text, marks = "%"))
  size <- as_numbers(words$text[words$row == 1])
  if (length(size) != 3 - says("array") || !are_whole(size, 0)) {
    abort_invalid("MatrixMarket", "The line with its sizes is missing or broken.", words$line[1])
  }
  is_half <- !says("general")
  check_shape(size[1:2], file$format == "incidence" && !is_half)
  entries <- matrix_market_entries(words, size, is_half)
  entries$value <- if (says("pattern")) rep(1, length(entries$line)) else entries$value
  entries <- take(entries, !as_numbers(entries$value) %in% 0)
  mirrored <- take(entries, is_half & entries$row != entries$column)
  entries <- Map(c, entries, mirrored[c("column", "row", "value", "line")])
  locate <- function(i) line_place(entries$line, i)
  matrix_ties(entries, size[1:2], NULL, file$format == "incidence", locate)
}

# Without a third `size`, the columns come in turn, or their lower halves.
matrix_market_entries <- function(words, size, is_half) {
  declared <- c(size, if (is_half) choose(size[1] + 1, 2) else prod(size))[3]
  check_limit(declared, "edges")
  found <- paired_edges(take(words, words$row > 1))
  if (length(found$line) != declared) {
    problem <- "Line {words$line[1]} declares {format_count(declared)} entries, but
      {format_count(length(found$line))} follow."
    refuse("file", problem, "It may be cut short.")
  }
  if (length(size) == 2) {
    first <- if (is_half) seq_len(size[2]) else rep(1, size[2])
    rows <- size[1] + 1 - first
    found[1:3] <- list(sequence(rows, first), rep(seq_along(rows), rows), found$from)
  }
  ends <- Map(found[1:2], size[1:2], f = function(ids, most) {
    at <- as_numbers(ids)
    is_bad <- is.na(at) | at < 1 | at > most | at != trunc(at)
    check_lines(is_bad, found$line, ids, "MatrixMarket", "for a row or a column")
    at
  })
  list(row = ends$from, column = ends$to, value = found$weight, line = found$line)
}
