#' Find a network's communities, and how sure they are
#'
#' Use this to learn how many communities a network has, who is in which, and how far to believe
#' that. It draws from the posterior of a block model in which each community is denser inside than
#' towards any other.
#'
#' For a real network, start with `prior = "planted"`: it allows for hubs, weights, directions and
#' two modes, and bears thousands of communities. The default is Jiang and Tokdar's own model, which
#' suits small networks without hubs.
#'
#' @section The three priors:
#' A *rate* is the expected number of edges between two nodes of average degree.
#'
#' * `"diagonal"`, the paper's, gives each pair of communities a rate of its own, at least `delta`
#'   below the rates inside both. That costs the square of their number, and merges small groups.
#' * `"planted"` gives all pairs of communities one rate, at least `delta` below every rate inside.
#' * `"conjugate"` leaves all rates free, and so also finds groups that link outwards.
#'
#' Without degree correction the members of a community have the same expected degree, so hubs pass
#' for communities; `print()` says when that happens. With it each node keeps its own degree, which
#' is taken from the data. An isolate then tells nothing, and the planted prior gives it no
#' community. The paper's consistency theorem covers neither degree correction nor the planted
#' prior.
#'
#' @param x A network, in any form that [ddsbm_network()] takes.
#' @param ... Must be empty.
#' @param prior A string; see below.
#' @param degree_correction `TRUE` or `FALSE`. `NULL` is `TRUE` under the planted prior only.
#' @param k A whole number: fit exactly this many communities. `NULL` learns their number.
#' @param known Labels for some nodes: a vector named by node, or one as long as the nodes with `NA`
#'   for the unknown. Nodes with one label stay together, and those with different labels apart.
#'   Other communities may exist.
#' @param weight_scale A string: how the planted prior counts weights. `"rank"` is unchanged by any
#'   rising change of scale. `"value"` takes them as they are, and warns if a few are so large that
#'   they may pass for communities. `"none"` ignores them, as the other priors do.
#' @param directed `TRUE` or `FALSE`: whether the planted prior uses directions; `TRUE` takes an
#'   edge list's rows as arcs, and `FALSE` adds up both directions. `NULL` follows the network.
#' @param delta A number from 0 up to 1: the least gap between rates. `NULL` is a tenth of the
#'   network's density, and under the diagonal prior at most log(n) / n.
#' @param k_max A whole number: the most communities. `NULL` is the length of `k_prior`; or else n
#'   under the planted prior, and at most 3 sqrt(n) under the others. It costs no time or memory.
#' @param k_prior A vector of positive prior weights for K = 1, 2, ..., `k_max`. `NULL` is 2^-K
#'   under the planted prior, and else the paper's Poisson(1). This K counts empty communities too;
#'   to fix the number with members, give `k`.
#' @param sampler A string. `"allocation"` is the paper's. It has the same posterior, but needs far
#'   more iterations, and takes neither the planted prior, `k` nor `known`.
#' @param chains A whole number of independent chains.
#' @param warmup A whole number of iterations that each chain discards. `NULL` chooses a first
#'   stretch by the network's size, and adds up to ten more while the log-likelihood rises.
#' @param draws A whole number of iterations that each chain keeps. `NULL` chooses by the network's
#'   size.
#' @param keep A whole number: how many partitions, each with its rates, to store over all chains,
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
#'   * `membership`: a named integer vector with `k` communities, numbered by falling size. Of the
#'     partitions whose communities all occur in the draws, it is the one found to have the least
#'     expected variation of information;
#'   * `known`: a named integer vector with the community of each `known` label, or `NULL`;
#'   * `dispersion`: under the planted prior, the variance of a pair's count over its mean;
#'   * `settings`: a list of the arguments as used, defaults resolved;
#'   * `acceptance`: a data frame of `chain`, `move`, `proposed` and `accepted`, after warm-up.
#' @references Jiang, S. and Tokdar, S. T. Consistent Bayesian Community Detection.
#' @seealso [summary.ddsbm_fit()] and [plot.ddsbm_fit()] to read a fit, [community_tree()] for
#'   coarser groups, and [cluster_ddsbm()] for a result like igraph's.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' fit
#' fit$membership
#'
#' # The two leaders are known to be apart.
#' update(fit, k = 2, known = c("1" = "Mr Hi", "34" = "John A"))
#'
#' # The paper's model.
#' ddsbm_fit(karate, seed = 1)$k
#' @export
ddsbm_fit <- function(x, ..., prior = c("diagonal", "conjugate", "planted"), resolution = NULL,
                      degree_correction = NULL, k = NULL, known = NULL,
                      weight_scale = c("power", "rank", "value", "none"), directed = NULL,
                      delta = NULL, k_max = NULL, k_prior = NULL,
                      sampler = c("partition", "allocation"), chains = 4, warmup = NULL,
                      draws = NULL, keep = NULL, init = NULL, seed = NULL, threads = NULL,
                      progress = interactive()) {
  check_dots_empty(...)
  network <- ddsbm_network(x)
  arguments <- mget(setdiff(names(formals()), c("x", "...")))
  defaults <- c(default_names(arguments), if (missing(progress)) "progress")

  model <- model_settings(network, arguments)
  settings <- c(model, run_settings(network, model, arguments))[names(arguments)]
  report_ties(network, settings, defaults)

  output <- run_chains(network, settings)
  settings$warmup <- output$warmup
  if (!is.null(settings$resolution)) {
    pieces <- cut_into_pieces(network, settings, output$stored)
    output <- run_at_resolution(network, settings, pieces)
  }
  new_fit(network, settings, output, defaults)
}

