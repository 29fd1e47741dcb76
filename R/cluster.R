#' Find communities as igraph does
#'
#' Use this in a script that calls [igraph::cluster_leiden()] or [igraph::cluster_louvain()]: change
#' that one word. The result works wherever theirs does, and also says how sure each node's
#' community is.
#'
#' It fits the planted prior of [ddsbm_fit()], and chooses the scale that suits the network. Print
#' the result's `fit` to see which. With `"modularity"` or a number as `resolution`, groups are
#' joined as Leiden would join them. They are never divided further than the edges support, so a
#' high resolution can give fewer communities than Leiden's.
#'
#' A resolution here is always modularity's, as in `cluster_louvain()`. Leiden's default objective
#' is another one, CPM, whose resolution is a density and is usually far below 1. Do not carry such
#' a value over: start from 1.
#'
#' On a graph of nearest neighbours a certainty is the neighbours' vote; see
#' [membership_probabilities()].
#'
#' @section Leiden's other arguments:
#' | argument | what happens |
#' |---|---|
#' | `resolution_parameter` | It is taken as `resolution`. |
#' | `initial_membership` | The chains start there, as with `init`. |
#' | `n_iterations`, `beta` | They tune Leiden's search. A message says that they are unused. |
#' | `vertex_weights` | It is refused, as it would change what is found. |
#'
#' @param graph An igraph graph, a Seurat object, a SingleCellExperiment, a table with a `format`,
#'   or a network in any other form that [ddsbm_network()] takes. A vertex attribute `type` marks
#'   two modes only if every edge joins them.
#' @param objective_function `NULL`, or the string `"modularity"`, which asks for `resolution = 1`
#'   unless another is given. `"CPM"` is refused.
#' @param weights `NULL` for the edge attribute `weight`, if there is one; `NA` for none; or a
#'   numeric vector with a weight for each edge of an igraph graph. Larger weights mean closer,
#'   and one below 0 means apart. So does an edge attribute `sign`; see [ddsbm_network()].
#' @param ... Named arguments of Leiden, as below, or of [ddsbm_fit()].
#' @inheritParams ddsbm_fit
#' @inheritParams ddsbm_network
#' @returns An igraph `communities` object. It also has `certainty`, each node's probability of
#'   being in its community, and `fit`, the whole [ddsbm_fit()]. The communities and their numbers
#'   are those of `fit$membership`. An isolate that has none there is a community of its own, with a
#'   certainty of `NA`. A table's row that could not be placed has `NA` for both, which
#'   [compare_partitions()] takes and [igraph::compare()] does not.
#'   At any scale but the finest each community is connected, as Leiden's are;
#'   "The scale" in [ddsbm_fit()] has the exceptions. A graph without edges gets the joined scale,
#'   at which each node stands alone.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' groups <- cluster_ddsbm(karate, "modularity", seed = 1)
#' igraph::sizes(groups)
#' round(groups$certainty, 2)
#' plot(groups, karate)
#' @export
cluster_ddsbm <- function(graph, objective_function = NULL, weights = NULL, ..., resolution = NULL,
                          k = NULL, features = NULL, seed = NULL, format = "auto", nodes = NULL,
                          neighbours = NULL, distance = c("euclidean", "cosine"),
                          unobserved = NULL) {
  with_rlang_check("argument", rlang::check_required(graph))
  call <- list(objective = objective_function, weights = weights, resolution = resolution)
  call <- with_louvain_order(call, graph, is_second_given = !missing(objective_function))
  arguments <- from_leiden_arguments(call, list(...), k)

  graph <- with_edge_weights(graph, call$weights)
  if (is_single_na(call$weights) && !inherits(graph, "igraph")) {
    arguments$weight_scale <- "none"
  }
  network <- ddsbm_network(
    clustered_network(graph),
    nodes = nodes, format = format, neighbours = neighbours, distance = distance,
    features = features, unobserved = unobserved
  )
  # With `nodes`, the result is in another order than the graph.
  graph <- if (is.null(nodes)) graph
  fit <- fit_as_leiden(network, c(arguments, list(k = k, seed = seed)))
  is_plain_graph <- inherits(graph, "igraph") && !is_signed(network)
  if (is_plain_graph && is.numeric(fit$settings$resolution)) {
    report_if_heavy_loops(graph, used_weights(graph, fit$settings))
  }

  names <- if (inherits(graph, "igraph")) igraph::vertex_attr(graph, "name") else given_names(fit)
  membership <- with_lone_isolates(fit$membership)
  scores <- if (is_plain_graph && is.null(fitted_modes(fit))) {
    graph_modularities(graph, membership, fit$settings)
  }
  communities <- new_communities(fit, membership, names, scores)
  communities$certainty <- stats::setNames(certainty(fit), names)
  communities$fit <- fit
  communities
}

