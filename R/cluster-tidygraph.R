#' Find communities inside tidygraph
#'
#' Use this in tidygraph's `mutate()`, as you would `group_louvain()`.
#'
#' A plain call fits the paper's model, as [ddsbm_fit()] does. With `weights`, `features` or a
#' `resolution` it fits the planted prior, unless you give `prior`. With the edges active it still
#' gives a community for each node, to be indexed by `from` or `to`. Under `focus()` the whole graph
#' is fitted, and the nodes in focus are returned.
#'
#' @param weights An expression, evaluated in the edge data, that gives a number for each edge.
#'   `NULL` takes the column `weight` if there is one and the prior can use it. `NA` is none.
#' @inheritParams ddsbm_fit
#' @param n_groups A whole number of communities, or `NULL` to learn it. It is `k` in [ddsbm_fit()].
#' @param ... Other named arguments for [ddsbm_fit()], such as `seed`.
#' @returns An integer vector with each node's community, numbered by falling size. An isolate
#'   without a community gets one of its own.
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' tidygraph::create_notable("zachary") |>
#'   tidygraph::mutate(community = group_ddsbm(resolution = 1, seed = 1))
#' @export
group_ddsbm <- function(weights = NULL, resolution = NULL, ..., n_groups = NULL) {
  need_package("tidygraph", "for `group_ddsbm()`")
  graph <- tryCatch(tidygraph::.G(), error = function(error) NULL)
  if (is.null(graph)) {
    refuse(
      "argument", "{.fn group_ddsbm} works only inside a tidygraph verb, such as {.fn mutate}.",
      "Elsewhere, use {.code ddsbm_fit(graph)$membership}."
    )
  }

  weights <- rlang::eval_tidy(rlang::enquo(weights), whole_edge_data(graph))
  arguments <- list(...)
  arguments$resolution <- resolution
  if (!is.null(n_groups) && !is.null(arguments[["k"]])) {
    refuse("argument", "{.arg n_groups} and {.arg k} are one argument.", "Keep one of them.")
  }
  arguments[["k"]] <- n_groups %||% arguments[["k"]]
  if (!is.null(weights) || !is.null(resolution) || !is.null(arguments[["features"]])) {
    arguments$prior <- arguments[["prior"]] %||% "planted"
  }

  weighted <- with_edge_weights(igraph::as.igraph(graph), weights)
  network <- clustered_network(without_unused_faults(weighted, arguments))
  fit <- rlang::exec(ddsbm_fit, network, !!!arguments)
  membership <- with_lone_isolates(fit$membership)

  # Later versions of tidygraph can focus a verb on some of the nodes.
  focus <- if (tidygraph::active(graph) == "nodes") attr(graph, "nodes_focus_index")
  if (is.null(focus)) membership else membership[focus]
}

# Weights that the fit will not use need not be valid.
without_unused_faults <- function(graph, arguments) {
  are_used <- identical(arguments[["prior"]], "planted") &&
    !identical(arguments[["weight_scale"]], "none")
  weights <- as_numbers(edge_attributes(graph)[["weight"]])
  if (are_used || all(is.finite(weights))) graph else with_edge_weights(graph, NA)
}

# Every edge, whatever is in focus.
whole_edge_data <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  columns <- list(from = as.integer(ends[, 1]), to = as.integer(ends[, 2]))
  utils::modifyList(edge_attributes(graph), columns)
}
