# The methods of family.R for the planted prior.

# nolint start: object_name_linter, object_length_linter.

#' @export
family_traits.ddsbm_planted <- function(settings) {
  list(
    uses_ties = TRUE,
    uses_features = TRUE,
    is_assortative = TRUE,
    has_allocation_sampler = FALSE,
    crosses_chains = TRUE,
    has_scales = TRUE,
    unit = "rate"
  )
}

#' @export
report_ties.ddsbm_planted <- function(network, settings, defaults) {
  if (length(network$lost) > 0) {
    inform_ddsbm(c("dropped", "network"), c(
      describe_losses(network), i = "Read the network from its source again to use them."
    ))
  }
  if (settings$directed && is.null(network$ways)) {
    inform_ddsbm("network", "The network has no directions, so each edge counts as two arcs.")
  }
  weights <- if (identical(settings$weight_scale, "value")) fitted_ties(network, settings)$weights
  if (!is.null(weights)) {
    warn_if_heavy_tailed(weights / max(weights))
  }
}

# One inside each community, and then the one between them.
#' @export
rate_count.ddsbm_planted <- function(settings, k) {
  k + 1
}

#' @export
rate_matrix.ddsbm_planted <- function(settings, rates, k) {
  square <- matrix(rates[k + 1], k, k)
  diag(square) <- rates[seq_len(k)]
  square
}

#' @export
shared_rates.ddsbm_planted <- function(fit) {
  fit$stored$connectivity[cumsum(stored_cells(fit))]
}

#' @export
fitted_counts.ddsbm_planted <- function(fit) {
  found <- await(rust_counts(fitted_network(fit), fitted_model(fit)))
  if (found$density > 0) {
    found$sending <- found$sending / found$density
    found$gaps <- found$gaps / found$density
  }
  found
}

# Each rate has Jeffreys's prior, and all pairs of groups share one.
#' @export
rates_given_partition.ddsbm_planted <- function(fit, blocks, rest, level) {
  is_inside <- blocks$from == blocks$to
  count <- ifelse(is_inside, blocks$count, rest$count)
  exposure <- ifelse(is_inside, blocks$exposure, rest$exposure)
  gamma_summary(count / fit$dispersion + 0.5, exposure / fit$dispersion, level)
}

#' @export
better_models.ddsbm_planted <- function(settings) {
  if (!settings$degree_correction) "degree_correction = TRUE"
}

# nolint end
