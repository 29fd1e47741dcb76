#' Fit the diagonally dominant stochastic block model
#'
#' Draws from the posterior over the number of communities, the membership of each node and the
#' matrix P of edge probabilities between communities. The defaults suit networks of any size.
#'
#' @section The model:
#' Two nodes are linked with probability `P[a, b]`, where `a` and `b` are their communities. Under
#' the diagonal prior each `P[a, a]` is uniform above `delta`, and `P[a, b]` is uniform below the
#' smaller of `P[a, a]` and `P[b, b]`, less `delta`. The communities' shares of the nodes are
#' uniform given their number K, so a community may be empty. Every result counts only the
#' communities that have members.
#'
#' @section Degree correction:
#' The paper's model gives all members of a community the same expected degree, so on a network
#' with hubs it splits groups by degree; [summary()][summary.ddsbm_fit] says when that happens.
#' With `degree_correction = TRUE` node i has the weight w = degree / mean degree, and the edges
#' between two nodes are Poisson with mean `w[i] * w[j] * P[a, b]`. P is then the rate between two
#' nodes of average degree, under the same prior. The data say nothing of an isolate's community.
#'
#' The weights are taken from the data and held fixed, and the paper's consistency theorem does
#' not cover this model.
#'
#' @param x A network, in any form that [ddsbm_network()] takes.
#' @param ... Must be empty.
#' @param prior A string. `"diagonal"` makes each community denser inside than towards any other.
#'   `"conjugate"` makes every entry of P uniform, and so also finds groups that link outwards.
#' @param degree_correction `TRUE` or `FALSE`: whether nodes keep their own degrees; see below.
#' @param delta A number from 0 up to 1: the least gap between a community's density inside and
#'   towards any other. `NULL` is the smaller of log(n) / n and a tenth of the network's density.
#' @param k_max A whole number: the most communities. `NULL` is the length of `k_prior`, or else
#'   the smaller of n and 3 sqrt(n). Time and memory follow the communities in use, not `k_max`.
#' @param k_prior A vector of positive prior weights for K = 1, 2, ..., `k_max`. `NULL` is the
#'   paper's Poisson(1). This K counts empty communities too, so it cannot fix their number; for a
#'   partition of a chosen size use [best_partition()].
#' @param sampler A string. Both samplers have the same posterior. `"allocation"` is the paper's,
#'   and needs far more iterations: use it only on networks of tens of nodes.
#' @param chains A whole number of independent chains.
#' @param warmup,draws Whole numbers of iterations for each chain: those discarded, and those
#'   after them. `NULL` chooses by the sampler and the network's size.
#' @param keep A whole number: how many partitions, each with its P, to store over all chains,
#'   evenly spaced and at most one for each draw. `NULL` stores up to 4,000, and fewer for large
#'   networks. The number of communities and the log-likelihood are stored for every draw.
#' @param init A vector with each node's starting community, matched by name if it has names.
#'   `NULL` starts each chain differently.
#' @param seed A whole number, which leaves R's generator alone. `NULL` takes one from R's
#'   generator, so that [set.seed()] works.
#' @param threads A whole number. `NULL` uses the cores that the job may use, up to one for each
#'   chain. The result does not depend on it.
#' @param progress `TRUE` or `FALSE`: whether a long fit shows a progress bar.
#' @returns A `ddsbm_fit`. It is plain R data, which [saveRDS()] stores for any later version of
#'   the package. Its public fields are
#'   * `k`: the posterior mode of the number of communities;
#'   * `membership`: a named integer vector, the [best_partition()] into `k` communities, which are
#'     numbered by falling size;
#'   * `settings`: a list of the arguments as used, defaults resolved;
#'   * `acceptance`: a data frame of `chain`, `move`, `proposed` and `accepted`, after warm-up.
#' @references Jiang, S. and Tokdar, S. T. Consistent Bayesian Community Detection.
#' @seealso [summary.ddsbm_fit()], [plot.ddsbm_fit()], [k_posterior()] and
#'   [membership_probabilities()] to read a fit.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, seed = 1)
#' fit
#' fit$membership
#'
#' ddsbm_fit(karate, degree_correction = TRUE, seed = 1)$k
#' @export
ddsbm_fit <- function(x, ..., prior = c("diagonal", "conjugate", "planted"),
                      degree_correction = NULL, k = NULL, known = NULL,
                      weight_scale = c("rank", "value", "none"), directed = NULL, delta = NULL,
                      k_max = NULL, k_prior = NULL, sampler = c("partition", "allocation"),
                      chains = 4, warmup = NULL, draws = NULL, keep = NULL, init = NULL,
                      seed = NULL, threads = NULL, progress = interactive()) {
  check_dots_empty(...)
  network <- ddsbm_network(x)
  resolved <- c("degree_correction", "directed", "delta", "k_max", "warmup", "draws", "keep", "threads")
  defaults <- c(
    resolved[vapply(mget(resolved), is.null, TRUE)], if (length(weight_scale) > 1) "weight_scale",
    if (missing(progress)) "progress"
  )
  model <- model_settings(
    network, prior, degree_correction, delta, k_max, k_prior, weight_scale, directed, k, known
  )
  settings <- c(model, run_settings(
    network, model, sampler, chains, warmup, draws, keep, init, seed, threads, progress
  ))[names(formals())[-(1:2)]]
  report_ties(network, settings, defaults)
  output <- run_chains(network, settings)
  settings$warmup <- output$warmup
  new_fit(network, settings, output, defaults)
}

