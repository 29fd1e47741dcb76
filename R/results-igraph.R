#' Find communities as igraph does
#'
#' Use this in place of [igraph::cluster_leiden()] or [igraph::cluster_louvain()]: the result works
#' wherever theirs does. It fits the planted prior, so it chooses the number of communities itself,
#' uses weights, directions and two modes, and says how sure each node's community is.
#'
#' @param graph An igraph graph, or a network in any other form that [ddsbm_network()] takes.
#' @param ... Named arguments for [ddsbm_fit()], such as `seed` or `k`.
#' @param weights `NULL` for the edge attribute `weight`, if there is one; `NA` for none; or a
#'   numeric vector with a weight for each edge of an igraph graph. Larger weights mean closer.
#' @returns An igraph `communities` object, in which each isolate is a community of its own. It also
#'   has `certainty`, each node's probability of being in its community (`NA` for an isolate), and
#'   `fit`, the whole [ddsbm_fit()].
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' groups <- cluster_ddsbm(karate, seed = 1)
#' igraph::sizes(groups)
#' round(groups$certainty, 2)
#' plot(groups, karate)
#' @export
cluster_ddsbm <- function(graph, ..., weights = NULL) {
  with_rlang_check("argument", rlang::check_required(graph))
  arguments <- list(...)
  check_argument_names(rlang::names2(arguments), c(names(formals(ddsbm_fit))[-(1:2)], "weights"))
  if (is.atomic(weights) && length(weights) == 1 && is.na(weights)) {
    weights <- NULL
    if (inherits(graph, "igraph")) {
      igraph::edge_attr(graph) <- list()
    } else {
      arguments$weight_scale <- "none"
    }
  }
  if (!is.null(weights)) {
    graph <- with_edge_weights(graph, weights)
  }
  arguments$prior <- arguments[["prior"]] %||% "planted"
  fit <- rlang::exec(ddsbm_fit, without_repeated_names(graph), !!!arguments)
  is_isolate <- network_degrees(fit$network) == 0 & is.na(fit$settings$known %||% NA)
  names <- if (inherits(graph, "igraph")) igraph::vertex_attr(graph, "name") else given_names(fit)
  communities <- new_communities(fit, replace(fit$membership, is_isolate, NA), names)
  communities$certainty <- stats::setNames(replace(certainty(fit), is_isolate, NA), names)
  communities$fit <- fit
  communities
}

with_edge_weights <- function(graph, weights) {
  if (!inherits(graph, "igraph")) {
    abort_ddsbm("argument", c(
      "A vector of {.arg weights} needs an igraph graph.",
      i = "In an edge list, give them in a column named {.code weight}."
    ))
  }
  edges <- igraph::ecount(graph)
  if (!is.numeric(weights) || length(weights) != edges) {
    wanted <- paste("NULL, NA or a number for each of the", counted(edges, "edge"))
    abort_argument("weights", wanted, weights)
  }
  igraph::set_edge_attr(graph, "weight", value = weights)
}

# igraph and tidygraph allow a name twice, or none, and their results go by position.
without_repeated_names <- function(graph) {
  names <- if (inherits(graph, "igraph")) igraph::vertex_attr(graph, "name")
  is_sound <- is_id_type(names) && !anyDuplicated(names) && !any(is_blank(names))
  if (is.null(names) || is_sound) graph else igraph::delete_vertex_attr(graph, "name")
}

#' Use a fit with igraph
#'
#' Use these to hand a fit's communities to igraph's own functions, or to draw it with igraph or
#' ggraph.
#'
#' The modularity is that of the network as fitted. Under the planted prior it uses the weights as
#' given, not their ranks, and it is Leicht and Newman's for a directed network and Barber's for
#' two modes. Under the other priors it uses none of the three.
#'
#' @inheritParams k_posterior
#' @returns
#'   * `as_communities()` gives `fit$membership` as an igraph `communities` object, for
#'     [igraph::compare()], `plot()` and the rest. An isolate without a community gets one of its
#'     own.
#'   * `as.igraph()` gives the network as fitted, with the vertex attributes `community` and
#'     `certainty` before its own.
#'   * `modularity()` gives a number.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' igraph::modularity(fit)
#' igraph::vertex_attr(igraph::as.igraph(fit), "certainty")
#'
#' groups <- as_communities(fit)
#' igraph::compare(groups, igraph::cluster_fast_greedy(karate), method = "adjusted.rand")
#' plot(groups, karate)
#' @export
as_communities <- function(fit) {
  check_fit(fit)
  new_communities(fit, fit$membership, given_names(fit))
}

