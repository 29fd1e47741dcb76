# The network of a fit, with the new nodes and the edges that `place_nodes()` is given.

with_arrivals <- function(fit, edges, weights) {
  old <- fit$network
  directed <- fit$settings$directed
  arrivals <- arriving_ties(read_arrivals(edges, weights), old, directed)
  ties <- fitted_signed_ties(fit)

  weights <- if (uses_weights(fit)) {
    arriving_weights(arrivals, abs(ties$weights %||% 1))
  } else {
    sign(arrivals$weights %||% rep(1, nrow(arrivals$ends)))
  }
  ends <- rbind(ties$edges, arrivals$ends)
  network <- suppressMessages(assemble_network(new_ties(
    from = ends[, 1], to = ends[, 2], size = length(arrivals$names), names = arrivals$names,
    weights = c(ties$weights %||% rep(1, nrow(ties$edges)), weights),
    direction = if (directed) "directed" else "none",
    modes = modes_of_arrivals(fitted_modes(fit), arrivals)
  )))

  # A silent node that now names a new one is silent no more.
  gaps <- unobserved_pairs(old, directed = TRUE)
  speakers <- if (directed || !is.null(old$modes)) arrivals$ends[, 1]
  with_unobserved_arcs(network, gaps[, 1], gaps[, 2], setdiff(old$silent, speakers))
}

read_arrivals <- function(edges, weights) {
  if (inherits(edges, "ddsbm_network")) {
    edges <- as.igraph(edges, full = TRUE)
  }
  is_list <- is.data.frame(edges) || identical(ncol(edges), 2L)
  withCallingHandlers(
    with_chosen_weights(object_ties(edges, if (is_list) "edges" else "auto"), weights),
    ddsbm_error = function(error) {
      abort_within(error, "Can't read `edges`, which is read as `x` is in `ddsbm_network()`.")
    }
  )
}

# The `names` of the old nodes and then the new, and the `ends` and `weights` of the new edges.
arriving_ties <- function(ties, old, directed) {
  weights <- with_signed_weights(ties)$weights
  weights <- if (length(weights) > 0) weights

  given <- ties$names %||% id_text(seq_len(ties$size))
  abort_if_in_both_modes(given, old, "edges")
  names <- c(old$nodes, setdiff(given, old$nodes))
  if (length(names) == length(old$nodes)) {
    refuse(
      "argument", "{.arg edges} has no new node.",
      "A new node has a name that the fit lacks. For the fit's own, use {.code augment(fit)}."
    )
  }

  ends <- matrix(match(given, names)[c(ties$from, ties$to)], ncol = 2)
  is_new <- pmax(ends[, 1], ends[, 2]) > length(old$nodes)
  if (!all(is_new)) {
    inform_ddsbm("network", paste("Left out", counted(sum(!is_new), "edge"), "between old nodes."))
  }
  kept <- which(is_new & (weights %||% 1) != 0)
  # A matrix gives each edge both ways, and an undirected graph gives each pair of arcs once.
  if (!directed && ties$direction == "mirrored") {
    kept <- kept[!duplicated(pair_key(ends[kept, 1], ends[kept, 2], length(names)))]
  }
  back <- if (directed && ties$direction == "none") kept
  list(
    names = names, weights = weights[c(kept, back)],
    ends = rbind(ends[kept, , drop = FALSE], ends[back, 2:1, drop = FALSE])
  )
}

arriving_weights <- function(arrivals, old_weights) {
  if (!is.null(arrivals$weights)) {
    return(arrivals$weights)
  }
  typical <- stats::median(old_weights)
  inform_ddsbm("network", c(
    paste0("The new edges have no weights, so each gets the median, ", plain_labels(typical), "."),
    i = "If a column holds them, give its name as `weights`."
  ))
  rep(typical, nrow(arrivals$ends))
}

# A new node is in the other mode than its neighbours. Out of reach, an edge runs from the first.
modes_of_arrivals <- function(modes, arrivals) {
  if (is.null(modes)) {
    return(NULL)
  }
  modes <- modes[seq_along(arrivals$names)]
  nodes <- length(modes)
  from <- arrivals$ends[, 1]
  to <- arrivals$ends[, 2]

  # Each node stands twice, once in each mode. A component is then one way to give all their modes.
  doubled <- rbind(cbind(from, to + nodes), cbind(to, from + nodes))
  ways <- matrix(await(rust_components(2L * nodes, doubled)), nodes)
  preferred <- c(ways[cbind(seq_len(nodes), modes)], ways[from, 1], ways[, 1])
  ranks <- matrix(match(ways, preferred, nomatch = length(preferred) + 1L), nodes)
  modes[is.na(modes)] <- 1L + (ranks[, 2] < ranks[, 1])[is.na(modes)]
  check_modes(list(modes = modes, edges = arrivals$ends, nodes = arrivals$names))
  modes
}
