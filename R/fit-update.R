#' Fit again with some settings changed
#'
#' Use this to try another model, a chosen `k` or a longer run on the network of a fit.
#'
#' Arguments that you gave keep their values, and so does the seed. Those that you left to their
#' defaults are resolved again, so they suit the new settings. A sampler, a start or a use of
#' weights that the new settings rule out is dropped. A fit keeps the `weight_scale` that it was
#' made with.
#'
#' A change of `resolution` alone reuses the fit's chains, and gives what a new fit would.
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
  changes <- list(...)
  check_argument_names(rlang::names2(changes), setdiff(names(formals(ddsbm_fit)), c("x", "...")))

  if (can_reuse_chains(object, changes)) {
    return(with_resolution(object, changes))
  }
  refit(object, object$network, changes)
}

# Fits a `network` with the settings of a `fit`, but for the `changes`, of which NULL is a default.
refit <- function(fit, network, changes) {
  arguments <- c(kept_arguments(fit, changes), Filter(Negate(is.null), changes))
  if (!"init" %in% names(changes) && !can_start_from(arguments, network)) {
    arguments$init <- NULL
  }
  rlang::exec(ddsbm_fit, network, !!!arguments)
}

# The arguments that were given, and that the `changes` neither replace nor rule out.
kept_arguments <- function(fit, changes) {
  settings <- fit$settings
  prior <- if ("prior" %in% names(changes)) changes[["prior"]] %||% "diagonal" else settings$prior
  traits <- family_traits(list(prior = check_choice(prior, priors, "prior")))
  is_new_prior <- !identical(prior, settings$prior)

  # Fits of format 1 do not say what was given.
  defaults <- fit$defaults %||% if (is_new_prior) c("degree_correction", "delta", "k_max")
  # A fit keeps its scale of weights, also where the default has changed since.
  if (!weight_scale_of(settings) %in% c("none", default_weight_scale(fit$network))) {
    defaults <- setdiff(defaults, "weight_scale")
  }

  is_constrained <- !is.null(c(changes[["k"]], changes[["known"]]))
  ruled_out <- c(
    if (!traits$has_allocation_sampler || is_constrained) "sampler",
    if (!traits$uses_ties && weight_scale_of(settings) != "none") "weight_scale",
    if (!traits$uses_ties && isTRUE(settings$directed)) "directed",
    if (!traits$is_assortative) "delta"
  )
  settings[setdiff(names(settings), c(defaults, ruled_out, names(changes)))]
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

# The chains of an earlier format came from another search, so a new fit would not repeat them.
can_reuse_chains <- function(fit, changes) {
  is_same_posterior <- all(names(changes) %in% c("resolution", "threads", "progress"))
  is_same_posterior && !is.null(changes[["resolution"]]) && fit$format_version >= 3
}

with_resolution <- function(fit, changes) {
  settings <- fit$settings
  settings$resolution <- check_resolution(changes[["resolution"]], settings)

  given <- names(Filter(Negate(is.null), changes))
  reset <- intersect(setdiff(names(changes), given), c("threads", "progress"))
  defaults <- union(setdiff(fit$defaults, given), reset)
  threads <- if (!"threads" %in% defaults) changes$threads %||% settings$threads
  settings$threads <- resolve_threads(threads, settings$chains)
  asked <- changes$progress %||% settings$progress
  progress <- if ("progress" %in% defaults) interactive() else asked
  settings$progress <- check_flag(progress)

  check_fit_memory(fit$network, settings$chains, settings$draws, settings$keep, 2, settings$threads)
  pieces <- fit$pieces %||% cut_into_pieces(fit$network, settings, fit$stored)
  output <- run_at_resolution(fit$network, settings, pieces)
  new_fit(fit$network, settings, output, defaults, fit$seeds)
}
