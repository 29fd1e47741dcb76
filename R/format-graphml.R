# GraphML, with yEd's labels and group boxes; and the reading of XML, which GEXF shares.

graphml_ties <- function(graph, line_finder) {
  if (length(xml_all(graph, "descendant::{hyperedge}")) > 0) {
    refuse(
      "file", "Line {line_finder('hyperedge')(1)} has a hyperedge, and an edge joins two nodes.",
      "Make each hyperedge a node of a second mode, linked to its members."
    )
  }
  items <- function(kind) {
    keys <- sprintf("../{key}[(not(@for) or @for='all' or @for='%s') and not(@yfiles.type)]", kind)
    xml_items(
      graph, kind, "data", sprintf("parent::{%s} and not(preceding-sibling::{graph})", kind),
      xml_keys(xml_all(graph, keys), "attr.name", "attr.type"),
      function(data) list(key = xml2::xml_attr(data, "key"), value = xml2::xml_text(data))
    )
  }
  nodes <- items("node")
  edges <- items("edge")
  ends <- list(from = edges$get("source"), to = edges$get("target"))
  # An edge may bring in a node that is not listed.
  id <- nodes$get("id")
  id <- c(id, setdiff(c(rbind(ends$from, ends$to)), c(id, NA)))
  attributes <- spread_fields(nodes$fields, length(id), nodes$defaults)
  if (is.null(attributes[["label"]]) && length(xml_all(graph, "descendant::{NodeLabel}[1]")) > 0) {
    labels <- xml_owned(graph, "node", "NodeLabel", "normalize-space(text()[1])")
    at <- match(seq_along(id), labels$owner)
    attributes$label <- if (!all(is.na(at))) xml2::xml_text(labels$inner, trim = TRUE)[at]
  }
  attributes[[if ("id" %in% names(attributes)) "graphml_id" else "id"]] <- id
  boxes <- xml2::xml_attr(xml_all(graph, "descendant::{node}[{graph}]"), "id")
  usual <- tolower(xml2::xml_attr(graph, "edgedefault", default = "directed") == "directed")
  flags <- if (length(ends$from) > 0) edges$get("directed", default = usual) else usual
  nodes[c("id", "line", "is_box")] <- list(id, line_finder("node"), id %in% boxes)
  edges[c("line", "is_arc")] <- list(line_finder("edge"), flags %in% c("true", "1"))
  graph_ties("GraphML", nodes, attributes, c(ends, edges))
}

# XML ----------------------------------------------------------------------------------------------

read_xml_graph <- function(file) {
  need_package("xml2", "to read GraphML and GEXF")
  check_memory(40 * nchar(file$text, "bytes"), "Parsing its XML", file_way_out)
  root <- "<(\\w+:)?\\K(graphml|gexf)(?=[\\s>/])"
  root <- regmatches(file$text, regexpr(root, file$text, perl = TRUE, useBytes = TRUE))
  if (length(root) == 0) {
    refuse("file", "It is XML or HTML, but neither GraphML nor GEXF.", "Export it as one of them.")
  }
  format <- c(graphml = "GraphML", gexf = "GEXF")[[root]]
  # A few entities can unfold into gigabytes.
  if (grepl("<!ENTITY", file$text, fixed = TRUE)) {
    refuse("file", "Its XML defines entities of its own.", "Export it again without them.")
  }
  graphs <- xml_all(parse_xml(file$text, format), "/*/{graph}")
  if (length(graphs) == 0) {
    refuse("file", "Its {format} has no <graph>.")
  }
  graph <- graphs[[choose_part(file$part, xml2::xml_attr(graphs, "id"))]]
  # The line of element `i` of that `name` in the graph, by counting its tags in the text.
  line_finder <- function(name) {
    function(i) {
      before <- length(xml_all(graph, sprintf("preceding::{%s}", name)))
      tag <- paste0("(?s)(<!--.*?-->|<!\\[CDATA\\[.*?]]>)(*SKIP)(*FAIL)|<(\\w+:)?", name, "[\\s/>]")
      line_at(file$text, gregexpr(tag, file$text, perl = TRUE, useBytes = TRUE)[[1]][before + i])
    }
  }
  if (format == "GEXF") gexf_ties(graph, line_finder) else graphml_ties(graph, line_finder)
}

parse_xml <- function(text, format) {
  parse <- function(bytes) {
    options <- c("NOBLANKS", "NONET", "IGNORE_ENC")
    suppressWarnings(xml2::read_xml(bytes, "UTF-8", options = options)) |>
      tryCatch(error = conditionMessage)
  }
  # Nothing may stand before a declaration, and the text is UTF-8 by now, whatever that says.
  bytes <- charToRaw(sub("^(\\s*)<\\?xml[^>\r\n]*>", "\\1", text, perl = TRUE))
  found <- parse(bytes)
  if (!is.character(found)) {
    return(found)
  }
  # xml2 does not say where: it is the end of the shortest start that fails in the same way.
  ends <- c(0, which(bytes == 10), length(bytes))
  range <- if (grepl("Premature end|EndTag", found)) length(ends) - 1:0 else c(1, length(ends))
  while (diff(range) > 1) {
    middle <- sum(range) %/% 2
    range[1 + identical(parse(bytes[seq_len(ends[middle])]), found)] <- middle
  }
  abort_invalid(format, found, line_at(rawToChar(bytes), ends[range[2]]))
}

# In `path`, {name} stands for an element of that name in any namespace.
xml_all <- function(parent, path) {
  xml2::xml_find_all(parent, gsub("\\{(\\w+)\\}", "*[local-name()='\\1']", path), ns = character())
}

# The elements `inner` that pass `test`, each with its `owner` among the graph's elements `outer`.
xml_owned <- function(graph, outer, inner, test) {
  path <- "descendant::*[local-name()='%s' or (local-name()='%s' and %s)]"
  found <- xml_all(graph, sprintf(path, outer, inner, test))
  is_outer <- xml2::xml_name(found) == outer
  list(outer = found[is_outer], inner = found[!is_outer], owner = cumsum(is_outer)[!is_outer])
}

# The declared `elements`, each with its `id`, `name`, `type` and default `value`.
xml_keys <- function(elements, name, type) {
  id <- xml2::xml_attr(elements, "id")
  name <- xml2::xml_attr(elements, name)
  type <- xml2::xml_attr(elements, type)
  is_number <- type %in% c("int", "integer", "long", "float", "double", "short", "byte")
  defaults <- xml2::xml_find_first(elements, "*[local-name()='default']", ns = character())
  list(
    id = id, name = ifelse(is_blank(name), id, name), value = xml2::xml_text(defaults, trim = TRUE),
    type = ifelse(is_number, "number", ifelse(type %in% "boolean", "logical", "text"))
  )
}

# The graph's nodes or edges, with the `fields` that `read()` finds in their `inner` elements for
# the declared `keys`. `get()` gives an XML attribute of each.
xml_items <- function(graph, kind, inner, test, keys, read) {
  found <- xml_owned(graph, kind, inner, test)
  given <- read(found$inner)
  at <- match(given$key, keys$id)
  given[c("owner", "key", "type")] <- list(found$owner, keys$name[at], keys$type[at])
  fields <- take(given, !is.na(at))
  fields$value[fields$type != "text"] <- trimws(fields$value[fields$type != "text"])
  weight <- field_values(fields, "weight", length(found$outer))
  list(
    fields = fields, defaults = take(keys, !is.na(keys$value)),
    weight = replace(weight, is.na(weight), keys$value[tolower(keys$name) == "weight"][1]),
    get = function(name, ...) xml2::xml_attr(found$outer, name, ...)
  )
}
