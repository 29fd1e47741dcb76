# UCINET's DL: a header of keywords, lists of labels, and then the data.

read_dl <- function(file) {
  dl <- dl_sections(file$text)
  size <- dl_size(dl)
  count <- dl_network_count(dl, file$text)

  titles <- dl_labels(dl, c("level", "matrix"), count)[seq_len(count)]
  part <- choose_part(file$part, titles)

  labels <- dl_listed_labels(dl, size)
  found <- if (grepl("list", dl$format)) {
    dl_list(dl, dl_list_words(dl$data, part), size, labels)
  } else {
    dl_matrix(dl, dl_matrix_words(dl$data, part, count), size, labels)
  }

  graph_ties(
    "DL",
    nodes = list(id = seq_len(sum(size))),
    attributes = list(label = dl_node_labels(dl, found$labels, size)),
    edges = found$edges,
    modes = if (length(size) == 2) rep(1:2, size)
  )
}

# The header --------------------------------------------------------------------------------------

# The words of the `header`, the `labels` and the `data`, with the header's `line`, the `format`,
# and whether labels are `embedded` in the data.
dl_sections <- function(text) {
  embedded <- "\\b((row|col(umn)?)[ \t]+)?labels[ \t]+embedded[ \t]*:?"
  plain <- replace_outside_quotes(text, embedded, " ")
  words <- dl_words(plain)

  is_title <- matches(words$text, "^((row|col|level|matrix)?labels|data):$")
  words$section <- c("", words$text[is_title])[1 + cumsum(is_title)]
  if (!"data:" %in% words$section) {
    abort_invalid("DL", "It ends without \"data:\".", max(words$line))
  }

  dl <- list(
    header = take(words, words$section == ""),
    labels = take(words, !is_title & endsWith(words$section, "labels:")),
    data = keep_words(words, !is_title & words$section == "data:"),
    line = words$line[1],
    is_embedded = plain != text
  )
  dl$format <- dl_format(dl)
  dl
}

# Commas and equals signs are spaces, and a title such as "Row labels :" is one word in lower case.
dl_words <- function(text) {
  title <- "\\b(?:(row|col|level|matrix)(?:umn)?[ \t]+)?(labels|data)[ \t]*:"
  text <- replace_outside_quotes(text, "[,=]", " ")
  text <- replace_outside_quotes(text, title, " \\L\\1\\2: ")
  as_words(split_cells(text, marks = ""))
}

replace_outside_quotes <- function(text, pattern, replacement) {
  gsub(paste0("(?i)\"[^\"\n]*\"(*SKIP)(*FAIL)|", pattern), replacement, text, perl = TRUE)
}

# The word after each of the `keys` in the header, or NA.
dl_value <- function(dl, keys) {
  header <- tolower(dl$header$text)
  header[match(keys, header) + 1]
}

dl_formats <- c(
  fullmatrix = "full", fm = "full",
  upperhalf = "upper", uh = "upper",
  lowerhalf = "lower", lh = "lower",
  edgelist1 = "edgelist1", el1 = "edgelist1",
  edgelist2 = "edgelist2", el2 = "edgelist2",
  nodelist1 = "nodelist1", nl1 = "nodelist1",
  nodelist2 = "nodelist2", nl2 = "nodelist2"
)

dl_format <- function(dl) {
  given <- dl_value(dl, "format")
  if (is.na(given)) {
    return("full")
  }

  format <- dl_formats[pmatch(given, names(dl_formats))]
  line <- dl$header$line[match("format", tolower(dl$header$text))]
  check_lines(is.na(format), line, given, "DL", "for its format")
  format
}

# The number of nodes, or with two modes that of each.
dl_size <- function(dl) {
  keys <- if (is.na(dl_value(dl, "n"))) c("nr", "nc") else "n"
  size <- as_numbers(dl_value(dl, keys))
  check_lines(!are_whole(size, 1), dl$line, NA, "DL", "for the number of nodes")
  check_node_count(sum(size), bytes = 600)

  has_same_labels <- identical(dl_labels(dl, "row"), dl_labels(dl, "col"))
  if (has_same_labels && !endsWith(dl$format, "2")) unique(size) else size
}

dl_network_count <- function(dl, text) {
  given <- dl_value(dl, "nm")
  count <- max(as_numbers(given), 1, na.rm = TRUE)
  check_lines(count > nchar(text), dl$line, given, "DL", "for the number of matrices")
  count
}

# Labels ------------------------------------------------------------------------------------------

# The labels of these `kinds`. Where `count` labels have a line each, they may hold spaces.
dl_labels <- function(dl, kinds, count = -1) {
  words <- take(dl$labels, dl$labels$section %in% paste0(kinds, "labels:"))
  lines <- split(words$text, words$row)
  if (length(lines) == count) {
    vapply(lines, paste, "", collapse = " ", USE.NAMES = FALSE)
  } else {
    words$text
  }
}

# A vector of labels for each mode.
dl_listed_labels <- function(dl, size) {
  rows <- dl_labels(dl, c("", "row"), size[1])
  columns <- dl_labels(dl, "col", size[length(size)])
  if (length(size) == 2) {
    list(rows, columns)
  } else if (length(columns) > length(rows)) {
    list(columns)
  } else {
    list(rows)
  }
}

