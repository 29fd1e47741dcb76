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
# * `direction`: "none"; "directed"; or "mirrored", where an undirected edge is given both ways.
# * `locate(i)` says where tie i is, for an error.
# * `notes` are sentences on how the input was read; `doubt` has those that a list of nodes settles.
new_ties <- function(pairs, size, names = NULL, weights = NULL, direction = "none",
                     locate = function(i) paste("edge", i), attributes = NULL,
                     is_two_mode = FALSE, notes = NULL, doubt = NULL) {
  as.list(environment())
}

assemble_network <- function(ties, nodes) {
  check_limit(ties$size, "nodes")
  weighed <- weigh_ties(ties)
  simple <- await(rust_simplify(ties$pairs, weighed$absent))
  one_way <- nrow(simple$edges) - simple$mutual
  is_directed <- ties$direction == "directed" || (ties$direction == "mirrored" && one_way > 0)
  network <- list(
    nodes = ties$names %||% id_text(seq_len(ties$size)),
    edges = simple$edges,
    attributes = list2DF(as.list(ties$attributes), ties$size),
    changes = c(
      arcs = if (is_directed) nrow(simple$edges) + simple$mutual else 0,
      one_way = if (is_directed) one_way else 0,
      weighted = weighed$weighted, zero_weight = length(weighed$absent), loops = simple$loops,
      repeats = simple$repeats + if (ties$direction == "none") simple$mutual else 0
    ),
    format_version = format_versions[["network"]]
  )
  network <- with_nodes(structure(network, class = "ddsbm_network"), nodes, is.null(ties$names))
  if (length(network$nodes) == 0) {
    abort_ddsbm("network", c("The network has no nodes.", i = "It needs at least one."))
  }
  ties$notes <- c(ties$notes, if (is.null(nodes)) ties$doubt)
  report_network(network, ties)
  network
}

# Which ties are `absent`, and how many of the rest are `weighted`.
weigh_ties <- function(ties) {
  weights <- ties$weights
  if (length(weights) == 0) {
    return(list(absent = integer(), weighted = 0))
  }
  numbers <- as_numbers(weights)
  bad <- first_bad_weight(numbers)
  if (length(bad) > 0) {
    abort_weight(ties$locate(bad), weights[bad])
  }
  absent <- if (min(numbers) == 0) which(numbers == 0) else integer()
  list(absent = absent, weighted = sum(numbers != 1) - length(absent))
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
    i = "A weight must be a finite number: 0 for no edge, or above 0 for an edge."
  ))
}

describe_changes <- function(changes) {
  if_any <- function(name, text) if (changes[[name]] > 0) text
  count <- function(name, ...) counted(changes[[name]], ...)
  c(
    if_any("arcs", sprintf(
      "Ignored the direction of %s, %s of them one-way.",
      count("arcs", "arc"), format_count(changes[["one_way"]])
    )),
    if_any("weighted", sprintf(
      "Ignored %s other than 1: any weight above 0 is an edge.", count("weighted", "weight")
    )),
    if_any("zero_weight", sprintf("Dropped %s of weight 0.", count("zero_weight", "edge"))),
    if_any("loops", sprintf("Dropped %s.", count("loops", "loop"))),
    if_any("repeats", sprintf("Merged %s.", count("repeats", "repeated edge")))
  )
}

report_network <- function(network, ties) {
  lines <- c(ties$notes, describe_changes(network$changes))
  if (length(lines) > 0) {
    headline <- paste0("Read a simple undirected network of ", network_size(network), ".")
    inform_ddsbm("network", c(headline, rlang::set_names(lines, "i")))
  }
  if (ties$is_two_mode) {
    warn_ddsbm("bipartite", c(
      "The network is two-mode (bipartite), but the diagonal prior looks for groups that link
       inside.",
      i = "Fit it with {.code prior = \"conjugate\"}, or project it onto one mode."
    ))
  }
}
