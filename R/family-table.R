# The methods of family.R for a table of rates: the diagonal and the conjugate prior.

# nolint start: object_name_linter, object_length_linter.

#' @export
family_traits.ddsbm_rate_table <- function(settings) {
  list(
    uses_ties = FALSE,
    uses_features = FALSE,
    is_assortative = settings$prior == "diagonal",
    has_allocation_sampler = TRUE,
    crosses_chains = FALSE,
    has_scales = FALSE,
    unit = if (isTRUE(settings$degree_correction)) "rate" else "probability"
  )
}

#' @export
report_ties.ddsbm_rate_table <- function(network, settings, defaults) {
  report_dropped(
    network,
    method = paste("The", settings$prior, "prior"),
    weights = "weight_scale" %in% defaults,
    directions = "directed" %in% defaults,
    is_assortative = family_traits(settings)$is_assortative
  )
  if (!is.null(network$features)) {
    inform_ddsbm(c("dropped", "features"), c(
      paste("The", settings$prior, "prior ignores the nodes' features."),
      i = "`ddsbm_fit(x, prior = \"planted\")` uses them."
    ))
  }
}

#' @export
rate_count.ddsbm_rate_table <- function(settings, k) {
  k^2
}

#' @export
rate_matrix.ddsbm_rate_table <- function(settings, rates, k) {
  matrix(rates, k, k)
}

#' @export
shared_rates.ddsbm_rate_table <- function(fit) {
  NULL
}

#' @export
fitted_counts.ddsbm_rate_table <- function(fit) {
  degrees <- network_degrees(fit$network)
  is_corrected <- fit$settings$degree_correction && any(degrees > 0)
  reach <- if (is_corrected) degrees / mean(degrees) else rep(1, length(degrees))
  list(counts = rep(1, nrow(fit$network$edges)), sending = reach, receiving = reach / 2)
}

# Each rate has a flat prior. The gap is left out, as a given partition need not have one.
#' @export
rates_given_partition.ddsbm_rate_table <- function(fit, blocks, rest, level) {
  if (fit$settings$degree_correction) {
    return(gamma_summary(blocks$count + 1, blocks$exposure, level))
  }

  linked <- blocks$count + 1
  unlinked <- blocks$exposure - blocks$count + 1
  list(
    estimate = linked / (linked + unlinked),
    lower = stats::qbeta((1 - level) / 2, linked, unlinked),
    upper = stats::qbeta((1 + level) / 2, linked, unlinked)
  )
}

#' @export
better_models.ddsbm_rate_table <- function(settings) {
  c(
    if (!settings$degree_correction) "degree_correction = TRUE",
    if (family_traits(settings)$is_assortative) "prior = \"planted\""
  )
}

# nolint end
