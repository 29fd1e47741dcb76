#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' A fit as data frames
#'
#' Use these for a table in a paper, or to join the communities to your own data.
#'
#' @param x A result of [ddsbm_fit()].
#' @inheritParams connectivity
#' @param ... Must be empty.
#' @param conf.level The name that broom has for `level`.
#' @returns A data frame.
#'   * `tidy()` has a row for each `community`: its `size`; the `estimate`, `lower` and `upper` of
#'     its [connectivity()] inside; and its members' mean probability of being in it, `certainty`.
#'   * `augment()` has a row for each `node`: its `community`, its `probability` of being in it
#'     (see [membership_probabilities()]), and the network's node attributes. An attribute whose
#'     name is taken gets a suffix.
#'   * With two modes these two also have each mode's size, `size_1` and `size_2`, and each node's
#'     `mode`. With `known` they have its label, `known_group`.
#'   * `glance()` has one row: `nodes`, `edges`, `k`, `k_probability`, the mean `log_lik`, the worse
#'     `rhat` and `ess` of K and the log-likelihood, and `chains_agree`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' tidy(fit)
#' head(augment(fit))
#' glance(fit)
#' @export
tidy.ddsbm_fit <- function(x, level = 0.95, ..., conf.level = NULL) { # nolint: object_name_linter.
  check_fit(x)
  check_dots_empty(...)
  if (!is.null(conf.level)) {
    level <- check_proportion(conf.level)
  }
  community_table(x, node_table(x), level)
}

#' @rdname tidy.ddsbm_fit
#' @export
augment.ddsbm_fit <- function(x, ...) {
  check_fit(x)
  check_dots_empty(...)
  columns <- c(node_table(x), x$network$attributes)
  list2DF(stats::setNames(columns, make.unique(names(columns))))
}

#' @rdname tidy.ddsbm_fit
#' @export
glance.ddsbm_fit <- function(x, ...) {
  check_fit(x)
  check_dots_empty(...)
  data.frame(
    nodes = length(x$membership), edges = tie_count(x$network, isTRUE(x$settings$directed)),
    k = x$k,
    k_probability = mean(x$trace$k == x$k), log_lik = mean(x$trace$log_lik),
    headline_diagnostics(x), chains_agree = x$diagnostics$agree
  )
}

node_table <- function(fit) {
  membership <- unname(fit$membership)
  list2DF(Filter(Negate(is.null), list(
    node = fit$network$nodes, mode = fitted_modes(fit), community = membership,
    known_group = known_labels(fit)[membership], probability = certainty(fit)
  )))
}

community_table <- function(fit, nodes, level) {
  all <- seq_len(fit$k)
  inside <- rates_of(fit, all, all, level)
  nodes <- nodes[!is.na(nodes$community), ]
  size <- tabulate(nodes$community)
  in_mode <- function(mode) {
    if (!is.null(nodes$mode)) tabulate(nodes$community[nodes$mode == mode], fit$k)
  }
  list2DF(Filter(Negate(is.null), list(
    community = all, known_group = known_labels(fit), size = size, size_1 = in_mode(1),
    size_2 = in_mode(2), estimate = inside$estimate, lower = inside$lower, upper = inside$upper,
    certainty = as.vector(rowsum(nodes$probability, nodes$community)) / size
  )))
}
