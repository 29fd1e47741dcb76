# GML: keys, each followed by a number, a string, or a list in brackets.

read_gml <- function(file) {
  pairs <- gml_pairs(as_words(split_cells(file$text, marks = "#", nested = TRUE)))
  top <- cumsum(pairs$depth == 0)
  graphs <- top[pairs$depth == 0 & pairs$key == "graph"]
  pairs <- take(pairs, top == graphs[choose_part(file$part, character(length(graphs)))])
  is_nested <- pairs$is_list & pairs$depth > 1 & pairs$key %in% c("graph", "node", "edge")
  check_lines(is_nested, pairs$line, pairs$key, "GML", "nested in a node or an edge")
  item <- cumsum(pairs$depth == 1)
  items <- function(kind) {
    is_start <- pairs$depth == 1 & pairs$is_list & pairs$key == kind
    owner <- match(item, item[is_start])
    at <- which(pairs$depth == 2 & !pairs$is_list & owner > 0)
    fields <- take(c(pairs, list(owner = owner)), at)
    value <- function(...) field_values(fields, c(...), sum(is_start))
    list(fields = fields, line = pairs$line[is_start], value = value)
  }
  nodes <- items("node")
  edges <- items("edge")
  # 1, +1 and 1.0 are one id.
  as_id <- function(ids) sub("^[+]?0*([0-9]+)([.]0*)?$", "\\1", ids, perl = TRUE)
  is_directed <- any(pairs$depth == 1 & pairs$key == "directed" & pairs$value == "1")
  own <- edges$value("directed")
  nodes[c("id", "is_box")] <- list(as_id(nodes$value("id")), nodes$value("isGroup") %in% "1")
  graph_ties("GML", nodes, spread_fields(nodes$fields, length(nodes$line)), list(
    from = as_id(edges$value("source")), to = as_id(edges$value("target")), line = edges$line,
    weight = edges$value("weight", "value"),
    is_arc = if (all(is.na(own))) is_directed else own %in% c("1", if (is_directed) NA)
  ))
}

# Without the closing brackets, keys and values take turns.
gml_pairs <- function(words) {
  is_close <- words$text == "]"
  words$depth <- cumsum((words$text == "[") - is_close)
  awaits_value <- cumsum(!is_close) %% 2 == 1
  is_stray <- is_close & (words$depth < 0 | awaits_value)
  is_key <- !is_close & awaits_value
  is_no_key <- is_key & !matches(words$text, "^[^-+.0-9\"[]")
  check_lines(is_stray | is_no_key, words$line, sub("^\"", "", words$text), "GML", "out of place")
  if (words$depth[length(is_key)] != 0 || is_key[length(is_key)]) {
    abort_invalid("GML", "It ends inside a list.", max(words$line))
  }
  keys <- take(words, is_key)
  value <- words$text[which(is_key) + 1]
  is_list <- value == "["
  is_text <- startsWith(value, "\"")
  value[is_text] <- rust_decode_entities(substring(value[is_text], 2))
  list(
    key = keys$text, value = value, type = c("number", "text")[1 + is_text], is_list = is_list,
    depth = keys$depth, line = keys$line
  )
}
