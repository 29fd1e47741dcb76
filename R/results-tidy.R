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
#' @section Nodes in two communities:
#' A node's `probability` takes for granted that it is in one community, so it can be high for a
#' node that is in two. `shared_probability` asks that instead: whether its positive ties are half
#' those of a member of one community, and half those of a member of another. A node with few ties
#' is doubtful without being shared. The share of such nodes is learned, and the communities are
#' taken as given.
#'
#' It speaks of *these* communities only. On three Facebook networks a trial of the method did not
#' find the people in several of the circles that users had recorded. With only two communities, to
#' be in both is to link by chance, so a shared node may be muted too. It is `NA` in a graph of
#' nearest neighbours, and for a node without a positive tie.
#'
#' @param x A result of [ddsbm_fit()].
#' @inheritParams connectivity
#' @param ... Must be empty.
#' @param conf.int `TRUE` or `FALSE`: whether `lower` and `upper` are also given under broom's
#'   names, `conf.low` and `conf.high`.
#' @param conf.level The name that broom has for `level`.
#' @param data `NULL`, or a data frame to which the columns are added. Its rows are matched to the
#'   nodes by a column that is named as an id, such as `id`, `name` or `node`. If the nodes have
#'   names, so does text that names them, or a first column or row names with exactly those names.
#'   Numbers that match only in part are refused. Otherwise rows go by position.
#' @returns A data frame.
#'   * `tidy()` has a row for each `community`. It has its `size`; the `estimate`, `lower` and
#'     `upper` of its [connectivity()] inside; its members' mean probability of being in it,
#'     `certainty`; and its `support`. That is the share of the draws with a community like it,
#'     meaning that the two share at least half of the nodes that are in either.
#'   * `augment()` has a row for each `node`. It has its `community`, and its `probability` of being
#'     in it, as in [membership_probabilities()]. The likeliest other community is its `runner_up`,
#'     or `NA` if there is none, with a `runner_up_probability`. That can be the higher of the two
#'     for a node that was moved to keep the communities connected. The network's node attributes
#'     follow. An attribute whose name is taken gets a suffix.
#'   * `augment()` also has `participation`, which finds the bridges. It is 0 for a node whose edges
#'     all go to one community, and nears 1 as their weight spreads over many (Guimerà and Amaral's
#'     coefficient). Their `within_degree` finds the hubs of a community: it is a node's weight
#'     inside, in standard deviations of the members'. Under the planted prior
#'     `background_probability` is that the node links as if by chance, and so belongs to none.
#'   * `shared_probability` is that a node is in two communities, and `shared_with` is the likeliest
#'     second one among those that it has an edge to; see below.
#'   * With negative ties, `negative_edges` counts them: in `tidy()` those inside the community, and
#'     in `glance()` all. The other columns about edges are of the positive ones.
#'   * Both have `caution`. It is `NA`, or says why a community may be none: it is a single node, it
#'     has no edge inside, it is made of separate parts, its support is below a half, or it is
#'     a small separate component. A group of a given `partition` that is a
#'     union of communities needs no support. In a graph of nearest neighbours, a community may also
#'     run together with another, with no valley between them.
#'   * With two modes they also have each mode's size, `size_1` and `size_2`, and each node's
#'     `mode`. With `known` they have its label, `known_group`.
#'   * `glance()` has one row: `nodes`, `edges`, `k`, `k_probability`, the mean `log_lik`, the worse
#'     `rhat` and `ess` of K and the log-likelihood, and `chains_agree`. `log_lik` cannot be
#'     compared between priors or other settings. To choose between fits, use [holdout_score()].
#'     At any scale but the finest K is not drawn, so `k_probability` and `rhat` are `NA`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' tidy(fit)
#' head(augment(fit))
#' glance(fit)
#' @export
tidy.ddsbm_fit <- function(x, level = 0.95, ..., partition = NULL,
                           conf.int = FALSE, conf.level = NULL) { # nolint: object_name_linter.
  x <- open_fit(x)
  check_dots_empty(...)
  level <- if (is.null(conf.level)) check_proportion(level) else check_proportion(conf.level)

  groups <- resolve_partition(x, partition)
  table <- community_table(x, groups, node_table(x, groups), level)
  if (check_flag(conf.int)) {
    table[c("conf.low", "conf.high")] <- table[c("lower", "upper")]
  }
  table
}

