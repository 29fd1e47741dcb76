# The network, drawn node by node.

plot_network <- function(fit, partition = NULL, layout = NULL, labels = NULL, colour = NULL,
                         view = "auto") {
  scene <- fit_scene(fit, resolve_partition(fit, partition))
  colour <- check_colour(colour, fit$network)
  if (view == "communities" && !is.null(layout)) {
    refuse("argument", "{.code view = \"communities\"} has no use for {.arg layout}.")
  }

  has_room <- nrow(scene$nodes) <= most_nodes || !is.null(layout)
  if (view == "nodes" || (view == "auto" && has_room)) {
    draw_nodes(scene, layout, labels, colour)
  } else {
    draw_communities(scene, labels, colour)
  }
}

draw_nodes <- function(scene, layout, labels, colour) {
  is_linked <- network_degrees(scene$network) > 0
  is_shown <- is_linked | !is.null(layout) | !any(is_linked)
  place_of <- cumsum(is_shown)
  nodes <- scene$nodes[is_shown, ]
  edges <- matrix(place_of[scene$ties$edges], ncol = 2)
  named <- place_of[intersect(named_nodes(labels, scene), which(is_shown))]
  discs <- node_discs(nodes, edges, scene$modes[is_shown], layout)

  k <- length(scene$names)
  is_central <- !discs$is_in_columns | !discs$is_square
  centres <- community_centres(discs$at[is_central], nodes$community[is_central], k)
  has_outlines <- k > 1 && !is.null(colour) && !discs$is_in_columns
  is_numbered <- !has_outlines & (k > length(hues) | (k > 1 & !is.null(colour)))
  hulls <- if (has_outlines) community_hulls(discs, nodes)
  # Between two columns, a line in the colour of its community shows the groups.
  line_colours <- if (discs$is_in_columns && k > 1 && is.null(colour)) {
    inside_colours(nodes$community, edges, neighbourly_colours(centres))
  }

  ggplot2::ggplot(cbind(as_points(discs$at), nodes), ggplot2::aes(.data$x, .data$y)) +
    layer_if(has_outlines, outline_layer(hulls)) +
    layer_if(!is.null(scene$negative), negative_edge_layer(discs, place_of, scene)) +
    edge_layer(discs, edges, scene$ties$weights, scene$directed, line_colours) +
    pie_layers(discs, node_slices(nodes, k, colour$values[is_shown])) +
    fill_scale(colour, scene$names, centres) +
    node_name_layers(nodes$node[named], named, discs, may_be_inside = is.null(layout)) +
    layer_if(is_numbered, community_name_layers(scene$names, centres, discs$unit)) +
    layer_if(has_outlines, outline_name_layer(hulls, scene$names)) +
    network_theme() +
    caption(
      if (any(nodes$probability < 0.995, na.rm = TRUE)) describe_pies(is.null(colour)),
      describe_modes(discs),
      if (!is.null(line_colours)) "Edges inside a community have its colour.",
      describe_lines(scene),
      isolates_note(sum(!is_shown), scene$network)
    )
}

# Each node's disc: where it is `at`, its `radius`, and whether it `is_square` and `has_rim`. A
# length on the page is `unit` long in the plot.
node_discs <- function(nodes, edges, modes, layout) {
  is_in_columns <- is.null(layout) && length(unique(modes)) == 2
  radius <- rep(min(if (is_in_columns) 0.35 else 0.5, 0.07 * sqrt(nrow(nodes))), nrow(nodes))
  radius <- radius / sqrt(nrow(nodes))

  # A few doubtful nodes have room to be larger.
  unsure <- which(nodes$probability < doubtful)
  if (!is_in_columns) {
    radius[unsure] <- max(1.15 * radius[1], min(0.03, 0.2 / sqrt(length(unsure))))
  }

  discs <- if (!is.null(layout)) {
    given_discs(check_layout(layout, nodes$node), radius)
  } else if (is_in_columns) {
    place_in_columns(nodes, edges, modes, radius[1])
  } else {
    list(at = lay_out_nodes(nodes, edges, radius), radius = radius)
  }
  discs$unit <- discs$unit %||% 1
  c(discs, list(
    is_square = modes %in% 2, has_rim = seq_along(radius) %in% unsure, is_in_columns = is_in_columns
  ))
}

given_discs <- function(at, radius) {
  unit <- max(diff(range(Re(at))) / page[1], diff(range(Im(at))) / page[2])
  unit <- if (unit > 0) unit else 1
  list(at = at, radius = 0.8 * radius * unit, unit = unit)
}

# A slice for each node's community and one for its runner-up; or one in the colour of its value.
node_slices <- function(nodes, k, values) {
  disc <- seq_len(nrow(nodes))
  if (!is.null(values)) {
    return(list(disc = disc, share = nodes$probability, fill = values))
  }
  list(
    disc = c(disc, disc),
    share = c(nodes$probability, nodes$runner_up_probability),
    fill = factor(c(nodes$community, nodes$runner_up), seq_len(max(k, 1)))
  )
}

inside_colours <- function(community, edges, colours) {
  own <- community[edges[, 1]]
  ifelse(own == community[edges[, 2]], colours[own], NA)
}

community_centres <- function(at, community, k) {
  middle <- function(values) as.vector(tapply(values, factor(community, seq_len(k)), stats::median))
  complex(real = middle(Re(at)), imaginary = middle(Im(at)))
}

describe_pies <- function(has_runner_up) {
  paste0(
    "A node is filled by its probability of being in its community",
    if (has_runner_up) ", and in the next likeliest",
    "; a dark rim marks a certainty below ", doubtful, "."
  )
}

describe_modes <- function(discs) {
  if (discs$is_in_columns) {
    "The first mode is on the left, and the second on the right."
  } else if (any(discs$is_square)) {
    "Squares are the second mode."
  }
}

describe_lines <- function(scene) {
  ties <- nrow(scene$ties$edges)
  c(
    if (!is.null(scene$negative)) "Negative ties are red and dashed.",
    if (are_unequal(scene$ties$weights)) "Heavier ties are darker.",
    if (ties > most_lines) {
      sprintf("%s of the %s ties are drawn.", format_count(most_lines), format_count(ties))
    },
    if (scene$directed && ties > most_arrows) "Arcs are drawn without their heads."
  )
}
