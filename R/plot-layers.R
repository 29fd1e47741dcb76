# The layers of a picture of discs: lines, pies, outlines, colours and names.

as_segments <- function(from, to) {
  data.frame(as_points(from), xend = Re(to), yend = Im(to))
}

edge_layer <- function(at, radius, edges, scene) {
  weights <- scene$ties$weights
  shown <- utils::head(order(-(weights %||% with_seed(1, stats::runif(nrow(edges))))), most_lines)
  from <- at[edges[shown, 1]]
  to <- at[edges[shown, 2]]
  to <- to - radius[edges[shown, 2]] * exp(1i * Arg(to - from))
  strength <- if (are_unequal(weights)) {
    0.4 + 2.5 * (rank(weights) / length(weights))[shown]^3
  } else {
    1
  }
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend), as_segments(from, to),
    colour = "grey40", linewidth = if (length(shown) > 2000) 0.15 else 0.3,
    alpha = pmin(strength * min(12 / (length(shown) + 1)^0.6, 0.5), 1),
    arrow = if (scene$directed && length(shown) <= most_arrows) {
      ggplot2::arrow(20, ggplot2::unit(1.4, "mm"), type = "closed")
    }
  )
}

# The corners of wedges that run clockwise from the top, `from` and `to` shares of their `disc`.
wedges <- function(discs, disc, from, to) {
  corners <- ceiling((if (length(discs$at) > 300) 16 else 48) * (to - from)) + 2
  wedge <- rep(seq_along(disc), corners)
  place <- sequence(corners) - 2
  angle <- pi / 2 - 2 * pi * (
    from[wedge] + (to - from)[wedge] * pmax(place, 0) / (corners[wedge] - 2)
  )
  reach <- discs$radius[disc[wedge]] * (place >= 0 | (to - from)[wedge] > 0.999)
  is_square <- discs$is_square[disc[wedge]] %in% TRUE
  reach[is_square] <- (0.88 * reach / pmax(abs(cos(angle)), abs(sin(angle))))[is_square]
  cbind(as_points(discs$at[disc[wedge]] + reach * exp(1i * angle)), wedge = wedge)
}

# A slice for each `share` of a `disc`, on white. They are drawn in the plot's own units, so that
# they keep apart at any size of figure.
pie_layers <- function(discs, disc, share, fill, has_rim) {
  all <- seq_along(discs$at)
  whole <- wedges(discs, all, 0 * all, 0 * all + 1)
  kept <- which(share > 0.005)
  to <- stats::ave(share[kept], disc[kept], FUN = cumsum)
  from <- to - share[kept]
  slices <- wedges(discs, disc[kept], from, ifelse(to > 0.995, 1, to))
  slices$fill <- fill[kept][slices$wedge]
  mapping <- ggplot2::aes(group = .data$wedge)
  width <- if (length(all) > 300) 0.15 else 0.4
  list(
    ggplot2::geom_polygon(mapping, whole, fill = "white", colour = "grey85", linewidth = width),
    ggplot2::geom_polygon(ggplot2::aes(group = .data$wedge, fill = .data$fill), slices),
    ggplot2::geom_polygon(
      mapping, whole[whole$wedge %in% which(has_rim), ], fill = NA, colour = "grey10",
      linewidth = width
    )
  )
}

outline_layer <- function(at, radius, nodes) {
  sure <- which(nodes$probability > 0.5)
  hulls <- lapply(split(sure, nodes$community[sure]), function(members) {
    rim <- at[members] + 1.6 * outer(radius[members], exp(2i * pi * (1:16) / 16))
    rim[grDevices::chull(Re(rim), Im(rim))]
  })
  corners <- cbind(
    as_points(unlist(hulls) %||% complex()), hull = rep(seq_along(hulls), lengths(hulls))
  )
  ggplot2::geom_polygon(
    ggplot2::aes(group = .data$hull), corners, fill = "grey50", alpha = 0.1, colour = "grey60",
    linewidth = 0.3
  )
}

fill_scale <- function(colour, names, centres) {
  if (is.double(colour$values)) {
    return(ggplot2::scale_fill_viridis_c(colour$name, labels = plain_labels))
  }
  names <- levels(colour$values) %||% names %||% ""
  values <- if (is.null(colour)) neighbourly_colours(centres) else distinct_colours(length(names))
  has_legend <- length(names) %in% if (is.null(colour)) 2:length(hues) else 1:20
  ggplot2::scale_fill_manual(
    if (is.null(colour)) "Community" else colour$name,
    values = values, labels = c(shortened(names, 16), "none"), drop = FALSE, na.value = "grey70",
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

# The height of a name on the page.
name_size <- 0.058

# Text with a white halo.
name_layers <- function(text, at, unit, face = "plain") {
  names <- cbind(as_points(at), text = as.character(text))[!is.na(at), ]
  halo <- names[rep(seq_len(nrow(names)), each = 12), ]
  halo[c("x", "y")] <- halo[c("x", "y")] +
    as_points(rep(0.006 * unit * exp(2i * pi * (1:12) / 12), nrow(names)))
  layer <- function(data, colour) {
    ggplot2::geom_text(
      ggplot2::aes(label = .data$text), data, colour = colour, size = 2.7, fontface = face
    )
  }
  list(layer(halo, "white"), layer(names, "black"))
}

beside_layers <- function(text, named, discs, unit) {
  at <- place_names(text, named, discs$at, discs$radius, name_size * unit)
  disc <- discs$at[named]
  rim <- disc + discs$radius[named] * exp(1i * Arg(at - disc))
  leaders <- as_segments(rim, at)[!is.na(at), ]
  c(
    list(
      ggplot2::geom_segment(
        ggplot2::aes(xend = .data$xend, yend = .data$yend), leaders, linewidth = 0.2
      )
    ),
    name_layers(text, at, unit)
  )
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
