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
#' @section Unobserved pairs:
#' The prediction for such a pair is the probability that it has an edge. A degree that was seen
#' only in part is a noisy guide, so in a network with such pairs all degrees are drawn towards the
#' typical one, as far as their spread is chance. Someone who did not answer names as many as a
#' typical node.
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
#' @param sign A string: the ties whose chance is given, in a network that has negative ones. Both
#'   kinds have shaped the communities.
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
predict.ddsbm_fit <- function(object, pairs = NULL, ..., newdata = NULL,
                              sign = c("positive", "negative")) {
  object <- open_fit(object)
  check_dots_empty(...)
  if (!is.null(newdata) && !is.null(pairs)) {
    refuse("argument", "{.arg pairs} and {.arg newdata} ask two things.", "Give one of them.")
  }
  # R's users expect new rows in the second place.
  if (!is.null(newdata) || are_point_rows(pairs, object$network)) {
    return(place_rows(object, newdata %||% pairs))
  }
  predict_pairs(object, pairs, check_sign(sign, object))
}

check_sign <- function(sign, fit) {
  sign <- check_choice(sign, c("positive", "negative"))
  if (sign == "negative" && !is_signed(fit$network)) {
    refuse("argument", "This network has no negative ties to predict.", "Leave {.arg sign} out.")
  }
  sign
}

predict_pairs <- function(fit, pairs, sign) {
  if (is.null(pairs)) {
    law <- edge_law(fit, sign = sign)
    start <- function() rust_predict(law$draws, law$network, NULL)
    return(pair_matrix(fit$network$nodes, law$is_kept, 0, "Choose some with `pairs`.", start))
  }
  wanted <- "a matrix or data frame with two columns of node names"
  ends <- pair_positions(pairs, fit$network, "pairs", wanted)
  edge_chances(fit, ends[, 1], ends[, 2], sign, task = if (interactive()) "Predicting")
}

# For nodes by their positions. A node outside the law has no edges.
edge_chances <- function(fit, from, to, sign = "positive", task = NULL) {
  law <- edge_law(fit, sign = sign)
  at <- which(law$is_kept[from] & law$is_kept[to])
  job <- rust_predict(law$draws, law$network, cumsum(law$is_kept)[c(from[at], to[at])])
  replace(numeric(length(from)), at, await(job, task, length(at)))
}

# What the core predicts the ties of one `sign` from: some stored `draws` and the `network`, for the
# nodes that it `is_kept`. Where pairs are unobserved, an isolate may have edges after all.
edge_law <- function(fit, draws = NULL, sign = "positive") {
  is_modelled <- !is.na(fit$membership)
  is_kept <- is_modelled | has_unobserved(fit$network)
  draws <- stored_draws(fit, draws)
  if (any(is_kept & !is_modelled)) {
    draws <- with_isolates_drawn(draws, is_modelled)
  }
  network <- core_network(fit$network, fit$settings, is_kept)
  if (sign == "negative") {
    network[c("edges", "weights")] <- network$negative
  }
  list(draws = draws, network = replace(network, "negative", list(NULL)), is_kept = is_kept)
}

# In each draw, an isolate has the community of a random node.
with_isolates_drawn <- function(draws, is_modelled) {
  modelled <- draws$partitions
  columns <- rep(seq_len(ncol(modelled)), each = sum(!is_modelled))
  hosts <- with_seed(1, sample.int(nrow(modelled), length(columns), replace = TRUE))

  draws$partitions <- for_all_nodes(modelled, is_modelled)
  draws$partitions[!is_modelled, ] <- modelled[cbind(hosts, columns)]
  positions <- which(is_modelled)
  draws$background <- lapply(draws$background, function(rows) positions[rows])
  replace(draws, "known_groups", list(NULL))
}

# The law of edges is of one sign, and cannot keep a pair from having both.
check_unsigned <- function(fit, what) {
  if (is_signed(fit$network)) {
    refuse(
      "argument", "{.fn {what}} cannot draw networks with negative ties.",
      "{.fn predict} gives the chances of each sign, and {.fn holdout_score} compares fits."
    )
  }
}

#' Simulate networks from the posterior predictive
#'
#' Use this to check whether the model can produce some feature of your network.
#'
#' Each network comes from one stored draw, chosen at random, with the chances of
#' [predict()][predict.ddsbm_fit]. It has the fit's directions and modes, and no weights. Its
#' unobserved pairs are drawn like any other. A fit with negative ties is refused.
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
  check_unsigned(object, "simulate")
  nsim <- check_whole(nsim)
  network <- object$network
  each <- 2000 + 40 * length(network$nodes) + 50 * nrow(network$edges)
  check_memory(nsim * each, counted(nsim, "network"), "Lower `nsim`.")
  seed <- resolve_seed(seed)
  lapply(simulated_ties(object, nsim, seed), simulated_graph, object)
}

# For each of `nsim` stored draws chosen at random: its number as `draw`, and new `edges`.
simulated_ties <- function(fit, nsim, seed) {
  chosen <- chosen_draws(fit, nsim, seed)
  law <- edge_law(fit, chosen)
  drawn_ties(chosen, await(rust_simulate(law$draws, law$network, seed)), law$is_kept)
}

# The `edges` of each of the `chosen` draws are among the nodes that the law `is_kept`.
drawn_ties <- function(chosen, edges, is_kept) {
  positions <- which(is_kept)
  Map(list, draw = chosen, edges = lapply(edges, function(ends) matrix(positions[ends], ncol = 2)))
}

chosen_draws <- function(fit, nsim, seed) {
  with_seed(seed %% 2^31, sample.int(length(fit$stored$k), nsim, replace = TRUE))
}

drawn_communities <- function(fit, draw) {
  for_all_nodes(fit$stored$partitions[, draw], !is.na(fit$membership))
}

simulated_graph <- function(ties, fit) {
  attributes <- list(name = fit$network$nodes, community = drawn_communities(fit, ties$draw))
  modes <- fitted_modes(fit)
  attributes$type <- if (!is.null(modes)) modes == 2

  ties_to_igraph(ties, length(fit$membership), attributes, fit$settings$directed)
}
