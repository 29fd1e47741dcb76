# UCINET's DL: a header of keywords, lists of labels, and then the data.

read_dl <- function(file) {
  dl <- dl_sections(file$text)
  size <- dl_size(dl)
  count <- max(as_numbers(dl$value("nm")), 1, na.rm = TRUE)
  check_lines(count > nchar(file$text), dl$line, dl$value("nm"), "DL", "for the number of matrices")
  part <- choose_part(file$part, dl$labels(c("level", "matrix"), count)[seq_len(count)])
  names <- list(dl$labels(c("", "row"), size[1]), dl$labels("col", rev(size)[1]))
  if (length(size) == 1) {
    names <- names[which.max(lengths(names))]
  }
  data <- dl$data
  found <- if (grepl("list", dl$format)) {
    is_ours <- cumsum(data$text == "!") == part - 1 & data$text != "!"
    dl_list(take(data, is_ours), dl$format, size, names, dl$is_embedded)
  } else {
    is_ours <- ceiling(seq_along(data$text) * count / length(data$text)) == part
    lacks_diagonal <- identical(dl$value("diagonal"), "absent")
    dl_matrix(take(data, is_ours), dl$format, size, names, dl$is_embedded, lacks_diagonal)
  }
  given <- lengths(found$names)
  if (any(given > size | (!dl$is_embedded & given > 0 & given < size))) {
    refuse("file", "Line {dl$line} declares {counted(sum(size), 'node')}, but there are
      {counted(sum(given), 'label')}.")
  }
  label <- unlist(Map(found$names, size, cumsum(size) - size, f = function(names, size, offset) {
    c(names, id_text(offset + length(names) + seq_len(size - length(names))))
  }))
  modes <- if (length(size) == 2) rep(1:2, size)
  graph_ties("DL", list(id = seq_len(sum(size))), list(label = label), found$edges, modes = modes)
}

# The header's `value()` for a key, the `labels()` of a kind, and the words of the `data`.
dl_sections <- function(text) {
  replace_bare <- function(text, pattern, by) {
    gsub(paste0("(?i)\"[^\"\n]*\"(*SKIP)(*FAIL)|", pattern), by, text, perl = TRUE)
  }
  embedded <- "\\b((row|col(umn)?)[ \t]+)?labels[ \t]+embedded[ \t]*:?"
  keyword <- "\\b(?:(row|col|level|matrix)(?:umn)?[ \t]+)?(labels|data)[ \t]*:"
  listed <- replace_bare(text, embedded, " ")
  spaced <- replace_bare(replace_bare(listed, "[,=]", " "), keyword, " \\L\\1\\2: ")
  words <- as_words(split_cells(spaced, marks = ""))
  is_start <- matches(words$text, "^((row|col|level|matrix)?labels|data):$")
  section <- c("", words$text[is_start])[1 + cumsum(is_start)]
  if (!"data:" %in% section) {
    abort_invalid("DL", "It ends without \"data:\".", max(words$line))
  }
  header <- tolower(words$text[section == ""])
  value <- function(keys) header[match(keys, header) + 1]
  format <- dl_formats[
    if (is.na(value("format"))) 1 else pmatch(value("format"), names(dl_formats))
  ]
  line <- words$line[match("format", header)]
  check_lines(is.na(format), line, value("format"), "DL", "for its format")
  data <- take(words, !is_start & section == "data:")
  data$place <- sequence(rle(data$row)$lengths)
  # Where `count` labels have a line each, they may hold spaces.
  labels <- function(kinds, count = -1) {
    own <- take(words, !is_start & section %in% paste0(kinds, "labels:"))
    lines <- split(own$text, own$row)
    if (length(lines) == count) unname(vapply(lines, paste, "", collapse = " ")) else own$text
  }
  list(
    value = value, format = format, data = data, line = words$line[1], is_embedded = listed != text,
    labels = labels
  )
}

# The nodes of each mode.
dl_size <- function(dl) {
  size <- as_numbers(dl$value(if (is.na(dl$value("n"))) c("nr", "nc") else "n"))
  check_lines(!are_whole(size, 1), dl$line, NA, "DL", "for the number of nodes")
  check_node_count(sum(size), bytes = 600)
  is_square <- !endsWith(dl$format, "2") && identical(dl$labels("row"), dl$labels("col"))
  if (is_square) unique(size) else size
}

dl_formats <- c(
  fullmatrix = "full", fm = "full", upperhalf = "upper", uh = "upper", lowerhalf = "lower",
  lh = "lower", edgelist1 = "edgelist1", el1 = "edgelist1", edgelist2 = "edgelist2",
  el2 = "edgelist2", nodelist1 = "nodelist1", nl1 = "nodelist1", nodelist2 = "nodelist2",
  nl2 = "nodelist2"
)

# `names` has the labels of each mode.
dl_list <- function(words, format, size, names, is_embedded) {
  if (startsWith(format, "edge")) {
    check_lines(words$place > 3, words$line, words$text, "DL", "after an edge's weight")
  }
  edges <- if (startsWith(format, "edge")) paired_edges(words) else listed_edges(words)
  mode <- ifelse(words$place == 1, 1, length(size))
  is_id <- words$place <= 2 | startsWith(format, "node")
  for (own in seq_along(size)[is_embedded]) {
    names[[own]] <- unique(c(names[[own]], words$text[is_id & mode == own]))
  }
  edges[c("from", "to")] <- Map(edges[c("from", "to")], c(1, length(size)), f = function(ids, own) {
    at <- if (is_embedded) match(ids, names[[own]]) else match(as_numbers(ids), seq_len(size[own]))
    check_lines(is.na(at), edges$line, ids, "DL", "for a node")
    at + (own - 1) * size[1]
  })
  list(names = names, edges = c(edges, is_arc = length(size) == 1))
}

dl_matrix <- function(words, format, size, names, is_embedded, lacks_diagonal) {
  shape <- rep_len(size, 2)
  line <- c(words$line, 1)[1]
  cells <- NULL
  columns <- sum(size) - shape[2] + seq_len(shape[2])
  # Only a file that can fill the matrix gets one to say which cells it gives.
  if ((format != "full" || lacks_diagonal) && 2 * length(words$text) + shape[1] >= prod(shape)) {
    above <- .row(as.integer(rev(shape))) - .col(as.integer(rev(shape)))
    cells <- which(
      (above != 0 | !lacks_diagonal) & switch(format, upper = above >= 0, lower = above <= 0, TRUE)
    )
  }
  if (is_embedded) {
    starts_row <- if (is.null(cells)) {
      (seq_along(words$text) - shape[2]) %% (shape[2] + 1) == 1
    } else {
      words$place == 1 & is.na(as_numbers(words$text))
    }
    is_label <- seq_along(words$text) <= shape[2] | starts_row
    labels <- words$text[is_label]
    names <- list(labels[-seq_len(shape[2])], labels[seq_len(shape[2])])
    # UCINET ignores the letter case of labels.
    if (length(size) == 1 && !identical(names[[1]], names[[2]])) {
      columns <- match(tolower(names[[2]]), tolower(names[[1]]))
      is_bad <- is.na(columns) | duplicated(columns)
      check_lines(is_bad, words$line, names[[2]], "DL", "for a column, but not for a row")
    }
    words <- take(words, !is_label)
  }
  is_arc <- if (format == "full" && length(size) == 1) NA else FALSE
  edges <- matrix_edges(words, seq_len(shape[1]), columns, "DL", line, is_arc, cells)
  list(names = names[seq_along(size)], edges = edges)
}
