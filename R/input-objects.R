# The ties in the objects of R and of other packages.

# `nearness` is that of `check_nearness()`, for a table of points.
object_ties <- function(x, format, nearness = list(distance = "euclidean")) {
  switch(own_format(x) %||% format,
    points = if (is_cell_experiment(x)) cell_ties(x, nearness) else points_ties(x, nearness),
    nearest = nearest_ties(x),
    listed_ties(x, format)
  )
}

# The format of an object that can hold only one, or NULL.
own_format <- function(x) {
  if (isS4(x) && identical(attr(class(x), "package"), "SeuratObject")) {
    need_package("SeuratObject", "to read Seurat's objects")
  }
  if (is_cell_experiment(x)) {
    "points"
  } else if (inherits(x, "Neighbor") || !is.null(listed_positions(x))) {
    "nearest"
  }
}

listed_ties <- function(x, format) {
  if (inherits(x, "igraph")) {
    igraph_ties(x)
  } else if (inherits(x, "network")) {
    statnet_ties(x)
  } else if (is_statnet_edge_list(x)) {
    statnet_edge_list_ties(x)
  } else if (inherits(x, "Seurat")) {
    seurat_ties(x)
  } else if (is_seurat_graphs(x)) {
    seurat_graph_ties(x$snn)
  } else if (inherits(x, "Graph")) {
    seurat_graph_ties(x)
  } else if (inherits(x, "dist")) {
    distance_ties(x)
  } else if (is.matrix(x) || inherits(x, c("data.frame", "Matrix"))) {
    object_table_ties(x, format)
  } else {
    hint <- if (rlang::is_string(x)) "To read a file, use `ddsbm_read()`."
    abort_argument("x", "a graph, an edge list, a matrix, a dist or a list of layers", x, hint)
  }
}

object_table_ties <- function(x, format) {
  # These classes never hold an edge list by chance.
  if (is.logical(x) || inherits(x, c("Matrix", "table"))) {
    format <- switch(format, auto = "adjacency", incidence = "incidence_matrix", format)
  }

  if (!inherits(x, "Matrix")) {
    table_ties(as_table(x), format)
  } else if (is_list_format(format)) {
    check_memory(16 * prod(dim(x)), "This edge list", "It is probably an adjacency matrix.")
    table_ties(as_table(as.matrix(x)), format)
  } else {
    sparse_ties(x, is_two_mode = format %in% two_mode_formats)
  }
}

igraph_ties <- function(graph) {
  graph <- current_igraph(graph)
  size <- igraph::vcount(graph)
  check_node_count(size)
  ends <- igraph::as_edgelist(graph, names = FALSE)

  attributes <- igraph::vertex_attr(graph)
  modes <- type_modes(attributes[["type"]], ends)
  names <- attributes[["name"]]
  if (!is.null(names)) {
    names <- check_names(names, "the vertex attribute `name`", modes)
    attributes[["name"]] <- NULL
  }

  new_ties(
    from = ends[, 1], to = ends[, 2], size = size, names = names,
    columns = columns_from_list(edge_attributes(graph)),
    direction = if (igraph::is_directed(graph)) "directed" else "none",
    modes = modes, attributes = attributes
  )
}

# Unless it is given the edges, igraph may first paste together a name for each.
edge_attributes <- function(graph) {
  edges <- seq_len(igraph::ecount(graph))
  lapply(rlang::set_names(igraph::edge_attr_names(graph)), function(name) {
    igraph::edge_attr(graph, name, edges)
  })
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
      refuse(
        "network", "This igraph object is damaged, or was saved by a version that igraph
         {utils::packageVersion('igraph')} cannot read.",
        "Update igraph, or save the graph as GraphML where it was made and use `ddsbm_read()`.",
        hint = conditionMessage(error)
      )
    }
  )
}

statnet_ties <- function(graph) {
  check_statnet(graph)
  size <- network::network.size(graph)
  if (size == 0) {
    return(new_ties(from = NULL, to = NULL, size = 0))
  }

  edges <- Filter(Negate(is.null), graph$mel)
  is_missing <- vapply(edges, function(edge) isTRUE(edge$atl$na), TRUE)
  ends <- function(edges) {
    list(from = vapply(edges, `[[`, 0, "outl"), to = vapply(edges, `[[`, 0, "inl"))
  }
  gaps <- if (any(is_missing)) ends(edges[is_missing])
  edges <- edges[!is_missing]
  present <- ends(edges)
  modes <- statnet_modes(network::get.network.attribute(graph, "bipartite"), size)
  new_ties(
    from = present$from, to = present$to, size = size, gaps = gaps,
    names = check_names(network::network.vertex.names(graph), "`vertex.names`", modes),
    columns = statnet_columns(graph, edges),
    direction = if (network::is.directed(graph)) "directed" else "none",
    modes = modes, attributes = statnet_attributes(graph)
  )
}

