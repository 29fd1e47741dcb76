# The pairs of a network that nobody has looked at. It lists some as arcs, in `unobserved`. All arcs
# from its `silent` nodes are so too. Without directions, a pair is so if both of its arcs are.

has_unobserved <- function(network) {
  !is.null(network$unobserved) || !is.null(network$silent)
}

# A fit of two modes has no directions.
has_arcs <- function(network) {
  is_directed(network) && is.null(network$modes)
}

# The listed arcs, or the pairs that the silent nodes alone do not account for.
unobserved_pairs <- function(network, directed = has_arcs(network)) {
  if (is.null(network$unobserved)) {
    return(matrix(integer(), 0, 2))
  }
  arcs <- network_ties(network$unobserved, directed = TRUE)$edges
  if (directed) {
    return(arcs)
  }
  pairs <- network$unobserved$edges
  is_unobserved <- network$unobserved$ways == as.raw(3) |
    pairs[, 1] %in% network$silent | pairs[, 2] %in% network$silent
  pairs[is_unobserved, , drop = FALSE]
}

# For the arcs, or the pairs, between nodes at these positions.
are_unobserved <- function(network, from, to, directed = has_arcs(network)) {
  size <- as.double(length(network$nodes))
  pairs <- unobserved_pairs(network, directed)
  is_silent <- seq_len(size) %in% network$silent
  if (directed) {
    return(is_silent[from] | (from + size * to) %in% (pairs[, 1] + size * pairs[, 2]))
  }
  by_silence <- if (is.null(network$modes)) `&` else `|`
  by_silence(is_silent[from], is_silent[to]) |
    pair_key(from, to, size) %in% pair_key(pairs[, 1], pairs[, 2], size)
}

unobserved_count <- function(network, directed = has_arcs(network)) {
  silent <- as.double(length(network$silent))
  by_silence <- if (directed) {
    silent * (length(network$nodes) - 1)
  } else if (is.null(network$modes)) {
    choose(silent, 2)
  } else {
    silent * sum(network$modes == 2)
  }
  nrow(unobserved_pairs(network, directed)) + by_silence
}

# The pairs that could have an edge.
pair_count <- function(network) {
  if (is_two_mode(network)) prod(tabulate(network$modes)) else choose(length(network$nodes), 2)
}

# Those of them that were looked at, in either direction.
observed_pair_count <- function(network) {
  pair_count(network) - unobserved_count(network, directed = FALSE)
}

# Adds the arcs between nodes at these positions, and these `silent` nodes.
with_unobserved_arcs <- function(network, from, to, silent = NULL) {
  silent <- sort(unique(c(network$silent, as.integer(silent))))
  arcs <- rbind(unobserved_pairs(network, directed = TRUE), cbind(from, to))
  if (!is.null(network$modes)) {
    is_pair <- network$modes[arcs[, 1]] != network$modes[arcs[, 2]]
    arcs <- arcs[is_pair & !arcs[, 1] %in% silent & !arcs[, 2] %in% silent, , drop = FALSE]
    arcs <- rbind(arcs, arcs[, 2:1])
  }
  is_listed <- !arcs[, 1] %in% silent

  simple <- simplified(arcs[is_listed, 1], arcs[is_listed, 2], NULL)
  network$unobserved <- if (nrow(simple$edges) > 0) simple[c("edges", "ways")]
  network$silent <- if (length(silent) > 0) silent
  network
}

# The same nodes, with these `pairs` unobserved both ways.
with_hidden_pairs <- function(network, pairs) {
  with_unobserved_arcs(without_pairs(network, pairs), c(pairs), c(pairs[, 2:1]))
}

check_no_unobserved_tie <- function(network, directed = has_arcs(network)) {
  if (!has_unobserved(network)) {
    return(invisible())
  }
  ends <- signed_ties(network, directed)$edges
  clashes <- which(are_unobserved(network, ends[, 1], ends[, 2], directed))
  if (length(clashes) > 0) {
    refuse(
      "network",
      "{counted(length(clashes), 'unobserved pair has', 'unobserved pairs have')} a tie. The first
       is {paste(quoted(network$nodes[ends[clashes[1], ]]), collapse = ' to ')}.",
      "To hide such ties, delete them. To use them, leave them out of {.arg unobserved}."
    )
  }
}

describe_unobserved <- function(network, directed = has_arcs(network)) {
  count <- unobserved_count(network, directed)
  if (count == 0) {
    return(NULL)
  }
  unit <- paste0(if (directed) "arc" else "pair", c(" is", "s are"))
  silent <- length(network$silent)
  paste0(
    if (silent > 0) paste0("The reports of ", counted(silent, "node"), " are missing. "),
    counted(count, unit[1], unit[2]), " unobserved, and no evidence."
  )
}

has_sound_unobserved <- function(network, nodes) {
  silent <- network$silent %||% integer()
  are_positions(silent, nodes) && !is.unsorted(silent, strictly = TRUE) &&
    (is.null(network$unobserved) || is.raw(network$unobserved$ways))
}
