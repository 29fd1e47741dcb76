# The layers of a picture of discs: lines, pies, outlines and colours.

most_lines <- 20000
most_arrows <- 1000

# `colours` may give some of the `edges` one of their own.
edge_layer <- function(discs, edges, weights, is_directed, colours = NULL, linetype = "solid") {
  priority <- weights %||% with_seed(1, stats::runif(nrow(edges)))
  shown <- utils::head(order(-priority), most_lines)
  colours <- colours[shown] %||% rep(NA, length(shown))

  # A line ends at the rim, where an arrow's head can be seen.
  from <- discs$at[edges[shown, 1]]
  to <- discs$at[edges[shown, 2]]
  to <- to - discs$radius[edges[shown, 2]] * exp(1i * Arg(to - from))

  # Many lines are faint, so that together they stay light.
  opacity <- min(12 / (length(shown) + 1)^0.6, 0.5)
  if (are_unequal(weights)) {
    opacity <- opacity * (0.4 + 2.5 * (rank(weights) / length(weights))[shown]^3)
  }
  if (anyNA(colours) && !all(is.na(colours))) {
    opacity <- opacity * ifelse(is.na(colours), 0.4, 2)
  }

  has_heads <- is_directed && length(shown) <= most_arrows
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend),
    data = as_segments(from, to),
    colour = ifelse(is.na(colours), "grey40", colours),
    alpha = pmin(opacity, 1),
    linetype = linetype,
    linewidth = if (length(shown) > 2000) 0.15 else 0.3,
    arrow = if (has_heads) ggplot2::arrow(20, ggplot2::unit(1.4, "mm"), type = "closed")
  )
}

# `place_of` has each node's place among the `discs`.
negative_edge_layer <- function(discs, place_of, scene) {
  edges <- matrix(place_of[scene$negative$edges], ncol = 2)
  colours <- rep(negative_colour, nrow(edges))
  edge_layer(discs, edges, scene$negative$weights, scene$directed, colours, linetype = "22")
}

# The `slices`, each with its `disc`, `share` and `fill`, on white. They are drawn in the plot's own
# units, so that they keep apart at any size of figure.
pie_layers <- function(discs, slices) {
  count <- length(discs$at)
  outlines <- wedges(discs, seq_len(count), from = rep(0, count), to = rep(1, count))
  rims <- outlines[discs$has_rim[outlines$wedge], ]

  slices <- take(slices, which(slices$share > 0.005))
  ends <- stats::ave(slices$share, slices$disc, FUN = cumsum)
  filled <- wedges(
    discs, slices$disc, from = ends - slices$share, to = ifelse(ends > 0.995, 1, ends)
  )
  filled$fill <- slices$fill[filled$wedge]

  by_wedge <- ggplot2::aes(group = .data$wedge)
  width <- if (count > 300) 0.15 else 0.4
  list(
    ggplot2::geom_polygon(by_wedge, outlines, fill = "white", colour = "grey85", linewidth = width),
    ggplot2::geom_polygon(ggplot2::aes(group = .data$wedge, fill = .data$fill), filled),
    ggplot2::geom_polygon(by_wedge, rims, fill = NA, colour = "grey10", linewidth = width)
  )
}

# The corners of wedges that run clockwise from the top, `from` and `to` shares of their `disc`.
wedges <- function(discs, disc, from, to) {
  steps_per_turn <- if (length(discs$at) > 300) 16 else 48
  steps <- ceiling(steps_per_turn * (to - from))

  # Step -1 is the centre, which a whole disc does not touch.
  wedge <- rep(seq_along(disc), steps + 2)
  step <- sequence(steps + 2) - 2
  span <- (to - from)[wedge]
  angle <- pi / 2 - 2 * pi * (from[wedge] + span * pmax(step, 0) / steps[wedge])
  reach <- discs$radius[disc[wedge]] * (step >= 0 | span > 0.999)

  is_square <- discs$is_square[disc[wedge]] %in% TRUE
  to_square <- 0.88 / pmax(abs(cos(angle)), abs(sin(angle)))
  reach[is_square] <- (reach * to_square)[is_square]

  cbind(as_points(discs$at[disc[wedge]] + reach * exp(1i * angle)), wedge = wedge)
}

