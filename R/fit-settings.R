# Checks the arguments of `ddsbm_fit()` and resolves their defaults.

# The names of the `arguments` whose defaults depend on the others, and were not given.
default_names <- function(arguments) {
  resolved <- c(
    "resolution", "degree_correction", "directed", "muted", "delta", "k_max", "warmup", "draws",
    "keep", "threads"
  )
  is_default <- vapply(arguments[resolved], is.null, TRUE)
  c(resolved[is_default], if (length(arguments$weight_scale) > 1) "weight_scale")
}

# The settings that say what the model sees in a network.
evidence_settings <- function(network, arguments) {
  settings <- list(prior = resolve_prior(arguments$prior, arguments$resolution))
  corrected <- arguments$degree_correction %||% family_traits(settings)$degree_correction
  c(
    settings,
    list(
      degree_correction = check_flag(corrected, "degree_correction"),
      known = check_known(arguments[["known"]], network),
      k = if (!is.null(arguments[["k"]])) check_whole(arguments[["k"]], arg = "k")
    ),
    tie_settings(network, settings, arguments$weight_scale, arguments$directed)
  )
}

# All the settings that fix the posterior, from the `settings` of its evidence.
model_settings <- function(network, arguments, settings = evidence_settings(network, arguments)) {
  scale <- resolve_scale(arguments, settings)
  k_prior <- resolve_k_prior(arguments$k_prior, scale)

  defaults <- prior_defaults(network, settings)
  nodes <- sum(modelled_nodes(network, settings))
  asked <- max(settings[["k"]], known_groups(settings$known), 1L, na.rm = TRUE)
  k_max <- resolve_k_max(arguments$k_max, k_prior, max(defaults$k_max, min(asked, nodes)))
  check_k(settings[["k"]], settings$known, nodes, k_max)

  c(settings, list(
    resolution = scale,
    muted = check_muted(arguments$muted, network, settings),
    k_prior = k_prior,
    k_max = k_max,
    delta = resolve_delta(arguments$delta, settings, defaults)
  ))
}

# A wrapper may pass on the vector of choices, which is no choice.
is_prior_given <- function(prior) {
  length(prior) == 1
}

resolve_prior <- function(prior, resolution) {
  checked <- check_choice(prior, priors, "prior")
  if (!is_prior_given(prior) && asks_for_other_scale(resolution)) "planted" else checked
}

resolve_delta <- function(delta, settings, defaults) {
  if (!is.null(delta) && (!is_number(delta) || any(delta < 0, delta > 0.999999))) {
    abort_argument("delta", "a number that is at least 0 and below 1", delta)
  }
  if (!family_traits(settings)$is_assortative) {
    if (!is.null(delta)) {
      warn_ddsbm("delta", "{.arg delta} is ignored: the conjugate prior has no gap.")
    }
    return(NULL)
  }

  if (isTRUE(delta > defaults$density)) {
    warn_ddsbm("delta", c(
      "{.arg delta} is {signif(delta, 3)}, above the network's density of
       {signif(defaults$density, 3)}.",
      i = "One community cannot be that sparse, so false ones may appear. The default is
           {signif(defaults$delta, 3)}."
    ))
  }
  as.double(delta %||% defaults$delta)
}

resolve_k_prior <- function(k_prior, scale) {
  if (is.null(k_prior)) {
    return(NULL)
  }
  if (!is.numeric(k_prior) || length(k_prior) == 0) {
    abort_argument("k_prior", "a numeric vector of weights for K = 1, 2, ...", k_prior)
  }
  bad <- match(TRUE, !is.finite(k_prior) | k_prior <= 0)
  if (!is.na(bad)) {
    refuse(
      "argument",
      "{.arg k_prior} must be positive and finite, but its weight for K = {bad} is {k_prior[bad]}.",
      "Lower {.arg k_max} to rule out large K. To fix their number, give {.arg k}."
    )
  }
  if (asks_for_other_scale(scale)) {
    warn_ddsbm("k_prior", c(
      "{.arg k_prior} is unused: at this scale the number of communities is not drawn.",
      i = "Use {.code resolution = \"finest\"} for a posterior of that number, or {.arg k_max} to
           limit it."
    ))
    return(NULL)
  }
  as.double(k_prior)
}

