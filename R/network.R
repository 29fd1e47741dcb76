# The class `ddsbm_network`: its check, its printing, and what the rest asks of it.

open_network <- function(network) {
  check_format(network, "network")
  nodes <- length(network$nodes)
  is_whole <- is.character(network$nodes) && nodes > 0 &&
    all(vapply(tie_sets(network), are_sound_ties, TRUE, nodes))
  if (!is_whole || !has_sound_extras(network, nodes)) {
    abort_damaged("network")
  }
  upgraded_network(network)
}

has_sound_extras <- function(network, nodes) {
  modes <- network$modes
  (is.null(modes) || (length(modes) == nodes && are_positions(modes, 2))) &&
    has_sound_unobserved(network, nodes) && are_sound_features(network$features, nodes) &&
    are_sound_points(network$points, nodes)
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
    describe_unobserved(x),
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
#'   `weight`, its directions, and its modes, as the vertex attribute `type`. A negative tie has a
#'   weight below 0, which it keeps in either case. A graph cannot hold unobserved pairs.
#' @importFrom igraph as.igraph
#' @export
as.igraph.ddsbm_network <- function(x, ..., full = FALSE) {
  x <- open_network(x)
  check_dots_empty(...)
  if (!check_flag(full)) {
    ties <- signed_ties(x, directed = FALSE, has_weights = FALSE)
    return(ties_to_igraph(ties, length(x$nodes), vertex_attributes(x)))
  }
  ties_to_igraph(signed_ties(x), length(x$nodes), vertex_attributes(x, x$modes), is_directed(x))
}

vertex_attributes <- function(network, modes = NULL, first = NULL) {
  own <- as.list(network$attributes)
  if (!is.null(modes) && !identical(own[["type"]], modes == 2)) {
    first$type <- modes == 2
  }
  c(list(name = network$nodes), first, own)
}

with_direction <- function(network, directed) {
  if (!is.null(directed)) {
    network$directed <- check_flag(directed)
  }
  network
}

check_modes <- function(network) {
  if (is.null(network$modes)) {
    return(invisible())
  }
  edges <- rbind(network$edges, network$negative$edges)
  edge <- edge_within_mode(network$modes, edges)
  if (!is.na(edge)) {
    refuse(
      "network",
      "The network has two modes, but {toString(quoted(network$nodes[edges[edge, ]]))} are
       linked within one mode.",
      "Delete such edges. If the network has one mode, remove what marks two, such as igraph's
           vertex attribute {.code type}."
    )
  }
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
  if (!is_signed(network)) {
    return(paste0(nodes, ", ", counted(tie_count(network, directed), tie)))
  }
  negative <- counted(tie_count(network$negative, directed), paste("negative", tie))
  paste0(nodes, ", ", format_count(tie_count(network, directed)), " positive and ", negative)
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

# The same for a table of `pairs`, as a matrix. With two modes, each row starts in the first.
pair_positions <- function(pairs, network, arg, wanted) {
  if (!(is.matrix(pairs) || is.data.frame(pairs)) || ncol(pairs) != 2) {
    abort_argument(arg, wanted, pairs)
  }
  ids <- as_table(pairs)$columns
  from <- node_positions(ids[[1]], network, arg, mode = 1)
  cbind(from, to = node_positions(ids[[2]], network, arg, mode = 2))
}
