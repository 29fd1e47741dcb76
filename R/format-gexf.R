# GEXF, as Gephi writes it.

gexf_ties <- function(graph, line_finder) {
  items <- function(kind) {
    keys <- xml_all(graph, sprintf("{attributes}[@class='%s']/{attribute}", kind))
    test <- sprintf("../parent::{%s} and not(../preceding-sibling::{nodes})", kind)
    xml_items(graph, kind, "attvalue", test, xml_keys(keys, "title", "type"), function(values) {
      key <- xml2::xml_attr(values, "for")
      list(
        key = ifelse(is.na(key), xml2::xml_attr(values, "id"), key),
        value = xml2::xml_attr(values, "value", default = "")
      )
    })
  }
  nodes <- items("node")
  edges <- items("edge")
  id <- nodes$get("id")
  attributes <- spread_fields(nodes$fields, length(id), nodes$defaults)
  attributes[c("label", "id")] <- list(nodes$get("label", default = ""), id)
  # Gephi shows a node by its label, whatever else it has.
  names(attributes) <- sub("^name$", "name_attribute", names(attributes))
  boxes <- c(xml2::xml_attr(xml_all(graph, "descendant::{node}[{nodes}]"), "id"), nodes$get("pid"))
  weighted <- edges$fields$owner[tolower(edges$fields$key) == "weight"]
  if (anyDuplicated(weighted)) {
    problem <- "The edge at line {line_finder('edge')(weighted[anyDuplicated(weighted)])} has a
      weight that changes over time."
    refuse("file", problem, "Export one period as a static graph.")
  }
  weight <- edges$get("weight")
  usual <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  is_dynamic <- identical(xml2::xml_attr(graph, "mode"), "dynamic")
  graph_ties(
    "GEXF", list(id = id, line = line_finder("node"), is_box = id %in% boxes), attributes,
    list(
      from = edges$get("source"), to = edges$get("target"), line = line_finder("edge"),
      weight = ifelse(is.na(weight), edges$weight, weight),
      is_arc = edges$get("type", default = usual) == "directed"
    ),
    notes = if (is_dynamic) "Read the edges of all times together."
  )
}