check_statnet <- function(graph) {
  need_package("network", "to read statnet's network objects")
  if (network::is.hyper(graph)) {
    refuse("network", "The network is a hypergraph.", "Each edge must join two nodes.")
  }
}

# statnet's `bipartite` is the size of the first mode, or FALSE.
statnet_modes <- function(first, size) {
  if (is.numeric(first) && are_whole(first, 0, size)) rep(1:2, c(first, size - first))
}

statnet_columns <- function(graph, edges) {
  names <- setdiff(network::list.edge.attributes(graph), "na")
  new_columns(names, function(i) {
    values <- lapply(edges, function(edge) edge$atl[[names[i]]])
    values[lengths(values) != 1] <- NA
    unlist(values)
  })
}

statnet_attributes <- function(graph) {
  names <- setdiff(network::list.vertex.attributes(graph), c("na", "vertex.names"))
  sapply(names, simplify = FALSE, function(name) {
    values <- network::get.vertex.attribute(graph, name, unlist = FALSE)
    if (all(lengths(values) == 1)) unlist(values) else values
  })
}

# `network::as.edgelist()` gives positions, and keeps the rest of the network in attributes.
is_statnet_edge_list <- function(x) {
  is_table <- (is.matrix(x) || is.data.frame(x)) && ncol(x) >= 2
  is_table && is_number(attr(x, "n", exact = TRUE)) && !is.null(attr(x, "vnames"))
}

statnet_edge_list_ties <- function(x) {
  size <- attr(x, "n", exact = TRUE)
  columns <- as_table(x)$columns
  ends <- lapply(columns[1:2], as_numbers)
  if (!are_whole(unlist(ends), 1, size) || length(attr(x, "vnames")) != size) {
    refuse("network", "This edge list is damaged.", "Make it again with `network::as.edgelist()`.")
  }

  # `attrname` adds a third column, which has no name in a matrix.
  values <- columns[-(1:2)]
  is_weight <- identical(names(values), "") && are_measurements(values[[1]])
  modes <- statnet_modes(attr(x, "bipartite"), size)
  directed <- attr(x, "directed")
  direction <- if (is.null(directed)) "listed" else if (directed) "directed" else "none"
  new_ties(
    from = ends[[1]], to = ends[[2]], size = size,
    names = check_names(attr(x, "vnames"), "`vnames`", modes),
    weights = if (is_weight) values[[1]], columns = columns_from_list(values),
    direction = direction, modes = modes, locate = function(i) paste("row", i)
  )
}

# The weights fall as the distances rise, and keep every pair at a finite distance.
distance_ties <- function(x) {
  size <- attr(x, "Size")
  if (!is.numeric(x) || !is_number(size) || length(x) != choose(size, 2)) {
    refuse("network", "This <dist> is damaged.", "Make it with `as.dist()`.")
  }
  check_edge_count(length(x))

  later_nodes <- size - seq_len(size)
  from <- rep(seq_len(size), later_nodes)
  to <- sequence(later_nodes, from = seq_len(size) + 1)

  distances <- as.double(x)
  bad <- match(TRUE, distances < 0)
  if (!is.na(bad)) {
    problem <- "The distance between nodes {from[bad]} and {to[bad]} is {distances[bad]}."
    refuse("network", problem, "A distance must be 0 or more, or `Inf` for no edge.")
  }

  typical <- stats::median(distances[distances > 0 & distances < Inf], na.rm = TRUE)
  weights <- 1 / (1 + distances / max(typical, .Machine$double.xmin, na.rm = TRUE))
  labels <- attr(x, "Labels")
  names <- if (!is.null(labels)) check_names(labels, "the labels")
  linked <- which(weights > 0)
  gaps <- if (anyNA(weights)) list(from = from[is.na(weights)], to = to[is.na(weights)])
  new_ties(from[linked], to[linked], size, names, weights[linked], is_distance = TRUE, gaps = gaps)
}
