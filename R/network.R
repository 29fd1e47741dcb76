# The class `ddsbm_network`: its check, its printing, and what the rest asks of it.

# `edges` has each linked pair once. `ways` says for each which arcs it came as: 1 from its first
# node, 2 from its second, 3 both; it is NULL if the input had no order. `weights` has an entry
# for each arc, or for each edge without `ways`; it is NULL if all are 1.
open_network <- function(network) {
  check_format(network, "network")
  edges <- network$edges
  nodes <- length(network$nodes)
  is_whole <- is.character(network$nodes) && nodes > 0 && identical(ncol(edges), 2L) &&
    are_positions(edges, nodes) && rust_is_simplified(edges)
  if (!is_whole || !has_sound_extras(network, nodes)) {
    abort_damaged("network")
  }
  upgraded_network(network)
}

has_sound_extras <- function(network, nodes) {
  has_sound_arcs(network) && are_sound_features(network$features, nodes) &&
    are_sound_points(network$points, nodes)
}

network_degrees <- function(network) {
  tabulate(network$edges, length(network$nodes))
}

#' @export
format.ddsbm_network <- function(x, ...) {
  x <- open_network(x)
  width <- getOption("width") - 12
  isolates <- sum(network_degrees(x) == 0)
  c(
    paste0(
      "<ddsbm_network> ", network_size(x),
      if (isolates > 0) paste0(", ", counted(isolates, "isolate"))
    ),
    paste("Nodes:", list_within(x$nodes, width)),
    if (length(x$attributes) > 0) paste("Attributes:", list_within(names(x$attributes), width)),
    if (!is.null(x$features)) paste("Features:", list_within(unique(x$features$columns), width)),
    if (!is.null(x$points)) paste("Placed by:", list_within(placing_columns(x$points), width)),
    describe_losses(x),
    describe_changes(x$changes)
  )
}

describe_losses <- function(network) {
  sprintf("Saved without %s.", network$lost)
}

describe_changes <- function(changes) {
  if_any <- function(name, text) if (isTRUE(changes[name] > 0)) text
  count <- function(name, ...) counted(changes[[name]], ...)
  c(
    if_any("zero_weight", sprintf("Dropped %s of weight 0.", count("zero_weight", "edge"))),
    if_any("loops", sprintf("Dropped %s.", count("loops", "loop"))),
    if_any("repeats", sprintf(
      "Merged %s, and added up the weights.", count("repeats", "repeated edge")
    ))
  )
}

#' @export
print.ddsbm_network <- function(x, ...) {
  print_lines(x, ...)
}

#' @rdname ddsbm_network
#' @param full `TRUE` or `FALSE`: whether the graph keeps its weights, as the edge attribute
#'   `weight`, its directions, and its modes, as the vertex attribute `type`.
#' @importFrom igraph as.igraph
#' @export
as.igraph.ddsbm_network <- function(x, ..., full = FALSE) {
  x <- open_network(x)
  check_dots_empty(...)
  if (!check_flag(full)) {
    return(ties_to_igraph(x["edges"], length(x$nodes), vertex_attributes(x)))
  }
  ties_to_igraph(network_ties(x), length(x$nodes), vertex_attributes(x, x$modes), is_directed(x))
}

vertex_attributes <- function(network, modes = NULL, first = NULL) {
  own <- as.list(network$attributes)
  if (!is.null(modes) && !identical(own[["type"]], modes == 2)) {
    first$type <- modes == 2
  }
  c(list(name = network$nodes), first, own)
}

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
  list(
    edges = arcs, weights = if (is.null(network$ways)) network$weights[edge] else network$weights
  )
}

# Both directions added up.
edge_weights <- function(network) {
  mutual <- which(network$ways == as.raw(3))
  if (length(mutual) == 0) {
    return(network$weights)
  }
  backward <- mutual + seq_along(mutual)
  weights <- network$weights[-backward] %||% rep(1, length(network$ways))
  weights[mutual] <- pmin(weights[mutual] + network$weights[backward] %||% 1, .Machine$double.xmax)
  weights
}

is_directed <- function(network) {
  isTRUE(network$directed)
}

# Rounding error, as between 0.3 and 0.1 + 0.2, makes no difference.
are_unequal <- function(weights) {
  length(weights) > 0 && min(weights) < max(weights) * (1 - 1e-12)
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

check_modes <- function(network) {
  edge <- if (is.null(network$modes)) NA else edge_within_mode(network$modes, network$edges)
  if (!is.na(edge)) {
    refuse(
      "network",
      "The network has two modes, but {toString(quoted(network$nodes[network$edges[edge, ]]))} are
       linked within one mode.",
      "Delete such edges. If the network has one mode, remove what marks two, such as igraph's
           vertex attribute {.code type}."
    )
  }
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
    is.null(weights) ||
      (is.double(weights) && isTRUE(min(weights, 1) > 0 && max(weights, 1) < Inf) &&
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

abort_if_in_both_modes <- function(names, network, arg) {
  twice <- if (!is.null(network$modes)) intersect(names, network$nodes[duplicated(network$nodes)])
  if (length(twice) > 0) {
    refuse(
      "ambiguous",
      "{.arg {arg}} cannot go by name, as {quoted(twice[1])} names a node in each mode.",
      "Give the two modes different names."
    )
  }
}

# Positions from names, or from numbers, which are read as names too. A name in both modes is that
# of `mode`.
node_positions <- function(ids, network, arg, mode = NULL) {
  if (!is_id_type(ids)) {
    abort_argument(arg, "node names", ids)
  }
  text <- id_text(ids)
  if (is.null(mode)) {
    abort_if_in_both_modes(text, network, arg)
  }
  in_mode <- match(text, replace(network$nodes, network$modes != mode, NA), incomparables = NA)
  positions <- ifelse(is.na(in_mode), match(text, network$nodes), in_mode)
  if (anyNA(positions)) {
    unknown <- unique(text[is.na(positions)])
    refuse(
      "argument",
      "{.arg {arg}} names nodes that are not in the network: {list_within(quoted(unknown), 60)}.",
      "Numbers are read as names, not positions. The names start
       {list_within(quoted(utils::head(network$nodes)), 40)}.",
      hint = lookalike_hint(unknown[1], network$nodes)
    )
  }
  as.integer(positions)
}

# A name in both modes stands for both nodes.
all_positions <- function(nodes, network, arg = "nodes") {
  first <- node_positions(nodes, network, arg, mode = 1)
  second <- node_positions(nodes, network, arg, mode = 2)
  rbind(first, second)[rbind(TRUE, first != second)[, seq_along(first)]]
}

# Weights as shares of the largest, whose sums and products cannot overflow.
relative_weights <- function(weights) {
  if (length(weights) > 0) weights / max(weights)
}

without_edges <- function(network, rows) {
  is_kept <- !seq_len(nrow(network$edges)) %in% rows
  arcs_of_edge <- if (is.null(network$ways)) 1 else 1 + (network$ways == as.raw(3))
  is_weight_kept <- rep(is_kept, rep_len(arcs_of_edge, length(is_kept)))

  network$edges <- network$edges[is_kept, , drop = FALSE]
  network[c("ways", "weights")] <- list(network$ways[is_kept], network$weights[is_weight_kept])
  network
}
