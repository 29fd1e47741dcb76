# The rules that every form of input goes through.

network_limits <- c(nodes = 5e7, edges = 5e8)

check_limit <- function(count, what) {
  if (count > network_limits[[what]]) {
    problem <- "The network has {format_count(count)} {what}; the most is
      {format_count(network_limits[[what]])}."
    refuse("limit", problem, "If that count is right, fit a part of the network.")
  }
}

# A node with a name or attributes of its own takes more `bytes`.
check_node_count <- function(count, bytes = 100) {
  check_limit(count, "nodes")
  check_memory(bytes * count, paste("A network of", counted(count, "node")), "Fit a part of it.")
}

check_edge_count <- function(count) {
  check_limit(count, "edges")
  check_memory(60 * count, "Reading these edges", "Fit a part of the network.")
}

# What a reader found, before any rule is applied.
# * `from` and `to` are positions among the `size` nodes, whose `names` may be NULL.
# * `direction`: "none"; "directed"; "listed", as rows that may be arcs or edges; "mirrored",
#   where an undirected edge is given both ways; or "either" of the last two.
# * `modes` are 1 or 2 for each node of a two-mode network.
# * `locate(i)` says where tie i is, for an error.
# * `notes` are sentences on how the input was read; `doubt` has those that a list of nodes settles.
new_ties <- function(from, to, size, names = NULL, weights = NULL, direction = "none", modes = NULL,
                     locate = function(i) paste("edge", i), attributes = NULL, notes = NULL,
                     doubt = NULL) {
  as.list(environment())
}

simplified <- function(from, to, weights) {
  check_edge_count(length(from))
  await(rust_simplify(as.integer(from), as.integer(to), as.double(weights)))
}

assemble_network <- function(ties, nodes, directed = NULL) {
  check_node_count(ties$size)
  weights <- check_weights(ties)
  simple <- simplified(ties$from, ties$to, weights)
  if (ties$direction %in% c("mirrored", "either")) {
    unmirrored <- c(mirrored = "directed", either = "listed")[[ties$direction]]
    ties$direction <- if (is_symmetric(simple)) "symmetric" else unmirrored
  }
  network <- structure(class = "ddsbm_network", list(
    nodes = ties$names %||% id_text(seq_len(ties$size)), edges = simple$edges,
    attributes = list2DF(as.list(ties$attributes), ties$size),
    ways = simple$ways, weights = simple$weights, directed = ties$direction == "directed",
    modes = ties$modes,
    changes = c(zero_weight = sum(weights == 0), loops = simple$loops, repeats = simple$repeats),
    format_version = format_versions[["network"]]
  ))
  if (ties$direction == "symmetric") {
    network[c("ways", "weights")] <- list(NULL, simple$weights[c(TRUE, FALSE)])
    network$changes[["repeats"]] <- ceiling(simple$repeats / 2)
  } else if (ties$direction == "none") {
    network[c("ways", "weights")] <- list(NULL, edge_weights(network))
  }
  network <- with_direction(with_nodes(network, nodes, is.null(ties$names)), directed)
  if (ties$direction %in% c("none", "listed") && !network$directed) {
    network$changes[["repeats"]] <- simple$repeats + simple$mutual
  }
  if (length(network$nodes) == 0) {
    refuse("network", "The network has no nodes.", "It needs at least one.")
  }
  notes <- c(
    ties$notes, thousands_note(ties$weights), if (is.null(nodes)) ties$doubt,
    describe_changes(network$changes)
  )
  if (length(notes) > 0) {
    headline <- paste0("Read a network of ", network_size(network), ".")
    inform_ddsbm("network", c(headline, rlang::set_names(notes, "i")))
  }
  network
}

# Rounding, as in `cov2cor()`, does not make a matrix directed.
is_symmetric <- function(simple) {
  forward <- simple$weights[c(TRUE, FALSE)]
  simple$mutual == nrow(simple$edges) &&
    all(abs(forward - simple$weights[c(FALSE, TRUE)]) <= 1e-12 * forward)
}

# Gives the weights as numbers.
check_weights <- function(ties) {
  numbers <- as_numbers(ties$weights)
  if (!anyNA(numbers) && min(numbers, 0) == 0 && max(numbers, 0) < Inf) {
    return(numbers)
  }
  bad <- match(TRUE, !is.finite(numbers) | numbers < 0)
  weight <- ties$weights[bad]
  if (is.object(weight) && is.atomic(weight)) {
    weight <- if (is.numeric(weight)) numbers[bad] else plain_text(weight)
  }
  refuse(
    "network", "The weight at {ties$locate(bad)} is {describe(weight)}.",
    "A weight must be a finite number: 0 for no edge, or above 0 for an edge.",
    if (isTRUE(numbers[bad] < 0)) {
      "For signed correlations, give `abs(x)` if opposites belong together, and `pmax(x, 0)` if they
       do not."
    }
  )
}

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
  } else if (anyNA(position)) {
    lacking <- network$nodes[is.na(position)]
    refuse(
      "network", "`nodes` lacks {list_within(quoted(lacking), 60)}.",
      "It must list every node of the network, in its first column if it is a table.",
      hint = lookalike_hint(lacking[1], ids)
    )
  }
  has_ways <- !is.null(network$ways)
  ties <- network_ties(network, has_ways)
  simple <- simplified(position[ties$edges[, 1]], position[ties$edges[, 2]], ties$weights)
  # An added node has no edge to tell its mode by, and joins the first.
  modes <- if (!is.null(network$modes)) replace(rep(1L, length(ids)), position, network$modes)
  attributes <- take(network$attributes, match(seq_along(ids), position))
  attributes <- c(attributes[setdiff(names(attributes), names(columns)[-1])], columns[-1])
  replace(network, c("nodes", "edges", "attributes", "ways", "weights", "modes"), list(
    ids, simple$edges, list2DF(attributes, length(ids)), if (has_ways) simple$ways, simple$weights,
    modes
  ))
}

node_columns <- function(nodes) {
  is_table <- (is.data.frame(nodes) || is.matrix(nodes)) && ncol(nodes) > 0
  if (!is_table && !(is.atomic(nodes) && is.null(dim(nodes)))) {
    abort_argument("nodes", "a vector of ids, or a table with the ids first", nodes)
  }
  if (is_table) as_table(nodes)$columns else list(nodes)
}
