# Names in a picture of discs.

# The height of a name on the page.
name_size <- 0.058

# Among a few nodes, a short name fits inside its disc.
node_name_layers <- function(text, named, discs, may_be_inside) {
  is_inside <- may_be_inside & length(discs$at) <= 60 & nchar(text) <= 2
  c(
    name_layers(shortened(text[is_inside]), discs$at[named[is_inside]], discs$unit),
    beside_layers(shortened(text[!is_inside]), named[!is_inside], discs)
  )
}

community_name_layers <- function(names, centres, unit) {
  largest <- utils::head(seq_along(names), 60)
  name_layers(shortened(names[largest], 12), centres[largest], unit, face = "bold")
}

# Text with a white halo.
name_layers <- function(text, at, unit, face = "plain") {
  is_placed <- !is.na(at)
  text <- as.character(text)[is_placed]
  at <- at[is_placed]
  offsets <- 0.006 * unit * exp(2i * pi * (1:12) / 12)

  layer <- function(at, text, colour) {
    ggplot2::geom_text(
      ggplot2::aes(label = .data$text),
      data = cbind(as_points(at), text = text), colour = colour, size = 2.7, fontface = face
    )
  }
  halo <- rep(at, each = length(offsets)) + rep(offsets, length(at))
  list(layer(halo, rep(text, each = length(offsets)), "white"), layer(at, text, "black"))
}

# Each of the `text` beside its `named` disc, with a line to the rim.
beside_layers <- function(text, named, discs) {
  at <- place_names(text, named, discs)
  centres <- discs$at[named]
  rims <- centres + discs$radius[named] * exp(1i * Arg(at - centres))

  leaders <- ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend),
    data = as_segments(rims, at)[!is.na(at), ], linewidth = 0.2
  )
  c(list(leaders), name_layers(text, at, discs$unit))
}

# Puts each name where it covers the least. Gives the centres, which are NA for a name that would
# lie on an earlier one.
place_names <- function(text, named, discs) {
  height <- name_size * discs$unit
  half_box <- complex(real = 0.29 * height * nchar(text, "width"), imaginary = 0.55 * height)
  placed <- rep(NA_complex_, length(text))

  for (i in seq_along(text)) {
    places <- places_around(discs$at[named[i]], discs$radius[named[i]], half_box[i], height)
    covered <- function(centres, margins) vapply(places$at, count_within, 0, centres, margins)

    on_names <- covered(placed, half_box + half_box[i])
    on_discs <- covered(discs$at, half_box[i] + (1 + 1i) * discs$radius)
    on_named <- covered(discs$at[named], half_box[i] + (0.9 + 0.9i) * discs$radius[named])
    cost <- ifelse(on_names > 0, NA, on_discs + 20 * on_named + places$cost)
    placed[i] <- places$at[which.min(cost)][1]
  }
  placed
}

# Eight directions at three distances, of which the nearer `cost` less.
places_around <- function(centre, radius, half_box, height) {
  directions <- exp(2i * pi * c(2, 6, 0, 4, 1, 3, 5, 7) / 8)
  clearance <- complex(
    real = round(Re(directions)) * Re(half_box), imaginary = round(Im(directions)) * Im(half_box)
  )
  distances <- radius + c(0, 1, 2.2) * height
  list(
    at = centre + clearance + c(outer(directions, distances)),
    cost = rep(c(0, 1.5, 3), each = length(directions))
  )
}

count_within <- function(point, centres, margins) {
  apart <- centres - point
  sum(abs(Re(apart)) < Re(margins) & abs(Im(apart)) < Im(margins), na.rm = TRUE)
}
