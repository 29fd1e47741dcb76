# GML: keys, each followed by a number, a string, or a list in brackets.

read_gml <- function(file) {
  words <- as_words(split_cells(file$text, marks = "#", nested = TRUE))
  pairs <- gml_graph(gml_pairs(words), file$part)

  nodes <- gml_items(pairs, "node")
  is_directed <- any(pairs$depth == 1 & pairs$key == "directed" & pairs$value == "1")
  graph_ties(
    "GML",
    nodes = gml_nodes(nodes),
    attributes = spread_fields(nodes$fields, nodes$count),
    edges = gml_edges(gml_items(pairs, "edge"), is_directed)
  )
}

# Each `key` with its `value`, `type`, `depth` and `line`, and whether it `is_list`.
gml_pairs <- function(words) {
  is_close <- words$text == "]"
  words$depth <- cumsum((words$text == "[") - is_close)

  # Without the closing brackets, keys and values take turns.
  awaits_value <- cumsum(!is_close) %% 2 == 1
  is_key <- !is_close & awaits_value
  is_stray <- is_close & (words$depth < 0 | awaits_value)
  is_bad_key <- is_key & !matches(words$text, "^[^-+.0-9\"[]")
  check_lines(is_stray | is_bad_key, words$line, sub("^\"", "", words$text), "GML", "out of place")

  last <- length(is_key)
  if (words$depth[last] != 0 || is_key[last]) {
    abort_invalid("GML", "It ends inside a list.", max(words$line))
  }

  # The tokenizer leaves a string its opening quote.
  value <- words$text[which(is_key) + 1]
  is_list <- value == "["
  is_text <- startsWith(value, "\"")
  value[is_text] <- rust_decode_entities(substring(value[is_text], 2))

  keys <- take(words, is_key)
  list(
    key = keys$text, value = value, type = c("number", "text")[1 + is_text], is_list = is_list,
    depth = keys$depth, line = keys$line
  )
}

# The pairs of the file's graph, or of the `part` of several.
gml_graph <- function(pairs, part) {
  outermost <- cumsum(pairs$depth == 0)
  graphs <- outermost[pairs$depth == 0 & pairs$key == "graph"]
  chosen <- graphs[choose_part(part, character(length(graphs)))]
  pairs <- take(pairs, outermost == chosen)

  is_nested <- pairs$is_list & pairs$depth > 1 & pairs$key %in% c("graph", "node", "edge")
  check_lines(is_nested, pairs$line, pairs$key, "GML", "nested in a node or an edge")
  pairs
}

# The `count`, `line` and `fields` of the graph's nodes or edges.
gml_items <- function(pairs, kind) {
  item <- cumsum(pairs$depth == 1)
  is_start <- pairs$depth == 1 & pairs$is_list & pairs$key == kind
  pairs$owner <- match(item, item[is_start])

  is_field <- pairs$depth == 2 & !pairs$is_list & !is.na(pairs$owner)
  list(count = sum(is_start), line = pairs$line[is_start], fields = take(pairs, is_field))
}

gml_values <- function(items, key) {
  field_values(items$fields, key, items$count)
}

# 1, +1 and 1.0 are one id.
gml_ids <- function(items, key) {
  sub("^[+]?0*([0-9]+)([.]0*)?$", "\\1", gml_values(items, key), perl = TRUE)
}

gml_nodes <- function(items) {
  # An isolate needs no id. The line end keeps a made-up one apart from any in the file.
  id <- gml_ids(items, "id")
  id[is.na(id)] <- paste0("\n", which(is.na(id)))
  list(id = id, line = items$line, is_box = gml_values(items, "isGroup") %in% "1")
}

gml_edges <- function(items, is_directed) {
  own <- gml_values(items, "directed")
  is_arc <- if (all(is.na(own))) is_directed else ifelse(is.na(own), is_directed, own == "1")

  columns <- edge_columns(
    items$fields, items$count,
    used = c("source", "target", "directed"), sure = c("weight", "value")
  )
  list(
    from = gml_ids(items, "source"), to = gml_ids(items, "target"), line = items$line,
    is_arc = is_arc, columns = columns
  )
}
