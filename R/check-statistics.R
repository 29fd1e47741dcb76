# The statistics that `predictive_check()` uses by default.

default_statistics <- function(fit) {
  degree_sd <- function(mode = "all", nodes = TRUE) {
    function(graph) stats::sd(igraph::degree(graph, mode = mode)[nodes])
  }
  transitivity <- function(graph) igraph::transitivity(as_simple_undirected(graph))

  modes <- fitted_modes(fit)
  shape <- if (!is.null(modes)) {
    list(
      degree_sd_1 = degree_sd(nodes = modes == 1), degree_sd_2 = degree_sd(nodes = modes == 2),
      overlap = two_mode_overlap
    )
  } else if (fit$settings$directed) {
    list(
      in_degree_sd = degree_sd("in"), out_degree_sd = degree_sd("out"),
      reciprocity = igraph::reciprocity, transitivity = transitivity
    )
  } else {
    list(degree_sd = degree_sd(), transitivity = igraph::transitivity)
  }
  c(list(edges = igraph::ecount), shape, list(share_inside = share_inside))
}

as_simple_undirected <- function(graph) {
  ends <- t(igraph::as_edgelist(graph, names = FALSE))
  igraph::simplify(igraph::make_graph(ends, n = igraph::vcount(graph), directed = FALSE))
}

share_inside <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  community <- igraph::vertex_attr(graph, "community")
  mean(community[ends[, 1]] == community[ends[, 2]])
}

# Over the paths of two edges between nodes of one mode, the mean number of other such paths between
# their ends. The ends are in the smaller mode.
two_mode_overlap <- function(graph) {
  is_second <- igraph::vertex_attr(graph, "type")
  is_middle <- is_second != (sum(is_second) <= length(is_second) / 2)
  paths <- sum(choose(igraph::degree(graph)[is_middle], 2))

  ends <- as.integer(igraph::as_edgelist(graph, names = FALSE))
  # Two such paths make a cycle of four edges, and each is the other's.
  2 * await(rust_squares(length(is_second), ends)) / paths
}
