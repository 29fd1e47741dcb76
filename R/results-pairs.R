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
  positions <- if (is.null(nodes)) seq_along(names) else all_positions(nodes, fit$network)
  if (length(positions) == 0) {
    abort_argument("nodes", "at least one node name", nodes)
  }
  rows <- stored_rows(fit)[positions]
  pair_matrix(names[positions], !is.na(rows), NA, "Choose some nodes with `nodes`.", function() {
    rust_coclustering(fit$stored$partitions[rows[!is.na(rows)], , drop = FALSE])
  })
}

# A name in both modes stands for both nodes.
all_positions <- function(nodes, network, arg = "nodes") {
  first <- node_positions(nodes, network, arg, mode = 1)
  second <- node_positions(nodes, network, arg, mode = 2)
  rbind(first, second)[rbind(TRUE, first != second)[, seq_along(first)]]
}

# Each node's row among the stored partitions, or NA.
stored_rows <- function(fit) {
  for_all_nodes(seq_len(nrow(fit$stored$partitions)), !is.na(fit$membership))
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
    rust_predict(stored_draws(object), core_network(object$network, object$settings), positions)
  }
  if (is.null(pairs)) {
    is_modelled <- !is.na(object$membership)
    return(pair_matrix(object$network$nodes, is_modelled, 0, "Choose some with `pairs`.", start))
  }
  if (!(is.matrix(pairs) || is.data.frame(pairs)) || ncol(pairs) != 2) {
    abort_argument("pairs", "a matrix or data frame with two columns of node names", pairs)
  }
  ends <- Map(as_columns(pairs)$columns, 1:2, f = function(ids, mode) {
    stored_rows(object)[node_positions(ids, object$network, "pairs", mode)]
  })
  at <- which(!is.na(ends[[1]] + ends[[2]]))
  found <- await(start(c(ends[[1]][at], ends[[2]][at])), if (interactive()) "Predicting", length(at))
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
