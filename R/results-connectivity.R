#' How densely the communities are linked
#'
#' Use this to see how much denser the communities are inside than between them, and which of them
#' are closest.
#'
#' Under the paper's model a value is the probability of an edge. With degree correction, or under
#' the planted prior, it is a *rate*: the expected number of edges between two nodes of average
#' degree. A rate can exceed 1. Weights count as edges, scaled to a mean of 1, and a pair's two
#' directions are added up. Hubs that are held in the background are left out, with their edges.
#'
#' The planted prior has one rate between all communities of a part of the network, so there look
#' at `observed`. The table has a row for each pair of communities, so for thousands of them use
#' [tidy()][tidy.ddsbm_fit].
#'
#' @section Where the estimates come from:
#' In each draw, a community of `fit$membership` is represented by the community that holds most of
#' its nodes. If a draw joins two communities, all their entries are that draw's one rate.
#'
#' For another `partition`, the estimates are those of its own groups, taken as given. Where no pair
#' of nodes could have an edge, as inside a single node, they are `NA`.
#'
#' @inheritParams membership_probabilities
#' @param level A number between 0 and 1: the probability of the central credible intervals.
#' @returns `connectivity()` gives a data frame with a row for each pair of communities `from` and
#'   `to`.
#'   * `estimate` is the model's mean, and `lower` and `upper` are the ends of its interval.
#'   * `edges` and `weight` are what lies between the two in the data, muted or not.
#'   * `observed` is the data's own value, in the units of `estimate`.
#'   * `negative_edges` counts the negative ties, if the network has any. All other columns are of
#'     the positive ones.
#'   * In a graph of nearest neighbours, `width` compares the edges across the border of the two
#'     with those across the widest parallel cut through each. It is near 0 for a deep valley. Two
#'     communities run together from 0.6 on, and below that if the points do not thin out there.
#'
#'   Its attribute `scale` is `"probability"` or `"rate"`. `coef()` gives the estimates as a
#'   symmetric matrix.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' connectivity(fit, level = 0.9)
#' coef(fit)
#' @export
connectivity <- function(fit, level = 0.95, ..., partition = NULL) {
  fit <- open_fit(fit)
  check_dots_empty(...)
  level <- check_proportion(level)
  groups <- resolve_partition(fit, partition)
  k <- length(groups$ids)
  check_table_memory(fit, 120 * k^2, "The table of all pairs of communities")

  from <- rep(seq_len(k), k:1)
  to <- sequence(k:1, from = seq_len(k))
  rates <- rate_table(fit, groups, from, to, level)
  rates$width <- if (fit$decided$is_neighbours) border_widths(fit, groups$labels, rates)
  rates$from <- groups$ids[from]
  rates$to <- groups$ids[to]

  unit <- family_traits(fit$settings)$unit
  structure(rates, scale = unit, class = c("ddsbm_connectivity", "data.frame"))
}

# For each of the `blocks`: NA inside a group, and 0 between two without an edge.
border_widths <- function(fit, labels, blocks) {
  widths <- ifelse(blocks$from == blocks$to, NA_real_, 0)
  at <- which(blocks$from != blocks$to & blocks$edges > 0)
  pairs <- c(blocks$from[at], blocks$to[at])
  job <- rust_border_widths(fitted_network(fit), fitted_model(fit), labels, pairs)
  replace(widths, at, await(job))
}

check_table_memory <- function(fit, bytes, what) {
  check_memory(
    bytes, what,
    "`tidy(fit)` gives the rate inside each community, and `summary(fit)` that between them."
  )
}

# The model's rates and the data, for these pairs of `groups`. Where no pair of nodes could have an
# edge, there is no rate.
rate_table <- function(fit, groups, from, to, level) {
  totals <- block_totals(fit, groups$labels)
  blocks <- block_table(totals, from, to)
  rates <- if (groups$is_own) {
    drawn_rates(fit, groups$labels, from, to, level)
  } else {
    rates_given_partition(fit, blocks, between_totals(totals), level)
  }

  rates$observed <- blocks$count / blocks$exposure
  rates <- lapply(rates, replace, blocks$exposure == 0, NA)
  list2DF(c(
    blocks[c("from", "to")], rates[c("estimate", "lower", "upper")], blocks[c("edges", "weight")],
    rates["observed"], blocks[names(blocks) == "negative_edges"]
  ))
}

drawn_rates <- function(fit, labels, from, to, level) {
  values <- await(rust_connectivity(stored_draws(fit), labels, c(from, to), level))
  list(estimate = values[, 1], lower = values[, 2], upper = values[, 3])
}

# The one rate between all groups, or NULL if the model has none. Where each part has its own, it
# is that of all pairs in different groups.
rate_between <- function(fit, level, groups = resolve_partition(fit)) {
  draws <- shared_rates(fit)
  if (is.null(draws)) {
    return(NULL)
  }
  groups$is_own <- groups$is_own && !has_parts(fit)
  if (!groups$is_own) {
    return(unlist(rate_table(fit, groups, 1L, 2L, level)[c("estimate", "lower", "upper")]))
  }
  ends <- stats::quantile(draws, c(1 - level, 1 + level) / 2, names = FALSE)
  c(estimate = mean(draws), lower = ends[1], upper = ends[2])
}

#' @export
print.ddsbm_connectivity <- function(x, ...) {
  if (identical(attr(x, "scale"), "rate")) {
    writeLines("Edge rates between two nodes of average degree, not probabilities:")
  }
  shown <- as.data.frame(x)
  is_rate <- names(shown) %in% c("estimate", "lower", "upper", "observed")
  digits <- list(...)$digits %||% 2
  shown[is_rate] <- lapply(shown[is_rate], format, digits = digits, scientific = FALSE)
  shown[["width"]] <- if (!is.null(shown[["width"]])) round(shown$width, digits)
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
  labels <- resolve_partition(object)$names
  result <- matrix(0, length(labels), length(labels), dimnames = list(labels, labels))
  result[cbind(entries$from, entries$to)] <- entries$estimate
  result[cbind(entries$to, entries$from)] <- entries$estimate
  result
}
