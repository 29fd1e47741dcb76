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
#' Weights are not simulated, so the real network is taken without them too.
#'
#' @section How the networks are simulated:
#' Each comes from one stored draw, and is compared with the real network under that draw's
#' partition. Without degree correction it is made as in [simulate()][simulate.ddsbm_fit]. Its
#' degrees are free, so hubs show.
#'
#' With degree correction the model takes the degrees as given. The real edges then swap their ends
#' at random. That keeps each degree, and the number of edges inside each community and between
#' them. A statistic that this fixes has no `p_value`, and nor has one that is always `NA`.
#'
#' @inheritParams k_posterior
#' @param statistics `NULL` for the defaults, or a named list of functions. Each takes an igraph
#'   graph, whose vertex attribute `community` holds a partition, and gives one number.
#' @param ... Must be empty.
#' @param nsim A whole number of networks to simulate, at least 2.
#' @inheritParams ddsbm_fit
#' @returns A data frame with a row for each `statistic`: the `observed` value, averaged over the
#'   draws if it depends on the partition; the `mean` of the simulated ones, and the `lower` and
#'   `upper` ends of their central 95%; and the two-sided `p_value`. `plot()` gives a ggplot.
#' @references Gelman, A., Meng, X.-L. and Stern, H. (1996). Posterior predictive assessment of
#'   model fitness via realized discrepancies. *Statistica Sinica* 6, 733-807.
#' @seealso [holdout_score()] to choose between fits.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' predictive_check(fit, seed = 1)
#' predictive_check(fit, list(diameter = igraph::diameter), seed = 1)
#' @export
predictive_check <- function(fit, statistics = NULL, ..., nsim = 100, seed = NULL) {
  fit <- open_fit(fit)
  check_dots_empty(...)
  check_unsigned(fit, "predictive_check")
  statistics <- check_statistics(statistics %||% default_statistics(fit))
  nsim <- check_whole(nsim, min = 2)
  check_memory(24 * nsim * nrow(fit$network$edges), counted(nsim, "network"), "Lower `nsim`.")
  seed <- resolve_seed(seed)

  simulate_ties <- if (fit$settings$degree_correction) rewired_ties else simulated_ties
  simulated <- lapply(simulate_ties(fit, nsim, seed), as_observed, fit)
  values <- with_seed(seed %% 2^31, measured_values(fit, simulated, statistics))

  summaries <- lapply(seq_along(statistics), function(row) {
    summarise_statistic(values$observed[row, ], values$replicated[row, ])
  })
  result <- data.frame(statistic = names(statistics), do.call(rbind, summaries))
  structure(result, replicated = values$replicated, class = c("ddsbm_check", "data.frame"))
}

# As `simulated_ties()`, but with the real degrees.
rewired_ties <- function(fit, nsim, seed) {
  chosen <- chosen_draws(fit, nsim, seed)
  threads <- min(fit$settings$threads, parallelly::availableCores())
  job <- rust_rewire(stored_draws(fit, chosen), fitted_network(fit), seed, threads)
  drawn_ties(chosen, await(job, if (interactive()) "Simulating", nsim), !is.na(fit$membership))
}

# Simulated `ties`, with the gaps of the real ones.
as_observed <- function(ties, fit) {
  ends <- ties$edges
  is_seen <- !are_unobserved(fit$network, ends[, 1], ends[, 2], fit$settings$directed)
  replace(ties, "edges", list(ends[is_seen, , drop = FALSE]))
}

# Two matrices, statistics by simulations: the `replicated` values, and those `observed` in the real
# network under the same draws.
measured_values <- function(fit, simulated, statistics) {
  as_graph <- function(ties) with_own_attributes(simulated_graph(ties, fit), fit$network)
  real <- as_graph(list(draw = 1, edges = fitted_ties(fit$network, fit$settings)$edges))
  real_under_draw <- function(ties) {
    igraph::set_vertex_attr(real, "community", value = drawn_communities(fit, ties$draw))
  }
  measure_all <- function(graph_of) {
    values <- lapply(simulated, function(ties) measure(graph_of(ties), statistics))
    matrix(unlist(values), nrow = length(statistics), dimnames = list(names(statistics), NULL))
  }
  list(observed = measure_all(real_under_draw), replicated = measure_all(as_graph))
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
  average <- function(values) if (all(is.na(values))) NA_real_ else mean(values, na.rm = TRUE)
  ends <- stats::quantile(replicated, c(0.025, 0.975), names = FALSE, na.rm = TRUE)
  c(
    observed = average(observed), mean = average(replicated), lower = ends[1], upper = ends[2],
    p_value = paired_p_value(observed, replicated)
  )
}

# NA if no simulation differs from the real network.
paired_p_value <- function(observed, replicated) {
  slack <- ifelse(is.finite(observed), 1e-9 * abs(observed), 0)
  is_above <- stats::na.omit(replicated > observed + slack)
  is_below <- stats::na.omit(replicated < observed - slack)
  if (!any(is_above, is_below)) {
    return(NA_real_)
  }
  # The real network counts as one more simulation, so that no p-value is 0.
  beyond <- min(sum(!is_above), sum(!is_below))
  min(2 * (beyond + 1) / (length(is_above) + 1), 1)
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
  if (anyNA(x[["p_value"]])) {
    writeLines("A statistic has no p-value if the simulation fixes it, or if it is always NA.")
  }
  invisible(x)
}
