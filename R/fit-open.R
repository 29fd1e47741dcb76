# Every function that takes a fit opens it first. That checks it, and brings it to today's format.

open_fit <- function(fit, arg = rlang::caller_arg(fit)) {
  if (missing(fit) || !inherits(fit, "ddsbm_fit")) {
    given <- if (!missing(fit)) fit
    hint <- if (inherits(given, "communities")) "`cluster_ddsbm()` gives the fit as `$fit`."
    abort_argument(arg, "a result of `ddsbm_fit()`", given, hint)
  }
  check_format(fit, "fit")
  network <- open_network(fit$network)
  if (!has_sound_draws(fit, network)) {
    abort_damaged("fit")
  }

  fit <- upgraded_fit(fit, network)
  if (!has_sound_answer(fit)) {
    abort_damaged("fit")
  }
  fit
}

# What every format has.
has_sound_draws <- function(fit, network) {
  stored <- fit$stored
  nodes <- sum(!is.na(fit$membership))
  length(fit$membership) == length(network$nodes) && all(
    !anyNA(fit$membership[network_degrees(network) > 0]),
    are_positions(modelled_membership(fit), nodes),
    length(stored$k) > 0,
    identical(dim(stored$partitions), c(nodes, length(stored$k))),
    are_positions(stored$partitions, max(stored$k, 0)),
    length(stored$connectivity) == sum(stored_cells(fit))
  )
}

has_sound_answer <- function(fit) {
  nodes <- nrow(fit$stored$partitions)
  by_draw <- lengths(fit$stored[c("background", "parts", "within")])
  all(lengths(fit[c("certainty", "background")]) == nodes, by_draw == length(fit$stored$k)) &&
    is.list(fit$decided) && is.list(fit$settling)
}
