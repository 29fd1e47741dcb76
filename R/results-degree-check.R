# A posterior predictive check: do degrees vary more inside communities than the model allows?
# `summary.ddsbm_fit` documents it.
degree_check <- function(fit, fewest = 3) {
  network <- fit$network
  # Large networks need few replicates, as theirs barely differ.
  affordable <- min(max(3e5 / (length(network$nodes) + nrow(network$edges)), fewest), 200)
  draws <- stored_draws(fit, evenly_spaced(length(fit$stored$k), floor(affordable)))
  values <- await(rust_degree_check(draws, fitted_network(fit), fit$settings$seed))
  observed <- values[, 1]
  replicated <- values[, 2]
  ratio <- if (sum(replicated) > 0) sum(observed) / sum(replicated) else 1
  p_value <- mean(replicated >= observed)

  is_extreme <- function(times, share) times >= 1.25 && share <= if (times < 2) 0.02 else 0.1
  # With degree correction the degrees are given, and only the simulation can fall short of them.
  is_wider <- !fit$settings$degree_correction && is_extreme(ratio, p_value)
  is_narrower <- is_extreme(1 / ratio, mean(replicated <= observed))
  hubs <- hub_community(fit)
  list(
    observed = observed, replicated = replicated, ratio = ratio, p_value = p_value,
    passed = !is_wider && is.null(hubs), hubs = hubs,
    spread = if (is_wider) "wider" else if (is_narrower) "narrower" else "alike"
  )
}

# Without degree correction, hubs can get a community of their own, inside which degrees are even.
# This gives the first whose members have thrice the mean degree and link mostly outwards, or NULL.
hub_community <- function(fit) {
  settings <- fit$settings
  if (settings$degree_correction || !family_traits(settings)$is_assortative) {
    return(NULL)
  }

  ends <- matrix(fit$membership[fit$network$edges], ncol = 2)
  degree_sums <- tabulate(ends, fit$k)
  inside <- 2 * tabulate(ends[ends[, 1] == ends[, 2], 1], fit$k)
  mean_degrees <- degree_sums / tabulate(fit$membership, fit$k)
  hubs <- which(mean_degrees > 3 * mean(network_degrees(fit$network)) & inside < degree_sums / 3)
  if (length(hubs) > 0) hubs[1]
}

describe_check <- function(check, settings) {
  if (!check$passed) {
    finding <- if (check$spread == "wider") {
      sprintf("Degrees vary %.1f times as much inside communities as it expects.", check$ratio)
    } else {
      sprintf("Community %d is made of hubs, which link mostly to other communities.", check$hubs)
    }
    calls <- paste0("`update(fit, ", rev(better_models(settings)), ")`", collapse = " or ")
    return(paste0("The model does not suit this network's hubs. ", finding, " Try ", calls, "."))
  }

  if (settings$degree_correction) {
    "The model takes each node's degree from the data, so it allows for hubs."
  } else if (check$spread == "alike") {
    "Degrees vary inside communities about as much as the model expects."
  } else {
    "Degrees vary less inside communities than the model expects. That alone splits no group."
  }
}