# A hull around the likelier members of each community.
community_hulls <- function(discs, nodes) {
  sure <- which(nodes$probability > 0.5)
  circle <- 1.6 * exp(2i * pi * (1:16) / 16)
  lapply(split(sure, nodes$community[sure]), function(members) {
    rim <- discs$at[members] + outer(discs$radius[members], circle)
    rim[grDevices::chull(Re(rim), Im(rim))]
  })
}

# Each of the largest communities has its name in a box, at the top of its hull.
outline_name_layer <- function(hulls, names) {
  hulls <- utils::head(hulls, 60)
  tops <- vapply(hulls, function(hull) hull[which.max(Im(hull))], 0i)
  ggplot2::geom_label(
    ggplot2::aes(label = .data$text),
    data = cbind(as_points(tops), text = shortened(names[as.integer(names(hulls))], 12)),
    size = 2.7, fontface = "bold", vjust = 0.2, label.padding = ggplot2::unit(0.6, "mm")
  )
}

outline_layer <- function(hulls) {
  corners <- as_points(unlist(hulls) %||% complex())
  corners$hull <- rep(seq_along(hulls), lengths(hulls))
  ggplot2::geom_polygon(
    ggplot2::aes(group = .data$hull),
    data = corners, fill = "grey50", alpha = 0.1, colour = "grey60", linewidth = 0.3
  )
}

# For the `colour` of `check_colour()`, or else for the communities with these `names` and
# `centres`.
fill_scale <- function(colour, names, centres) {
  if (is.null(colour)) {
    has_legend <- length(names) %in% 2:length(hues)
    return(category_scale("Community", names %||% "", neighbourly_colours(centres), has_legend))
  }
  if (is.double(colour$values)) {
    labels <- if (are_years(colour$values)) as.character else plain_labels
    return(ggplot2::scale_fill_viridis_c(colour$name, labels = labels))
  }

  categories <- levels(colour$values)
  colours <- distinct_colours(length(categories))
  category_scale(colour$name, categories, colours, has_legend = length(categories) <= 20)
}

category_scale <- function(title, names, colours, has_legend) {
  ggplot2::scale_fill_manual(
    title,
    values = colours, labels = c(shortened(names, 16), "none"), drop = FALSE, na.value = "grey70",
    guide = if (has_legend) "legend" else "none"
  )
}

# After the first four, each community in turn takes the colour most unlike those near it: an unused
# one while there is any.
neighbourly_colours <- function(centres) {
  if (length(centres) <= 7) {
    return(hues)
  }

  lab <- grDevices::convertColor(t(grDevices::col2rgb(hues)) / 255, "sRGB", "Lab")
  likeness <- exp(-as.matrix(stats::dist(lab)) / 20)

  chosen <- 1:4
  for (centre in centres[-chosen]) {
    closeness <- 1 / (1e-9 + Mod(centres[seq_along(chosen)] - centre)^3)
    clash <- likeness[, chosen, drop = FALSE] %*% replace(closeness, is.na(closeness), 0)
    is_taken <- length(chosen) < length(hues) & seq_along(hues) %in% chosen
    chosen <- c(chosen, order(is_taken, clash)[1])
  }
  hues[chosen]
}

network_theme <- function() {
  blank <- ggplot2::element_blank()
  list(
    ggplot2::coord_equal(clip = "off"), plain_theme(),
    ggplot2::theme(
      axis.text = blank, axis.title = blank, panel.grid.major = blank,
      legend.key.size = ggplot2::unit(4, "mm")
    )
  )
}
