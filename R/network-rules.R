# The rules that every form of input goes through.

network_limits <- c(nodes = 5e7, edges = 5e8)

check_limit <- function(count, what) {
  if (count > network_limits[[what]]) {
    abort_ddsbm("limit", c(
      "The network has {format_count(count)} {what}; the most is
       {format_count(network_limits[[what]])}.",
      i = "If that count is right, fit a part of the network."
    ))
  }
}

# A node with a name or attributes of its own takes more `bytes`.
check_node_count <- function(count, bytes = 100) {
  check_limit(count, "nodes")
  check_memory(bytes * count, paste("A network of", counted(count, "node")), "Fit a part of it.")
}

check_edge_count <- function(count) {
  check_limit(count, "edges")
  check_memory(24 * count, "Reading these edges", "Fit a part of the network.")
}

# Pairs of positions among the nodes. Rust holds them, because each large vector that R allocates
# can set off a garbage collection, and that is slow beside millions of strings.
new_pairs <- function(from, to) {
  check_edge_count(length(from))
  rust_pairs(as.integer(from), as.integer(to))
}

# What a reader found, before any rule is applied.
# * `pairs` join the `size` nodes, whose `names` may be NULL. Assembling uses them up.
# * `direction`: "none"; "directed"; "listed", as rows that may be arcs or edges; "mirrored",
#   where an undirected edge is given both ways; or "either" of the last two.
# * `modes` are 1 or 2 for each node of a two-mode network.
# * `locate(i)` says where tie i is, for an error.
# * `notes` are sentences on how the input was read; `doubt` has those that a list of nodes settles.
new_ties <- function(pairs, size, names = NULL, weights = NULL, direction = "none", modes = NULL,
                     locate = function(i) paste("edge", i), attributes = NULL, notes = NULL,
                     doubt = NULL) {
  as.list(environment())
}

assemble_network <- function(ties, nodes, directed = NULL) {
  check_node_count(ties$size)
  weights <- check_weights(ties)
  simple <- await(rust_simplify(ties$pairs, weights))
  if (ties$direction %in% c("mirrored", "either")) {
    unmirrored <- c(mirrored = "directed", either = "listed")[[ties$direction]]
    ties$direction <- if (is_symmetric(simple)) "symmetric" else unmirrored
  }
  network <- structure(class = "ddsbm_network", list(
    nodes = ties$names %||% id_text(seq_len(ties$size)),
    edges = simple$edges,
    attributes = list2DF(as.list(ties$attributes), ties$size),
    ways = simple$ways, weights = simple$weights, directed = ties$direction == "directed",
    modes = ties$modes,
    changes = c(zero_weight = sum(weights == 0), loops = simple$loops, repeats = simple$repeats),
    format_version = format_versions[["network"]]
  ))
  if (ties$direction == "symmetric") {
    network[c("ways", "weights")] <- list(NULL, simple$weights[c(TRUE, FALSE)])
  } else if (ties$direction == "none") {
    network[c("ways", "weights")] <- list(NULL, edge_weights(network))
  }
  network <- with_direction(with_nodes(network, nodes, is.null(ties$names)), directed)
  if (ties$direction %in% c("none", "listed") && !network$directed) {
    network$changes[["repeats"]] <- simple$repeats + simple$mutual
  }
  if (length(network$nodes) == 0) {
    abort_ddsbm("network", c("The network has no nodes.", i = "It needs at least one."))
  }
  report_network(
    network, c(ties$notes, thousands_note(ties$weights), if (is.null(nodes)) ties$doubt)
  )
  network
}

# Rounding, as in `cov2cor()`, does not make a matrix directed.
is_symmetric <- function(simple) {
  forward <- simple$weights[c(TRUE, FALSE)]
  simple$mutual == nrow(simple$edges) &&
    all(abs(forward - simple$weights[c(FALSE, TRUE)]) <= 1e-12 * forward)
}

# The weights as numbers, or NULL if there are none.
check_weights <- function(ties) {
  if (length(ties$weights) == 0) {
    return(NULL)
  }
  numbers <- as_numbers(ties$weights)
  bad <- first_bad_weight(numbers)
  if (length(bad) > 0) {
    abort_weight(ties$locate(bad), ties$weights[bad])
  }
  as.vector(numbers)
}

# Its position, if there is one.
first_bad_weight <- function(numbers) {
  is_sound <- !anyNA(numbers) && min(numbers, 0) == 0 && max(numbers, 0) < Inf
  if (is_sound) integer() else match(TRUE, !is.finite(numbers) | numbers < 0)
}

abort_weight <- function(place, weight) {
  if (is.object(weight) && is.atomic(weight)) {
    weight <- if (is.numeric(weight)) plain_numbers(weight) else plain_text(weight)
  }
  abort_ddsbm("network", c(
    "The weight at {place} is {describe(as.vector(weight))}.",
    i = "A weight must be a finite number: 0 for no edge, or above 0 for an edge.",
    i = if (isTRUE(as_numbers(weight) < 0)) {
      "For signed correlations, give {.code abs(x)} if opposites belong together, and
       {.code pmax(x, 0)} if they do not."
    }
  ))
}

# Networks of format 1 also count the directions and weights that they did not keep.
describe_changes <- function(changes) {
  if_any <- function(name, text) if (isTRUE(changes[name] > 0)) text
  count <- function(name, ...) counted(changes[[name]], ...)
  c(
    if_any("arcs", sprintf("Saved without the directions of %s.", count("arcs", "arc"))),
    if_any("weighted", sprintf("Saved without %s other than 1.", count("weighted", "weight"))),
    if_any("zero_weight", sprintf("Dropped %s of weight 0.", count("zero_weight", "edge"))),
    if_any("loops", sprintf("Dropped %s.", count("loops", "loop"))),
    if_any("repeats", sprintf(
      "Merged %s, and added up the weights.", count("repeats", "repeated edge")
    ))
  )
}

report_network <- function(network, notes) {
  lines <- c(notes, describe_changes(network$changes))
  if (length(lines) > 0) {
    headline <- paste0("Read a network of ", network_size(network), ".")
    inform_ddsbm("network", c(headline, rlang::set_names(lines, "i")))
  }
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
  attributes <- take(network$attributes, match(seq_along(ids), position))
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
