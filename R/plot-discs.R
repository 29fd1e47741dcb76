# The network, drawn as a disc for each community.

most_discs <- 150

draw_communities <- function(scene, labels, colour) {
  community <- scene$nodes$community
  size <- tabulate(community, length(scene$names))
  named <- named_in_discs(labels, scene)
  shown <- union(utils::head(order(-size), most_discs), community[named])
  disc_of_node <- match(community, shown)

  links <- community_links(disc_of_node, scene$ties$edges)
  discs <- community_discs(links, size[shown])
  lines <- strongest_lines(links, discs$at)
  opposed <- if (!is.null(scene$negative)) {
    strongest_lines(community_links(disc_of_node, scene$negative$edges), discs$at, aside = 0.03)
  }
  table <- data.frame(as_points(discs$at), community = scene$names[shown], size = size[shown])
  table$probability <- as.vector(tapply(scene$nodes$probability, disc_of_node, mean))

  ggplot2::ggplot(table, ggplot2::aes(.data$x, .data$y)) +
    link_layers(lines, opposed, scene$directed) +
    pie_layers(discs, community_slices(disc_of_node, table$probability, colour$values)) +
    fill_scale(colour, table$community, discs$at) +
    layer_if(is.null(colour), ggplot2::guides(fill = "none")) +
    disc_name_layers(table, discs, scene$nodes$node[named], disc_of_node[named]) +
    network_theme() +
    caption(
      "A disc is a community, with an area that follows its nodes (in brackets).",
      describe_disc_fill(colour),
      if (length(named) > 0) "A named node is in the disc that it points to.",
      if (nrow(lines) < length(links$weights)) {
        sprintf("Lines join the %d most linked pairs.", nrow(lines))
      },
      if (!is.null(opposed)) "Red lines are negative ties.",
      describe_shown_discs(size, shown)
    )
}

# There is no room for every name, so TRUE names the best linked node of the largest communities.
named_in_discs <- function(labels, scene) {
  named <- if (isTRUE(labels)) {
    utils::head(community_hubs(scene), 30)
  } else if (!is.null(labels)) {
    named_nodes(labels, scene)
  }
  named[!is.na(scene$nodes$community[named])]
}

# Together the discs cover about a fifth of the page.
community_discs <- function(links, size) {
  area <- 0.22 * prod(page) * size / sum(size)
  radius <- pmax(sqrt(area / pi), 0.025)
  margin <- 0.35 / sqrt(length(size)) + 0.02

  at <- push_apart(fit_to_page(place_communities(links, size)), radius + margin)
  list(at = at, radius = radius, has_rim = rep(TRUE, length(size)), unit = 1)
}

# Three for each disc, the strongest last so that they lie on top. `aside` shifts them across their
# own direction.
strongest_lines <- function(links, at, aside = 0) {
  strong <- rev(utils::head(order(-links$weights), 3 * length(at)))
  from <- at[links$pairs[strong, 1]]
  to <- at[links$pairs[strong, 2]]
  shift <- aside * 1i * exp(1i * Arg(to - from))
  lines <- as_segments(from + shift, to + shift)
  lines$ties <- links$weights[strong]
  lines
}

link_layers <- function(lines, opposed, is_directed) {
  segments <- function(lines, colour, ...) {
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend, linewidth = .data$ties),
      data = lines, colour = colour, alpha = 0.55, ...
    )
  }
  list(
    layer_if(!is.null(opposed), segments(opposed, negative_colour, show.legend = FALSE)),
    segments(lines, "grey35"),
    ggplot2::scale_linewidth(
      if (is_directed) "Arcs\nbetween" else "Edges\nbetween",
      range = c(0.2, 3.5), limits = c(0, NA),
      breaks = function(limits) setdiff(whole_breaks(limits), 0), labels = format_count
    )
  )
}

# Each disc's mean certainty; or the mean, or the shares, of the `values` of its nodes.
community_slices <- function(disc_of_node, certainty, values) {
  discs <- seq_along(certainty)
  if (is.null(values)) {
    return(list(disc = discs, share = certainty, fill = factor(discs)))
  }
  if (is.double(values)) {
    means <- as.vector(tapply(values, disc_of_node, mean, na.rm = TRUE))
    return(list(disc = discs, share = rep(1, length(discs)), fill = means))
  }

  shares <- table(disc_of_node, values) / tabulate(disc_of_node)
  categories <- factor(levels(values), levels(values))
  list(disc = c(row(shares)), share = c(shares), fill = categories[col(shares)])
}

# A large disc has its name inside. The names of small ones, and of `nodes`, stand beside them.
disc_name_layers <- function(table, discs, nodes, disc_of_named) {
  sizes <- ifelse(discs$radius > 0.12, paste0("\n(", format_count(table$size), ")"), "")
  text <- paste0(shortened(table$community, 12), sizes)
  is_large <- discs$radius > 0.05
  small <- which(!is_large & seq_along(text) <= 50)

  c(
    name_layers(text[is_large], discs$at[is_large], unit = 1, face = "bold"),
    beside_layers(c(shortened(nodes), text[small]), c(disc_of_named, small), discs)
  )
}

describe_disc_fill <- function(colour) {
  if (is.null(colour)) {
    "It is filled by their mean certainty."
  } else if (is.double(colour$values)) {
    "Its colour is the mean of their values."
  } else {
    paste0(
      "Its slices are the shares of their values", if (anyNA(colour$values)) "; white is none", "."
    )
  }
}

describe_shown_discs <- function(size, shown) {
  if (length(shown) < length(size)) {
    sprintf(
      "These are %d of %s communities, with %.0f%% of the nodes; see `partition`.",
      length(shown), format_count(length(size)), 100 * sum(size[shown]) / sum(size)
    )
  }
}
