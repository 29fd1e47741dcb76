#' Posterior mean edge probabilities
#'
#' Use this to rank the pairs that are not linked, or to see which edges surprise the model.
#'
#' It is the chance of an edge, averaged over the stored draws; for a model of counts, the chance
#' that the count is above 0. Weights shape the fit, but are not predicted. In a directed fit it is
#' the chance of an arc from the first node, or the row, to the second. Within a mode it is 0.
#'
#' @param object A result of [ddsbm_fit()].
#' @param pairs A two-column matrix or data frame of node names, or `NULL` for all pairs. Numbers
#'   are read as names.
#' @param ... Must be empty.
#' @returns A numeric vector with an entry for each row of `pairs`, or else a matrix, nodes by
#'   nodes. A node and itself get 0.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' predict(fit, pairs = data.frame(from = c(1, 1), to = c(2, 34)))
#' round(predict(fit)[1:4, 1:4], 2)
#' @export
predict.ddsbm_fit <- function(object, pairs = NULL, ...) {
  check_fit(object)
  check_dots_empty(...)
  start <- function(positions = NULL) {
    rust_predict(stored_draws(object), core_network(object$network, object$settings), positions)
  }
  if (is.null(pairs)) {
    is_modelled <- !is.na(object$membership)
    return(pair_matrix(object$network$nodes, is_modelled, 0, "Choose some with `pairs`.", start))
  }
  if (!(is.matrix(pairs) || is.data.frame(pairs)) || ncol(pairs) != 2) {
    abort_argument("pairs", "a matrix or data frame with two columns of node names", pairs)
  }
  ends <- Map(as_table(pairs)$columns, 1:2, f = function(ids, mode) {
    stored_rows(object)[node_positions(ids, object$network, "pairs", mode)]
  })
  at <- which(!is.na(ends[[1]] + ends[[2]]))
  found <- await(
    start(c(ends[[1]][at], ends[[2]][at])), if (interactive()) "Predicting", length(at)
  )
  replace(numeric(nrow(pairs)), at, found)
}

# `start()` works out the matrix of the modelled nodes. The others get `rest`.
pair_matrix <- function(names, is_modelled, rest, way_out, start) {
  size <- length(names)
  check_memory(16 * size^2, paste("A matrix of", counted(size, "node"), "squared"), way_out)
  result <- if (any(is_modelled)) await(start(), if (interactive()) "Averaging over draws", size)
  if (!all(is_modelled)) {
    whole <- matrix(as.double(rest), size, size)
    whole[is_modelled, is_modelled] <- result %||% rest
    result <- whole
  }
  dimnames(result) <- list(names, names)
  result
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
  check_fit(object)
  check_dots_empty(...)
  nsim <- check_whole(nsim)
  network <- object$network
  each <- 2000 + 40 * length(network$nodes) + 50 * nrow(network$edges)
  check_memory(nsim * each, counted(nsim, "network"), "Lower `nsim`.")
  seed <- resolve_seed(seed)
  chosen <- with_seed(seed %% 2^31, sample.int(length(object$stored$k), nsim, replace = TRUE))
  draws <- stored_draws(object, chosen)
  edges <- await(rust_simulate(draws, core_network(network, object$settings), seed))
  is_modelled <- !is.na(object$membership)
  modes <- fitted_modes(object)
  lapply(seq_len(nsim), function(i) {
    attributes <- list(
      name = network$nodes, community = for_all_nodes(draws$partitions[, i], is_modelled)
    )
    attributes$type <- if (!is.null(modes)) modes == 2
    ties <- list(edges = matrix(which(is_modelled)[edges[[i]]], ncol = 2))
    ties_to_igraph(ties, length(is_modelled), attributes, isTRUE(object$settings$directed))
  })
}
