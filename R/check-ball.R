#' How far the true partition may be from the estimate
#'
#' Use this to report the doubt about the partition as a whole, as an interval does for a number.
#'
#' The *ball* holds the stored draws nearest to `fit$membership`, up to the share `level` of them.
#' Distance is the variation of information, as in [compare_partitions()]. Three draws show what
#' the ball allows. Of several that would serve, the one farthest from the estimate is given.
#' In a graph of nearest neighbours the draws are too sure, and so the ball is too small.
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
  fit <- open_fit(fit)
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
  structure(class = "ddsbm_ball", level = level, list(
    radius = radius,
    coarsest = farthest_of(inside[counts == min(counts)]),
    finest = farthest_of(inside[counts == max(counts)]),
    farthest = farthest_of(inside)
  ))
}

#' @export
format.ddsbm_ball <- function(x, ...) {
  check_dots_empty(...)
  bounds <- c("coarsest", "finest", "farthest")
  count <- function(partition) max(partition, na.rm = TRUE)
  wrap_lines(c(
    sprintf(
      "A %s%% credible ball, with a radius of %.2f nats around the estimate.",
      100 * attr(x, "level"), x$radius
    ),
    paste0(
      "Communities in its partitions: ",
      toString(sprintf("%s in `$%s`", format_count(vapply(x[bounds], count, 0)), bounds)), "."
    )
  ))
}

#' @export
print.ddsbm_ball <- function(x, ...) {
  print_lines(x, ...)
}
