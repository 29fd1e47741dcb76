# The ties of a network.

# `edges` has each linked pair once. `ways` says for each which arcs it came as: 1 from its first
# node, 2 from its second, 3 both; it is NULL if the input had no order. `weights` has an entry
# for each arc, or for each edge without `ways`; it is NULL if all are 1. Those three fields make a
# set of ties. The network is that of its positive ones, and may have others under these names.
other_tie_sets <- c("negative", "unobserved")
tie_fields <- c("edges", "ways", "weights")

tie_sets <- function(network) {
  c(list(network), Filter(length, unclass(network)[other_tie_sets]))
}

# Applies a `change` to each of these sets of ties. One that is left empty is removed.
with_changed_ties <- function(network, change, others = other_tie_sets) {
  changed <- function(ties) stats::setNames(unclass(change(ties))[tie_fields], tie_fields)
  for (name in intersect(others, names(network))) {
    ties <- changed(network[[name]])
    network[[name]] <- if (nrow(ties$edges) > 0) ties
  }
  network[tie_fields] <- changed(network)
  network
}

is_signed <- function(network) {
  !is.null(network$negative)
}

# Each node's ties, of either sign.
network_degrees <- function(network) {
  tabulate(c(network$edges, network$negative$edges), length(network$nodes))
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

# The same for both signs, the positive ties first. Without `has_weights` only the signs are kept.
signed_ties <- function(network, directed = is_directed(network), has_weights = TRUE) {
  positive <- network_ties(network, directed)
  if (!is_signed(network)) {
    return(if (has_weights) positive else without_weights(positive))
  }
  negative <- network_ties(network$negative, directed)
  sizes <- function(ties) rep_len((if (has_weights) ties$weights) %||% 1, nrow(ties$edges))
  weights <- c(sizes(positive), -sizes(negative))
  list(edges = rbind(positive$edges, negative$edges), weights = weights)
}

without_weights <- function(ties) {
  replace(ties, "weights", list(NULL))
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
  of_sign <- function(ties) are_unequal(if (directed) ties$weights else edge_weights(ties))
  of_sign(network) || (is_signed(network) && of_sign(network$negative))
}

tie_count <- function(network, directed = is_directed(network)) {
  mutual <- if (is.null(network$ways)) nrow(network$edges) else sum(network$ways == as.raw(3))
  nrow(network$edges) + if (directed) mutual else 0L
}

are_sound_ties <- function(ties, nodes) {
  is_list <- is.list(ties) && identical(ncol(ties$edges), 2L) && are_positions(ties$edges, nodes)
  is_list && rust_is_simplified(ties$edges) && has_sound_arcs(ties)
}

has_sound_arcs <- function(ties) {
  ways <- ties$ways
  weights <- ties$weights
  all(
    is.null(ways) || (is.raw(ways) && length(ways) == nrow(ties$edges) &&
      sum(tabulate(as.integer(ways), 3)) == length(ways)),
    is.null(weights) ||
      (is.double(weights) && isTRUE(min(weights, 1) > 0 && max(weights, 1) < Inf) &&
      length(weights) == tie_count(ties, !is.null(ways)))
  )
}

# Weights as shares of the largest, whose sums and products cannot overflow.
relative_weights <- function(weights) {
  if (length(weights) > 0) weights / max(abs(weights))
}

without_edges <- function(network, rows) {
  is_kept <- !seq_len(nrow(network$edges)) %in% rows
  arcs_of_edge <- if (is.null(network$ways)) 1 else 1 + (network$ways == as.raw(3))
  is_weight_kept <- rep(is_kept, rep_len(arcs_of_edge, length(is_kept)))

  network$edges <- network$edges[is_kept, , drop = FALSE]
  network[c("ways", "weights")] <- list(network$ways[is_kept], network$weights[is_weight_kept])
  network
}

# Without the ties of either sign between these `pairs` of positions.
without_pairs <- function(network, pairs) {
  key <- function(ends) pair_key(ends[, 1], ends[, 2], length(network$nodes))
  without <- function(ties) without_edges(ties, which(key(ties$edges) %in% key(pairs)))
  with_changed_ties(network, without, "negative")
}

# The first edge whose ends are in one mode, or NA.
edge_within_mode <- function(modes, edges) {
  match(TRUE, modes[edges[, 1]] == modes[edges[, 2]])
}

is_two_mode <- function(network) {
  !is.null(network$modes) &&
    is.na(edge_within_mode(network$modes, rbind(network$edges, network$negative$edges)))
}
