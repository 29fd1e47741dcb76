# How unobserved pairs come in: as a matrix's missing cells, or as the argument `unobserved`.

# From the `row` and `column` of the missing cells, as positions among the nodes: the arcs `from`
# and `to`, and the `silent` nodes, whose rows have so many cells that are all missing.
missing_cells <- function(row, column, cells_of_row) {
  is_pair <- row != column
  if (!any(is_pair)) {
    return(NULL)
  }
  silent <- which(tabulate(row[is_pair]) == cells_of_row)
  list(from = row[is_pair], to = column[is_pair], silent = silent, are_cells = TRUE)
}

# A matrix has no directions if it is symmetric wherever both cells are known. So here each tie
# whose mirror image is missing stands for that too.
with_mirrored_ties <- function(ties) {
  key <- function(from, to) from + as.double(ties$size) * to
  lone <- which(key(ties$to, ties$from) %in% key(ties$gaps$from, ties$gaps$to))
  list(
    from = c(ties$from, ties$to[lone]), to = c(ties$to, ties$from[lone]),
    weights = c(ties$weights, ties$weights[lone])
  )
}

# Adds the `gaps` that a reader has found, for ties of this settled `direction`.
with_gaps_of_input <- function(network, gaps, direction) {
  if (is.null(gaps)) {
    return(network)
  }
  back <- if (direction == "none") seq_along(gaps$from)
  network <- with_unobserved_arcs(
    network, c(gaps$from, gaps$to[back]), c(gaps$to, gaps$from[back]), gaps$silent
  )
  if (direction == "symmetric") without_half_observed(network) else network
}

# One cell of a symmetric matrix says all about its pair.
without_half_observed <- function(network) {
  pairs <- unobserved_pairs(network, directed = FALSE)
  silent <- if (length(network$silent) > 1) network$silent
  network[c("unobserved", "silent")] <- NULL
  with_unobserved_arcs(network, c(pairs), c(pairs[, 2:1]), silent)
}

# Many programs leave a cell missing where there is no edge.
check_missing_is_meant <- function(network) {
  listed <- nrow(unobserved_pairs(network, directed = FALSE))
  ties <- signed_ties(network, directed = FALSE)
  has_no_zero <- nrow(ties$edges) >= observed_pair_count(network)
  # A few gaps among weights, or any among those of both signs, are no way to write a sparse
  # network.
  are_many <- !is_signed(network) && nrow(unobserved_pairs(network)) > 0.1 * tie_count(network)
  if (has_no_zero && (are_many || (listed > 0 && !are_unequal(abs(ties$weights %||% 1))))) {
    refuse(
      "ambiguous",
      "This matrix has missing cells and no 0, so they may mean no edge, or that nobody looked.",
      "If they are no edges, set them to 0, as in {.code x[is.na(x)] <- 0}.",
      "If they are unobserved, do the same, and list their pairs in {.arg unobserved}."
    )
  }
}

# Applies the argument, once the network has its nodes. `directed` is the argument of that name.
with_unobserved <- function(network, unobserved, directed) {
  if (is.null(unobserved) || NROW(unobserved) == 0) {
    return(network)
  }
  if (is.atomic(unobserved) && is.null(dim(unobserved))) {
    network <- with_silent_nodes(network, unobserved, directed)
  } else {
    wanted <- "node names, or a table of two columns"
    ends <- pair_positions(unobserved, network, "unobserved", wanted)
    ends <- rbind(ends, if (!is_directed(network)) ends[, 2:1])
    network <- with_unobserved_arcs(network, ends[, 1], ends[, 2])
  }

  check_no_unobserved_tie(network)
  network
}

with_silent_nodes <- function(network, ids, directed) {
  silent <- node_positions(ids, network, "unobserved", mode = 1)
  second <- match(2L, network$modes[silent])
  if (!is.na(second)) {
    refuse(
      "argument", "{.arg unobserved} names {quoted(ids[second])}, which is in the second mode.",
      "Only the first mode reports. For others, give a table of their pairs."
    )
  }

  # Rows that are returned are nominations, so none can start at a silent node.
  network$directed <- directed %||% (is_directed(network) || any(network$ways == as.raw(3)))
  speakers <- if (has_arcs(network)) intersect(silent, signed_ties(network)$edges[, 1])
  if (length(speakers) > 0) {
    refuse(
      "network", "{.arg unobserved} has the reports of
       {list_within(quoted(network$nodes[speakers]), 60)} missing, but arcs start there.",
      "Leave those nodes out of it, or delete their arcs. If the ties have no directions, use
       {.code directed = FALSE}."
    )
  }
  with_unobserved_arcs(network, integer(), integer(), silent)
}

# The layers are added up, so a pair is unobserved if it is so in all of them. The nodes of each are
# at its `positions` in the `network`.
with_gaps_of_layers <- function(network, layers, positions) {
  if (!any(vapply(layers, has_unobserved, TRUE))) {
    return(network)
  }
  placed <- Map(layers, positions, f = function(layer, at) {
    arcs <- matrix(at[unobserved_pairs(layer, directed = TRUE)], ncol = 2)
    with_unobserved_arcs(network, arcs[, 1], arcs[, 2], at[layer$silent])
  })
  arcs <- do.call(rbind, lapply(placed, unobserved_pairs, directed = TRUE))
  in_each <- lapply(placed, are_unobserved, arcs[, 1], arcs[, 2], directed = TRUE)
  arcs <- arcs[Reduce(`&`, in_each), , drop = FALSE]
  silent <- Reduce(intersect, lapply(placed, `[[`, "silent"))

  network <- with_unobserved_arcs(network, arcs[, 1], arcs[, 2], silent)
  if (max(vapply(placed, unobserved_count, 0)) > unobserved_count(network)) {
    inform_ddsbm("network", "A pair that some layers have observed counts as no tie in the others.")
  }
  network
}

# The same for a network that has been reported on already.
with_more_unobserved <- function(network, unobserved, directed) {
  network <- with_unobserved(network, unobserved, directed)
  if (!is.null(unobserved) && unobserved_count(network) > 0) {
    inform_ddsbm("network", describe_unobserved(network))
  }
  network
}
