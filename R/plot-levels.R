# A fit's communities at several resolutions: a row of bars for each, and bands for the nodes that
# two bars share.

bar_height <- 0.36
# A band for under this share of both its bars is left out.
thinnest_band <- 0.05

#' @rdname community_levels
#' @param x A result of `community_levels()`.
#' @param ... Must be empty.
#' @export
plot.ddsbm_levels <- function(x, ...) {
  check_dots_empty(...)
  need_package("ggplot2", "to plot the levels")
  if (!is.list(x[["fit"]]) || is.null(x[["resolution"]]) || nrow(x) == 0) {
    abort_argument("x", "a result of `community_levels()` with its column `fit`", x)
  }

  x <- x[order(x$resolution), ]
  bars <- level_bars(x$fit)
  rows <- paste0(plain_labels(x$resolution), " (", format_count(x$k), ")")

  ggplot2::ggplot(bars) +
    ggplot2::geom_polygon(
      ggplot2::aes(.data$x, .data$y, group = .data$band),
      data = level_bands(x$fit, bars), fill = "grey55", alpha = 0.45
    ) +
    ggplot2::geom_rect(ggplot2::aes(
      xmin = .data$start, xmax = .data$start + .data$width, fill = .data$certainty,
      ymin = .data$level - bar_height / 2, ymax = .data$level + bar_height / 2
    )) +
    bar_name_layer(bars) +
    ggplot2::scale_fill_viridis_c(
      "Mean\ncertainty", limits = c(min(bars$certainty, 0.5, na.rm = TRUE), 1)
    ) +
    ggplot2::scale_y_reverse("Resolution (communities)", breaks = seq_along(rows), labels = rows) +
    ggplot2::scale_x_continuous(NULL, breaks = NULL, expand = c(0.01, 0)) +
    plain_theme() +
    without_row_lines() +
    caption(
      "A bar is a community, with a width that follows its nodes (in brackets).",
      "A band joins the nodes that two bars share."
    )
}

# Each community's `level`, `size` and `certainty`, and the `start` and `width` of its bar.
level_bars <- function(fits) {
  bars <- NULL
  above <- NULL
  for (level in seq_along(fits)) {
    labels <- modelled_membership(fits[[level]])
    size <- tabulate(labels)
    # A bar lies under the bars that its nodes come from.
    place <- if (level == 1) seq_along(size) else group_totals(above, labels, length(size)) / size
    own <- data.frame(
      level = level, community = seq_along(size), size = size,
      certainty = mean_certainty(node_table(fits[[level]]), resolve_partition(fits[[level]])),
      bar_places(size, order(place))
    )
    above <- (own$start + own$width / 2)[labels]
    bars <- rbind(bars, own)
  }
  bars
}

# The gaps take at most a tenth of a row, however many bars it has.
bar_places <- function(size, order) {
  width <- 0.9 * size / sum(size)
  gap <- min(0.1 / max(length(size) - 1, 1), 0.02)
  margin <- (0.1 - gap * (length(size) - 1)) / 2

  start <- numeric(length(size))
  start[order] <- margin + cumsum(width[order] + gap) - width[order] - gap
  list(start = start, width = width)
}

# The corners of the bands between each level and the next.
level_bands <- function(fits, bars) {
  bands <- lapply(seq_along(fits)[-1], function(level) {
    upper <- bars[bars$level == level - 1, ]
    lower <- bars[bars$level == level, ]
    shared <- pair_totals(
      modelled_membership(fits[[level - 1]]), modelled_membership(fits[[level]]), 1
    )

    width <- shared$total * sum(upper$width) / sum(upper$size)
    top <- band_starts(width, shared$first, upper, by = lower$start[shared$second])
    bottom <- band_starts(width, shared$second, lower, by = upper$start[shared$first])
    smaller <- pmin(upper$size[shared$first], lower$size[shared$second])
    is_drawn <- shared$total >= thinnest_band * smaller

    corners <- rbind(top, top + width, bottom + width, bottom)[, is_drawn, drop = FALSE]
    heights <- rep(c(level - 1 + bar_height / 2, level - bar_height / 2), each = 2)
    data.frame(band = paste(level, col(corners)), x = c(corners), y = heights[row(corners)])
  })
  none <- data.frame(band = character(), x = numeric(), y = numeric())
  do.call(rbind, c(list(none), bands))
}

# Along its bar, each band lies in the order of its other end, so that few cross.
band_starts <- function(width, bar, bars, by) {
  order <- order(bar, by)
  before <- numeric(length(width))
  before[order] <- stats::ave(width[order], bar[order], FUN = cumsum) - width[order]
  bars$start[bar] + before
}

bar_name_layer <- function(bars) {
  bars <- bars[bars$width > 0.011 * nchar(bars$community) + 0.005, ]
  has_room <- bars$width > 0.012 * (nchar(format_count(bars$size)) + 2)
  bars$text <- paste0(
    bars$community, ifelse(has_room, paste0("\n(", format_count(bars$size), ")"), "")
  )
  is_dark <- !is.na(bars$certainty) & bars$certainty < 0.75

  ggplot2::geom_text(
    ggplot2::aes(.data$start + .data$width / 2, .data$level, label = .data$text),
    data = bars, colour = ifelse(is_dark, "white", "black"), size = 2.5,
    lineheight = 0.9
  )
}
