# Lists of neighbours have no mark of their own. They are known by `format`, by their extension, or
# by a shape that no table has.

list_formats <- c("adjlist", "sif", "lgl")

named_list_format <- function(file) {
  if (file$format %in% list_formats) {
    file$format
  } else if (file$format == "auto" && file$extension %in% list_formats) {
    file$extension
  }
}

guess_list_format <- function(cells, file) {
  if (file$format != "auto" || !is.null(file$header)) {
    return(NULL)
  }
  top <- top_words(cells)
  if (is_metis(cells, top, file$extension)) {
    abort_foreign("METIS")
  }

  if (is_lgl(cells, top)) {
    "lgl"
  } else if (is_plainly_table(cells, top)) {
    NULL
  } else if (file$extension == "adj") {
    "adjlist"
  } else if (is_sif(top)) {
    "sif"
  } else if (is_adjlist(cells, top)) {
    "adjlist"
  }
}

filled_words <- function(cells) {
  words <- as_words(cells)
  take(words, which(words$text != ""))
}

top_words <- function(cells) {
  cells$width <- utils::head(cells$width, 2000)
  cells$codes <- cells$codes[seq_len(min(sum(cells$width), 1e6))]
  filled_words(cells)
}

# A row that starts with an empty cell heads a table. Some programs call a matrix .adj.
is_plainly_table <- function(cells, top) {
  starts_empty <- any(top$place[!duplicated(top$row)] > 1)
  is_square <- all(cells$width == length(cells$width))
  starts_empty || (is_square && holds_numbers(top$text))
}

# Counts of nodes and edges, and then the neighbours of each node, which name each edge twice.
is_metis <- function(cells, top, extension) {
  counts <- as_numbers(top$text[top$row == 1])
  if (!length(counts) %in% 2:4 || !are_whole(counts, 0)) {
    return(FALSE)
  }

  widths <- cells$width[-1]
  has_room <- length(widths) <= counts[1] && sum(widths) >= 2 * counts[2]
  fits_exactly <- are_unequal(widths) && sum(widths) == 2 * counts[2]
  has_room && (extension %in% c("graph", "metis") || fits_exactly)
}

# Ragged rows whose second words are a few, and no nodes. Rows of three are left to the table.
is_sif <- function(top) {
  widths <- rle(top$row)$lengths
  relations <- top$text[top$place == 2]
  sources <- top$text[top$place == 1]
  targets <- top$text[top$place > 2]

  has_shape <- are_unequal(widths) && all(widths != 2)
  are_relations <- length(unique(relations)) <= length(relations) / 2 &&
    !holds_numbers(relations) && !any(relations %in% c(sources, targets))
  has_shape && are_relations && any(targets %in% sources)
}

# Ragged rows in which every neighbour has a row of its own, unlike a weight or a matrix's cell.
is_adjlist <- function(cells, top) {
  if (anyDuplicated(top$text[top$place == 1])) {
    return(FALSE)
  }
  widths <- rle(with_single_neighbours(top)$row)$lengths
  is_ragged <- are_unequal(widths) && max(widths) >= 3 &&
    (min(widths) == 1 || length(unique(widths)) >= 3)
  if (!is_ragged) {
    return(FALSE)
  }

  words <- filled_words(cells)
  if (has_list_header(words)) {
    words <- take(words, words$row != words$row[1])
  }
  words <- with_single_neighbours(words)
  all(words$text %in% c("", words$text[words$place == 1]))
}

# A first line such as "node, neighbours", none of whose words comes again.
has_list_header <- function(words) {
  is_first <- words$row == words$row[1]
  first <- words$text[is_first]
  heads <- c("node", "nodes", "vertex", "id", "name", "source", "from", "ego")
  tails <- "^(neighbou?r|adj|target|to$|friend|alter|link|connect|edge)"

  has_names <- length(first) > 1 && has_word(first[1], heads) &&
    all(grepl(tails, plain_names(first[-1])))
  has_names && !any(first %in% words$text[!is_first])
}

# Drops the colon of "a: b", and splits a cell such as "b, c d" unless nodes have such names.
with_single_neighbours <- function(words) {
  is_head <- words$place == 1
  words$text[is_head] <- sub(":$", "", words$text[is_head])
  if (any(grepl("[ ,;]", words$text[is_head]))) {
    return(words)
  }

  split <- strsplit(words$text, "[ ,;]+")
  words <- take(words, rep(seq_along(split), lengths(split)))
  words$text <- as.character(unlist(split))
  words
}

# Comments of one word each, with a neighbour and perhaps a weight on each line below them.
is_lgl <- function(cells, top) {
  comments <- utils::head(cells$comments, 2000)
  has_shape <- length(comments) > 0 && all(grepl("^# \\S+$", comments)) &&
    isTRUE(cells$comment_lines[1] < top$line[1]) && all(top$place <= 2)
  is_neighbour <- top$place == 1
  if (!has_shape || all(is_neighbour)) {
    return(has_shape)
  }

  # With weights the lines could be edges. But then no node would be its own head's neighbour.
  heads <- sub("^#\\s*", "", comments)
  head_of_word <- heads[pmax(findInterval(top$line, cells$comment_lines), 1)]
  has_loops <- any(head_of_word == top$text & is_neighbour, na.rm = TRUE)
  holds_numbers(top$text[!is_neighbour]) && any(heads %in% top$text[is_neighbour]) && !has_loops
}
