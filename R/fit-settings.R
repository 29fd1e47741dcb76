# Checks the arguments of `ddsbm_fit()` and resolves their defaults.

model_settings <- function(network, prior, degree_correction = NULL, delta = NULL, k_max = NULL,
                           k_prior = NULL, weight_scale = "none", directed = NULL, k = NULL,
                           known = NULL) {
  settings <- list(prior = check_choice(prior, c("diagonal", "conjugate", "planted")))
  degree_correction <- degree_correction %||% family_traits(settings)$degree_correction
  settings <- c(
    settings,
    list(
      degree_correction = check_flag(degree_correction),
      k_prior = check_k_prior(k_prior),
      known = check_known(known, network),
      k = if (!is.null(k)) check_whole(k)
    ),
    tie_settings(network, settings, weight_scale, directed)
  )

  defaults <- prior_defaults(network, settings)
  k_max <- resolve_k_max(k_max, settings$k_prior, defaults$k_max)
  delta <- resolve_delta(delta, settings, defaults)
  check_k(settings[["k"]], settings$known, sum(modelled_nodes(network, settings)), k_max)
  c(settings, list(delta = delta, k_max = k_max))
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
  draws <- draws %||% default_lengths(network, c(model, sampler = sampler))$draws
  draws <- check_whole(draws, max = 2^53)
  keep <- check_whole(
    keep %||% default_keep(length(network$nodes), chains), max = 2^53, arg = "keep"
  )
  keep <- min(keep, chains * draws)
  init <- check_init(init, network, model)
  threads <- check_whole(threads %||% min(chains, parallelly::availableCores()), arg = "threads")
  communities <- max(init, model[["k"]], known_groups(model$known), 1, na.rm = TRUE)
  rates <- rate_count(model, communities)
  check_fit_memory(network, chains, draws, keep, rates, min(threads, chains))
  list(
    sampler = sampler, chains = chains, warmup = warmup, draws = check_whole(draws),
    keep = check_whole(keep), init = init, seed = resolve_seed(seed), threads = threads,
    progress = check_flag(progress)
  )
}

check_sampler <- function(sampler, model) {
  sampler <- check_choice(sampler, c("partition", "allocation"))
  beyond <- c(
    if (!family_traits(model)$has_allocation_sampler) "prior = \"planted\"",
    if (!is.null(model[["k"]])) "k",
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

# The `least` and `most` iterations of a default warm-up, and the default `draws`. Each family's
# `tuning.rs` in the core has the numbers and their reasons.
default_lengths <- function(network, settings) {
  rust_default_lengths(network_extent(network), settings)
}

network_extent <- function(network) {
  c(length(network$nodes), nrow(network$edges))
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
check_fit_memory <- function(network, chains, draws, keep, rates, threads) {
  nodes <- length(network$nodes)
  parts <- c(
    80 * chains * draws,
    keep * (16 * nodes + 200),
    40 * nrow(network$edges) + threads * (100 * nodes + 30 * nrow(network$edges)),
    24 * chains * nodes,
    (64 * threads + 16 * chains) * rates + 16 * keep * rates
  )
  ways_out <- c(
    "Lower `draws` or `chains`.", "Lower `keep`.", "Lower `threads`.", "Lower `chains`.",
    "Ask for fewer communities, or use `prior = \"planted\"`."
  )
  check_memory(sum(parts), "This fit", ways_out[which.max(parts)])
}
