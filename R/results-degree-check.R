# A posterior predictive check: do degrees vary more inside communities than the model allows?
# `summary.ddsbm_fit` documents it.
degree_check <- function(fit, fewest = 3) {
  network <- fit$network
  # Large networks need few replicates, as theirs barely differ.
  affordable <- min(max(3e5 / (length(network$nodes) + nrow(network$edges)), fewest), 200)
  draws <- stored_draws(fit, evenly_spaced(length(fit$stored$k), floor(affordable)))
  values <- await(rust_degree_check(draws, core_network(network, fit$settings), fit$settings$seed))
  observed <- values[, 1]
  replicated <- values[, 2]
  ratio <- if (sum(replicated) > 0) sum(observed) / sum(replicated) else 1
  p_value <- mean(replicated >= observed)
  is_extreme <- function(times, share) times >= 1.25 && share <= if (times < 2) 0.02 else 0.1
  is_wider <- is_extreme(ratio, p_value)
  is_narrower <- is_extreme(1 / ratio, mean(replicated <= observed))
  list(
    observed = observed, replicated = replicated, ratio = ratio, p_value = p_value,
    passed = !is_wider, spread = if (is_wider) "wider" else if (is_narrower) "narrower" else "alike"
  )
}

describe_check <- function(check, settings) {
  spread <- sprintf("inside communities, degrees have %.2f times the model's spread", check$ratio)
  if (check$spread == "wider") {
    calls <- paste0("`update(fit, ", better_models(settings), ")`", collapse = ", or ")
    advice <- if (!settings$degree_correction) paste0(" Try ", calls, ".")
    return(paste0("The model does not suit: ", spread, ".", advice))
  }
  if (check$spread == "alike") {
    return(paste0("The model suits the degrees: ", spread, ", which chance allows."))
  }
  paste0(
    "The model misses no hubs: ", spread, ". ",
    if (settings$degree_correction) {
      "It takes each degree from the data and adds noise, so less than 1 is usual."
    } else {
      "They are more even than it expects, as in a schedule or a lattice."
    }
  )
}
