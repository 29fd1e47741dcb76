#' Compare two partitions of the same nodes
#'
#' Use this to compare two fits, a fit with Leiden's result, or a fit with a recorded attribute.
#' Nodes are matched by name, so their order does not matter.
#'
#' A node that only one side has, or whose group is `NA` on either, is left out, and a message says
#' how many were. If a side has no names, the two are matched by position and must be equally long.
#'
#' @param a,b Each a result of [ddsbm_fit()], an igraph `communities` object, or a vector with a
#'   group for each node. If `a` is a fit, `b` may be a string that names a node attribute.
#' @returns A list with
#'   * `ari`: the adjusted Rand index, which is 1 for equal partitions and near 0 for unrelated
#'     ones;
#'   * `nmi`: the mutual information over the mean of the two entropies, from 0 to 1;
#'   * `vi`: the variation of information in nats, a distance that is 0 for equal partitions;
#'   * `nodes`: how many nodes were compared;
#'   * `table`: how many are in each pair of groups, with those of `a` in the rows.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' compare_partitions(fit, igraph::cluster_fast_greedy(karate))
#' @export
compare_partitions <- function(a, b) {
  with_rlang_check("argument", rlang::check_required(a))
  with_rlang_check("argument", rlang::check_required(b))
  if (inherits(a, "ddsbm_fit") && rlang::is_string(b, names(a$network$attributes))) {
    b <- a$network$attributes[[b]]
  }
  sides <- matched_nodes(compared_groups(a, "a"), compared_groups(b, "b"))

  groups <- lapply(sides, factor)
  labels <- cbind(as.integer(groups$a), as.integer(groups$b))
  distances <- partition_distances(labels, cbind(1, 2))
  entropies <- entropy(labels[, 1]) + entropy(labels[, 2])

  cells <- as.double(nlevels(groups$a)) * nlevels(groups$b)
  check_memory(8 * cells, "The table of the two partitions", "Compare coarser partitions.")
  structure(class = "ddsbm_comparison", list(
    ari = distances$ari,
    nmi = if (entropies > 0) max(1 - distances$vi / entropies, 0) else 1,
    vi = distances$vi,
    nodes = nrow(labels),
    table = table(groups)
  ))
}

entropy <- function(labels) {
  shares <- tabulate(labels) / length(labels)
  -sum(shares * log(shares))
}

compared_groups <- function(x, arg) {
  if (inherits(x, "ddsbm_fit")) {
    check_fit(x, arg)
  }
  groups <- membership_of(x)
  if (!is.atomic(groups) || length(groups) == 0 || length(dim(groups)) > 1) {
    abort_argument(arg, "a fit, a `communities` object or a vector of groups", x)
  }
  blanks_as_missing(groups)
}

# The groups `a` and `b` of the nodes that have one on both sides.
matched_nodes <- function(a, b) {
  in_b <- matching_positions(a, b)
  is_common <- !is.na(a) & !is.na(b[in_b])
  if (!any(is_common)) {
    refuse(
      "argument", "No node has a group in both {.arg a} and {.arg b}.",
      if (!is.null(names(a)) && !is.null(names(b))) {
        "Nodes are matched by name. These start {list_within(quoted(utils::head(names(a))), 30)}
         and {list_within(quoted(utils::head(names(b))), 30)}."
      }
    )
  }

  left_out <- length(a) + length(b) - sum(!is.na(in_b)) - sum(is_common)
  if (left_out > 0) {
    inform_ddsbm("partition", paste0(
      "Compared ", counted(sum(is_common), "node"), ", and left out ", format_count(left_out),
      " without a group on both sides."
    ))
  }
  list(a = unname(a[is_common]), b = unname(b[in_b[is_common]]))
}

# Where each node of `a` is in `b`, or NA.
matching_positions <- function(a, b) {
  if (!is.null(names(a)) && !is.null(names(b)) && !identical(names(a), names(b))) {
    return(match(check_names(names(a), "`a`"), check_names(names(b), "`b`")))
  }
  if (length(a) != length(b)) {
    refuse(
      "argument", "{.arg a} has {counted(length(a), 'node')} and {.arg b} has
       {format_count(length(b))}, and one of them has no names to match them by.",
      "Name the groups by node, as in {.code setNames(groups, nodes)}."
    )
  }
  seq_along(a)
}

#' @export
format.ddsbm_comparison <- function(x, ...) {
  check_dots_empty(...)
  figures <- sprintf(
    "Over %s: adjusted Rand index %.2f, mutual information %.2f, variation of information %.2f.",
    counted(x$nodes, "node"), x$ari, x$nmi, x$vi
  )
  table <- if (max(dim(x$table)) <= 20) {
    utils::capture.output(print(x$table, zero.print = "."))
  } else {
    sprintf("`$table` has %d by %d groups.", nrow(x$table), ncol(x$table))
  }
  c(wrap_lines(figures), table)
}

#' @export
print.ddsbm_comparison <- function(x, ...) {
  print_lines(x, ...)
}

#' How far the true partition may be from the estimate
#'
#' Use this to report the doubt about the partition as a whole, as an interval does for a number.
#'
#' The *ball* holds the stored draws nearest to `fit$membership`, up to the share `level` of them.
#' Distance is the variation of information, as in [compare_partitions()]. Three draws show what
#' the ball allows. Of several that would serve, the one farthest from the estimate is given.
#'
#' @inheritParams k_posterior
#' @param level A number between 0 and 1: the probability that the ball holds.
#' @returns A list with the ball's `radius` in nats, and three named integer vectors: the partitions
#'   in it with the fewest communities, `coarsest`; with the most, `finest`; and at the greatest
#'   distance, `farthest`.
#' @references Wade, S. and Ghahramani, Z. (2018). Bayesian cluster analysis: point estimation and
#'   credible balls. *Bayesian Analysis* 13, 559-626.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' ball <- credible_ball(fit)
#' ball$radius
#' compare_partitions(fit, ball$finest)
#' @export
credible_ball <- function(fit, level = 0.95) {
  check_fit(fit)
  level <- check_proportion(level)
  report_if_one_draw(fit)

  stored <- fit$stored
  partitions <- cbind(modelled_membership(fit), stored$partitions)
  distances <- partition_distances(partitions, cbind(1 + seq_along(stored$k), 1))$vi
  radius <- stats::quantile(distances, level, type = 1, names = FALSE)
  inside <- which(distances <= radius + 1e-12)

  farthest_of <- function(draws) {
    labels <- stored$partitions[, draws[which.max(distances[draws])]]
    stats::setNames(for_all_nodes(labels, !is.na(fit$membership)), fit$network$nodes)
  }
  counts <- stored$k[inside]
  list(
    radius = radius,
    coarsest = farthest_of(inside[counts == min(counts)]),
    finest = farthest_of(inside[counts == max(counts)]),
    farthest = farthest_of(inside)
  )
}
