# The network, drawn node by node or community by community.
#
# A `scene` has the `network`, its `ties` as fitted, `directed`, `modes`, the `nodes` of
# `doubt_table()`, and the communities' `names`.

plot_network <- function(fit, partition = NULL, layout = NULL, labels = NULL, colour = NULL,
                         view = "auto") {
  partition <- resolve_partition(fit, partition)
  scene <- list(
    network = fit$network, nodes = doubt_table(fit, partition), names = partition$names,
    ties = fitted_ties(fit$network, fit$settings), directed = isTRUE(fit$settings$directed),
    modes = fitted_modes(fit)
  )
  colour <- check_colour(colour, fit$network)
  is_for_nodes <- !is.null(layout) || !is.null(labels)
  if (view == "communities" && is_for_nodes) {
    abort_ddsbm("argument", "{.code view = \"communities\"} has no use for {.arg layout} or {.arg labels}.")
  }
  if (view == "nodes" || (view == "auto" && (is_for_nodes || nrow(scene$nodes) <= 2000))) {
    draw_nodes(scene, layout, labels, colour)
  } else {
    draw_communities(scene, colour)
  }
}

# NULL, or the legend's `name` and the nodes' `values`. A few whole numbers are taken for codes.
check_colour <- function(colour, network) {
  if (is.null(colour)) {
    return(NULL)
  }
  attributes <- names(network$attributes)
  values <- if (rlang::is_string(colour, attributes)) network$attributes[[colour]] else colour
  if (!is.atomic(values) || length(values) != length(network$nodes)) {
    abort_argument(
      "colour", "the name of a node attribute, or a value for each node", colour,
      hint = if (length(attributes) > 0) paste0("The attributes are ", list_within(attributes, 60), ".")
    )
  }
  codes <- unique(values[!is.na(values)])
  is_coded <- !is.numeric(values) || (are_whole(codes) && length(codes) <= 20 && all(diff(sort(codes)) == 1))
  list(name = if (rlang::is_string(colour)) colour, values = if (is_coded) factor(values) else as.double(values))
}

# Scaled to the page, in its own proportions.
check_layout <- function(layout, names) {
  is_sound <- is.matrix(layout) && is.numeric(layout) && all(dim(layout) == c(length(names), 2))
  if (!is_sound || !all(is.finite(layout))) {
    abort_argument("layout", sprintf("a %s by 2 matrix of finite numbers", format_count(length(names))), layout)
  }
  if (setequal(rownames(layout), names) && !anyDuplicated(names)) {
    layout <- layout[names, , drop = FALSE]
  }
  complex(real = layout[, 1], imaginary = layout[, 2])
}

# Positions in the network, the most wanted first.
named_nodes <- function(labels, scene) {
  nodes <- scene$nodes
  if (!is.null(labels) && !rlang::is_bool(labels)) {
    return(all_positions(labels, scene$network, "labels"))
  }
  by_doubt <- order(nodes$probability)
  if (labels %||% (nrow(nodes) <= 40)) {
    return(by_doubt)
  }
  by_degree <- order(-network_degrees(scene$network))
  hubs <- by_degree[!duplicated(nodes$community[by_degree])]
  unsure <- utils::head(by_doubt[which(nodes$probability[by_doubt] < 0.95)], 10)
  if (is.null(labels)) unique(c(unsure, if (length(hubs) <= length(hues)) hubs))
}

