#' Check a fit against networks simulated from it
#'
#' Use this to see what the model misses. It simulates networks from the fit, and sets statistics of
#' your network beside theirs.
#'
#' A small `p_value` means that the model seldom makes a network like yours in that respect. Most
#' real networks have more triangles than a block model gives. That need not spoil the communities,
#' but some of the smaller ones may then stand for clusters of friends, and not for groups.
#'
#' @section The default statistics:
#' | statistic | what it is |
#' |---|---|
#' | `edges` | The number of edges or arcs. |
#' | `degree_sd` | The standard deviation of the degrees, by any direction or mode. |
#' | `transitivity` | The share of paths of two edges that a third closes; not for two modes. |
#' | `reciprocity` | The share of arcs that are returned; for directed networks. |
#' | `overlap` | For two modes: how many more neighbours two nodes share, if they share one. |
#' | `share_inside` | The share of the edges that lie inside communities. |
#'
#' The model is fitted to `edges` and `share_inside`, and with degree correction to the degrees, so
#' those seldom object. Weights are not simulated, so the real network is taken without them too.
#'
#' @section The allowance:
#' Two things would make even a right model seem wrong, and the simulated values are moved by an
#' `allowance` for them. First, degree correction takes each degree from the data, and a simulation
#' adds noise to it. The effect of that is measured by simulating again from 20 simulated networks.
#' Second, `fit$membership` suits the real edges better than a single draw does. That is measured on
#' the real network, with the partitions of 20 draws.
#'
#' @inheritParams k_posterior
#' @param statistics `NULL` for the defaults, or a named list of functions. Each takes an igraph
#'   graph, whose vertex attribute `community` holds a partition, and gives one number.
#' @param ... Must be empty.
#' @param nsim A whole number of networks to simulate, at least 2.
#' @inheritParams ddsbm_fit
#' @returns A data frame with a row for each `statistic`: the `observed` value; the `mean` of the
#'   simulated ones, and the `lower` and `upper` ends of their central 95%; the two-sided `p_value`;
#'   and the `allowance` that has been added to the simulated values. `plot()` gives a ggplot.
#' @references Gelman, A., Meng, X.-L. and Stern, H. (1996). Posterior predictive assessment of
#'   model fitness via realized discrepancies. *Statistica Sinica* 6, 733-807.
#' @seealso [holdout_score()] to choose between fits.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' predictive_check(fit, seed = 1)
#' predictive_check(fit, list(diameter = igraph::diameter), seed = 1)
#' @export
predictive_check <- function(fit, statistics = NULL, ..., nsim = 100, seed = NULL) {
  check_fit(fit)
  check_dots_empty(...)
  statistics <- check_statistics(statistics %||% default_statistics(fit))
  nsim <- check_whole(nsim, min = 2)
  check_memory(24 * nsim * nrow(fit$network$edges), counted(nsim, "network"), "Lower `nsim`.")
  seed <- resolve_seed(seed)

  simulated <- simulated_ties(fit, nsim, seed)
  values <- with_seed(seed %% 2^31, measured_values(fit, simulated, statistics, seed))
  replicated <- values$simulated + values$allowance

  summaries <- lapply(seq_along(statistics), function(row) {
    summarise_statistic(values$observed[row], replicated[row, ])
  })
  result <- data.frame(
    statistic = names(statistics), observed = values$observed, do.call(rbind, summaries),
    allowance = values$allowance
  )
  rownames(replicated) <- names(statistics)
  structure(result, replicated = replicated, class = c("ddsbm_check", "data.frame"))
}

# The simulations that measure an allowance: its error is then under a quarter of their spread.
allowance_runs <- 20

# Each statistic's `observed` value and `allowance`, and a matrix of its `simulated` values.
measured_values <- function(fit, simulated, statistics, seed) {
  as_graph <- function(ties) with_own_attributes(simulated_graph(ties, fit), fit$network)
  measure_all <- function(all_ties) {
    values <- lapply(all_ties, function(ties) measure(as_graph(ties), statistics))
    matrix(unlist(values), nrow = length(statistics))
  }

  real <- list(draw = 1, edges = fitted_network(fit)$edges)
  estimated <- igraph::set_vertex_attr(as_graph(real), "community", value = unname(fit$membership))
  observed <- measure(estimated, statistics)
  values <- measure_all(simulated)

  runs <- seq_len(min(length(simulated), allowance_runs))
  real_under_draws <- lapply(simulated[runs], function(ties) replace(real, "draw", ties$draw))
  shifts <- observed - measure_all(real_under_draws)
  if (fit$settings$degree_correction) {
    again <- Map(simulated_again, simulated[runs], seed + runs, MoreArgs = list(fit = fit))
    shifts <- shifts + values[, runs, drop = FALSE] - measure_all(again)
  }

  allowance <- apply(shifts, 1, function(shift) mean(shift[is.finite(shift)]))
  list(observed = observed, simulated = values, allowance = replace(allowance, is.na(allowance), 0))
}

# A simulation from the same draw, as if these simulated `ties` were the network.
simulated_again <- function(ties, seed, fit) {
  network <- fitted_network(fit)
  network$edges <- ties$edges
  network["weights"] <- list(NULL)
  ties$edges <- await(rust_simulate(stored_draws(fit, ties$draw), network, seed))[[1]]
  ties
}

with_own_attributes <- function(graph, network) {
  present <- igraph::vertex_attr(graph)
  own <- as.list(network$attributes)
  igraph::vertex_attr(graph) <- c(present, own[setdiff(names(own), names(present))])
  graph
}

measure <- function(graph, statistics) {
  vapply(names(statistics), FUN.VALUE = 0, USE.NAMES = FALSE, function(name) {
    value <- statistics[[name]](graph)
    if (!(is.numeric(value) || is.logical(value)) || length(value) != 1) {
      refuse(
        "argument", "The statistic {quoted(name)} must give one number, not {describe(value)}."
      )
    }
    as.double(value)
  })
}

summarise_statistic <- function(observed, replicated) {
  replicated <- replicated[!is.na(replicated)]
  ends <- stats::quantile(replicated, c(0.025, 0.975), names = FALSE)

  # The real network counts as one more simulation, so that no p-value is 0.
  slack <- if (is.finite(observed)) 1e-9 * abs(observed) else 0
  beyond <- min(sum(replicated >= observed - slack), sum(replicated <= observed + slack))
  p_value <- min(2 * (beyond + 1) / (length(replicated) + 1), 1)
  c(mean = mean(replicated), lower = ends[1], upper = ends[2], p_value = p_value)
}

check_statistics <- function(statistics) {
  names <- rlang::names2(statistics)
  is_sound <- is.list(statistics) && length(statistics) > 0 &&
    all(vapply(statistics, is.function, TRUE)) && all(names != "") && !anyDuplicated(names)
  if (!is_sound) {
    abort_argument(
      "statistics", "a list of functions, each with a name of its own", statistics,
      hint = "For example, `list(diameter = igraph::diameter)`."
    )
  }
  statistics
}

#' @export
print.ddsbm_check <- function(x, ...) {
  shown <- as.data.frame(x)
  is_number <- vapply(shown, is.double, TRUE)
  shown[is_number] <- lapply(shown[is_number], plain_labels)
  print(shown, ...)
  invisible(x)
}
