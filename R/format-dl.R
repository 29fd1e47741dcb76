# UCINET's DL: a header of keywords, lists of labels, and then the data.

read_dl <- function(file) {
  # Commas and equals signs are white space, and a keyword ends with its colon.
  unquoted <- function(pattern) paste0("\"[^\"\n]*\"(*SKIP)(*FAIL)|", pattern)
  keyword <- "(?i)\\b(?:(row|col|level|matrix)(?:umn)?[ \t]+)?(labels|data|labels[ \t]+embedded)[ \t]*:"
  text <- gsub(unquoted("[,=]"), " ", file$text, perl = TRUE)
  words <- as_words(split_cells(gsub(unquoted(keyword), " \\L\\1\\2: ", text, perl = TRUE), marks = ""))
  is_start <- grepl("^((row|col|level|matrix)?labels|data):$", words$text)
  section <- c("", words$text[is_start])[1 + cumsum(is_start)]
  labels <- function(...) words$text[!is_start & section %in% paste0(c(...), "labels:")]
  header <- tolower(words$text[section == ""])
  after <- function(key) header[match(key, header) + 1]
  if (!"data:" %in% section) {
    abort_file(sprintf("Its DL ends at line %d without \"data:\", so it was cut short.", max(words$line)))
  }
  data <- take(words, !is_start & section == "data:")
  data$place <- sequence(rle(data$row)$lengths)
  format <- dl_formats[pmatch(after("format"), names(dl_formats), nomatch = if (is.na(after("format"))) 1 else NA)]
  check_lines(is.na(format), words$line[match("format", header)], after("format"), "DL", "for its format")
  is_two_mode <- is.na(after("n")) && (after("nr") != after("nc") || endsWith(format, "2") ||
    !identical(labels("row"), labels("col")))
  size <- as_numbers(if (isTRUE(is_two_mode)) after(c("nr", "nc")) else after(intersect(c("n", "nr"), header)[1]))
  check_lines(!are_whole(size, 1), words$line[1], NA, "DL", "for the number of nodes")
  check_node_count(sum(size), bytes = 600)
  modes <- if (length(size) == 2) rep(1:2, size)
  count <- max(as_numbers(after("nm")), 1, na.rm = TRUE)
  check_lines(count > length(words$text), words$line[1], after("nm"), "DL", "for the number of matrices")
  part <- choose_part(file$part, labels("level", "matrix")[seq_len(count)])
  names <- if (is.null(modes)) list(c(labels("", "row"), labels("col"))[seq_len(max(length(labels("", "row")), length(labels("col"))))]) else list(labels("row"), labels("col"))
  is_embedded <- any(grepl("embedded", header))
  found <- if (grepl("list", format)) {
    dl_list(take(data, cumsum(data$text == "!") == part - 1 & data$text != "!"), format, size, names, is_embedded)
  } else {
    is_ours <- ceiling(seq_along(data$text) * count / length(data$text)) == part
    dl_matrix(take(data, is_ours), format, size, names, is_embedded, identical(after("diagonal"), "absent"))
  }
  if (any(lengths(found$names) > size | (!is_embedded & !lengths(found$names) %in% c(0, size)))) {
    abort_file(sprintf("Line %d declares %s nodes, but there are %s labels.", words$line[1],
      format_count(sum(size)), format_count(sum(lengths(found$names)))))
  }
  label <- unlist(Map(found$names, size, cumsum(size) - size, f = function(names, size, offset) {
    c(names, id_text(offset + length(names) + seq_len(size - length(names))))
  }))
  graph_ties("DL", list(id = seq_len(sum(size))), list(label = label), found$edges, modes = modes)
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
  # Only a file that can fill the matrix gets one to say which cells it gives.
  if ((format != "full" || lacks_diagonal) && 2 * length(words$text) + shape[1] >= prod(shape)) {
    above <- .row(as.integer(rev(shape))) - .col(as.integer(rev(shape)))
    cells <- which((above != 0 | !lacks_diagonal) & switch(format, upper = above >= 0, lower = above <= 0, TRUE))
  }
  if (is_embedded) {
    is_label <- seq_along(words$text) <= shape[2] | (words$place == 1 & is.na(as_numbers(words$text)))
    if (is.null(cells)) {
      is_label <- seq_along(words$text) <= shape[2] | (seq_along(words$text) - shape[2]) %% (shape[2] + 1) == 1
    }
    labels <- words$text[is_label]
    names <- list(labels[-seq_len(shape[2])], labels[seq_len(shape[2])])
    check_lines(length(size) == 1 && !identical(names[[1]], names[[2]]), line, labels[1], "DL", "in a list of columns unlike its rows")
    words <- take(words, !is_label)
  }
  modes <- if (length(size) == 2) rep(1:2, size)
  edges <- matrix_edges(words, seq_len(sum(size)), modes, "DL", line, cells, is_half = format != "full")
  list(names = names[seq_along(size)], edges = edges)
}
