# Lists of each node's neighbours: adjacency lists, Cytoscape's SIF and LGL. They have no mark of
# their own, so they are known by `format`, by their extension, or by a shape that no table has.

list_formats <- c("adjlist", "sif", "lgl")

# NULL for a table.
list_ties <- function(cells, file) {
  is_free <- file$format == "auto" && is.null(file$header)
  named <- intersect(c(file$format, if (is_free) file$extension), list_formats)[1]
  top <- if (is_free) top_words(cells)
  if (is_free && is_metis(cells, top, file$extension)) {
    abort_foreign("METIS")
  }
  format <- if (!is.na(named)) named else if (is_free) guess_list_format(cells, top, file$extension)
  if (is.null(format)) {
    return(NULL)
  }
  # Cytoscape splits at tabs if there are any, so that names may have spaces.
  if (format == "sif") {
    cells <- split_cells(file$text, if (grepl("\t", file$text, fixed = TRUE)) "\t" else " ")
  }
  words <- as_words(cells)
  words <- take(words, words$text != "")
  ties <- if (format == "lgl") lgl_ties(words, cells) else neighbour_ties(words, format)
  if (is.na(named)) {
    note <- sprintf("Took the lines for lists of neighbours, as in `format = \"%s\"`.", format)
    ties$notes <- c(note, ties$notes)
  }
  ties
}

top_words <- function(cells) {
  cells$width <- utils::head(cells$width, 2000)
  cells$codes <- cells$codes[seq_len(min(sum(cells$width), 1e6))]
  words <- as_words(cells)
  take(words, which(words$text != ""))
}

# Counts of nodes and edges, and then the neighbours of each node, which name each edge twice.
is_metis <- function(cells, top, extension) {
  counts <- as_numbers(top$text[top$row == 1])
  rows <- cells$width[-1]
  length(counts) %in% 2:4 && are_whole(counts, 0) && length(rows) <= counts[1] &&
    sum(rows) >= 2 * counts[2] && (extension %in% c("graph", "metis") ||
    (are_unequal(rows) && sum(rows) == 2 * counts[2]))
}

guess_list_format <- function(cells, top, extension) {
  # A row that starts with an empty cell heads a table. Some programs call a matrix .adj.
  is_table <- any(top$place[!duplicated(top$row)] > 1) ||
    (all(cells$width == length(cells$width)) && holds_numbers(top$text))
  if (is_lgl(cells, top)) {
    "lgl"
  } else if (is_table) {
    NULL
  } else if (extension != "adj" && is_sif(top)) {
    "sif"
  } else if (extension == "adj" || is_adjlist(cells, top)) {
    "adjlist"
  }
}

# Ragged rows whose second words are a few, and no nodes. Rows of three are left to the table.
is_sif <- function(top) {
  width <- rle(top$row)$lengths
  second <- top$text[top$place == 2]
  all(
    are_unequal(width), width != 2, length(unique(second)) <= length(second) / 2,
    !holds_numbers(second), !second %in% top$text[top$place != 2],
    any(top$text[top$place > 2] %in% top$text[top$place == 1])
  )
}

# Ragged rows in which every neighbour has a row of its own, unlike a weight or a matrix's cell.
is_adjlist <- function(cells, top) {
  if (anyDuplicated(top$text[top$place == 1])) {
    return(FALSE)
  }
  width <- rle(with_single_neighbours(top)$row)$lengths
  if (!are_unequal(width) || max(width) < 3 || (min(width) > 1 && length(unique(width)) < 3)) {
    return(FALSE)
  }
  words <- with_single_neighbours(as_words(cells))
  all(words$text %in% c("", words$text[words$place == 1]))
}

# Drops the colon of "a: b", and splits a cell such as "b, c d" unless nodes have such names.
with_single_neighbours <- function(words) {
  is_first <- words$place == 1
  words$text[is_first] <- sub(":$", "", words$text[is_first])
  if (any(grepl("[ ,;]", words$text[is_first]))) {
    return(words)
  }
  pieces <- strsplit(words$text, "[ ,;]+")
  replace(take(words, rep(seq_along(pieces), lengths(pieces))), "text", list(unlist(pieces)))
}

is_lgl <- function(cells, top) {
  heads <- sub("^#\\s*", "", utils::head(cells$comments, 2000))
  head_of <- heads[pmax(findInterval(top$line, cells$comment_lines), 1)]
  is_first <- top$place == 1
  length(heads) > 0 && all(grepl("^# \\S+$", utils::head(cells$comments, 2000))) &&
    isTRUE(cells$comment_lines[1] < top$line[1]) && all(top$place <= 2) &&
    (all(is_first) || (holds_numbers(top$text[!is_first]) && any(heads %in% top$text[is_first]) &&
      !any(head_of == top$text & is_first, na.rm = TRUE)))
}

# A node, under SIF a relation, and then the node's neighbours.
neighbour_ties <- function(words, format) {
  check_lines(
    !words$row %in% words$row[words$place == 1], words$line, words$text, format,
    "without a node before it"
  )
  if (format == "sif") {
    is_alone <- words$place == 2 & tabulate(words$row)[words$row] == 2
    check_lines(is_alone, words$line, words$text, "SIF", "without a target after it")
    words <- take(words, words$place != 2)
  } else {
    words <- with_single_neighbours(words)
  }
  words <- take(words, words$text != "")
  # A list may name each edge from both of its ends.
  headed_ties(words, words$place == 1, direction = if (format == "sif") "listed" else "either")
}

# "# node", and then a line for each neighbour, perhaps with a weight.
lgl_ties <- function(words, cells) {
  is_stray <- words$place > 2 | words$line < c(cells$comment_lines, Inf)[1]
  check_lines(is_stray, words$line, words$text, "LGL", "outside a node's list of neighbours")
  line <- c(cells$comment_lines, words$line[words$place == 1])
  in_file <- order(line)
  line <- line[in_file]
  text <- c(sub("^#\\s*", "", cells$comments), words$text[words$place == 1])[in_file]
  is_head <- in_file <= length(cells$comments)
  check_lines(text == "", line, NA, "LGL", "for a node's name")
  weighted <- take(words, words$place == 2)
  weights <- weighted$text[match(line[!is_head], weighted$line)]
  weights[is.na(weights)] <- "1"
  headed_ties(list(text = text, line = line), is_head, "listed", weights)
}

# Each of the `words` is a neighbour of the last head before it.
headed_ties <- function(words, is_head, direction, weights = NULL) {
  index <- index_ids(1, new_table(list(words$text), words$line, "line"))
  edges <- listed_edges(list(text = index$ends[[1]], place = 2 - is_head, line = words$line))
  new_ties(
    edges$from, edges$to, index$size, index$names, weights, direction,
    locate = function(i) line_place(edges$line, i), notes = index$note
  )
}
