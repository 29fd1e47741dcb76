#' Simulate networks from the posterior predictive
#'
#' Each network comes from one stored draw, chosen at random. With degree correction two nodes are
#' linked if their Poisson count is above 0.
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
    attributes <- list(name = network$nodes, community = for_all_nodes(draws$partitions[, i], is_modelled))
    attributes$type <- if (!is.null(modes)) modes == 2
    ties <- list(edges = matrix(which(is_modelled)[edges[[i]]], ncol = 2))
    ties_to_igraph(ties, length(is_modelled), attributes, isTRUE(object$settings$directed))
  })
}
