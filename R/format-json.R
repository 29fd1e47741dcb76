# Node-link JSON, as networkx, d3, Cytoscape.js and the JSON Graph Format write it.

read_json <- function(file) {
  graph <- json_graph(json_part(parse_json(file$text), file$part))
  links <- intersect(c("links", "edges"), names(graph))
  size <- length(graph[["nodes"]])
  count <- length(graph[[links]])
  nodes <- json_fields(graph[["nodes"]])
  edges <- json_fields(graph[[links]])
  ends <- list(
    from = field_values(edges, c("source", "from"), count),
    to = field_values(edges, c("target", "to"), count)
  )
  # Links refer to ids, else to positions from 0, else to names.
  readings <- list(
    names(graph[["nodes"]]) %||% field_values(nodes, c("id", "key"), size),
    id_text(seq_len(size) - 1),
    field_values(nodes, c("name", "label"), size)
  )
  is_whole <- vapply(readings, function(id) !anyNA(id), TRUE)
  is_fitting <- is_whole & vapply(readings, function(id) all(unlist(ends) %in% id), TRUE)
  # Numeric ids that miss an end are a fault, not a sign of positions.
  is_fitting[2] <- is_fitting[2] && !(is_whole[1] && any(readings[[1]] %in% readings[[2]]))
  id <- c(readings[is_fitting], readings[is_whole])[[1]]
  attributes <- spread_fields(nodes, size)
  attributes$id <- attributes[["id"]] %||% if (is_whole[1]) readings[[1]]
  # Graphology has the direction among its options.
  options <- json_fields(graph["options"]) |> field_values("type", 1)
  direction <- graph[["directed"]] %||% switch(options, directed = TRUE, undirected = FALSE)
  ties <- graph_ties(
    "node-link JSON", list(id = id, line = function(i) json_line(file$text, "nodes", i)),
    attributes,
    c(ends, list(
      weight = field_values(edges, c("weight", "value"), count), is_arc = isTRUE(direction),
      line = function(i) json_line(file$text, links, i)
    ))
  )
  if (is.null(direction)) replace(ties, "direction", "listed") else ties
}

# The JSON Graph Format may list several graphs.
json_part <- function(document, part) {
  graphs <- if ("graphs" %in% names(document)) document[["graphs"]]
  if (length(graphs) == 0 || !is.null(names(graphs))) {
    return(document)
  }
  graphs[[choose_part(part, field_values(json_fields(graphs), c("id", "label"), length(graphs)))]]
}

# The object that has the lists of nodes and of links.
json_graph <- function(graph) {
  for (wrapper in c("graph", "elements")) {
    if (!"nodes" %in% names(graph) && wrapper %in% names(graph)) {
      graph <- c(graph[[wrapper]], graph[intersect("directed", names(graph))])
    }
  }
  lists <- c("nodes", intersect(c("links", "edges"), names(graph)))
  is_sound <- function(key) {
    key %in% names(graph) && is.list(graph[[key]]) && all(vapply(graph[[key]], is.list, TRUE))
  }
  if (length(lists) != 2 || !all(vapply(lists, is_sound, TRUE))) {
    refuse(
      "file", "It is JSON, but not one object with the lists \"nodes\" and \"links\" or \"edges\".",
      "Export it as node-link JSON, GraphML or CSV."
    )
  }
  graph
}

json_strings <- "\"(?:[^\"\\\\]++|\\\\.)*+\""

# Where each bracket outside a string is, and the depth after it.
json_brackets <- function(text) {
  at <- gregexpr(
    paste0(json_strings, "(*SKIP)(*FAIL)|[][{}]"), text, perl = TRUE, useBytes = TRUE
  )[[1]]
  opens <- charToRaw(text)[pmax(at, 1)] %in% charToRaw("[{")
  list(at = as.vector(at), opens = opens, depth = cumsum(2 * opens - 1))
}

parse_json <- function(text) {
  need_package("jsonlite", "to read JSON")
  check_memory(60 * nchar(text, "bytes"), "Parsing its JSON", file_way_out)
  # The parser calls itself for each level, and would overflow the stack.
  if (max(json_brackets(text)$depth) > 200) {
    refuse("file", "Its JSON is nested over 200 levels deep.")
  }
  tryCatch(jsonlite::parse_json(text, bigint_as_char = TRUE), error = function(error) {
    cause <- sub("\n.*", "", conditionMessage(error))
    is_cut <- grepl("premature EOF", cause)
    end <- if (is_cut) nchar(text, "bytes") else attr(jsonlite::validate(text), "offset")
    abort_invalid("JSON", cause, line_at(text, end))
  })
}

# The line of record `i` in the list under `key`.
json_line <- function(text, key, i) {
  brackets <- json_brackets(text)
  start <- regexpr(sprintf("\"%s\"\\s*:\\s*[[{]", key), text, perl = TRUE, useBytes = TRUE)
  after <- take(brackets, brackets$at > start & brackets$opens)
  line_at(text, after$at[after$depth == after$depth[1] + 1][i])
}

# The single values of the `records`, and of the objects in which some writers wrap them.
json_fields <- function(records) {
  values <- unlist(unname(records), recursive = FALSE) %||% list()
  owner <- rep(seq_along(records), lengths(records))
  is_wrapper <- rlang::names2(values) %in% c("data", "attributes", "metadata") &
    vapply(values, is.list, TRUE)
  owner <- c(owner, rep(owner[is_wrapper], lengths(values[is_wrapper])))
  values <- c(values, unlist(unname(values[is_wrapper]), recursive = FALSE))
  types <- c(integer = "number", double = "number", logical = "logical", character = "text")
  type <- unname(types[vapply(values, typeof, "")])
  text <- character(length(values))
  for (kind in unique(types)) {
    found <- unlist(values[which(type == kind)], use.names = FALSE)
    text[which(type == kind)] <- if (kind == "number") {
      sprintf("%.17g", found)
    } else {
      as.character(found)
    }
  }
  take(
    list(owner = owner, key = rlang::names2(values), value = text, type = type),
    !is.na(type) & rlang::names2(values) != ""
  )
}
