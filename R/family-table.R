# The methods of family.R for a table of rates: the diagonal and the conjugate prior.

# nolint start: object_name_linter, object_length_linter.

#' @export
family_traits.ddsbm_table <- function(settings) {
  list(
    degree_correction = FALSE,
    uses_ties = FALSE,
    is_assortative = settings$prior == "diagonal",
    has_allocation_sampler = TRUE,
    scale = if (isTRUE(settings$degree_correction)) "rate" else "probability"
  )
}

#' @export
modelled_nodes.ddsbm_table <- function(network, settings) {
  rep(TRUE, length(network$nodes))
}

#' @export
prior_defaults.ddsbm_table <- function(network, settings) {
  nodes <- length(network$nodes)
  density <- network_density(network)

  # The paper's log(n) / n alone exceeds the density of a sparse graph, which one community then
  # cannot fit.
  delta <- min(log(nodes) / nodes, density / 10)
  list(density = density, delta = delta, k_max = default_k_max(nodes))
}

#' @export
report_ties.ddsbm_table <- function(network, settings, defaults) {
  report_dropped(
    network,
    method = paste("The", settings$prior, "prior"),
    weights = "weight_scale" %in% defaults,
    directions = "directed" %in% defaults,
    is_assortative = family_traits(settings)$is_assortative
  )
}

#' @export
rate_count.ddsbm_table <- function(settings, k) {
  k^2
}

#' @export
rate_matrix.ddsbm_table <- function(settings, rates, k) {
  matrix(rates, k, k)
}

#' @export
shared_rates.ddsbm_table <- function(fit) {
  NULL
}

#' @export
better_models.ddsbm_table <- function(settings) {
  c(
    if (!settings$degree_correction) "degree_correction = TRUE",
    if (family_traits(settings)$is_assortative) "prior = \"planted\""
  )
}

# nolint end

default_k_max <- function(nodes) {
  as.integer(min(nodes, ceiling(3 * sqrt(nodes))))
}
