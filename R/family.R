# The two families of prior, behind one interface.
#
# A *table* of rates (the diagonal and conjugate priors) and the *planted* prior differ only through
# these generics. Their methods are in family-table.R and family-planted.R. Each generic finds the
# family from the `settings`, so a stored fit needs no class of its own.

priors <- c("diagonal", "conjugate", "planted")

prior_family <- function(settings) {
  family <- if (settings$prior == "planted") "ddsbm_planted" else "ddsbm_rate_table"
  structure(list(), class = family)
}

# Facts that need no network:
# * `uses_ties`: whether weights, directions and two modes count.
# * `uses_features`: whether the nodes' features count.
# * `is_assortative`: whether a community must link inside, so that it has a gap and a tree.
# * `crosses_chains`: whether warm-up passes good regions from chain to chain.
# * `has_scales`: whether there is any scale but the finest.
# * `has_allocation_sampler`.
# * `unit`: whether a rate is a "probability", or a "rate" that can exceed 1.
family_traits <- function(settings) {
  UseMethod("family_traits", prior_family(settings))
}

# Says what the model does with the network's weights, directions, modes and features. `defaults`
# names the arguments that were not given: what the user asked to drop needs no word.
report_ties <- function(network, settings, defaults) {
  UseMethod("report_ties", prior_family(settings))
}

# How many rates a draw with `k` communities has.
rate_count <- function(settings, k) {
  UseMethod("rate_count", prior_family(settings))
}

# One draw's rates as a `k` by `k` matrix.
rate_matrix <- function(settings, rates, k) {
  UseMethod("rate_matrix", prior_family(settings))
}

# Each stored draw's one rate between communities, or NULL if each pair has its own.
shared_rates <- function(fit) {
  UseMethod("shared_rates", prior_family(fit$settings))
}

# What each fitted tie `counts` as, and each modelled node's `sending` and `receiving`. An arc is
# expected to count its rate times the sending at its start times the receiving at its end, and an
# edge is an arc each way.
fitted_counts <- function(fit) {
  UseMethod("fitted_counts", prior_family(fit$settings))
}

# The posterior `estimate`, `lower` and `upper` of the rates of some `blocks` of `block_table()`, if
# their partition is taken as given. `rest` has the totals between all of its groups.
rates_given_partition <- function(fit, blocks, rest, level) {
  UseMethod("rates_given_partition", prior_family(fit$settings))
}

# Changes to the settings, as code, that cope better with a large network or with hubs.
better_models <- function(settings) {
  UseMethod("better_models", prior_family(settings))
}