# Without edges the finest scale has one community. Leiden leaves each node alone, as the joined
# scale does.
fit_as_leiden <- function(network, arguments) {
  is_scale_open <- identical(arguments$prior, "planted") &&
    all(lengths(arguments[c("resolution", "k", "k_max", "k_prior")]) == 0) &&
    !has_size_limits(arguments)
  if (any(network_degrees(network) > 0) || !is_scale_open) {
    return(fit_network(network, arguments))
  }
  arguments$resolution <- "joined"
  fit_network(network, arguments, carried = list(reasons = list(resolution = "no_edges")))
}

used_weights <- function(graph, settings) {
  weights <- if (settings$weight_scale != "none") edge_attributes(graph)[["weight"]]
  relative_weights(as_numbers(weights))
}

# The graph's own loops and repeated edges count, as in igraph.
graph_modularities <- function(graph, membership, settings) {
  weights <- used_weights(graph, settings)
  at_resolution <- function(resolution) {
    modularity(
      graph, membership,
      weights = weights, resolution = resolution,
      directed = settings$directed
    )
  }
  usual <- at_resolution(1)
  c(usual, if (is.numeric(settings$resolution)) at_resolution(settings$resolution) else usual)
}

# An igraph graph is left with no edge attribute but its `weight`, as igraph uses no other, and
# its `sign`.
with_edge_weights <- function(graph, weights) {
  is_vector <- !is.null(weights) && !is_single_na(weights)
  if (!inherits(graph, "igraph")) {
    if (is_vector) {
      refuse(
        "argument", "A vector of {.arg weights} needs an igraph graph.",
        "For a column of an edge list, give {.code ddsbm_network(x, weights = \"name\")}."
      )
    }
    return(graph)
  }

  graph <- current_igraph(graph)
  edges <- igraph::ecount(graph)
  if (is_vector && (!is.numeric(weights) || length(weights) != edges)) {
    wanted <- paste("NULL, NA or a number for each of the", counted(edges, "edge"))
    abort_argument("weights", wanted, weights)
  }
  if (is.null(weights)) {
    attributes <- columns_from_list(edge_attributes(graph))
    position <- sure_column(attributes)
    weights <- if (!is.null(position)) attributes$get(position)
    report_if_not_igraphs(attributes$names[position])
  } else if (!is_vector) {
    report_if_signs_are_lost(graph)
    weights <- NULL
  }

  unused <- Filter(Negate(is_sign_name), igraph::edge_attr_names(graph))
  graph <- Reduce(igraph::delete_edge_attr, unused, graph)
  if (length(weights) == 0) graph else igraph::set_edge_attr(graph, "weight", 1:edges, weights)
}

report_if_signs_are_lost <- function(graph) {
  if (any(as_numbers(edge_attributes(graph)[["weight"]]) < 0, na.rm = TRUE)) {
    inform_ddsbm("weights", lost_signs_note)
  }
}

report_if_not_igraphs <- function(name) {
  if (length(name) > 0 && name != "weight") {
    inform_ddsbm("weights", c(
      paste0("Took the edge attribute ", quoted(name), " for the weights, which igraph does not."),
      i = "For none, use `weights = NA`."
    ))
  }
}

# igraph and tidygraph allow a name twice, or none, and their results go by position. They also give
# `type` no meaning in a search for communities.
clustered_network <- function(graph) {
  if (!inherits(graph, "igraph")) {
    return(graph)
  }

  names <- igraph::vertex_attr(graph, "name")
  is_sound <- is_id_type(names) && !anyDuplicated(names) && !any(is_blank(names))
  if (!is.null(names) && !is_sound) {
    graph <- igraph::delete_vertex_attr(graph, "name")
  }

  network <- ddsbm_network(graph)
  if (!is_two_mode(network)) {
    network["modes"] <- list(NULL)
  }
  network
}
