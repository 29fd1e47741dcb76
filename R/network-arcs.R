# The weights, directions and modes of a network.
#
# `edges` has each linked pair once. `ways` says for each which arcs it came as: 1 from its first
# node, 2 from its second, 3 both; it is NULL if the input had no order. `weights` has an entry
# for each arc, or for each edge without `ways`; it is NULL if all are 1.

# The edges, or the arcs, with their weights. The two arcs of a pair follow one another.
network_ties <- function(network, directed = is_directed(network)) {
  if (!directed) {
    return(list(edges = network$edges, weights = edge_weights(network)))
  }
  ways <- as.integer(network$ways %||% rep(3L, nrow(network$edges)))
  edge <- rep(seq_along(ways), 1L + (ways == 3L))
  is_backward <- ways[edge] == 2L | c(FALSE, diff(edge) == 0)[seq_along(edge)]
  arcs <- network$edges[edge, , drop = FALSE]
  arcs[is_backward, ] <- arcs[is_backward, 2:1]
  list(edges = arcs, weights = if (is.null(network$ways)) network$weights[edge] else network$weights)
}

# Both directions added up.
edge_weights <- function(network) {
  is_mutual <- network$ways == as.raw(3)
  if (!any(is_mutual)) {
    return(network$weights)
  }
  if (is.null(network$weights)) {
    return(1 + is_mutual)
  }
  last <- cumsum(1L + is_mutual)
  pmin(network$weights[last] + is_mutual * network$weights[last - is_mutual], .Machine$double.xmax)
}

is_directed <- function(network) {
  isTRUE(network$directed)
}

are_unequal <- function(weights) {
  length(weights) > 0 && min(weights) < max(weights)
}

is_weighted <- function(network, directed = is_directed(network)) {
  are_unequal(if (directed) network$weights else edge_weights(network))
}

tie_count <- function(network, directed = is_directed(network)) {
  mutual <- if (is.null(network$ways)) nrow(network$edges) else sum(network$ways == as.raw(3))
  nrow(network$edges) + if (directed) mutual else 0L
}

with_direction <- function(network, directed) {
  if (!is.null(directed)) {
    network$directed <- check_flag(directed)
  }
  network
}

# The first edge whose ends are in one mode, or NA.
edge_within_mode <- function(modes, edges) {
  match(TRUE, modes[edges[, 1]] == modes[edges[, 2]])
}

is_two_mode <- function(network) {
  !is.null(network$modes) && is.na(edge_within_mode(network$modes, network$edges))
}

# "34 nodes, 78 edges", or "18 + 14 nodes in two modes, 89 weighted edges".
network_size <- function(network, directed = is_directed(network),
                         weighted = is_weighted(network, directed),
                         two_mode = is_two_mode(network)) {
  nodes <- if (two_mode) {
    second <- sum(network$modes == 2)
    sizes <- format_count(c(length(network$nodes) - second, second))
    paste(sizes[1], "+", sizes[2], "nodes in two modes")
  } else {
    counted(length(network$nodes), "node")
  }
  tie <- paste0(if (weighted) "weighted ", if (directed) "arc" else "edge")
  paste0(nodes, ", ", counted(tie_count(network, directed), tie))
}

has_sound_arcs <- function(network) {
  ways <- network$ways
  weights <- network$weights
  modes <- network$modes
  all(
    is.null(ways) || (is.raw(ways) && length(ways) == nrow(network$edges) &&
      sum(tabulate(as.integer(ways), 3)) == length(ways)),
    is.null(weights) || (is.double(weights) && isTRUE(min(weights, 1) > 0 && max(weights, 1) < Inf) &&
      length(weights) == tie_count(network, !is.null(ways))),
    is.null(modes) || (length(modes) == length(network$nodes) && are_positions(modes, 2))
  )
}

ties_to_igraph <- function(ties, nodes, attributes, directed = FALSE) {
  graph <- igraph::add_edges(igraph::make_empty_graph(nodes, directed = directed), t(ties$edges))
  names(attributes) <- make.unique(names(attributes))
  igraph::vertex_attr(graph) <- attributes
  if (length(ties$weights) > 0) {
    igraph::edge_attr(graph) <- list(weight = ties$weights)
  }
  graph
}
