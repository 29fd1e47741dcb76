#' Look inside one community
#'
#' Use this to ask whether a community has parts of its own. Alone, its members get a rate between
#' groups of their own, so parts can show that the whole network hides.
#'
#' The new fit has the members, with their names, attributes and features, and the edges among
#' them. It keeps the fit's model, as [update()][update.ddsbm_fit] does. It drops the scale, which
#' is chosen anew, and `init`, `k`, `k_max`, `k_prior` and `known`. One community is a valid answer.
#'
#' @inheritParams k_posterior
#' @param community The number of one of the fit's communities, or its `known` label.
#' @param ... Named arguments of [ddsbm_fit()], other than the network and `weights`.
#' @returns A `ddsbm_fit` of the members alone, with communities numbered from 1.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' split_community(fit, 2)
#' @export
split_community <- function(fit, community, ...) {
  fit <- open_fit(fit)
  with_rlang_check("argument", rlang::check_required(community))
  changes <- check_changes(list(...))

  positions <- which(fit$membership == check_community(community, fit))
  members <- subnetwork(fit$network, positions)
  # The members alone have lost some neighbours, and might not be recognised.
  members$is_neighbours <- if (fit$decided$is_neighbours) TRUE else fit$network$is_neighbours

  dropped <- c("resolution", "init", "k", "k_max", "k_prior", "known")
  changes[setdiff(dropped, names(changes))] <- list(NULL)
  held <- fit$settings[["muted"]]
  if (!"muted" %in% c(names(changes), fit$defaults) && has_background(fit$settings)) {
    changes["muted"] <- list(if (any(held[positions])) held[positions])
  }
  refit(fit, members, changes)
}

check_community <- function(community, fit) {
  if (rlang::is_string(community, names(fit$known) %||% character())) {
    return(fit$known[[community]])
  }
  if (!is_number(community) || !are_whole(community, 1, fit$k)) {
    abort_argument("community", paste("the number of a community, from 1 to", fit$k), community)
  }
  community
}

# The network among the nodes at these rising positions.
subnetwork <- function(network, nodes) {
  network <- with_changed_ties(network, function(ties) {
    ties <- without_edges(ties, which(!ties$edges[, 1] %in% nodes | !ties$edges[, 2] %in% nodes))
    ties$edges[] <- match(ties$edges, nodes)
    ties
  })
  network$silent <- if (any(nodes %in% network$silent)) which(nodes %in% network$silent)
  network$nodes <- network$nodes[nodes]
  network$is_named <- TRUE
  network$attributes <- list2DF(take(network$attributes, nodes), length(nodes))
  network["modes"] <- list(network$modes[nodes])
  network$features <- features_at(network$features, nodes)
  network$points <- points_at(network$points, nodes)
  network$changes[] <- 0
  network$lost <- NULL
  network
}
