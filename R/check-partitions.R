#' Compare two partitions of the same nodes
#'
#' Use this to compare two fits, a fit with Leiden's result, or a fit with a recorded attribute.
#' Nodes are matched by name, so their order does not matter.
#'
#' A node that only one side has, or whose group is `NA` on either, is left out, and a message says
#' how many were. If a side has no names, the two are matched by position and must be equally long.
#'
#' @param a,b Each a result of [ddsbm_fit()], an igraph `communities` object, or a vector with a
#'   group for each node. Beside a fit, a string names one of its node attributes.
#' @returns A list with
#'   * `ari`: the adjusted Rand index, which is 1 for equal partitions and near 0 for unrelated
#'     ones;
#'   * `ami`: the adjusted mutual information, which is also 1 and near 0 for those;
#'   * `nmi`: the mutual information over the mean of the two entropies, from 0 to 1, which is far
#'     above 0 by chance if there are many groups;
#'   * `vi`: the variation of information in nats, a distance that is 0 for equal partitions;
#'   * `nodes`: how many nodes were compared;
#'   * `table`: how many are in each pair of groups, with those of `a` in the rows. It is `NULL`,
#'     with a message, if it would have over 100 million cells.
#' @references Vinh, N. X., Epps, J. and Bailey, J. (2010). Information theoretic measures for
#'   clusterings comparison. *Journal of Machine Learning Research* 11, 2837-2854.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' compare_partitions(fit, igraph::cluster_fast_greedy(karate))
#' @export
compare_partitions <- function(a, b) {
  with_rlang_check("argument", rlang::check_required(a))
  with_rlang_check("argument", rlang::check_required(b))
  a <- attribute_if_named(a, b, "a")
  b <- attribute_if_named(b, a, "b")
  sides <- matched_nodes(compared_groups(a, "a"), compared_groups(b, "b"))

  groups <- lapply(sides, factor)
  labels <- cbind(as.integer(groups$a), as.integer(groups$b))
  distances <- partition_distances(labels, cbind(1, 2))
  structure(class = "ddsbm_comparison", list(
    ari = distances$ari,
    ami = adjusted_information(labels[, 1], labels[, 2], distances$vi),
    nmi = normalised_information(labels[, 1], labels[, 2], distances$vi),
    vi = distances$vi,
    nodes = nrow(labels),
    table = overlap_table(groups)
  ))
}

# One string, beside a fit, names an attribute of its nodes.
attribute_if_named <- function(side, other, arg) {
  is_name <- inherits(other, "ddsbm_fit") && rlang::is_string(side) && is.null(names(side))
  if (is_name) node_attribute(open_fit(other)$network, side, arg) else side
}

most_table_cells <- 1e8

overlap_table <- function(groups) {
  shape <- vapply(groups, nlevels, 0)
  if (prod(shape) > most_table_cells || 8 * prod(shape) > memory_limit()) {
    inform_ddsbm("partition", paste(
      "`$table` is left out, as it would have", paste(format_count(shape), collapse = " by "),
      "cells."
    ))
    return(NULL)
  }
  table(groups)
}

compared_groups <- function(x, arg) {
  if (inherits(x, "ddsbm_fit")) {
    x <- open_fit(x, arg)
  }
  groups <- membership_of(x)
  if (!is.atomic(groups) || is.raw(groups) || length(groups) == 0 || length(dim(groups)) > 1) {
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
  # Adding 0 drops the sign of a negative zero.
  figures <- paste0("Over ", counted(x$nodes, "node"), ": ", toString(c(
    sprintf("adjusted Rand index %.2f", round(x$ari, 2) + 0),
    sprintf("adjusted mutual information %.2f", round(x$ami, 2) + 0),
    sprintf("variation of information %.2f.", x$vi)
  )))
  table <- if (is.null(x$table)) {
    NULL
  } else if (max(dim(x$table)) <= 20) {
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
