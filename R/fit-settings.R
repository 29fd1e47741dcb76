# Checks the arguments of `ddsbm_fit()` and resolves their defaults.

model_settings <- function(network, prior, degree_correction = NULL, delta = NULL, k_max = NULL,
                           k_prior = NULL, weight_scale = "none", directed = NULL, k = NULL,
                           known = NULL) {
  prior <- check_choice(prior, c("diagonal", "conjugate", "planted"))
  degree_correction <- degree_correction %||% (prior == "planted")
  settings <- c(
    list(
      prior = prior, degree_correction = check_flag(degree_correction),
      k_prior = check_k_prior(k_prior), known = check_known(known, network)
    ),
    tie_settings(network, prior, weight_scale, directed)
  )
  nodes <- sum(modelled_nodes(network, settings))
  if (!is.null(k)) {
    k <- check_whole(k)
  }
  default <- if (prior != "planted") {
    default_k_max(nodes)
  } else if (nrow(network$edges) > 0 || !is.null(c(k, settings$known))) {
    nodes
  } else {
    # Without edges the posterior would be the prior.
    1L
  }
  k_max <- resolve_k_max(k_max, settings$k_prior, default)
  c(settings, list(
    delta = resolve_delta(delta, settings, network), k_max = k_max,
    k = check_k(k, settings$known, nodes, k_max)
  ))
}

resolve_delta <- function(delta, settings, network) {
  if (!is.null(delta) && (!is_number(delta) || any(delta < 0, delta > 0.999999))) {
    abort_argument("delta", "a number that is at least 0 and below 1", delta)
  }
  if (settings$prior == "conjugate") {
    if (!is.null(delta)) {
      warn_ddsbm("delta", "{.arg delta} is ignored: the conjugate prior has no gap.")
    }
    return(NULL)
  }
  nodes <- length(network$nodes)
  density <- if (is_planted(settings)) {
    planted_density(network, settings)
  } else {
    network_density(network)
  }
  # The paper's log(n) / n alone exceeds the density of a sparse graph, which one community then
  # cannot fit.
  default <- min(if (!is_planted(settings)) log(nodes) / nodes, density / 10)
  if (isTRUE(delta > density)) {
    warn_ddsbm("delta", c(
      "{.arg delta} is {signif(delta, 3)}, above the network's density of {signif(density, 3)}.",
      i = "One community cannot be that sparse, so false ones may appear. The default is
           {signif(default, 3)}."
    ))
  }
  as.double(delta %||% default)
}

check_k_prior <- function(k_prior) {
  if (is.null(k_prior)) {
    return(NULL)
  }
  if (!is.numeric(k_prior) || length(k_prior) == 0) {
    abort_argument("k_prior", "a numeric vector of weights for K = 1, 2, ...", k_prior)
  }
  bad <- match(TRUE, !is.finite(k_prior) | k_prior <= 0)
  if (!is.na(bad)) {
    abort_ddsbm("argument", c(
      "{.arg k_prior} must be positive and finite, but its weight for K = {bad} is {k_prior[bad]}.",
      i = "Lower {.arg k_max} to rule out large K. To fix their number, give {.arg k}."
    ))
  }
  as.double(k_prior)
}

default_k_max <- function(nodes) {
  as.integer(min(nodes, ceiling(3 * sqrt(nodes))))
}

resolve_k_max <- function(k_max, k_prior, default) {
  if (is.null(k_max)) {
    return(if (is.null(k_prior)) default else length(k_prior))
  }
  k_max <- check_whole(k_max)
  if (!is.null(k_prior) && length(k_prior) != k_max) {
    abort_ddsbm("argument", c(
      "{.arg k_prior} has {length(k_prior)} weight{?s}, but {.arg k_max} is {k_max}.",
      i = "Give a weight for each K up to {.arg k_max}, or leave {.arg k_max} out."
    ))
  }
  k_max
}

