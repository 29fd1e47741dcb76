# The network and the model of a fit, as R reads them and as Rust takes them.

# The positive ties that a fit uses, with their weights as given. `network` may be any set of ties.
fitted_ties <- function(network, settings) {
  ties <- network_ties(network, settings$directed)
  if (identical(settings$weight_scale, "none") || !are_unequal(ties$weights)) {
    ties["weights"] <- list(NULL)
  }
  ties
}

# The same for both signs.
fitted_signed_ties <- function(fit) {
  signed_ties(fit$network, fit$settings$directed, has_weights = uses_weights(fit))
}

fitted_modes <- function(fit) {
  if (family_traits(fit$settings)$uses_ties) fit$network$modes
}

fitted_size <- function(fit) {
  network_size(fit$network, fit$settings$directed, uses_weights(fit), !is.null(fitted_modes(fit)))
}

uses_weights <- function(fit) {
  fit$settings$weight_scale != "none" && is_weighted(fit$network, fit$settings$directed)
}

# The nodes that are kept, which are all that have an edge and perhaps more, and their ties.
core_network <- function(network, settings, is_kept = rep(TRUE, length(network$nodes))) {
  renumbered <- function(nodes) {
    if (!all(is_kept)) {
      nodes[] <- cumsum(is_kept)[nodes]
    }
    nodes
  }
  kept_ties <- function(ties) {
    ties <- fitted_ties(ties, settings)
    replace(ties, "edges", list(renumbered(ties$edges)))
  }
  unobserved <- unobserved_pairs(network, settings$directed)
  is_between_kept <- is_kept[unobserved[, 1]] & is_kept[unobserved[, 2]]

  c(kept_ties(network), list(
    negative = if (is_signed(network)) kept_ties(network$negative),
    unobserved = renumbered(unobserved[is_between_kept, , drop = FALSE]),
    silent = renumbered(intersect(network$silent %||% integer(), which(is_kept))),
    nodes = sum(is_kept),
    directed = settings$directed,
    modes = if (family_traits(settings)$uses_ties) network$modes[is_kept],
    is_neighbours = network$is_neighbours,
    is_distance = network$is_distance,
    copies = copy_numbers(network$points$copies[is_kept]),
    muted = which((settings[["muted"]] %||% NA)[is_kept])
  ))
}

fitted_network <- function(fit) {
  network <- core_network(fit$network, fit$settings, !is.na(fit$membership))
  network$is_neighbours <- fit$decided$is_neighbours
  network$muted <- fit$held
  network
}

# A fit keeps the dispersion and the power that it was made with.
fitted_model <- function(fit) {
  found <- list(
    known_groups = fitted_known(fit), dispersion = fit$dispersion, weight_power = fit$weight_power,
    decided = fit$decided
  )
  c(fit$settings, found)
}

# Each modelled node's known label as a number, or NA; empty if none is known.
fitted_known <- function(fit) {
  known_groups(fit$settings[["known"]])[!is.na(fit$membership)] %||% integer()
}

# Each node's label as a number, or NA.
known_groups <- function(known) {
  if (!is.null(known)) match(known, unique(known[!is.na(known)]))
}
