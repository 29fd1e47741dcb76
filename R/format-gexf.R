# GEXF, as Gephi writes it.

gexf_ties <- function(graph, line_finder) {
  items <- function(kind) {
    keys <- xml_keys(
      xml_all(graph, sprintf("{attributes}[@class='%s']/{attribute}", kind)), "title", "type"
    )
    found <- xml_owned(
      graph, kind, "attvalue",
      sprintf("../parent::{%s} and not(../preceding-sibling::{nodes})", kind)
    )
    key <- xml2::xml_attr(found$inner, "for")
    key <- ifelse(is.na(key), xml2::xml_attr(found$inner, "id"), key)
    fields <- xml_fields(found, key, xml2::xml_attr(found$inner, "value", default = ""), keys)
    list(
      keys = keys, fields = fields, get = function(name, ...) xml2::xml_attr(found$outer, name, ...)
    )
  }
  nodes <- items("node")
  edges <- items("edge")
  id <- nodes$get("id")
  attributes <- spread_fields(nodes$fields, length(id), take(nodes$keys, !is.na(nodes$keys$value)))
  attributes[c("label", "id")] <- list(nodes$get("label", default = ""), id)
  # Gephi shows a node by its label, whatever else it has.
  names(attributes) <- sub("^name$", "name_attribute", names(attributes))
  boxes <- c(xml2::xml_attr(xml_all(graph, "descendant::{node}[{nodes}]"), "id"), nodes$get("pid"))
  weighted <- edges$fields$owner[tolower(edges$fields$key) == "weight"]
  if (anyDuplicated(weighted)) {
    problem <- sprintf(
      "The edge at line %d has a weight that changes over time.",
      line_finder("edge")(weighted[anyDuplicated(weighted)])
    )
    abort_file(problem, "Export one period as a static graph.")
  }
  weight <- edges$get("weight")
  usual <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  is_dynamic <- identical(xml2::xml_attr(graph, "mode"), "dynamic")
  graph_ties(
    "GEXF", list(id = id, line = line_finder("node"), is_box = id %in% boxes), attributes,
    list(
      from = edges$get("source"), to = edges$get("target"), line = line_finder("edge"),
      weight = ifelse(is.na(weight), xml_weights(edges$fields, edges$keys, length(weight)), weight),
      is_arc = edges$get("type", default = usual) == "directed"
    ),
    notes = if (is_dynamic) "Read the edges of all times together."
  )
}
