#' How often two nodes share a community
#'
#' @inheritParams k_posterior
#' @param nodes A vector of node names, or `NULL` for all. Numbers are read as names.
#' @returns A symmetric matrix, nodes by nodes: the share of stored draws in which two nodes are in
#'   one community.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' round(coclustering(fit, nodes = c(1, 2, 9, 33, 34)), 2)
#' @export
coclustering <- function(fit, nodes = NULL) {
  check_fit(fit)
  names <- fit$network$nodes
  positions <- if (is.null(nodes)) seq_along(names) else node_positions(nodes, fit$network, "nodes")
  if (length(positions) == 0) {
    abort_argument("nodes", "at least one node name", nodes)
  }
  pair_matrix(names[positions], "Choose some nodes with `nodes`.", function() {
    rust_coclustering(fit$stored$partitions[positions, , drop = FALSE])
  })
}

#' Posterior mean edge probabilities
#'
#' The chance of an edge between two nodes, averaged over the stored draws. With degree correction
#' it is the chance that their Poisson count is above 0.
#'
#' @param object A result of [ddsbm_fit()].
#' @param pairs A two-column matrix or data frame of node names, or `NULL` for all pairs. Numbers
#'   are read as names.
#' @param ... Must be empty.
#' @returns A numeric vector with an entry for each row of `pairs`, or else a symmetric matrix,
#'   nodes by nodes. A node and itself get 0.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' predict(fit, pairs = data.frame(from = c(1, 1), to = c(2, 34)))
#' round(predict(fit)[1:4, 1:4], 2)
#' @export
predict.ddsbm_fit <- function(object, pairs = NULL, ...) {
  check_fit(object)
  check_dots_empty(...)
  start <- function(positions = NULL) {
    rust_predict(stored_draws(object), core_network(object$network), positions)
  }
  if (is.null(pairs)) {
    return(pair_matrix(object$network$nodes, "Choose some pairs with `pairs`.", start))
  }
  if (!(is.matrix(pairs) || is.data.frame(pairs)) || ncol(pairs) != 2) {
    abort_argument("pairs", "a matrix or data frame with two columns of node names", pairs)
  }
  ends <- lapply(as_columns(pairs)$columns, node_positions, object$network, "pairs")
  await(start(c(ends[[1]], ends[[2]])), if (interactive()) "Predicting", nrow(pairs))
}

pair_matrix <- function(names, way_out, start) {
  size <- length(names)
  check_memory(16 * size^2, paste("A matrix of", counted(size, "node"), "squared"), way_out)
  result <- await(start(), if (interactive()) "Averaging over draws", size)
  dimnames(result) <- list(names, names)
  result
}
