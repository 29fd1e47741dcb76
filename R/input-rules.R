# The rules that every form of input goes through, from its ties to a network.

assemble_network <- function(ties, nodes = NULL, directed = NULL, weights = NULL) {
  check_node_count(ties$size)
  ties <- with_chosen_weights(ties, weights)
  numbers <- check_weights(ties)
  simple <- simplified(ties$from, ties$to, numbers)
  direction <- settled_direction(ties$direction, simple)

  network <- network_from_ties(ties, simple, direction, zero_weight = sum(numbers == 0))
  network <- with_nodes(network, nodes, is_unnamed = is.null(ties$names))
  network <- with_direction(network, directed)
  if (direction %in% c("none", "listed") && !network$directed) {
    network$changes[["repeats"]] <- simple$repeats + simple$mutual
  }
  if (length(network$nodes) == 0) {
    refuse("network", "The network has no nodes.", "It needs at least one.")
  }

  doubt <- if (is.null(nodes)) ties$doubt
  report_reading(network, c(ties$notes, thousands_note(ties$weights), doubt))
  network
}

# Where edges may have been given both ways, the data show whether they were.
settled_direction <- function(direction, simple) {
  if (!direction %in% c("mirrored", "either")) {
    direction
  } else if (is_symmetric(simple)) {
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

network_from_ties <- function(ties, simple, direction, zero_weight) {
  network <- structure(class = "ddsbm_network", list(
    nodes = ties$names %||% id_text(seq_len(ties$size)),
    edges = simple$edges,
    attributes = list2DF(as.list(ties$attributes), ties$size),
    ways = simple$ways,
    weights = simple$weights,
    directed = direction == "directed",
    modes = ties$modes,
    changes = c(zero_weight = zero_weight, loops = simple$loops, repeats = simple$repeats),
    format_version = format_versions[["network"]]
  ))
  network$is_named <- !is.null(ties$names)
  network$is_distance <- ties$is_distance
  network$is_neighbours <- ties$is_neighbours
  network$points <- ties$points

  if (direction == "symmetric") {
    network$changes[["repeats"]] <- ceiling(simple$repeats / 2)
    without_ways(network, simple$weights[c(TRUE, FALSE)])
  } else if (direction == "none") {
    without_ways(network, edge_weights(network))
  } else {
    network
  }
}

without_ways <- function(network, weights) {
  network[c("ways", "weights")] <- list(NULL, weights)
  network
}

report_reading <- function(network, notes) {
  notes <- c(notes, describe_changes(network$changes))
  if (length(notes) > 0) {
    headline <- paste0("Read a network of ", network_size(network), ".")
    inform_ddsbm("network", c(headline, rlang::set_names(printable(notes), "i")))
  }
}
