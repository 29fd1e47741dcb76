# A posterior predictive check: do degrees vary more inside communities than the model allows?
# `summary.ddsbm_fit` documents it.
degree_check <- function(fit, replicates = NULL) {
  network <- fit$network
  # Large networks need few replicates, as theirs barely differ.
  affordable <- min(max(3e5 / (length(network$nodes) + nrow(network$edges)), 3), 200)
  draws <- stored_draws(fit, evenly_spaced(length(fit$stored$k), replicates %||% floor(affordable)))
  values <- await(rust_degree_check(draws, core_network(network), fit$settings$seed))
  observed <- values[, 1]
  replicated <- values[, 2]
  ratio <- if (sum(replicated) > 0) sum(observed) / sum(replicated) else 1
  p_value <- mean(replicated >= observed)
  list(
    observed = observed, replicated = replicated, ratio = ratio, p_value = p_value,
    passed = ratio < 1.25 || p_value > if (ratio < 2) 0.02 else 0.1
  )
}
