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
#' one. Any `resolution` but `"finest"` means the planted prior.
#'
#' A change of `resolution` gives what a new fit would. From a number or `"distinct"` to another of
#' those, it is quicker than a new fit.
#'
#' @param object A result of [ddsbm_fit()].
#' @param ... Named arguments of [ddsbm_fit()], other than the network. `NULL` restores a default.
#' @returns A new `ddsbm_fit`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' update(fit, k = 3)
#' @export
update.ddsbm_fit <- function(object, ...) {
  check_fit(object)
  changes <- check_changes(list(...))
  refit(object, object$network, changes, earlier = if (can_lend_pieces(object, changes)) object)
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
refit <- function(fit, network, changes, earlier = NULL) {
  if (asks_for_other_scale(changes[["resolution"]]) && is.null(changes[["prior"]])) {
    changes$prior <- "planted"
  }
  kept <- kept_arguments(fit, changes)
  arguments <- c(kept, Filter(Negate(is.null), changes))
  if (!"init" %in% names(changes) && !can_start_from(arguments, network)) {
    arguments$init <- NULL
  }

  updated <- fit_network(network, arguments, earlier)
  if (!is.null(kept$resolution) && is_scale_chosen(fit)) {
    updated$defaults <- c("resolution", updated$defaults)
  }
  updated
}

# The arguments that were given, and that the `changes` neither replace nor rule out.
kept_arguments <- function(fit, changes) {
  settings <- fit$settings
  prior <- if ("prior" %in% names(changes)) changes[["prior"]] %||% "diagonal" else settings$prior
  traits <- family_traits(list(prior = check_choice(prior, priors, "prior")))
  is_new_prior <- !identical(prior, settings$prior)

  # Fits of format 1 do not say what was given.
  defaults <- fit$defaults %||% if (is_new_prior) c("degree_correction", "delta", "k_max")
  # A fit keeps its scale of weights, also one that was chosen for it or was once the default.
  if (!weight_scale_of(settings) %in% c("none", default_weight_scale(fit$network))) {
    defaults <- setdiff(defaults, "weight_scale")
  }

  dropped <- c(
    setdiff(defaults, "resolution"), names(changes), ruled_out(settings, traits, changes),
    if (is_new_prior || !scale_survives_k(fit, changes)) "resolution"
  )
  settings$resolution <- scale_of(settings)
  settings[setdiff(names(settings), dropped)]
}

# The `settings` that a prior with these `traits`, or the `changes`, cannot take.
ruled_out <- function(settings, traits, changes) {
  is_constrained <- !is.null(c(changes[["k"]], changes[["known"]]))
  c(
    if (!traits$has_allocation_sampler || is_constrained) "sampler",
    if (!traits$uses_ties && weight_scale_of(settings) != "none") "weight_scale",
    if (!traits$uses_ties && isTRUE(settings$directed)) "directed",
    if (!traits$uses_ties || isFALSE(changes[["degree_correction"]])) "muted",
    if (!traits$is_assortative) "delta"
  )
}

# A new `k` chooses the scale again, unless the user gave one that takes a `k`.
scale_survives_k <- function(fit, changes) {
  is_new_k <- "k" %in% names(changes) && !isTRUE(all.equal(changes[["k"]], fit$settings[["k"]]))
  !is_new_k || (!is_scale_chosen(fit) && allows_k(fit$settings$resolution))
}

# An old start may have other communities than a new `k` or `known` allows.
can_start_from <- function(arguments, network) {
  if (is.null(arguments$init)) {
    return(TRUE)
  }
  arguments$prior <- arguments$prior %||% "diagonal"
  arguments$weight_scale <- "none"
  model <- suppressWarnings(model_settings(network, arguments))
  tryCatch(
    is.integer(suppressMessages(check_init(arguments$init, network, model))),
    ddsbm_error = function(error) FALSE
  )
}

# The pieces of a fit without a survey came from a search that a new fit would not repeat.
can_lend_pieces <- function(fit, changes) {
  is_same_search <- all(names(changes) %in% c("resolution", "threads", "progress"))
  has_pieces <- !is.null(fit$pieces) && !is.null(fit$survey)
  is_same_search && has_pieces && is_cut_into_pieces(changes[["resolution"]])
}