draw_nodes <- function(scene, layout, labels, colour) {
  nodes <- scene$nodes
  is_linked <- network_degrees(scene$network) > 0
  is_shown <- is_linked | !is.null(layout) | !any(is_linked)
  named <- cumsum(is_shown)[intersect(named_nodes(labels, scene), which(is_shown))]
  nodes <- nodes[is_shown, ]
  edges <- matrix(cumsum(is_shown)[scene$ties$edges], ncol = 2)
  radius <- min(0.5 / sqrt(nrow(nodes)), 0.07)
  # A few doubtful nodes have room to be larger.
  unsure <- which(nodes$probability < doubtful)
  radius <- replace(rep(radius, nrow(nodes)), unsure, max(1.15 * radius, min(0.03, 0.2 / sqrt(length(unsure)))))
  if (is.null(layout)) {
    at <- place_nodes(nodes, edges, radius)
    unit <- 1
  } else {
    at <- check_layout(layout, nodes$node)
    unit <- max(diff(range(Re(at))) / page[1], diff(range(Im(at))) / page[2])
    unit <- if (unit > 0) unit else 1
    radius <- 0.8 * radius * unit
  }
  k <- length(scene$names)
  shares <- cbind(nodes$probability, if (is.null(colour)) nodes$rival_probability)
  fill <- colour$values[is_shown] %||% factor(c(nodes$community, nodes$rival), seq_len(max(k, 1)))
  discs <- list(at = at, radius = radius, is_square = scene$modes[is_shown] %in% 2)
  centres <- community_centres(at, nodes$community, k)
  is_numbered <- k > length(hues) || (k > 1 && !is.null(colour))
  is_inside <- nrow(nodes) <= 60 & nchar(nodes$node[named]) <= 2 & is.null(layout)
  ggplot2::ggplot(cbind(as_points(at), nodes), ggplot2::aes(.data$x, .data$y)) +
    (if (k > 1 && !is.null(colour)) outline_layer(at, radius, nodes)) +
    edge_layer(at, radius, edges, scene) +
    pie_layers(discs, rep(seq_along(at), ncol(shares)), c(shares), fill, nodes$probability < doubtful) +
    fill_scale(colour, scene$names, centres) +
    name_layers(nodes$node[named[is_inside]], at[named[is_inside]], unit) +
    beside_layers(shortened(nodes$node[named[!is_inside]]), named[!is_inside], discs, unit) +
    (if (is_numbered) name_layers(utils::head(scene$names, 60), utils::head(centres, 60), unit, "bold")) +
    network_theme() +
    caption(
      if (any(nodes$probability < 0.995, na.rm = TRUE)) describe_pies(is.null(colour)),
      if (any(discs$is_square)) "Squares are the second mode.", describe_lines(scene),
      if (!all(is_shown)) paste(counted(sum(!is_shown), "isolate is", "isolates are"), "left out.")
    )
}

describe_pies <- function(has_rival) {
  paste0(
    "A node is filled by its probability of being in its community",
    if (has_rival) ", and in the next likeliest", "; a dark rim marks a certainty below ", doubtful, "."
  )
}

most_lines <- 20000

describe_lines <- function(scene) {
  ties <- nrow(scene$ties$edges)
  c(
    if (are_unequal(scene$ties$weights)) "Heavier ties are darker.",
    if (ties > most_lines) sprintf("%s of the %s ties are drawn.", format_count(most_lines), format_count(ties)),
    if (scene$directed && ties > 1000) "Arcs are drawn without their heads."
  )
}

community_centres <- function(at, community, k) {
  middle <- function(values) as.vector(tapply(values, factor(community, seq_len(k)), stats::median))
  complex(real = middle(Re(at)), imaginary = middle(Im(at)))
}

edge_layer <- function(at, radius, edges, scene) {
  weights <- scene$ties$weights
  shown <- utils::head(order(-(weights %||% with_seed(1, stats::runif(nrow(edges))))), most_lines)
  from <- at[edges[shown, 1]]
  to <- at[edges[shown, 2]]
  to <- to - radius[edges[shown, 2]] * exp(1i * Arg(to - from))
  lines <- data.frame(as_points(from), xend = Re(to), yend = Im(to))
  strength <- if (are_unequal(weights)) 0.4 + 2.5 * (rank(weights) / length(weights))[shown]^3 else 1
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend), lines,
    colour = "grey40", linewidth = if (length(shown) > 2000) 0.15 else 0.3,
    alpha = pmin(strength * min(12 / (length(shown) + 1)^0.6, 0.5), 1),
    arrow = if (scene$directed && length(shown) <= 1000) ggplot2::arrow(20, ggplot2::unit(1.4, "mm"), type = "closed")
  )
}

# The corners of wedges that run clockwise from the top, `from` and `to` shares of their `disc`.
wedges <- function(discs, disc, from, to) {
  corners <- ceiling((if (length(discs$at) > 300) 16 else 48) * (to - from)) + 2
  wedge <- rep(seq_along(disc), corners)
  place <- sequence(corners) - 2
  angle <- pi / 2 - 2 * pi * (from[wedge] + (to - from)[wedge] * pmax(place, 0) / (corners[wedge] - 2))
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
    ggplot2::geom_polygon(mapping, whole[whole$wedge %in% which(has_rim), ], fill = NA, colour = "grey10", linewidth = width)
  )
}

