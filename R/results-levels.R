#' A fit at several resolutions
#'
#' Use this to choose a scale by looking. Its plot shows which groups split into which as the
#' resolution rises, how large they are, and how sure.
#'
#' Each level is `update(fit, resolution = )`. A group that stays the same over several levels is
#' a robust one. Lines that cross from one branch to another mark borders that the data do not fix.
#'
#' @param fit A result of [ddsbm_fit()] under the planted prior, without `k`.
#' @param resolution A numeric vector of resolutions above 0.
#' @returns A data frame with a row for each `resolution`: the number of communities `k`, their
#'   ordinary `modularity`, the nodes' mean `certainty`, and the whole `fit` in a list column.
#'   `plot()` gives a ggplot.
#' @references Zappia, L. and Oshlack, A. (2018). Clustering trees: a visualization for evaluating
#'   clusterings at multiple resolutions. *GigaScience* 7, giy083.
#' @examples
#' ring <- igraph::connect(igraph::make_ring(120), 4)
#' fit <- ddsbm_fit(ring, prior = "planted", draws = 200, seed = 1)
#' levels <- community_levels(fit, c(0.25, 1))
#' levels
#' head(augment(levels$fit[[1]]))
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' plot(levels)
#' @export
community_levels <- function(fit, resolution = 2^(-2:2)) {
  fit <- open_fit(fit)
  is_positive <- is.numeric(resolution) && all(is.finite(resolution) & resolution > 0)
  if (!is_positive || length(resolution) == 0) {
    abort_argument(
      "resolution", "a vector of numbers above 0", resolution,
      hint = "For distinct groups, use `update(fit, resolution = \"distinct\")`."
    )
  }
  check_has_levels(fit)

  fits <- lapply(unname(resolution), function(level) {
    suppressMessages(update(fit, resolution = level), classes = "ddsbm_message_resolution")
  })
  report_if_fully_divided(fits[[which.max(resolution)]])

  levels <- data.frame(
    resolution = as.double(resolution),
    k = vapply(fits, `[[`, 0L, "k"),
    modularity = vapply(fits, modularity, 0),
    certainty = vapply(fits, function(fit) mean(certainty(fit), na.rm = TRUE), 0)
  )
  levels$fit <- fits
  class(levels) <- c("ddsbm_levels", "data.frame")
  levels
}

check_has_levels <- function(fit) {
  changes <- c(
    if (!family_traits(fit$settings)$has_scales) "prior = \"planted\"",
    if (!is.null(fit$settings[["k"]])) "k = NULL"
  )
  if (length(changes) > 0) {
    refuse(
      "argument", "Levels need a fit under the planted prior, with a free number of communities.",
      "Use {.code community_levels(update(fit, {toString(changes)}))}."
    )
  }
}

#' @export
print.ddsbm_levels <- function(x, ...) {
  shown <- as.data.frame(x)
  if (is.list(shown[["fit"]])) {
    shown$fit <- rep("<ddsbm_fit>", nrow(shown))
  }
  print_rounded(shown, ...)
  invisible(x)
}