#' @rdname tidy.ddsbm_fit
#' @export
augment.ddsbm_fit <- function(x, data = NULL, ..., partition = NULL) {
  x <- open_fit(x)
  check_dots_empty(...)
  groups <- resolve_partition(x, partition)
  nodes <- node_table(x, groups)

  cautions <- community_cautions(x, groups)
  by_group <- weights_by_group(x, groups$labels)
  circles <- shared_circles(x, groups)
  added <- table_of(
    background_probability = background_probabilities(x),
    shared_with = circles$shared_with,
    shared_probability = circles$shared_probability,
    participation = participation(x, groups$labels, by_group),
    within_degree = within_degree(x, groups$labels, by_group),
    caution = for_all_nodes(cautions[groups$labels], !is.na(x$membership))
  )
  if (is.null(data)) {
    columns <- c(nodes, x$network$attributes, added)
    return(list2DF(stats::setNames(columns, make.unique(names(columns)))))
  }
  with_node_columns(as_frame(data), c(nodes, added), x$network)
}

# The user's `data`, in its own order, with the `columns` of its nodes added.
with_node_columns <- function(data, columns, network) {
  if (!is.data.frame(data)) {
    abort_argument("data", "a data frame with a row for each node", data)
  }
  rows <- row_nodes(data, network, "data")
  if (identical(as.character(data[["node"]]), network$nodes[rows])) {
    columns$node <- NULL
  }

  # A column of the data that has one of the new names gets a suffix, as an attribute does.
  names(data) <- utils::tail(make.unique(c(names(columns), names(data))), ncol(data))
  data[names(columns)] <- take(columns, rows)
  data
}

#' @rdname tidy.ddsbm_fit
#' @export
glance.ddsbm_fit <- function(x, ...) {
  x <- open_fit(x)
  check_dots_empty(...)
  sizes <- table_of(
    nodes = length(x$membership), edges = tie_count(x$network, x$settings$directed),
    negative_edges = if (is_signed(x$network)) tie_count(x$network$negative, x$settings$directed)
  )
  data.frame(
    sizes,
    k = x$k,
    k_probability = if (x$decided$is_plain) mean(x$trace$k == x$k) else NA_real_,
    log_lik = mean(x$trace$log_lik),
    headline_diagnostics(x), chains_agree = x$diagnostics$agree
  )
}

# A table without the columns that are NULL.
table_of <- function(...) {
  list2DF(Filter(Negate(is.null), list(...)))
}

node_table <- function(fit, groups = resolve_partition(fit)) {
  labels <- for_all_nodes(groups$labels, !is.na(fit$membership))
  found <- telling_standings(fit, groups$labels)
  table_of(
    node = fit$network$nodes,
    mode = fitted_modes(fit),
    community = groups$ids[labels],
    known_group = groups$known[labels],
    probability = found$probability,
    runner_up = groups$ids[found$runner_up],
    runner_up_probability = found$runner_up_probability
  )
}

mean_certainty <- function(nodes, groups) {
  probability <- nodes$probability[!is.na(nodes$community)]
  group_totals(probability, groups$labels, length(groups$ids)) / tabulate(groups$labels)
}

community_table <- function(fit, groups, nodes, level) {
  k <- length(groups$ids)
  inside <- rate_table(fit, groups, seq_len(k), seq_len(k), level)
  support <- community_support(fit, groups$labels)
  modes <- fitted_modes(fit)[!is.na(fit$membership)]
  size_in_mode <- function(mode) if (!is.null(modes)) tabulate(groups$labels[modes == mode], k)

  table_of(
    community = groups$ids,
    known_group = groups$known,
    size = tabulate(groups$labels),
    size_1 = size_in_mode(1),
    size_2 = size_in_mode(2),
    estimate = inside$estimate,
    lower = inside$lower,
    upper = inside$upper,
    negative_edges = inside[["negative_edges"]],
    certainty = mean_certainty(nodes, groups),
    support = support,
    caution = community_cautions(fit, groups, support)
  )
}
