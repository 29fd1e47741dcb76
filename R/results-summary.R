#' Summarise a fit
#'
#' Use this first, after a fit. It says in brief how many communities there are, how large and
#' how dense they are, which nodes are in two and which in doubt. It then says whether the run was
#' long enough and whether the model suits, and ends with what the fit decided for you. Printing a
#' fit gives a shorter form.
#'
#' @section The check of degrees:
#' A model without degree correction expects the members of a community to have similar degrees. The
#' *spread* of a community is the variance of its degrees over their mean. The check sets the spread
#' in your network against that in up to 200 simulated ones.
#'
#' It fails if the real spread is at least 1.25 times the simulated one, and at most 2% of the
#' simulations reach it (10% if it is twice as large). It also fails if hubs have been made a
#' community of their own. With degree correction it does not apply, and is never failed.
#' `plot(fit, type = "check")` shows the simulations, and [predictive_check()] checks more.
#'
#' @inheritParams predict.ddsbm_fit
#' @inheritParams connectivity
#' @returns A `summary.ddsbm_fit`, a list with
#'   * `k`: the number of communities, or of groups in the `partition`;
#'   * `k_posterior`: a data frame of `k` and `probability`, as in [k_posterior()];
#'   * `communities`: the data frame of [tidy()][tidy.ddsbm_fit];
#'   * `between`: under the planted prior, the `estimate`, `lower` and `upper` of the rate between
#'     communities;
#'   * `uncertain`: a data frame of the ten least certain nodes, but for those in `shared`;
#'   * `shared`: a data frame of the nodes that are more likely in two communities than not, as in
#'     [augment()][tidy.ddsbm_fit], the likeliest first;
#'   * `features`: if the fit used features, a data frame of the ten that differ most between the
#'     communities, each `feature` with its `importance` as a share of the first one's;
#'   * `plan`: the data frame of what the fit decided, and why, as in `fit$plan`;
#'   * `diagnostics`: the list of [chain_diagnostics()];
#'   * `degree_check`: a list of the `observed` and `replicated` spreads, the `ratio` of their
#'     means, the `p_value`, whether the check `passed`, and whether the real `spread` is
#'     `"wider"`, `"narrower"` or `"alike"`.
#' @examples
#' summary(ddsbm_fit(igraph::make_graph("Zachary"), seed = 1))
#' @export
summary.ddsbm_fit <- function(object, level = 0.95, ..., partition = NULL) {
  object <- open_fit(object)
  check_dots_empty(...)
  overview(object, check_proportion(level), partition)
}

# Without a `level`, it has only what `print()` shows.
overview <- function(fit, level = NULL, partition = NULL) {
  settings <- fit$settings
  groups <- resolve_partition(fit, partition)
  k <- length(groups$ids)
  nodes <- node_table(fit, groups)
  # The draws doubt muted nodes as a matter of course. A vote does not.
  passed_over <- if (!fit$decided$is_voted) muted_positions(fit)
  shared <- if (!is.null(level)) shared_nodes(fit, groups, nodes)
  by_certainty <- setdiff(order(nodes$probability, na.last = NA), c(passed_over, shared$position))
  least_certain <- utils::head(by_certainty, 10)
  diagnostics <- chain_diagnostics(fit)
  communities <- community_table(fit, groups, nodes, level %||% 0.95)
  proper <- setdiff(seq_len(k), small_components(fit, groups))
  is_checked <- !is.null(level) || !settings$degree_correction

  structure(class = "summary.ddsbm_fit", list(
    k = k,
    k_posterior = k_shares(fit),
    communities = communities,
    between = if (length(proper) > 1) rate_between(fit, level %||% 0.95, groups),
    uncertain = list2DF(take(nodes, least_certain)),
    shared = shared[names(shared) != "position"],
    features = if (!is.null(level)) leading_features(fit, groups),
    traits = community_traits(fit, groups, utils::head(proper, most_rows)),
    plan = if (!is.null(level)) fit$plan,
    diagnostics = diagnostics,
    degree_check = if (is_checked) degree_check(fit),
    level = level,
    size = fitted_size(fit),
    settings = settings,
    stored = length(fit$stored$k),
    divided = if (groups$is_own) describe_divided(fit),
    proper = communities[proper, ],
    has_parts = has_parts(fit),
    has_muted = length(passed_over) > 0,
    is_voted = fit$decided$is_voted,
    headline = describe_k(fit, groups, diagnostics$status),
    notes = c(describe_ties(fit), describe_negative(fit, groups)),
    run = describe_run(fit, diagnostics$status),
    scale = if (groups$is_own) describe_scale(fit, is_full = !is.null(level)),
    members = lapply(utils::head(proper, most_rows), function(group) {
      nodes$node[utils::head(which(nodes$community == groups$ids[group]), 50)]
    })
  ))
}

describe_ties <- function(fit) {
  isolates <- sum(is.na(fit$membership))
  lone <- paste0(unplaced_noun(fit$network), c(" has", "s have"))
  c(
    if (uses_weights(fit) && fit$settings$weight_scale == "rank") "Weights count by their rank.",
    if (fit$decided$is_voted && fit$k > 1) "Certainties are the neighbours' vote.",
    describe_unobserved(fit$network, fit$settings$directed),
    describe_unseen_borders(fit),
    describe_muted(fit),
    describe_features(fit),
    if (isolates > 0) paste(counted(isolates, lone[1], lone[2]), "no community.")
  )
}

# Separate parts are fitted alone, so each node is sure that it is not in another.
describe_unseen_borders <- function(fit) {
  if (!has_parts(fit) || is.null(fit$network$unobserved)) {
    return(NULL)
  }
  totals <- block_totals(fit, fit$parts)
  if (unobserved_between(totals) > between_totals(totals)$exposure) {
    paste(
      "Most pairs between its", format_count(max(fit$parts)), "parts are unobserved, so nothing",
      "says whether communities of different parts belong together."
    )
  }
}

describe_negative <- function(fit, groups) {
  if (!is_signed(fit$network) || length(groups$ids) == 1) {
    return(NULL)
  }
  ends <- matrix(groups$labels[fitted_network(fit)$negative$edges], ncol = 2)
  shares <- function(labels) tabulate(labels, length(groups$ids)) / length(labels)
  has_order <- fit$settings$directed
  by_chance <- if (has_order) shares(ends[, 1]) * shares(ends[, 2]) else shares(ends)^2
  sprintf(
    "%.0f%% of the negative ties lie between communities, against %.0f%% by chance.",
    100 * mean(ends[, 1] != ends[, 2]), 100 * (1 - sum(by_chance))
  )
}

#' @export
format.ddsbm_fit <- function(x, ...) {
  x <- open_fit(x)
  check_dots_empty(...)
  format(overview(x))
}

#' @export
print.ddsbm_fit <- function(x, ...) {
  print_lines(x, ...)
}