run_settings <- function(network, model, sampler, chains, warmup, draws, keep, init, seed,
                         threads, progress) {
  sampler <- check_sampler(sampler, model)
  chains <- check_whole(chains, max = 10000)
  if (!is.null(warmup)) {
    warmup <- check_whole(warmup, min = 0)
  }
  draws <- draws %||% default_iterations(network, model$prior, sampler)$draws
  draws <- check_whole(draws, max = 2^53)
  keep <- check_whole(
    keep %||% default_keep(length(network$nodes), chains), max = 2^53, arg = "keep"
  )
  keep <- min(keep, chains * draws)
  init <- check_init(init, network, model)
  threads <- check_whole(threads %||% min(chains, parallelly::availableCores()), arg = "threads")
  table_width <- if (is_planted(model)) {
    0
  } else {
    max(init, model[["k"]], known_groups(model$known), 1, na.rm = TRUE)
  }
  check_fit_memory(network, chains, draws, keep, table_width, min(threads, chains))
  list(
    sampler = sampler, chains = chains, warmup = warmup, draws = check_whole(draws),
    keep = check_whole(keep), init = init, seed = resolve_seed(seed), threads = threads,
    progress = check_flag(progress)
  )
}

check_sampler <- function(sampler, model) {
  sampler <- check_choice(sampler, c("partition", "allocation"))
  beyond <- c(
    if (is_planted(model)) "prior = \"planted\"", if (!is.null(model[["k"]])) "k",
    if (!is.null(model$known)) "known"
  )
  if (sampler == "allocation" && length(beyond) > 0) {
    abort_ddsbm("argument", c(
      "The allocation sampler is the paper's, and cannot take {.code {beyond}}.",
      i = "Use {.code sampler = \"partition\"}, the default."
    ))
  }
  sampler
}

# Small networks have vague posteriors and cheap iterations, so they get many. The floors are what
# the schedules of warm-up and the diagnostics need. Warm-up is an `opening` and then stages, up to
# `most` in all.
default_iterations <- function(network, prior, sampler) {
  if (sampler == "allocation") {
    return(list(opening = 10000, stage = 10000, most = 10000, draws = 20000))
  }
  size <- length(network$nodes) + nrow(network$edges)
  within <- function(work, least, most) min(max(signif(work / size, 1), least), most)
  lengths <- if (prior == "planted") {
    # An iteration costs more for a node than for an edge, and large networks gain little from
    # long chains.
    draws <- min(within(2e7, 100, 4000), max(signif(1e6 / length(network$nodes), 1), 100))
    list(opening = max(130, min(draws / 2, 500)), stage = min(0.4 * draws, 500), draws = draws)
  } else if (size < 2000) {
    list(opening = 500, stage = 500, draws = 5000)
  } else {
    list(
      opening = within(5e7, 200, 1000), stage = within(5e7, 100, 1000),
      draws = within(5e7, 200, 2000)
    )
  }
  c(lengths, most = lengths$opening + 10 * lengths$stage)
}

# A given warm-up runs in the same stages, so the length that a fit reports repeats its draws.
warmup_stages <- function(network, settings) {
  stages <- default_iterations(network, settings$prior, settings$sampler)
  # A table of rates climbs by rare splits, with long pauses between them.
  has_pauses <- !is_planted(settings) && is.null(settings[["k"]])
  stages$least_apart <- stages$opening + stages$stage * if (has_pauses) 5 else 1
  stages$least <- settings$warmup %||% stages$opening
  stages$most <- settings$warmup %||% stages$most
  lapply(stages, as.integer)
}

# The settings as Rust takes them: for the modelled nodes alone.
core_settings <- function(network, settings) {
  is_modelled <- modelled_nodes(network, settings)
  settings["init"] <- list(settings[["init"]][is_modelled])
  c(settings, list(known_groups = known_groups(settings[["known"]])[is_modelled]))
}

# About ten million labels, which is 40 MB.
default_keep <- function(nodes, chains) {
  chains * max(5, floor(min(4000, 1e7 / nodes) / chains))
}

# Results exist twice for a moment, in Rust and in R.
check_fit_memory <- function(network, chains, draws, keep, communities, threads) {
  nodes <- length(network$nodes)
  parts <- c(
    80 * chains * draws,
    keep * (16 * nodes + 200),
    40 * nrow(network$edges) + threads * (100 * nodes + 30 * nrow(network$edges)),
    24 * chains * nodes,
    (64 * threads + 16 * chains) * communities^2 + 16 * keep * communities^2
  )
  ways_out <- c(
    "Lower `draws` or `chains`.", "Lower `keep`.", "Lower `threads`.", "Lower `chains`.",
    "Ask for fewer communities, or use `prior = \"planted\"`."
  )
  check_memory(sum(parts), "This fit", ways_out[which.max(parts)])
}
