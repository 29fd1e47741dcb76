#' The stored draws
#'
#' Use these to work out a summary of your own.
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
  fit <- open_fit(fit)
  draws <- t(for_all_nodes(fit$stored$partitions, !is.na(fit$membership)))
  colnames(draws) <- fit$network$nodes
  draws
}

#' @rdname partition_draws
#' @export
connectivity_draws <- function(fit) {
  fit <- open_fit(fit)
  k <- fit$stored$k
  check_table_memory(fit, 8 * sum(k^2), "A matrix for each draw")
  by_draw <- split(fit$stored$connectivity, rep(seq_along(k), stored_cells(fit)))
  lapply(seq_along(k), function(draw) {
    rates <- rate_matrix(fit$settings, by_draw[[draw]], k[draw])
    parts <- fit$stored$parts[[draw]]
    is_within <- outer(parts, parts, "==") & !diag(length(parts))
    replace(rates, which(is_within), fit$stored$within[[draw]][parts[row(is_within)[is_within]]])
  })
}

#' Draws for the posterior package
#'
#' Use this for the diagnostics and plots of the posterior and bayesplot packages.
#'
#' It gives every draw of what does not depend on the communities' labels: the number of
#' communities `k`, the log-likelihood `log_lik`, the size of the largest community
#' `largest_size`, and the number of edges inside communities `edges_inside`. The posterior
#' package's other `as_draws_*()` functions and `summarise_draws()` work on a fit too.
#'
#' @param x A result of [ddsbm_fit()].
#' @param ... Must be empty.
#' @returns A [posterior::draws_array], iterations by chains by quantities.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' posterior::summarise_draws(posterior::as_draws_array(fit), "mean", "sd", "rhat")
#' @importFrom posterior as_draws_array as_draws
#' @export
as_draws_array.ddsbm_fit <- function(x, ...) {
  x <- open_fit(x)
  check_dots_empty(...)
  trace <- x$trace
  values <- as.double(unlist(trace, use.names = FALSE))
  as_draws_array(array(values, c(dim(trace$k), length(trace)), list(NULL, NULL, names(trace))))
}

#' @rdname as_draws_array.ddsbm_fit
#' @export
as_draws.ddsbm_fit <- function(x, ...) {
  as_draws_array(x, ...)
}

#' The posterior of the number of communities
#'
#' Use this to say how sure the number of communities is. Where `print()` says that the chains
#' settled on different answers, and at any scale but the finest, read it as a range. The shares are
#' then those of the chains, and no probabilities.
#'
#' @param fit A result of [ddsbm_fit()].
#' @returns A data frame with a row for each number of communities `k` that was drawn: its
#'   `probability`, and the Monte Carlo standard error of that to five decimals, `mcse`. That is 0
#'   if `k` never changed, and `NA` if the chains are too short to tell, or if the scale fixes `k`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' k_posterior(fit)
#' @export
k_posterior <- function(fit) {
  fit <- open_fit(fit)
  if (!fit$decided$is_plain) {
    inform_ddsbm("resolution", c(
      "In this fit the number of communities is chosen, so these are only the chains' shares.",
      i = if (fit$decided$uses_features) {
        "A posterior needs the finest scale, and a network without features."
      } else if (!fit$decided$is_neighbours) {
        "For a posterior, use `update(fit, resolution = \"finest\")`."
      }
    ))
  }
  result <- k_shares(fit)
  error <- function(k) if (fit$decided$is_plain) share_error(fit$trace$k == k) else NA_real_
  result$mcse <- round(vapply(result$k, error, 0), 5)
  result
}

k_shares <- function(fit) {
  counts <- tabulate(fit$trace$k)
  data.frame(k = which(counts > 0), probability = counts[counts > 0] / sum(counts))
}

# Long chains are first averaged in batches, which keeps their mean and its error.
share_error <- function(hits) {
  if (nrow(hits) < 6) {
    return(NA_real_)
  }
  batch <- ceiling(nrow(hits) / 5000)
  batches <- nrow(hits) %/% batch
  means <- colMeans(array(hits[seq_len(batch * batches), ], c(batch, batches, ncol(hits))))
  if (min(means) == max(means)) 0 else suppressWarnings(mcse_mean(means))
}
