# The rules that every form of input goes through, from its ties to a network.

assemble_network <- function(ties, nodes = NULL, directed = NULL, weights = NULL,
                             unobserved = NULL) {
  check_node_count(ties$size)
  ties <- with_chosen_weights(ties, weights)
  notes <- c(ties$notes, thousands_note(ties$weights), if (is.null(nodes)) ties$doubt)
  ties <- with_signed_weights(ties)
  settled <- settled_ties(ties)
  simple <- settled$simple
  direction <- settled$direction

  network <- network_from_ties(ties, simple, direction, zero_weight = sum(ties$weights == 0))
  network <- with_gaps_of_input(network, ties$gaps, direction)
  if (isTRUE(ties$gaps$are_cells)) {
    check_missing_is_meant(network)
  }
  network <- with_nodes(network, nodes, is_unnamed = is.null(ties$names))
  network <- with_unobserved(with_direction(network, directed), unobserved, directed)
  if (direction %in% c("none", "listed") && !network$directed) {
    network$changes[["repeats"]] <- of_both_signs(simple, c("repeats", "mutual"))
  }
  if (length(network$nodes) == 0) {
    refuse("network", "The network has no nodes.", "It needs at least one.")
  }

  notes <- c(notes, settled$note, correlation_note(ties, network), describe_unobserved(network))
  report_reading(network, notes)
  network
}

# The `simple` ties of each sign, their `direction`, and perhaps a `note`.
settled_ties <- function(ties) {
  if (ties$direction == "mirrored" && !is.null(ties$gaps)) {
    simple <- simplified_by_sign(with_mirrored_ties(ties))
    if (settled_direction("mirrored", simple) == "symmetric") {
      note <- "But for its missing cells the matrix is symmetric, so either cell will do."
      return(list(simple = simple, direction = "symmetric", note = note))
    }
  }
  simple <- simplified_by_sign(ties)
  list(simple = simple, direction = settled_direction(ties$direction, simple))
}

# Where edges may have been given both ways, the data show whether they were.
settled_direction <- function(direction, simple) {
  if (!direction %in% c("mirrored", "either")) {
    direction
  } else if (all(vapply(simple, is_symmetric, TRUE))) {
    "symmetric"
  } else if (direction == "mirrored") {
    "directed"
  } else {
    "listed"
  }
}

# Rounding, as in `cov2cor()`, does not make a matrix directed.
is_symmetric <- function(simple) {
  forward <- simple$weights[c(TRUE, FALSE)]
  simple$mutual == nrow(simple$edges) &&
    all(abs(forward - simple$weights[c(FALSE, TRUE)]) <= 1e-12 * forward)
}

of_both_signs <- function(simple, counts) {
  sum(unlist(lapply(simple, `[`, counts)))
}

# From the `simple` ties of each sign.
network_from_ties <- function(ties, simple, direction, zero_weight) {
  network <- structure(class = "ddsbm_network", list(
    nodes = ties$names %||% id_text(seq_len(ties$size)),
    edges = simple$positive$edges,
    attributes = list2DF(as.list(ties$attributes), ties$size),
    ways = simple$positive$ways,
    weights = simple$positive$weights,
    directed = direction == "directed",
    modes = ties$modes,
    changes = c(
      zero_weight = zero_weight, loops = of_both_signs(simple, "loops"),
      repeats = of_both_signs(simple, "repeats")
    ),
    format_version = format_versions[["network"]]
  ))
  network$is_named <- !is.null(ties$names)
  network$is_distance <- ties$is_distance
  network$is_neighbours <- ties$is_neighbours
  network$points <- ties$points
  network$negative <- if (nrow(simple$negative$edges) > 0) simple$negative[tie_fields]

  if (direction == "symmetric") {
    network$changes[["repeats"]] <- ceiling(network$changes[["repeats"]] / 2)
    without_ways(network, function(ties) ties$weights[c(TRUE, FALSE)])
  } else if (direction == "none") {
    without_ways(network)
  } else {
    network
  }
}

without_ways <- function(network, weights_of = edge_weights) {
  as_edges <- function(ties) list(edges = ties$edges, weights = weights_of(ties))
  with_changed_ties(network, as_edges, "negative")
}

report_reading <- function(network, notes) {
  notes <- c(notes, describe_changes(network$changes))
  if (length(notes) > 0) {
    headline <- paste0("Read a network of ", network_size(network), ".")
    inform_ddsbm("network", c(headline, rlang::set_names(printable(notes), "i")))
  }
}
