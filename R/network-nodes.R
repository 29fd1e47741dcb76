# Applies the `nodes` argument: its order, its isolates and its attributes.
with_nodes <- function(network, nodes, is_unnamed = FALSE) {
  if (is.null(nodes)) {
    return(network)
  }
  columns <- node_columns(nodes)
  check_limit(length(columns[[1]]), "nodes")
  ids <- check_names(columns[[1]], "`nodes`")
  position <- match(network$nodes, ids)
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
  pairs <- new_pairs(network$edges[, 1], network$edges[, 2])
  rust_renumber(pairs, position)
  network$edges <- await(rust_simplify(pairs, integer()))$edges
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

# Positions from names, or from numbers, which are read as names too.
node_positions <- function(ids, network, arg) {
  if (!is_id_type(ids)) {
    abort_argument(arg, "node names", ids)
  }
  text <- id_text(ids)
  positions <- match(text, network$nodes)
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
  positions
}
