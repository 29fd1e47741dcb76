# Applies the `nodes` argument: its order, its isolates and its attributes.
with_nodes <- function(network, nodes, is_unnamed = FALSE) {
  if (is.null(nodes)) {
    return(network)
  }
  columns <- node_columns(nodes)
  check_limit(length(columns[[1]]), "nodes")
  ids <- check_names(columns[[1]], "`nodes`")
  position <- match(network$nodes, ids)
  abort_if_in_both_modes(network$nodes, network, "nodes")
  if (anyNA(position) && is_unnamed && length(ids) == length(position)) {
    position <- seq_along(ids)
  }
  if (anyNA(position)) {
    lacking <- network$nodes[is.na(position)]
    hint <- lookalike_hint(lacking[1], ids)
    abort_ddsbm("network", c(
      "{.arg nodes} lacks {list_within(quoted(lacking), 60)}.",
      i = if (!is.null(hint)) "{hint}",
      i = "It must list every node of the network, in its first column if it is a table."
    ))
  }
  has_ways <- !is.null(network$ways)
  ties <- network_ties(network, has_ways)
  pairs <- new_pairs(ties$edges[, 1], ties$edges[, 2])
  rust_renumber(pairs, position)
  simple <- await(rust_simplify(pairs, ties$weights))
  # An added node has no edge to tell its mode by, and joins the first.
  modes <- if (!is.null(network$modes)) replace(rep(1L, length(ids)), position, network$modes)
  network[c("edges", "ways", "weights", "modes")] <- list(
    simple$edges, if (has_ways) simple$ways, simple$weights, modes
  )
  attributes <- lapply(network$attributes, `[`, match(seq_along(ids), position))
  attributes <- c(attributes[setdiff(names(attributes), names(columns)[-1])], columns[-1])
  network$attributes <- list2DF(attributes, length(ids))
  network$nodes <- ids
  network
}

node_columns <- function(nodes) {
  if (is.atomic(nodes) && is.null(dim(nodes))) {
    return(list(nodes))
  }
  if (!(is.data.frame(nodes) || is.matrix(nodes)) || ncol(nodes) == 0) {
    abort_argument("nodes", "a vector of ids, or a table with the ids first", nodes)
  }
  as_columns(nodes)$columns
}

abort_if_in_both_modes <- function(names, network, arg) {
  twice <- if (!is.null(network$modes)) intersect(names, network$nodes[duplicated(network$nodes)])
  if (length(twice) > 0) {
    abort_ddsbm("ambiguous", c(
      "{.arg {arg}} cannot go by name, as {quoted(twice[1])} names a node in each mode.",
      i = "Give the two modes different names."
    ))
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
    hint <- lookalike_hint(unknown[1], network$nodes)
    abort_ddsbm("argument", c(
      "{.arg {arg}} names nodes that are not in the network: {list_within(quoted(unknown), 60)}.",
      i = if (!is.null(hint)) "{hint}",
      i = "Numbers are read as names, not positions. The names start
           {list_within(quoted(utils::head(network$nodes)), 40)}."
    ))
  }
  as.integer(positions)
}
