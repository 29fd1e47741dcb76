# Checks the arguments of `ddsbm_fit()`, each by itself. The core fills in those that are NULL, and
# refuses those that do not go together.

check_fit_arguments <- function(arguments, network) {
  whole <- function(name, ...) {
    if (!is.null(arguments[[name]])) check_whole(arguments[[name]], ..., arg = name)
  }
  model <- list(prior = resolve_prior(arguments))
  scale <- check_scale(arguments$resolution)
  chains <- check_whole(arguments$chains, max = 10000, arg = "chains")
  corrected <- arguments$degree_correction

  checked <- c(model, check_ties(arguments, network, model), list(
    resolution = scale,
    degree_correction = if (!is.null(corrected)) check_flag(corrected, "degree_correction"),
    k = whole("k"),
    known = check_known(arguments[["known"]], network),
    min_size = whole("min_size"),
    max_size = whole("max_size"),
    muted = check_muted(arguments$muted, network),
    delta = check_delta(arguments$delta, model),
    k_max = whole("k_max"),
    k_prior = check_k_prior(arguments$k_prior, scale),
    sampler = check_choice(arguments$sampler, c("partition", "allocation"), "sampler"),
    chains = chains,
    warmup = whole("warmup", min = 0),
    # These two may be too large for an integer, and the check of memory says more about that.
    draws = whole("draws", max = 2^53),
    keep = whole("keep", max = 2^53),
    init = check_init(arguments$init, network),
    seed = resolve_seed(arguments$seed),
    threads = whole("threads") %||% busy_threads(list(chains = chains)),
    progress = check_flag(arguments$progress, "progress")
  ))
  checked[names(arguments)]
}

# The names of the `arguments` that the user has left to the fit, with those that are `chosen`.
default_names <- function(arguments, chosen) {
  open <- c(
    "resolution", "degree_correction", "directed", "muted", "delta", "k_max", "warmup", "draws",
    "keep", "threads"
  )
  left <- c(
    open[vapply(arguments[open], is.null, TRUE)],
    if (!is_choice_made(arguments$weight_scale)) "weight_scale"
  )
  intersect(names(arguments), c(left, chosen))
}

# The default, which is the vector of all choices, is none.
is_choice_made <- function(choice) {
  length(choice) == 1
}

resolve_prior <- function(arguments) {
  checked <- check_choice(arguments$prior, priors, "prior")
  if (!is_choice_made(arguments$prior) && asks_for_planted(arguments)) "planted" else checked
}

asks_for_planted <- function(arguments) {
  asks_for_other_scale(arguments[["resolution"]]) || has_size_limits(arguments)
}

has_size_limits <- function(settings) {
  !is.null(c(settings[["min_size"]], settings[["max_size"]]))
}

# Gives `weight_scale` and `directed`.
check_ties <- function(arguments, network, model) {
  rule <- check_choice(arguments$weight_scale, c("power", "rank", "value", "none"), "weight_scale")
  rule <- if (is_choice_made(arguments$weight_scale)) rule
  directed <- if (!is.null(arguments$directed)) check_flag(arguments$directed, "directed")

  if (family_traits(model)$uses_ties) {
    check_modes(network)
    directed <- (directed %||% is_directed(network)) && is.null(network$modes)
    check_no_unobserved_tie(network, directed)
    return(list(weight_scale = rule, directed = directed))
  }
  if (isTRUE(directed) || isTRUE(rule != "none")) {
    refuse(
      "argument",
      "The {model$prior} prior cannot use weights or directions, as
       {.code {if (isTRUE(directed)) 'directed = TRUE' else 'weight_scale'}} asks.",
      "Use {.code prior = \"planted\"}, which can."
    )
  }
  list(weight_scale = "none", directed = FALSE)
}

check_delta <- function(delta, model) {
  if (is.null(delta)) {
    return(NULL)
  }
  if (!is_number(delta) || delta < 0 || delta > 0.999999) {
    abort_argument("delta", "a number that is at least 0 and below 1", delta)
  }
  if (!family_traits(model)$is_assortative) {
    warn_ddsbm("delta", "{.arg delta} is ignored: the conjugate prior has no gap.")
    return(NULL)
  }
  as.double(delta)
}

check_k_prior <- function(k_prior, scale) {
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

# Threads beyond two for each chain gain little, and each reserves memory.
busy_threads <- function(arguments) {
  as.integer(min(arguments$threads %||% parallelly::availableCores(), 2 * arguments$chains))
}