# A node that the data never name is called by its number.
dl_node_labels <- function(dl, labels, size) {
  given <- lengths(labels)
  is_short <- !dl$is_embedded & given > 0 & given < size
  if (any(given > size | is_short)) {
    refuse("file", "Line {dl$line} declares {counted(sum(size), 'node')}, but there are
      {counted(sum(given), 'label')}.")
  }

  all_labels <- id_text(seq_len(sum(size)))
  mode_starts <- cumsum(size) - size + 1
  all_labels[sequence(given, from = mode_starts)] <- unlist(labels)
  all_labels
}

# UCINET ignores the letter case of labels. Other writers do not, so a file that has room for every
# spelling among its `size` nodes keeps them apart.
distinct_labels <- function(labels, size) {
  labels <- unique(labels)
  if (length(labels) > size) labels[!duplicated(tolower(labels))] else labels
}

match_labels <- function(words, labels) {
  exact <- match(words, labels)
  ifelse(is.na(exact), match(tolower(words), tolower(labels)), exact)
}

# Lists of edges or of neighbours -----------------------------------------------------------------

# "!" parts the networks of a file.
dl_list_words <- function(words, part) {
  is_end <- words$text == "!"
  take(words, cumsum(is_end) == part - 1 & !is_end)
}

# Gives the `edges`, and the `labels` with any that are embedded.
dl_list <- function(dl, words, size, labels) {
  is_edge_list <- startsWith(dl$format, "edge")
  if (is_edge_list) {
    check_lines(words$place > 3, words$line, words$text, "DL", "after an edge's weight")
  }
  edges <- if (is_edge_list) paired_edges(words) else listed_edges(words)

  last_mode <- length(size)
  if (dl$is_embedded) {
    mode_of_word <- ifelse(words$place == 1, 1, last_mode)
    is_label <- words$place <= 2 | !is_edge_list
    for (mode in seq_along(size)) {
      embedded <- words$text[is_label & mode_of_word == mode]
      labels[[mode]] <- distinct_labels(c(labels[[mode]], embedded), size[mode])
    }
  }

  positions <- function(ids, mode) {
    within_mode <- if (dl$is_embedded) {
      match_labels(ids, labels[[mode]])
    } else {
      match(as_numbers(ids), seq_len(size[mode]))
    }
    check_lines(is.na(within_mode), edges$line, ids, "DL", "for a node")
    within_mode + (mode - 1) * size[1]
  }
  edges$from <- positions(edges$from, 1)
  edges$to <- positions(edges$to, last_mode)
  edges$is_arc <- last_mode == 1
  list(labels = labels, edges = edges)
}

# Matrices ----------------------------------------------------------------------------------------

# The `count` matrices of a file have equally many words.
dl_matrix_words <- function(words, part, count) {
  matrix_of_word <- ceiling(seq_along(words$text) * count / length(words$text))
  take(words, matrix_of_word == part)
}

# Gives the `edges`, and the `labels` with any that are embedded.
dl_matrix <- function(dl, words, size, labels) {
  shape <- rep_len(size, 2)
  is_one_mode <- length(size) == 1
  line <- c(words$line, 1)[1]
  cells <- dl_given_cells(dl, shape, length(words$text))
  columns <- sum(size) - shape[2] + seq_len(shape[2])

  if (dl$is_embedded) {
    is_column_label <- seq_along(words$text) <= shape[2]
    is_row_label <- starts_dl_row(words, shape, cells) & !is_column_label
    labels <- list(words$text[is_row_label], words$text[is_column_label])
    if (is_one_mode) {
      columns <- dl_column_order(labels[[1]], labels[[2]], words$line)
    }
    words <- take(words, !is_row_label & !is_column_label)
  }

  is_arc <- if (dl$format == "full" && is_one_mode) NA else FALSE
  edges <- matrix_edges(words, seq_len(shape[1]), columns, "DL", line, is_arc, cells)
  list(labels = labels[seq_along(size)], edges = edges)
}

# Which cells the file gives, counted row by row; NULL for all of them.
dl_given_cells <- function(dl, shape, word_count) {
  lacks_diagonal <- identical(dl_value(dl, "diagonal"), "absent")
  is_whole <- dl$format == "full" && !lacks_diagonal
  # A file that is far too short must not make a large matrix here.
  is_too_short <- 2 * word_count + shape[1] < prod(shape)
  if (is_whole || is_too_short) {
    return(NULL)
  }

  row <- rep(seq_len(shape[1]), each = shape[2])
  column <- rep(seq_len(shape[2]), times = shape[1])
  is_in_half <- switch(dl$format, upper = column >= row, lower = column <= row, TRUE)
  which(is_in_half & (column != row | !lacks_diagonal))
}

# The rows of a full matrix may wrap, and those of a half may not.
starts_dl_row <- function(words, shape, cells) {
  if (is.null(cells)) {
    (seq_along(words$text) - shape[2]) %% (shape[2] + 1) == 1
  } else {
    words$place == 1 & is.na(as_numbers(words$text))
  }
}

dl_column_order <- function(row_labels, column_labels, lines) {
  if (identical(row_labels, column_labels)) {
    return(seq_along(row_labels))
  }
  columns <- match_labels(column_labels, row_labels)
  is_bad <- is.na(columns) | duplicated(columns)
  check_lines(is_bad, lines, column_labels, "DL", "for a column, but not for a row")
  columns
}
