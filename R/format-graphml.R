# GraphML, with yEd's labels and group boxes.

graphml_ties <- function(graph, line_finder) {
  if (length(xml_all(graph, "descendant::{hyperedge}")) > 0) {
    abort_file(
      sprintf(
        "Line %d has a hyperedge, and an edge must join two nodes.", line_finder("hyperedge")(1)
      ),
      "Make each hyperedge a node of a second mode, linked to its members."
    )
  }
  items <- function(kind) {
    path <- "../{key}[(not(@for) or @for='all' or @for='%s') and not(@yfiles.type)]"
    keys <- xml_keys(xml_all(graph, sprintf(path, kind)), "attr.name", "attr.type")
    found <- xml_owned(
      graph, kind, "data", sprintf("parent::{%s} and not(preceding-sibling::{graph})", kind)
    )
    fields <- xml_fields(
      found, xml2::xml_attr(found$inner, "key"), xml2::xml_text(found$inner), keys
    )
    fields$value[fields$type != "text"] <- trimws(fields$value[fields$type != "text"])
    list(
      keys = keys, fields = fields, get = function(name, ...) xml2::xml_attr(found$outer, name, ...)
    )
  }
  nodes <- items("node")
  edges <- items("edge")
  ends <- list(from = edges$get("source"), to = edges$get("target"))
  # An edge may bring in a node that is not listed.
  id <- nodes$get("id")
  id <- c(id, setdiff(c(rbind(ends$from, ends$to)), c(id, NA)))
  attributes <- spread_fields(nodes$fields, length(id), take(nodes$keys, !is.na(nodes$keys$value)))
  labels <- xml_owned(graph, "node", "NodeLabel", "normalize-space(text()[1])")
  if (length(labels$owner) > 0 && is.null(attributes[["label"]])) {
    attributes$label <- xml2::xml_text(labels$inner, trim = TRUE)[
      match(seq_along(id), labels$owner)
    ]
  }
  attributes[[if ("id" %in% names(attributes)) "graphml_id" else "id"]] <- id
  boxes <- xml2::xml_attr(xml_all(graph, "descendant::{node}[{graph}]"), "id")
  usual <- if (xml2::xml_attr(graph, "edgedefault", default = "directed") == "directed") {
    "true"
  } else {
    "false"
  }
  is_arc <- if (length(ends$from) > 0) edges$get("directed", default = usual) else usual
  graph_ties(
    "GraphML", list(id = id, line = line_finder("node"), is_box = id %in% boxes), attributes,
    c(ends, list(
      weight = xml_weights(edges$fields, edges$keys, length(ends$from)),
      is_arc = is_arc %in% c("true", "1"), line = line_finder("edge")
    ))
  )
}