#' @rdname as_communities
#' @param x A result of [ddsbm_fit()].
#' @param ... Must be empty.
#' @export
as.igraph.ddsbm_fit <- function(x, ...) {
  check_fit(x)
  check_dots_empty(...)
  network <- x$network
  found <- list(community = unname(x$membership), certainty = certainty(x))
  attributes <- vertex_attributes(network, fitted_modes(x), found)
  ties <- fitted_ties(network, x$settings)
  ties_to_igraph(ties, length(network$nodes), attributes, isTRUE(x$settings$directed))
}

#' @rdname as_communities
#' @importFrom igraph modularity
#' @export
modularity.ddsbm_fit <- function(x, ...) {
  check_fit(x)
  check_dots_empty(...)
  fitted_modularity(x, with_lone_isolates(x$membership))
}

fitted_modularity <- function(fit, membership) {
  ties <- fitted_ties(fit$network, fit$settings)
  modes <- fitted_modes(fit)
  is_reversed <- which(modes[ties$edges[, 1]] == 2)
  ties$edges[is_reversed, ] <- ties$edges[is_reversed, 2:1]
  is_directed <- isTRUE(fit$settings$directed) || !is.null(modes)
  graph <- ties_to_igraph(ties, length(membership), list(id = seq_along(membership)), is_directed)
  modularity(graph, membership, weights = ties$weights)
}

# igraph looks names up in the graph, so a graph without names must get none.
given_names <- function(fit) {
  if (!identical(fit$network$nodes, id_text(seq_along(fit$membership)))) fit$network$nodes
}

new_communities <- function(fit, membership, names) {
  membership <- with_lone_isolates(membership)
  empty <- igraph::make_empty_graph(length(membership), directed = FALSE)
  communities <- igraph::make_clusters(empty, as.double(membership), "ddsbm", modularity = FALSE)
  communities$names <- names
  communities$modularity <- communities$quality <- fitted_modularity(fit, membership)
  communities$nb_clusters <- max(membership)
  communities
}

with_lone_isolates <- function(membership) {
  membership <- match(membership, sort(unique(membership)))
  is_lone <- is.na(membership)
  replace(membership, is_lone, max(membership, 0L, na.rm = TRUE) + seq_len(sum(is_lone)))
}

#' Find communities inside tidygraph
#'
#' Use this in tidygraph's `mutate()`, with the nodes active, as you would `group_louvain()`.
#'
#' @param ... Named arguments for [ddsbm_fit()], such as `prior = "planted"`.
#' @returns An integer vector with each node's community, numbered by falling size. An isolate
#'   without a community gets one of its own.
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' tidygraph::create_notable("zachary") |>
#'   tidygraph::mutate(community = group_ddsbm(prior = "planted", seed = 1))
#' @export
group_ddsbm <- function(...) {
  need_package("tidygraph", "for `group_ddsbm()`")
  graph <- tryCatch(tidygraph::.G(), error = function(error) NULL)
  if (is.null(graph) || tidygraph::active(graph) != "nodes") {
    abort_ddsbm("argument", c(
      "{.fn group_ddsbm} works only inside a tidygraph verb, with the nodes active.",
      i = "Elsewhere, use {.code ddsbm_fit(graph)$membership}."
    ))
  }
  # Later versions of tidygraph can focus a verb on some of the nodes.
  focus <- attr(graph, "nodes_focus_index") %||% TRUE
  with_lone_isolates(ddsbm_fit(without_repeated_names(graph), ...)$membership)[focus]
}
