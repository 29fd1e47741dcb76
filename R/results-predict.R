#' The probability of an edge, or the community of a new row
#'
#' Use this to rank the pairs that are not linked, or to see which edges surprise the model. For a
#' fit of a table, use it with `newdata` to place new rows.
#'
#' A prediction for a pair is the chance of an edge, averaged over the stored draws. Weights shape
#' the fit, but are not predicted. In a directed fit it is the chance of an arc from the first node,
#' or the row, to the second. Within a mode it is 0.
#'
#' Under the planted prior the chances add up to the network's edges, inside each community and
#' between them. The other priors with degree correction are models of counts, and give the chance
#' that a count is above 0. In a dense network, or around a hub, that adds up to fewer edges.
#'
#' @section New rows:
#' A new row gets the scale and the components of the fit's own table. Its nearest rows there vote
#' on its community, the nearer with more weight, and the winner's share is its certainty.
#'
#' A row *fits no community* if it is further from those rows, for how close they are to theirs,
#' than 99% of the fit's own. So about one ordinary row in a hundred gets that caution too, or
#' one in ten with hundreds of columns, where a new group must also lie further off to be seen. If
#' many more do, they may be such a group: fit all the rows again.
#'
#' @param object A result of [ddsbm_fit()].
#' @param pairs A two-column matrix or data frame of node names, or `NULL` for all pairs. Numbers
#'   are read as names.
#' @param ... Must be empty.
#' @param newdata `NULL`, or a matrix, data frame or SingleCellExperiment with new rows, for a fit
#'   of `format = "points"`. Its columns go by name, or by position if either table has no names.
#' @returns A numeric vector with an entry for each row of `pairs`, or else a matrix, nodes by
#'   nodes. A node and itself get 0. For `newdata` it is a data frame with each row's `node`,
#'   `community`, `certainty` and `caution`. A row with a caution, which is `"fits no community"` or
#'   `"a missing value"`, has `NA` for the other two.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' predict(fit, pairs = data.frame(from = c(1, 1), to = c(2, 34)))
#' round(predict(fit)[1:4, 1:4], 2)
#' @examplesIf requireNamespace("RcppHNSW", quietly = TRUE)
#' geyser <- cluster_ddsbm(faithful, format = "points", seed = 1)$fit
#' predict(geyser, newdata = data.frame(eruptions = c(2, 4.5, 9), waiting = c(55, 80, 20)))
#' @export
predict.ddsbm_fit <- function(object, pairs = NULL, ..., newdata = NULL) {
  object <- open_fit(object)
  check_dots_empty(...)
  if (!is.null(newdata) && !is.null(pairs)) {
    refuse("argument", "{.arg pairs} and {.arg newdata} ask two things.", "Give one of them.")
  }
  # R's users expect new rows in the second place.
  if (!is.null(newdata) || are_point_rows(pairs, object$network)) {
    return(place_rows(object, newdata %||% pairs))
  }
  predict_pairs(object, pairs)
}

predict_pairs <- function(fit, pairs) {
  if (is.null(pairs)) {
    start <- function() rust_predict(stored_draws(fit), fitted_network(fit), NULL)
    is_modelled <- !is.na(fit$membership)
    return(pair_matrix(fit$network$nodes, is_modelled, 0, "Choose some with `pairs`.", start))
  }

  if (!(is.matrix(pairs) || is.data.frame(pairs)) || ncol(pairs) != 2) {
    abort_argument("pairs", "a matrix or data frame with two columns of node names", pairs)
  }
  ids <- as_table(pairs)$columns
  from <- node_positions(ids[[1]], fit$network, "pairs", mode = 1)
  to <- node_positions(ids[[2]], fit$network, "pairs", mode = 2)
  edge_chances(fit, from, to, task = if (interactive()) "Predicting")
}

# For nodes by their positions. A node outside the model has no edges.
edge_chances <- function(fit, from, to, task = NULL) {
  from <- stored_rows(fit)[from]
  to <- stored_rows(fit)[to]
  at <- which(!is.na(from) & !is.na(to))

  job <- rust_predict(stored_draws(fit), fitted_network(fit), c(from[at], to[at]))
  replace(numeric(length(from)), at, await(job, task, length(at)))
}

#' Simulate networks from the posterior predictive
#'
#' Use this to check whether the model can produce some feature of your network.
#'
#' Each network comes from one stored draw, chosen at random, with the chances of
#' [predict()][predict.ddsbm_fit]. It has the fit's directions and modes, and no weights.
#'
#' @inheritParams predict.ddsbm_fit
#' @param nsim A whole number of networks.
#' @inheritParams ddsbm_fit
#' @returns A list of igraph graphs on the fit's nodes. Their vertex attribute `community` holds the
#'   partition of the draw, in that draw's labels.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' sapply(simulate(fit, nsim = 5, seed = 1), igraph::transitivity)
#' @export
simulate.ddsbm_fit <- function(object, nsim = 1, seed = NULL, ...) {
  object <- open_fit(object)
  check_dots_empty(...)
  nsim <- check_whole(nsim)
  network <- object$network
  each <- 2000 + 40 * length(network$nodes) + 50 * nrow(network$edges)
  check_memory(nsim * each, counted(nsim, "network"), "Lower `nsim`.")
  seed <- resolve_seed(seed)
  lapply(simulated_ties(object, nsim, seed), simulated_graph, object)
}

# For each of `nsim` stored draws chosen at random: its number as `draw`, and new `edges` among the
# modelled nodes.
simulated_ties <- function(fit, nsim, seed) {
  chosen <- chosen_draws(fit, nsim, seed)
  edges <- await(rust_simulate(stored_draws(fit, chosen), fitted_network(fit), seed))
  Map(list, draw = chosen, edges = edges)
}

chosen_draws <- function(fit, nsim, seed) {
  with_seed(seed %% 2^31, sample.int(length(fit$stored$k), nsim, replace = TRUE))
}

drawn_communities <- function(fit, draw) {
  for_all_nodes(fit$stored$partitions[, draw], !is.na(fit$membership))
}

simulated_graph <- function(ties, fit) {
  is_modelled <- !is.na(fit$membership)
  attributes <- list(name = fit$network$nodes, community = drawn_communities(fit, ties$draw))
  modes <- fitted_modes(fit)
  attributes$type <- if (!is.null(modes)) modes == 2

  edges <- matrix(which(is_modelled)[ties$edges], ncol = 2)
  ties_to_igraph(
    list(edges = edges), length(is_modelled), attributes, fit$settings$directed
  )
}