resolve_k_max <- function(k_max, k_prior, default) {
  if (is.null(k_max)) {
    return(if (is.null(k_prior)) default else length(k_prior))
  }
  k_max <- check_whole(k_max)
  if (!is.null(k_prior) && length(k_prior) != k_max) {
    refuse(
      "argument",
      "{.arg k_prior} has {length(k_prior)} weight{?s}, but {.arg k_max} is {k_max}.",
      "Give a weight for each K up to {.arg k_max}, or leave {.arg k_max} out."
    )
  }
  k_max
}

# The settings that say how the posterior is sampled.
run_settings <- function(network, model, arguments) {
  sampler <- check_sampler(arguments$sampler, model)
  chains <- check_whole(arguments$chains, max = 10000, arg = "chains")
  warmup <- if (!is.null(arguments$warmup)) check_whole(arguments$warmup, min = 0, arg = "warmup")
  init <- check_init(arguments$init, network, model)
  threads <- resolve_threads(arguments$threads, chains)

  # These two may be too large for an integer, and the memory check says more about that.
  draws <- arguments$draws %||% default_lengths(network, c(model, sampler = sampler))$draws
  draws <- check_whole(draws, max = 2^53)
  keep <- arguments$keep %||% default_keep(length(network$nodes), chains)
  keep <- min(check_whole(keep, max = 2^53), chains * draws)

  communities <- max(init, model[["k"]], known_groups(model$known), 1, na.rm = TRUE)
  rates <- rate_count(model, communities)
  check_fit_memory(network, chains, draws, keep, rates, threads)

  list(
    sampler = sampler, chains = chains, warmup = warmup, draws = check_whole(draws),
    keep = check_whole(keep), init = init, seed = resolve_seed(arguments$seed), threads = threads,
    progress = check_flag(arguments$progress, "progress")
  )
}

# Threads beyond two for each chain gain little, and each reserves memory.
resolve_threads <- function(threads, chains) {
  check_whole(threads %||% min(parallelly::availableCores(), 2 * chains), arg = "threads")
}

check_sampler <- function(sampler, model) {
  sampler <- check_choice(sampler, c("partition", "allocation"))
  beyond <- c(
    if (!family_traits(model)$has_allocation_sampler) "prior = \"planted\"",
    if (!is.null(model[["k"]])) "k",
    if (!is.null(model$known)) "known"
  )
  if (sampler == "allocation" && length(beyond) > 0) {
    refuse(
      "argument",
      "The allocation sampler is the paper's, and cannot take {.code {beyond}}.",
      "Use {.code sampler = \"partition\"}, the default."
    )
  }
  sampler
}

# A hundred partitions give a certainty to within 0.05, and more are stored where they are cheap.
# Ten million labels, which is 40 MB, are the most.
default_keep <- function(nodes, chains) {
  wanted <- min(max(100, 1e6 / nodes), 4000, 1e7 / nodes)
  chains * max(5, floor(wanted / chains))
}

# Results exist twice for a moment, in Rust and in R.
check_fit_memory <- function(network, chains, draws, keep, rates, threads) {
  nodes <- length(network$nodes)
  parts <- c(
    80 * chains * draws,
    keep * (16 * nodes + 200),
    40 * nrow(network$edges) + min(threads, chains) * (100 * nodes + 30 * nrow(network$edges)),
    24 * chains * nodes,
    (64 * min(threads, chains) + 16 * chains) * rates + 16 * keep * rates
  )
  ways_out <- c(
    "Lower `draws` or `chains`.", "Lower `keep`.", "Fit a part of the network.",
    "Lower `chains`.",
    "Ask for fewer communities, or use `prior = \"planted\"`."
  )
  way_out <- paste0(ways_out[which.max(parts)], if (threads > 1) " Fewer `threads` need less too.")
  check_memory(sum(parts), "This fit", way_out, threads = min(threads, 2 * chains))
}
