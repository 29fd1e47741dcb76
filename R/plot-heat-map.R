# A matrix as a picture.

# The cells of `values`, which fill an `extent` of rows and columns.
heat_cells <- function(values, extent = dim(values)) {
  centres <- function(index, side) (c(index) - 0.5) * extent[side] / dim(values)[side]
  data.frame(x = centres(col(values), 2), y = centres(row(values), 1), value = c(values))
}

# The axes and the frame. `rows` and `columns` each have the `at` and `text` of their ticks, and a
# `title`.
heat_axes <- function(rows, columns) {
  list(
    ggplot2::scale_x_continuous(
      columns$title,
      breaks = columns$at, labels = columns$text, expand = c(0, 0)
    ),
    ggplot2::scale_y_reverse(rows$title, breaks = rows$at, labels = rows$text, expand = c(0, 0)),
    plain_theme(),
    ggplot2::theme(
      aspect.ratio = 1,
      panel.grid.major = ggplot2::element_blank(),
      panel.border = ggplot2::element_rect(fill = NA, colour = "grey70"),
      axis.ticks = ggplot2::element_line(colour = "grey70"),
      axis.text = ggplot2::element_text(size = 7),
      axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5)
    )
  )
}

# Ticks for communities that lie in a row at their `widths`. At most `room` fit, and the largest
# communities come first.
community_ticks <- function(names, widths, sizes, room = 32) {
  at <- cumsum(widths) - widths / 2
  kept <- integer()
  for (i in utils::head(order(-sizes), 500)) {
    if (all(abs(at[kept] - at[i]) > sum(widths) / room)) {
      kept <- c(kept, i)
    }
  }
  list(
    at = at[kept], text = sprintf("%s (%s)", shortened(names[kept], 12), format_count(sizes[kept]))
  )
}

# The communities in the order of their tree, so that related ones lie together.
tree_order <- function(fit, partition) {
  k <- length(partition$names)
  if (k > 2 && family_traits(fit$settings)$is_assortative) {
    grow_tree(fit, partition$labels)$order
  } else {
    seq_len(k)
  }
}

blues <- c("#FFFFFF", "#C6DBEF", "#6BAED6", "#2171B5", "#08306B")

blue_scale <- function(..., colours = blues) {
  ggplot2::scale_fill_gradientn(..., colours = colours, na.value = "white")
}

# Keeps sparse blocks visible beside dense ones. A 0 is white.
log_scale <- function(name, values) {
  positive <- values[which(values > 0)]
  limits <- if (length(positive) > 0) range(positive) * c(0.99, 1.01) else c(0.5, 1)
  breaks <- grDevices::axisTicks(log10(limits), log = TRUE, nint = 4)
  stride <- ceiling(length(breaks) / 5)
  breaks <- breaks[(seq_along(breaks) - 1) %% stride == 0]

  list(
    ggplot2::aes(fill = log10(ifelse(.data$value > 0, .data$value, NA_real_))),
    blue_scale(
      paste0(name, "\n(log scale)"),
      colours = c("#EFF6FC", blues[-1]), limits = log10(limits), breaks = log10(breaks),
      labels = plain_labels(breaks)
    )
  )
}
