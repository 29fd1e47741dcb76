#' How densely the communities are linked
#'
#' Use this to see how much denser the communities are inside than between them.
#'
#' Under the paper's model an entry is the probability of an edge. With degree correction, or under
#' the planted prior, it is a *rate*: the expected number of edges between two nodes of average
#' degree, which can exceed 1. There weights count as edges, scaled to a mean of 1, and a pair's two
#' directions are added up. The table has a row for each pair of communities, so for thousands of
#' them use [tidy()][tidy.ddsbm_fit].
#'
#' Labels switch between draws, and the number of communities varies. So in each draw a community
#' of `fit$membership` is represented by the draw's community that holds most of its nodes. If a
#' draw joins two communities, their entries inside and between are all that draw's one entry.
#'
#' @inheritParams k_posterior
#' @param level A number between 0 and 1: the probability of the central credible intervals.
#' @returns `connectivity()` gives a data frame with a row for each pair of communities `from` <=
#'   `to`: the posterior mean `estimate`, and the interval's `lower` and `upper` ends. Its
#'   attribute `scale` is `"probability"` or `"rate"`. `coef()` gives the estimates as a symmetric
#'   matrix.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' connectivity(fit, level = 0.9)
#' coef(fit)
#' @export
connectivity <- function(fit, level = 0.95) {
  check_fit(fit)
  k <- fit$k
  check_table_memory(fit, 50 * k^2, "The table of all pairs of communities")
  result <- rates_of(fit, rep(seq_len(k), k:1), sequence(k:1, from = seq_len(k)), level)
  scale <- family_traits(fit$settings)$scale
  structure(result, scale = scale, class = c("ddsbm_connectivity", "data.frame"))
}

check_table_memory <- function(fit, bytes, what) {
  check_memory(
    bytes, what,
    "`tidy(fit)` gives the rate inside each community, and `summary(fit)` that between them."
  )
}

rates_of <- function(fit, from, to, level, labels = modelled_membership(fit)) {
  level <- check_proportion(level)
  values <- await(rust_connectivity(stored_draws(fit), labels, c(from, to), level))
  list2DF(
    list(from = from, to = to, estimate = values[, 1], lower = values[, 2], upper = values[, 3])
  )
}

#' @export
print.ddsbm_connectivity <- function(x, ...) {
  if (identical(attr(x, "scale"), "rate")) {
    writeLines("Edge rates between two nodes of average degree, not probabilities:")
  }
  shown <- as.data.frame(x)
  is_real <- vapply(shown, is.double, TRUE)
  shown[is_real] <- lapply(
    shown[is_real], format, digits = list(...)$digits %||% 2, scientific = FALSE
  )
  print(shown, ...)
  invisible(x)
}

#' @rdname connectivity
#' @param object A result of [ddsbm_fit()].
#' @param ... Must be empty.
#' @export
coef.ddsbm_fit <- function(object, ...) {
  check_dots_empty(...)
  entries <- connectivity(object)
  labels <- community_names(object)
  result <- matrix(0, length(labels), length(labels), dimnames = list(labels, labels))
  result[cbind(entries$from, entries$to)] <- entries$estimate
  result[cbind(entries$to, entries$from)] <- entries$estimate
  result
}