run_chains <- function(network, settings) {
  if (!is.null(settings$resolution)) {
    # Only the end of each chain is needed.
    settings$keep <- min(settings$keep, settings$chains)
  }
  warmup <- settings$warmup %||% default_lengths(network, settings)$least

  job <- rust_fit(
    core_network(network, settings), core_settings(network, settings), network_extent(network)
  )
  await(
    job,
    task = if (settings$progress) "Sampling",
    steps = settings$chains * (as.double(warmup) + settings$draws)
  )
}

# `defaults` names the settings that were not given.
new_fit <- function(network, settings, output, defaults, seeds = settings$seed) {
  k <- which.max(tabulate(output$trace$k))
  distances <- chain_distances(output$stored, settings$threads)
  known <- core_settings(network, settings)$known_groups
  labels <- point_estimate(output$stored, k, known, distances)
  membership <- for_all_nodes(labels, modelled_nodes(network, settings))

  fit <- structure(class = "ddsbm_fit", list(
    k = k,
    membership = stats::setNames(membership, network$nodes),
    known = known_communities(settings[["known"]], membership),
    dispersion = output$dispersion,
    settings = settings,
    acceptance = list2DF(output$acceptance),
    network = network,
    trace = output$trace,
    stored = output$stored,
    pieces = output$pieces,
    diagnostics = diagnose(output$trace, distances),
    defaults = defaults,
    seeds = seeds,
    format_version = format_versions[["fit"]]
  ))

  if ("k_max" %in% defaults && is.null(c(settings$k_prior, settings[["k"]]))) {
    warn_if_at_k_max(fit)
  }
  warn_if_unsettled(fit)
  fit
}

warn_if_at_k_max <- function(fit) {
  k_max <- fit$settings$k_max
  share <- mean(fit$trace$k == k_max)
  if (k_max > 1 && k_max < nrow(fit$stored$partitions) && share > 0.05) {
    warn_ddsbm("k_max", c(
      "{round(100 * share)}% of the draws have {k_max} communities, the default {.arg k_max}.",
      i = "There may be more. Fit again with {.code k_max = {2L * k_max}}."
    ))
  }
}
