#' Plot a fit or a network
#'
#' Use this to see the communities and the doubt about them, to check a run, or to make a figure.
#' The sizes suit a figure of 7 by 5 inches.
#'
#' | `type` | shows |
#' |---|---|
#' | `"network"` | each node as a pie of its probabilities, with the least certain named |
#' | `"torn"` | which communities the nodes of certainty below 0.9 are torn between |
#' | `"tree"` | how the communities merge; see [community_tree()] |
#' | `"coclustering"` | how often two nodes are in the same community |
#' | `"adjacency"` | the edges, or their weights; a row's arcs point to the columns |
#' | `"connectivity"` | the model's and the observed rates; see [connectivity()] |
#' | `"k"` | the posterior of the number of communities, and each chain's own |
#' | `"trace"` | the number of communities and the log-likelihood, by chain |
#' | `"check"` | the spread of degrees against the model's; see [summary.ddsbm_fit()] |
#'
#' With two modes, `"network"` draws a column for each, and colours the edges inside communities.
#' The three matrices are in the order of the tree, so related communities lie together. A plot
#' that cannot show everything of a large network says in its caption what it shows. Where
#' `print()` counts small separate components, `"network"`, `"connectivity"` and `"tree"` pool them
#' as "small components". To see each, give `partition = fit$membership`.
#'
#' @param x A result of [ddsbm_fit()], or a [ddsbm_network()].
#' @param type A string; see above.
#' @param ... Must be empty.
#' @inheritParams membership_probabilities
#' @param layout A numeric matrix with two columns and a row for each node, such as
#'   [igraph::layout_with_kk()] gives. Named rows are matched to the nodes. `NULL` draws each
#'   community together, with its bridges towards their other side.
#' @param labels The nodes to name: `TRUE`, `FALSE` or a vector of names. `NULL` names all of up to
#'   40 nodes, and otherwise the least certain and the hubs, or none in a graph of nearest
#'   neighbours. The adjacency and coclustering matrices take it too.
#' @param colour A string, the name of a node attribute to colour by; or a vector with a value for
#'   each node. Communities are then outlined.
#' @param view A string: whether `"network"` draws the `"nodes"`, or a disc for each of the
#'   `"communities"`. `"auto"` draws up to 2,000 nodes, and any number with a `layout`. Among
#'   discs, a named node points to its community.
#' @returns A ggplot, which needs the ggplot2 package.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' plot(fit) + ggplot2::labs(title = "Zachary's karate club")
#' plot(fit, type = "torn")
#' plot(ddsbm_network(karate), colour = igraph::degree(karate), labels = c(1, 34))
#' @export
plot.ddsbm_fit <- function(x, type = c(
                             "network", "k", "coclustering", "adjacency", "connectivity", "trace",
                             "check", "tree", "torn"
                           ), ..., partition = NULL, layout = NULL, labels = NULL, colour = NULL,
                           view = c("auto", "nodes", "communities")) {
  x <- open_fit(x)
  check_dots_empty(...)
  plots <- list(
    network = plot_network,
    k = plot_k,
    coclustering = plot_coclustering,
    adjacency = plot_adjacency,
    connectivity = plot_connectivity,
    trace = plot_trace,
    check = plot_check,
    tree = plot_tree,
    torn = plot_torn
  )
  type <- check_choice(type, names(plots))
  view <- check_choice(view, c("auto", "nodes", "communities"))

  given <- Filter(Negate(is.null), list(
    partition = partition, layout = layout, labels = labels, colour = colour,
    view = if (view != "auto") view
  ))
  unused <- setdiff(names(given), names(formals(plots[[type]])))
  if (length(unused) > 0) {
    refuse("argument", "{.code type = \"{type}\"} has no use for {.arg {unused}}.")
  }

  need_package("ggplot2", "to plot a fit")
  if (type %in% c("network", "tree")) {
    given$partition <- partition %||% with_separate_pooled(x)
  }
  rlang::exec(plots[[type]], x, !!!given)
}

#' @rdname plot.ddsbm_fit
#' @export
plot.ddsbm_network <- function(x, ..., layout = NULL, labels = NULL, colour = NULL) {
  x <- open_network(x)
  check_dots_empty(...)
  need_package("ggplot2", "to plot a network")
  draw_nodes(network_scene(x), layout, labels, check_colour(colour, x))
}
