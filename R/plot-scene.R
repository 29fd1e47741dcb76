# What a picture of a network shows, and the arguments that choose it.
#
# A `scene` has the `network`, its positive `ties` as fitted and any `negative` ones, `directed`,
# `modes`, the `nodes` of `doubt_table()`, the communities' `names`, and whether it `is_neighbours`.

fit_scene <- function(fit, partition) {
  list(
    network = fit$network,
    ties = fitted_ties(fit$network, fit$settings),
    negative = if (is_signed(fit$network)) fitted_ties(fit$network$negative, fit$settings),
    directed = fit$settings$directed,
    modes = fitted_modes(fit),
    nodes = doubt_table(fit, partition),
    names = partition$names,
    is_neighbours = fit$decided$is_neighbours
  )
}

network_scene <- function(network) {
  nodes <- data.frame(
    node = network$nodes, community = 1L, probability = 1,
    runner_up = 1L, runner_up_probability = 0
  )
  list(
    network = network,
    ties = network_ties(network),
    negative = if (is_signed(network)) network_ties(network$negative, is_directed(network)),
    directed = is_directed(network),
    modes = if (is_two_mode(network)) network$modes,
    nodes = nodes
  )
}

# Below this certainty a node counts as doubtful.
doubtful <- 0.9

# Each node's `community` and `runner_up`, with their probabilities. A node without a runner-up has
# its own community in that place.
doubt_table <- function(fit, partition) {
  report_if_one_draw(fit)
  community <- for_all_nodes(partition$labels, !is.na(fit$membership))
  nodes <- data.frame(node = fit$network$nodes, community, standings(fit, partition$labels))
  nodes$runner_up <- ifelse(is.na(nodes$runner_up), community, nodes$runner_up)
  nodes
}

# NULL, or the legend's `name` and the nodes' `values`: a factor, or else numbers.
check_colour <- function(colour, network) {
  if (is.null(colour)) {
    return(NULL)
  }

  attributes <- names(network$attributes)
  is_attribute <- rlang::is_string(colour, attributes)
  values <- if (is_attribute) network$attributes[[colour]] else colour
  if (!is.atomic(values) || length(values) != length(network$nodes)) {
    hint <- if (length(attributes) > 0) {
      paste0("The attributes are ", list_within(attributes, 60), ".")
    }
    abort_argument("colour", "the name of a node attribute, or a value for each node", colour, hint)
  }

  values <- blanks_as_missing(values)
  list(
    name = if (is_attribute) colour,
    values = if (are_categories(values)) factor(values) else as.double(values)
  )
}

# A few whole numbers are codes if they follow one another, and classes if they are years.
are_categories <- function(values) {
  if (!is.numeric(values)) {
    return(TRUE)
  }
  codes <- sort(unique(values))
  length(codes) <= 20 && are_whole(codes) && (all(diff(codes) == 1) || are_years(codes))
}

are_years <- function(values) {
  are_whole(values[!is.na(values)], 1000, 2100)
}

check_layout <- function(layout, names) {
  is_sound <- is.matrix(layout) && is.numeric(layout) && all(dim(layout) == c(length(names), 2))
  if (!is_sound || !all(is.finite(layout))) {
    abort_argument(
      "layout", sprintf("a %s by 2 matrix of finite numbers", format_count(length(names))), layout
    )
  }

  if (setequal(rownames(layout), names) && !anyDuplicated(names)) {
    layout <- layout[names, , drop = FALSE]
  }
  complex(real = layout[, 1], imaginary = layout[, 2])
}

# The positions of the nodes to name, the most wanted first.
named_nodes <- function(labels, scene) {
  nodes <- scene$nodes
  if (!is.null(labels) && !rlang::is_bool(labels)) {
    return(all_positions(labels, scene$network, "labels"))
  }
  if (isFALSE(labels)) {
    return(integer())
  }

  by_doubt <- order(nodes$probability)
  if (isTRUE(labels) || nrow(nodes) <= 40) {
    return(by_doubt)
  }
  # Among points the doubt lies along borders, and no one point or hub is worth its barcode.
  if (isTRUE(scene$is_neighbours %||% scene$network$is_neighbours)) {
    return(integer())
  }
  unsure <- utils::head(by_doubt[which(nodes$probability[by_doubt] < 0.95)], 10)
  hubs <- community_hubs(scene)
  unique(c(unsure, if (length(hubs) <= length(hues)) hubs))
}

# The best linked node of each community.
community_hubs <- function(scene) {
  by_degree <- order(-network_degrees(scene$network))
  by_degree[!duplicated(scene$nodes$community[by_degree])]
}
