#' Use a fit with igraph
#'
#' Use these to hand a fit's communities to igraph's own functions, or to draw it with igraph or
#' ggraph.
#'
#' The modularity is that of the network as fitted. Under the planted prior it uses the weights as
#' given, and it is Leicht and Newman's for a directed network and Barber's for
#' two modes. Under the other priors it uses none of the three. With negative ties it is that of the
#' positive ones less that of the negative ones, each weighted by its share of all weight.
#'
#' @inheritParams membership_probabilities
#' @param ... Must be empty.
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
as_communities <- function(fit, ..., partition = NULL) {
  fit <- open_fit(fit)
  check_dots_empty(...)
  labels <- resolve_partition(fit, partition)$labels
  new_communities(fit, for_all_nodes(labels, !is.na(fit$membership)), given_names(fit))
}

#' @rdname as_communities
#' @param x A result of [ddsbm_fit()].
#' @export
as.igraph.ddsbm_fit <- function(x, ...) {
  x <- open_fit(x)
  check_dots_empty(...)
  network <- x$network
  found <- list(community = unname(x$membership), certainty = certainty(x))
  attributes <- vertex_attributes(network, fitted_modes(x), found)
  ties_to_igraph(fitted_signed_ties(x), length(network$nodes), attributes, x$settings$directed)
}

#' @rdname as_communities
#' @importFrom igraph modularity
#' @export
modularity.ddsbm_fit <- function(x, ...) {
  x <- open_fit(x)
  check_dots_empty(...)
  fitted_modularity(x, with_lone_isolates(x$membership))
}

fitted_modularity <- function(fit, membership) {
  ties <- fitted_signed_ties(fit)
  if (!is_signed(fit$network)) {
    return(modularity_of_ties(ties, fit, membership))
  }
  weights <- relative_weights(ties$weights)
  of_sign <- function(rows) {
    own <- list(edges = ties$edges[rows, , drop = FALSE], weights = abs(weights[rows]))
    sum(weights[rows]) * modularity_of_ties(own, fit, membership)
  }
  sum(vapply(split(seq_along(weights), weights < 0), of_sign, 0)) / sum(abs(weights))
}

modularity_of_ties <- function(ties, fit, membership) {
  modes <- fitted_modes(fit)
  is_reversed <- which(modes[ties$edges[, 1]] == 2)
  ties$edges[is_reversed, ] <- ties$edges[is_reversed, 2:1]
  is_directed <- fit$settings$directed || !is.null(modes)
  graph <- ties_to_igraph(ties, length(membership), list(id = seq_along(membership)), is_directed)
  modularity(graph, membership, weights = relative_weights(ties$weights))
}

# igraph looks names up in the graph, so a graph without names must get none.
given_names <- function(fit) {
  if (fit$network$is_named) fit$network$nodes
}

# `scores` may have the modularity and the quality, in place of the fit's own modularity.
new_communities <- function(fit, membership, names, scores = NULL) {
  membership <- with_lone_isolates(membership)
  empty <- igraph::make_empty_graph(length(membership), directed = FALSE)
  communities <- igraph::make_clusters(empty, as.double(membership), "ddsbm", modularity = FALSE)
  communities$names <- names
  communities[c("modularity", "quality")] <- as.list(scores %||% fitted_modularity(fit, membership))
  communities$nb_clusters <- max(membership)
  is_unplaced <- is.na(fit$network$points$rows) & is.na(fit$membership)
  if (any(is_unplaced)) with_gaps(communities, is_unplaced) else communities
}

# What a node without a community is called.
unplaced_noun <- function(network) {
  if (is.null(network$points)) "isolate" else "incomplete row"
}

# A row with a missing value is no isolate: nothing is known of its community. igraph can count and
# print such a membership only through the methods below.
with_gaps <- function(communities, is_gap) {
  kept <- sort(unique(communities$membership[!is_gap]))
  communities$membership <- as.double(match(communities$membership, kept))
  communities$nb_clusters <- length(kept)
  structure(communities, class = c("ddsbm_communities", class(communities)))
}

#' @export
length.ddsbm_communities <- function(x) {
  x$nb_clusters
}

#' @export
print.ddsbm_communities <- function(x, ...) {
  is_placed <- !is.na(x$membership)
  placed <- structure(x, class = "communities")
  placed$names <- (x$names %||% seq_along(is_placed))[is_placed]
  placed$membership <- x$membership[is_placed]
  print(placed, ...)
  writeLines(paste0("+ without a group: ", counted(sum(!is_placed), "row")))
  invisible(x)
}

with_lone_isolates <- function(membership) {
  membership <- match(membership, sort(unique(membership)))
  is_lone <- is.na(membership)
  replace(membership, is_lone, max(membership, 0L, na.rm = TRUE) + seq_len(sum(is_lone)))
}
