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
    abort_ddsbm(
      "argument", "{.code view = \"communities\"} has no use for {.arg layout} or {.arg labels}."
    )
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
      hint = if (length(attributes) > 0) {
        paste0("The attributes are ", list_within(attributes, 60), ".")
      }
    )
  }
  codes <- unique(values[!is.na(values)])
  is_coded <- !is.numeric(values) ||
    (are_whole(codes) && length(codes) <= 20 && all(diff(sort(codes)) == 1))
  list(
    name = if (rlang::is_string(colour)) colour,
    values = if (is_coded) factor(values) else as.double(values)
  )
}

check_layout <- function(layout, names) {
  is_sound <- is.matrix(layout) && is.numeric(layout) && all(dim(layout) == c(length(names), 2))
  if (!is_sound || !all(is.finite(layout))) {
    abort_argument(
      "layout", sprintf("a %s by 2 matrix of finite numbers", format_count(length(names))), layout
    )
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
  radius <- replace(
    rep(radius, nrow(nodes)), unsure, max(1.15 * radius, min(0.03, 0.2 / sqrt(length(unsure))))
  )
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
    pie_layers(
      discs, rep(seq_along(at), ncol(shares)), c(shares), fill, nodes$probability < doubtful
    ) +
    fill_scale(colour, scene$names, centres) +
    name_layers(nodes$node[named[is_inside]], at[named[is_inside]], unit) +
    beside_layers(shortened(nodes$node[named[!is_inside]]), named[!is_inside], discs, unit) +
    (
      if (is_numbered) {
        name_layers(utils::head(scene$names, 60), utils::head(centres, 60), unit, "bold")
      }
    ) +
    network_theme() +
    caption(
      if (any(nodes$probability < 0.995, na.rm = TRUE)) describe_pies(is.null(colour)),
      if (any(discs$is_square)) "Squares are the second mode.", describe_lines(scene),
      isolates_note(sum(!is_shown))
    )
}

describe_pies <- function(has_rival) {
  paste0(
    "A node is filled by its probability of being in its community",
    if (has_rival) ", and in the next likeliest", "; a dark rim marks a certainty below ", doubtful,
    "."
  )
}

most_lines <- 20000
most_arrows <- 1000

describe_lines <- function(scene) {
  ties <- nrow(scene$ties$edges)
  c(
    if (are_unequal(scene$ties$weights)) "Heavier ties are darker.",
    if (ties > most_lines) {
      sprintf("%s of the %s ties are drawn.", format_count(most_lines), format_count(ties))
    },
    if (scene$directed && ties > most_arrows) "Arcs are drawn without their heads."
  )
}

community_centres <- function(at, community, k) {
  middle <- function(values) as.vector(tapply(values, factor(community, seq_len(k)), stats::median))
  complex(real = middle(Re(at)), imaginary = middle(Im(at)))
}

most_discs <- 150

draw_communities <- function(scene, colour) {
  size <- tabulate(scene$nodes$community, length(scene$names))
  shown <- utils::head(order(-size), most_discs)
  disc <- match(scene$nodes$community, shown)
  links <- community_links(disc, scene$ties$edges, length(shown))
  radius <- pmax(sqrt(0.22 * prod(page) / pi * size[shown] / sum(size[shown])), 0.025)
  at <- push_apart(
    fit_to_page(place_communities(links, size[shown])), radius + 0.35 / sqrt(length(shown)) + 0.02
  )
  discs <- data.frame(as_points(at), community = scene$names[shown], size = size[shown])
  discs$probability <- as.vector(tapply(scene$nodes$probability, disc, mean))
  strong <- rev(utils::head(order(-links$weights), 3 * length(shown)))
  lines <- as_segments(at[links$pairs[strong, 1]], at[links$pairs[strong, 2]])
  lines$ties <- links$weights[strong]
  slices <- community_slices(disc, discs$probability, colour$values)
  small <- which(radius <= 0.05 & seq_along(radius) <= 50)
  is_wide <- radius > 0.12
  text <- paste0(
    shortened(discs$community, 12),
    ifelse(is_wide, paste0("\n(", format_count(discs$size), ")"), "")
  )
  ggplot2::ggplot(discs, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend, linewidth = .data$ties), lines,
      colour = "grey35", alpha = 0.55
    ) +
    ggplot2::scale_linewidth(
      if (scene$directed) "Arcs\nbetween" else "Edges\nbetween",
      range = c(0.2, 3.5), limits = c(0, NA),
      breaks = function(limits) setdiff(whole_breaks(limits), 0), labels = format_count
    ) +
    pie_layers(list(at = at, radius = radius), slices$disc, slices$share, slices$fill, radius > 0) +
    fill_scale(colour, discs$community, at) +
    (if (is.null(colour)) ggplot2::guides(fill = "none")) +
    name_layers(text[radius > 0.05], at[radius > 0.05], 1, "bold") +
    beside_layers(text[small], small, list(at = at, radius = radius), 1) +
    network_theme() +
    caption(
      "A disc is a community, with an area that follows its nodes (in brackets).",
      if (is.null(colour)) "It is filled by their mean certainty.",
      if (length(strong) < length(links$weights)) {
        sprintf("Lines join the %d most linked pairs.", length(strong))
      },
      if (length(shown) < length(size)) {
        sprintf(
          "These are the %d largest of %s, with %.0f%% of the nodes; see `partition`.",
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
    return(
      list(
        disc = all, share = 0 * all + 1, fill = as.vector(tapply(values, disc, mean, na.rm = TRUE))
      )
    )
  }
  shares <- table(disc, values) / tabulate(disc)
  list(
    disc = c(row(shares)), share = c(shares),
    fill = factor(levels(values), levels(values))[col(shares)]
  )
}
