#' Fit again with some settings changed
#'
#' Use this to try another model, a chosen `k` or a longer run on the network of a fit.
#'
#' Arguments that you gave keep their values, and so does the seed. Those that you left to their
#' defaults are resolved again, so they suit the new settings. A sampler, a start, `muted` nodes or
#' a use of weights that the new settings rule out is dropped. A fit keeps the `weight_scale` that
#' it was made with.
#'
#' A fit keeps its scale, also one that was chosen for it. `resolution = NULL` chooses again, and so
#' does another prior. So does a new `k`, unless you gave `"finest"` or `"distinct"`, which take
#' one. Any `resolution` but `"finest"` means the planted prior, and so does a limit on size.
#'
#' @param object A result of [ddsbm_fit()].
#' @param ... Named arguments of [ddsbm_fit()], other than the network. `NULL` restores a default.
#' @returns A new `ddsbm_fit`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' update(fit, k = 3)
#' @export
update.ddsbm_fit <- function(object, ...) {
  object <- open_fit(object)
  changes <- check_changes(list(...))
  refit(object, object$network, changes)
}

check_changes <- function(changes) {
  if ("weights" %in% names(changes)) {
    refuse(
      "argument", "{.arg weights} applies as a network is read, and a fit has read its own.",
      "To ignore the weights, use {.code weight_scale = \"none\"}. For others, make a new fit."
    )
  }
  if ("features" %in% names(changes)) {
    refuse(
      "argument", "{.arg features} belong to the network, and a fit has read its own.",
      "For others, or for none, make a new fit."
    )
  }
  check_argument_names(rlang::names2(changes), fit_argument_names())
  changes
}

# Fits a `network` with the settings of a `fit`, but for the `changes`, of which NULL is a default.
refit <- function(fit, network, changes) {
  if (asks_for_planted(changes) && is.null(changes[["prior"]])) {
    changes$prior <- "planted"
  }
  kept <- kept_arguments(fit, changes)
  carried <- list(
    reasons = fit$decided$reasons[intersect(names(kept), fit$defaults)],
    # An old start may have other communities than a new `k` or `known` allows.
    found = list(may_drop_init = !"init" %in% names(changes))
  )
  fit_network(network, c(kept, Filter(Negate(is.null), changes)), carried)
}

# The arguments that were given, and the choices of the plan, unless the `changes` replace them or
# rule them out.
kept_arguments <- function(fit, changes) {
  settings <- fit$settings
  prior <- if ("prior" %in% names(changes)) changes[["prior"]] %||% "diagonal" else settings$prior
  traits <- family_traits(list(prior = check_choice(prior, priors, "prior")))
  is_new_prior <- !identical(prior, settings$prior)

  # What only followed from the arguments follows from them again, and each part of a network
  # chooses its own scale again.
  is_chosen <- function(reasons) !any(reasons %in% c("only", "count_prior", "by_part"))
  chosen <- if (!is_new_prior) names(Filter(is_chosen, fit$decided$reasons))
  dropped <- c(
    setdiff(fit$defaults, chosen), names(changes), ruled_out(settings, traits, changes),
    if (is_new_prior || !scale_survives_k(fit, changes)) "resolution"
  )
  settings[setdiff(names(settings), dropped)]
}

# The `settings` that a prior with these `traits`, or the `changes`, cannot take.
ruled_out <- function(settings, traits, changes) {
  is_constrained <- !is.null(c(changes[["k"]], changes[["known"]]))
  c(
    if (!traits$has_allocation_sampler || is_constrained) "sampler",
    if (!traits$uses_ties && settings$weight_scale != "none") "weight_scale",
    if (!traits$uses_ties && settings$directed) "directed",
    if (!traits$uses_ties || isFALSE(changes[["degree_correction"]])) "muted",
    if (!traits$is_assortative) "delta"
  )
}

# A new `k` chooses the scale again, unless the user gave one that takes a `k`.
scale_survives_k <- function(fit, changes) {
  is_new_k <- "k" %in% names(changes) && !isTRUE(all.equal(changes[["k"]], fit$settings[["k"]]))
  !is_new_k || (!is_scale_chosen(fit) && allows_k(fit$settings$resolution))
}