run_chains <- function(network, settings) {
  stages <- warmup_stages(network, settings)
  await(
    rust_fit(core_network(network, settings), core_settings(network, settings), stages),
    task = if (settings$progress) "Sampling",
    steps = settings$chains * (as.double(stages$least) + settings$draws)
  )
}

# `defaults` names the settings that were not given.
new_fit <- function(network, settings, output, defaults, seeds = settings$seed) {
  k <- which.max(tabulate(output$trace$k))
  distances <- chain_distances(output$stored)
  labels <- point_estimate(output$stored, k, core_settings(network, settings)$known_groups, distances)
  membership <- for_all_nodes(labels, modelled_nodes(network, settings))
  fit <- structure(class = "ddsbm_fit", list(
    k = k, membership = stats::setNames(membership, network$nodes),
    known = known_communities(settings[["known"]], membership), dispersion = output$dispersion,
    settings = settings, acceptance = list2DF(output$acceptance), network = network,
    trace = output$trace, stored = output$stored, diagnostics = diagnose(output$trace, distances),
    defaults = defaults, seeds = seeds, format_version = format_versions[["fit"]]
  ))
  if ("k_max" %in% defaults && !is_planted(settings) && is.null(c(settings$k_prior, settings[["k"]]))) {
    warn_if_at_k_max(fit)
  }
  warn_if_unsettled(fit)
  fit
}

warn_if_at_k_max <- function(fit) {
  k_max <- fit$settings$k_max
  share <- mean(fit$trace$k == k_max)
  if (k_max < length(fit$membership) && share > 0.05) {
    warn_ddsbm("k_max", c(
      "{round(100 * share)}% of the draws have {k_max} communities, the default {.arg k_max}.",
      i = "There may be more. Fit again with {.code k_max = {2L * k_max}}."
    ))
  }
}

check_fit <- function(fit, arg = rlang::caller_arg(fit)) {
  if (missing(fit) || !inherits(fit, "ddsbm_fit")) {
    abort_argument(arg, "a result of `ddsbm_fit()`", if (!missing(fit)) fit)
  }
  check_format(fit, "fit")
  stored <- fit$stored
  is_modelled <- modelled_nodes(check_network(fit$network), fit$settings)
  is_whole <- c(
    identical(!is.na(unname(fit$membership)), is_modelled), length(stored$k) > 0,
    are_positions(modelled_membership(fit), sum(is_modelled)),
    identical(dim(stored$partitions), c(sum(is_modelled), length(stored$k))),
    are_positions(stored$partitions, max(stored$k, 0)),
    length(stored$connectivity) == sum(stored_cells(fit))
  )
  if (!all(is_whole)) {
    abort_damaged("fit")
  }
  invisible(fit)
}

# How many rates each stored draw has: a table, or one for each community and one between them.
stored_cells <- function(fit) {
  if (is_planted(fit$settings)) fit$stored$k + 1 else fit$stored$k^2
}

# Some stored partitions with their rates and the model, as Rust takes them.
stored_draws <- function(fit, draws = NULL) {
  stored <- fit$stored[c("partitions", "connectivity")]
  if (!is.null(draws)) {
    cells <- stored_cells(fit)
    starts <- cumsum(cells) - cells
    stored$partitions <- stored$partitions[, draws, drop = FALSE]
    stored$connectivity <- stored$connectivity[rep(starts[draws], cells[draws]) + sequence(cells[draws])]
  }
  c(fit$settings, stored)
}
