# Graph objects of other packages, and distances.

igraph_ties <- function(graph) {
  graph <- current_igraph(graph)
  size <- igraph::vcount(graph)
  check_node_count(size)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  attributes <- igraph::vertex_attr(graph)
  name <- attributes[["name"]]
  attributes[["name"]] <- NULL
  modes <- type_modes(attributes[["type"]], ends)
  new_ties(
    new_pairs(ends[, 1], ends[, 2]), size,
    names = if (!is.null(name)) check_mode_names(name, modes, "the vertex attribute `name`"),
    weights = igraph::edge_attr(graph)[[weight_attribute(igraph::edge_attr_names(graph))]],
    direction = if (igraph::is_directed(graph)) "directed" else "none",
    attributes = attributes, modes = modes
  )
}

# The name of the edge attribute that holds weights, whether or not there is one.
weight_attribute <- function(names) {
  c(intersect("weight", names), names[tolower(names) == "weight"], "weight")[1]
}

current_igraph <- function(graph) {
  tryCatch(
    {
      # igraph's C code takes this layout, which every version has had, on trust.
      parts <- unclass(graph)
      stopifnot(length(parts) >= 9, is_number(parts[[1]]), is.list(parts[[9]]))
      graph <- suppressMessages(igraph::upgrade_graph(graph))
      igraph::vcount(graph)
      graph
    },
    error = function(error) {
      abort_ddsbm("network", c(
        "This igraph object is damaged, or was saved by a version that igraph
         {utils::packageVersion('igraph')} cannot read.",
        i = "Update igraph, or save the graph as GraphML where it was made and use
             {.fn ddsbm_read}."
      ), parent = error)
    }
  )
}

# A logical `type` is igraph's mark of two modes. Any other counts only if every edge joins them.
type_modes <- function(type, ends) {
  if (!is.atomic(type) || anyNA(type) || length(unique(type)) != 2) {
    return(NULL)
  }
  modes <- match(type, sort(unique(type), method = "radix"))
  if (is.logical(type) || (nrow(ends) > 0 && is.na(edge_within_mode(modes, ends)))) modes
}

# A name may occur once in each mode.
check_mode_names <- function(ids, modes, source) {
  if (is.null(modes) || !is_id_type(ids) || !anyDuplicated(ids)) {
    return(check_names(ids, source))
  }
  unsplit(lapply(split(ids, modes), check_names, paste("one mode of", source)), modes)
}

statnet_ties <- function(graph) {
  need_package("network", "to read statnet's network objects")
  if (network::is.hyper(graph)) {
    abort_ddsbm("network", c("The network is a hypergraph.", i = "Each edge must join two nodes."))
  }
  unobserved <- network::network.naedgecount(graph)
  if (unobserved > 0) {
    abort_ddsbm("network", c(
      "The network marks {unobserved} edge{?s} as missing, and the model needs every pair.",
      i = "Delete those edges, or set their attribute {.code na} to {.code FALSE}."
    ))
  }
  size <- network::network.size(graph)
  if (size == 0) {
    return(new_ties(new_pairs(NULL, NULL), 0))
  }
  edges <- Filter(Negate(is.null), graph$mel)
  weight <- weight_attribute(network::list.edge.attributes(graph))
  weights <- lapply(edges, function(edge) edge$atl[[weight]])
  is_weighted <- any(lengths(weights) > 0)
  weights[lengths(weights) != 1] <- NA
  attribute <- function(name) {
    values <- network::get.vertex.attribute(graph, name, unlist = FALSE)
    if (all(lengths(values) == 1)) unlist(values) else values
  }
  first <- network::get.network.attribute(graph, "bipartite")
  modes <- if (network::is.bipartite(graph)) rep(1:2, c(first, size - first))
  kept <- setdiff(network::list.vertex.attributes(graph), c("na", "vertex.names"))
  new_ties(
    new_pairs(vapply(edges, `[[`, 0, "outl"), vapply(edges, `[[`, 0, "inl")), size,
    names = check_mode_names(network::network.vertex.names(graph), modes, "`vertex.names`"),
    weights = if (is_weighted) unlist(weights),
    direction = if (network::is.directed(graph)) "directed" else "none",
    attributes = sapply(kept, attribute, simplify = FALSE), modes = modes
  )
}

# The weights fall as the distances rise, and keep every pair at a finite distance.
distance_ties <- function(x) {
  size <- attr(x, "Size")
  if (!is.numeric(x) || !is_number(size) || length(x) != choose(size, 2)) {
    abort_ddsbm("network", c("This {.cls dist} is damaged.", i = "Make it with {.fn as.dist}."))
  }
  check_edge_count(length(x))
  later <- size - seq_len(size)
  from <- rep(seq_len(size), later)
  to <- sequence(later, from = seq_len(size) + 1)
  distances <- as.double(x)
  bad <- match(TRUE, is.na(distances) | distances < 0)
  if (!is.na(bad)) {
    abort_ddsbm("network", c(
      "The distance between nodes {from[bad]} and {to[bad]} is {distances[bad]}.",
      i = "A distance must be 0 or more, or {.code Inf} for no edge."
    ))
  }
  typical <- stats::median(distances[distances > 0 & distances < Inf])
  labels <- attr(x, "Labels")
  new_ties(
    new_pairs(from, to), size, names = if (!is.null(labels)) check_names(labels, "the labels"),
    weights = 1 / (1 + distances / max(typical, .Machine$double.xmin, na.rm = TRUE))
  )
}
