#' The stored draws
#'
#' In each draw the communities are numbered by falling size, so a number need not mean the same
#' community in two draws. [membership_probabilities()] and [connectivity()] match them up.
#'
#' @inheritParams k_posterior
#' @returns `partition_draws()` gives an integer matrix, stored draws by nodes, with one chain
#'   after another. `connectivity_draws()` gives a list with each of those draws' matrix P, in that
#'   draw's labels.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' partition_draws(fit)[1:3, 1:12]
#' connectivity_draws(fit)[[1]]
#' @export
partition_draws <- function(fit) {
  check_fit(fit)
  draws <- t(for_all_nodes(fit$stored$partitions, !is.na(fit$membership)))
  colnames(draws) <- fit$network$nodes
  draws
}

#' @rdname partition_draws
#' @export
connectivity_draws <- function(fit) {
  check_fit(fit)
  k <- fit$stored$k
  check_table_memory(fit, 8 * sum(k^2), "A matrix for each draw")
  as_square <- function(cells, k) {
    if (!is_planted(fit$settings)) {
      return(matrix(cells, k, k))
    }
    `diag<-`(matrix(cells[k + 1], k, k), cells[seq_len(k)])
  }
  unname(Map(as_square, split(fit$stored$connectivity, rep(seq_along(k), stored_cells(fit))), k))
}

#' Draws for the posterior package
#'
#' Gives every draw of the quantities that do not depend on the communities' labels: the number of
#' communities `k`, the log-likelihood `log_lik`, the size of the largest community
#' `largest_size`, and the number of edges inside communities `edges_inside`. The posterior
#' package's other `as_draws_*()` functions and `summarise_draws()` work on a fit too.
#'
#' @param x A result of [ddsbm_fit()].
#' @param ... Not used.
#' @returns A [posterior::draws_array], iterations by chains by quantities.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' posterior::summarise_draws(posterior::as_draws_array(fit), "mean", "sd", "rhat")
#' @importFrom posterior as_draws_array as_draws
#' @export
as_draws_array.ddsbm_fit <- function(x, ...) {
  check_fit(x)
  trace <- x$trace
  values <- as.double(unlist(trace, use.names = FALSE))
  as_draws_array(array(values, c(dim(trace$k), length(trace)), list(NULL, NULL, names(trace))))
}

#' @rdname as_draws_array.ddsbm_fit
#' @export
as_draws.ddsbm_fit <- function(x, ...) {
  as_draws_array(x)
}
