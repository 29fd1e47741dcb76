#' Make a network from what you have
#'
#' Use `ddsbm_read()` for a file. Use `ddsbm_network()` for an R object that needs `nodes`, `format`
#' or `directed`; any other can go straight to [ddsbm_fit()]. Both keep weights, directions and two
#' modes. They read what is ordinary, say once what they changed, and refuse what is ambiguous.
#'
#' @section Formats:
#' | form | node names | weights | directed |
#' |---|---|---|---|
#' | igraph, tidygraph, statnet | `name`, `vertex.names` | `weight` | as it says |
#' | edge list: data frame, matrix, text, Excel | its ids | `weight`, or a third column | no |
#' | matrix: base, Matrix, data frame, text, Excel | its row names | its entries | if asymmetric |
#' | `dist` | its labels | nearer is heavier | no |
#' | GraphML, GEXF (need xml2), GML | name, label or id | `weight`; GML's `value` | as it says |
#' | node-link JSON (needs jsonlite) | name, label or id | `weight`, `value` | as it says |
#' | Pajek (.net, .paj), UCINET's DL | labels | its values | arcs; if asymmetric |
#' | MatrixMarket | row numbers | its entries | if asymmetric |
#' | adjacency list, SIF, LGL | its ids | LGL's | no |
#'
#' A file is known by its content. It may be packed with gzip, bzip2 or xz, or be in a zip archive.
#' Excel needs the readxl package. Two modes come from `format = "incidence"`, from igraph's `type`,
#' and from the marks that statnet, Pajek, DL and KONECT have for them.
#'
#' Loops are dropped, and repeated edges add up to a weight. A weight of 0 is no edge, and one that
#' a graph file leaves out is 1. Missing, negative and infinite weights are errors.
#'
#' @section Ids:
#' * Ids are names, not positions. In an edge list they are ordered by value if all are whole
#'   numbers, else by first appearance, row by row. A name may occur once in each mode.
#' * In files they stay text: `007` is not `7`, and `NA` is a name. A message points out ids that
#'   may be missing values or rounded numbers, and those that differ only in how they were typed.
#' * Numeric ids keep every digit, so they must be whole and, unless they are `integer64`, below
#'   2^53. Labelled columns from Stata or SPSS count by their values, and SPSS's codes for a missing
#'   value are missing. Text that R has already written as `"1e+05"`, as `factor()` does, stays so.
#'
#' @section Tables:
#' * The ends of an edge are found by their usual names in any case, such as `from` and `to` or
#'   `source` and `target`. Else they are the first two columns, unless one of those is plainly a
#'   time or a relation. Weights may be called `value`, `count` or the like.
#' * A matrix may have its ids in a first column, and named columns are matched to its rows. In a
#'   file of nothing but numbers, a message says whether the sides were taken for ids or for
#'   weights.
#' * Text may have a title, a header, a line of counts, empty rows, padding, `#` or `%` comments and
#'   decimal commas; be separated by commas, semicolons, tabs, bars or spaces; and be in UTF-8,
#'   UTF-16 or a code page.
#'
#' @section Graph files:
#' Among arcs, an undirected edge is an arc each way. Pajek's relations and GEXF's periods are read
#' together, and group boxes without edges are left out. Hyperedges are refused.
#'
#' @section Limits:
#' A network has at most 50 million nodes and 500 million edges, a table 100,000 columns, and a file
#' 2 GB once unpacked. Input that is larger, or would not fit in memory, is refused.
#'
#' @param x A network in one of the forms below.
#' @param ... Must be empty.
#' @param nodes `NULL`, a vector of ids, or a table with the ids in its first column; for
#'   `ddsbm_read()` also the path of such a table. It sets the order of the nodes and adds
#'   isolates, and a table's other columns are kept as attributes. If `x` has no names of its own,
#'   as many ids as it has nodes name them.
#' @param format A string: whether a table holds `"edges"`, an `"adjacency"` matrix, or two modes as
#'   an `"incidence"` table, whose rows are the first mode. That may also be an edge list with one
#'   mode in each column. A file may be an `"adjlist"`, `"sif"` or `"lgl"` too. `"auto"` decides
#'   where only one reading makes sense.
#' @param directed `TRUE` or `FALSE`: whether the ties are arcs. `NULL` follows the table below.
#' @returns A `ddsbm_network`, which [igraph::as.igraph()] converts. Its public fields are
#'   * `nodes`: a character vector of names;
#'   * `edges`: a two-column integer matrix of positions in `nodes`, each linked pair once;
#'   * `attributes`: a data frame with a row for each node.
#' @examples
#' ties <- data.frame(from = c("Ann", "Bo", "Bo"), to = c("Bo", "Cy", "Ann"))
#' people <- data.frame(id = c("Ann", "Bo", "Cy", "Di"), age = c(31, 45, 27, 52))
#' ddsbm_network(ties, nodes = people)
#'
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Source;Target;Weight", "007;12;0,5", "12;30;2"), path)
#' ddsbm_read(path)$nodes
#' @export
ddsbm_network <- function(x, ..., nodes = NULL,
                          format = c("auto", "edges", "adjacency", "incidence"), directed = NULL) {
  check_dots_empty(...)
  format <- check_choice(format, table_formats)
  with_rlang_check("argument", rlang::check_required(x))
  if (inherits(x, "ddsbm_network")) {
    return(with_direction(with_nodes(check_network(x), nodes), directed))
  }
  assemble_network(object_ties(x, format), nodes, directed)
}

table_formats <- c("auto", "edges", "adjacency", "incidence")

object_ties <- function(x, format) {
  if (inherits(x, "igraph")) {
    igraph_ties(x)
  } else if (inherits(x, "network")) {
    statnet_ties(x)
  } else if (inherits(x, "dist")) {
    distance_ties(x)
  } else if (is.data.frame(x) || is.matrix(x) || inherits(x, "Matrix")) {
    table_ties(as_table(x), format)
  } else {
    abort_argument(
      "x", "an igraph or statnet graph, an edge list, a matrix or a dist", x,
      hint = if (rlang::is_string(x)) "To read a file, use `ddsbm_read()`."
    )
  }
}

# `edges` has each linked pair once. `ways` says for each which arcs it came as: 1 from its first
# node, 2 from its second, 3 both; it is NULL if the input had no order. `weights` has an entry
# for each arc, or for each edge without `ways`; it is NULL if all are 1.
check_network <- function(network) {
  check_format(network, "network")
  edges <- network$edges
  nodes <- length(network$nodes)
  is_whole <- is.character(network$nodes) && nodes > 0 && identical(ncol(edges), 2L) &&
    are_positions(edges, nodes) && rust_is_simplified(edges)
  if (!is_whole || !has_sound_arcs(network)) {
    abort_damaged("network")
  }
  network
}

network_degrees <- function(network) {
  tabulate(network$edges, length(network$nodes))
}

network_density <- function(network) {
  nrow(network$edges) / max(choose(length(network$nodes), 2), 1)
}

#' @export
format.ddsbm_network <- function(x, ...) {
  check_network(x)
  width <- getOption("width") - 12
  isolates <- sum(network_degrees(x) == 0)
  c(
    paste0(
      "<ddsbm_network> ", network_size(x),
      if (isolates > 0) paste0(", ", counted(isolates, "isolate"))
    ),
    paste("Nodes:", list_within(x$nodes, width)),
    if (length(x$attributes) > 0) paste("Attributes:", list_within(names(x$attributes), width)),
    describe_changes(x$changes)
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
  check_network(x)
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
