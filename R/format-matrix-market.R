# MatrixMarket: a banner, a line of sizes, and then a line for each entry.

read_matrix_market <- function(file) {
  banner <- strsplit(tolower(trimws(file$top[1])), "\\s+")[[1]]
  check_lines(identical(banner[4], "complex"), 1, "complex", "as a network", "entries")
  words <- as_words(split_cells(file$text, marks = "%"))
  size <- as_numbers(words$text[words$row == 1])
  is_dense <- identical(banner[3], "array")
  if (length(size) != 3 - is_dense || !are_whole(size, 0)) {
    abort_file("It is not valid MatrixMarket: the line with its sizes is missing or broken.")
  }
  is_half <- !identical(banner[5], "general")
  is_two_mode <- file$format == "incidence"
  check_node_count(if (is_two_mode) sum(size[1:2]) else max(size[1:2]))
  if (size[1] != size[2] && !is_two_mode) {
    abort_not_square(size[1], size[2])
  }
  entries <- matrix_market_entries(words, size, is_dense, is_half)
  weights <- if (!identical(banner[4], "pattern")) entries$weight
  kept <- if (is.null(weights)) seq_along(entries$line) else which(!as_numbers(weights) %in% 0)
  new_ties(
    new_pairs(entries$from[kept], entries$to[kept] + is_two_mode * size[1]),
    size[2] + is_two_mode * size[1],
    weights = weights[kept], direction = if (is_half || is_two_mode) "none" else "mirrored",
    modes = if (is_two_mode) rep(1:2, size[1:2]),
    locate = function(i) paste("line", entries$line[kept[i]])
  )
}

matrix_market_entries <- function(words, size, is_dense, is_half) {
  declared <- if (!is_dense) size[3] else if (is_half) choose(size[1] + 1, 2) else prod(size)
  check_limit(declared, "edges")
  entries <- paired_edges(take(words, words$row > 1))
  if (length(entries$line) != declared) {
    problem <- "Line %d declares %.0f entries, but %d follow."
    abort_file(
      sprintf(problem, words$line[1], declared, length(entries$line)), "It may be cut short."
    )
  }
  if (is_dense) {
    # The columns come in turn, or their lower halves.
    first <- if (is_half) seq_len(size[2]) else rep(1, size[2])
    rows <- size[1] + 1 - first
    ends <- list(from = sequence(rows, first), to = rep(seq_along(rows), rows))
    return(c(ends, list(weight = entries$from, line = entries$line)))
  }
  entries[c("from", "to")] <- Map(entries[c("from", "to")], size[1:2], f = function(ids, most) {
    at <- as_numbers(ids)
    is_bad <- is.na(at) | at < 1 | at > most | at != trunc(at)
    check_lines(is_bad, entries$line, ids, "MatrixMarket", "for a row or a column")
    at
  })
  entries
}