outline_layer <- function(at, radius, nodes) {
  sure <- which(nodes$probability > 0.5)
  hulls <- lapply(split(sure, nodes$community[sure]), function(members) {
    rim <- at[members] + 1.6 * outer(radius[members], exp(2i * pi * (1:16) / 16))
    rim[grDevices::chull(Re(rim), Im(rim))]
  })
  corners <- cbind(as_points(unlist(hulls) %||% complex()), hull = rep(seq_along(hulls), lengths(hulls)))
  ggplot2::geom_polygon(ggplot2::aes(group = .data$hull), corners, fill = "grey50", alpha = 0.1, colour = "grey60", linewidth = 0.3)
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

# After the first four, each community in turn takes, of the least used colours, the one most unlike those near it.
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
  halo[c("x", "y")] <- halo[c("x", "y")] + as_points(rep(0.006 * unit * exp(2i * pi * (1:12) / 12), nrow(names)))
  layer <- function(data, colour) {
    ggplot2::geom_text(ggplot2::aes(label = .data$text), data, colour = colour, size = 2.7, fontface = face)
  }
  list(layer(halo, "white"), layer(names, "black"))
}

beside_layers <- function(text, named, discs, unit) {
  at <- place_names(text, named, discs$at, discs$radius, name_size * unit)
  disc <- discs$at[named]
  rim <- disc + discs$radius[named] * exp(1i * Arg(at - disc))
  leaders <- data.frame(as_points(rim), xend = Re(at), yend = Im(at))[!is.na(at), ]
  c(
    list(ggplot2::geom_segment(ggplot2::aes(xend = .data$xend, yend = .data$yend), leaders, linewidth = 0.2)),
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

most_discs <- 150

draw_communities <- function(scene, colour) {
  size <- tabulate(scene$nodes$community, length(scene$names))
  shown <- utils::head(order(-size), most_discs)
  disc <- match(scene$nodes$community, shown)
  links <- community_links(disc, scene$ties$edges, length(shown))
  radius <- pmax(sqrt(0.22 * prod(page) / pi * size[shown] / sum(size[shown])), 0.025)
  at <- push_apart(fit_to_page(place_communities(links, size[shown])), radius + 0.35 / sqrt(length(shown)) + 0.02)
  discs <- data.frame(as_points(at), community = scene$names[shown], size = size[shown])
  discs$probability <- as.vector(tapply(scene$nodes$probability, disc, mean))
  strong <- rev(utils::head(order(-links$weights), 3 * length(shown)))
  to <- at[links$pairs[strong, 2]]
  lines <- data.frame(as_points(at[links$pairs[strong, 1]]), xend = Re(to), yend = Im(to), ties = links$weights[strong])
  slices <- community_slices(disc, discs$probability, colour$values)
  small <- which(radius <= 0.05 & seq_along(radius) <= 50)
  is_wide <- radius > 0.12
  text <- paste0(shortened(discs$community, 12), ifelse(is_wide, paste0("\n(", format_count(discs$size), ")"), ""))
  ggplot2::ggplot(discs, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend, linewidth = .data$ties), lines,
      colour = "grey35", alpha = 0.55
    ) +
    ggplot2::scale_linewidth(
      if (scene$directed) "Arcs\nbetween" else "Edges\nbetween",
      range = c(0.2, 3.5), limits = c(0, NA), breaks = function(limits) setdiff(whole_breaks(limits), 0), labels = format_count
    ) +
    pie_layers(list(at = at, radius = radius), slices$disc, slices$share, slices$fill, radius > 0) +
    fill_scale(colour, discs$community, at) + (if (is.null(colour)) ggplot2::guides(fill = "none")) +
    name_layers(text[radius > 0.05], at[radius > 0.05], 1, "bold") +
    beside_layers(text[small], small, list(at = at, radius = radius), 1) +
    network_theme() +
    caption(
      "A disc is a community, with an area that follows its nodes (in brackets).",
      if (is.null(colour)) "It is filled by their mean certainty.",
      if (length(strong) < length(links$weights)) sprintf("Lines join the %d most linked pairs.", length(strong)),
      if (length(shown) < length(size)) {
        sprintf(
          "These are the %d largest of %s, with %.0f%% of the nodes; for all, give a coarser partition.",
          length(shown), format_count(length(size)), 100 * sum(size[shown]) / sum(size)
        )
      }
    )
}

# Each disc's mean certainty; or the mean, or the shares, of the `values` of its nodes.
community_slices <- function(disc, certainty, values) {
  all <- seq_along(certainty)
  if (is.null(values)) {
    return(list(disc = all, share = certainty, fill = factor(all)))
  }
  if (is.double(values)) {
    return(list(disc = all, share = 0 * all + 1, fill = as.vector(tapply(values, disc, mean, na.rm = TRUE))))
  }
  shares <- table(disc, values) / tabulate(disc)
  list(disc = c(row(shares)), share = c(shares), fill = factor(levels(values), levels(values))[col(shares)])
}
