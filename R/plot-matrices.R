# Plots of matrices, with the communities in the order of their tree.

most_cells <- 300

tree_order <- function(fit, partition) {
  k <- length(partition$names)
  if (k > 2 && family_traits(fit$settings)$is_assortative) {
    grow_tree(fit, partition$labels)$order
  } else {
    seq_len(k)
  }
}

# The positions of the nodes that have a community and an edge, sorted by community and then by
# `within`, which is a function of the `doubt_table()` and each community's rank.
sorted_nodes <- function(fit, partition, within) {
  nodes <- doubt_table(fit, partition)
  rank <- order(tree_order(fit, partition))
  is_linked <- network_degrees(fit$network) > 0
  sorted <- order(rank[nodes$community], within(nodes, rank), na.last = NA)
  sorted <- sorted[is_linked[sorted] | !any(is_linked)]
  data.frame(position = sorted, nodes[sorted, c("node", "community")])
}

isolates_note <- function(hidden) {
  if (hidden > 0) paste(counted(hidden, "isolate is", "isolates are"), "left out.")
}

plot_coclustering <- function(fit, partition = NULL) {
  partition <- resolve_partition(fit, partition)
  # A doubtful node lies on the side of its rival.
  sorted <- sorted_nodes(fit, partition, function(nodes, rank) {
    nodes$rival_probability * sign(rank[nodes$rival] - rank[nodes$community])
  })
  shown <- sorted$position[evenly_spaced(nrow(sorted), most_cells)]
  shares <- await(rust_coclustering(fit$stored$partitions[stored_rows(fit)[shown], , drop = FALSE]))
  node_heat_map(shares, sorted, sorted, partition) +
    blue_scale("Probability of the\nsame community", limits = c(0, 1)) +
    caption(
      if (length(shown) < nrow(sorted)) {
        sprintf("%d nodes, evenly spaced, stand for all.", length(shown))
      },
      isolates_note(length(fit$membership) - nrow(sorted))
    )
}

plot_adjacency <- function(fit, partition = NULL) {
  partition <- resolve_partition(fit, partition)
  sorted <- sorted_nodes(fit, partition, function(nodes, rank) -network_degrees(fit$network))
  modes <- fitted_modes(fit)
  is_two_mode <- length(unique(modes[sorted$position])) == 2
  sides <- if (is_two_mode) split(sorted, modes[sorted$position]) else list(sorted, sorted)
  ties <- fitted_ties(fit$network, fit$settings)
  arcs <- rbind(ties$edges, if (!isTRUE(fit$settings$directed)) ties$edges[, 2:1])
  weights <- ties$weights %||% 1
  if (identical(fit$settings$weight_scale, "rank")) {
    weights <- rank(weights) / length(weights)
  }
  bins <- lapply(sides, function(side) {
    ceiling(seq_len(nrow(side)) * min(nrow(side), most_cells / 2) / nrow(side))
  })
  ends <- lapply(1:2, function(end) bins[[end]][match(arcs[, end], sides[[end]]$position)])
  kept <- !is.na(ends[[1]] + ends[[2]])
  sums <- Matrix::sparseMatrix(
    ends[[1]][kept], ends[[2]][kept],
    x = rep_len(weights, nrow(arcs))[kept], dims = vapply(bins, max, 0)
  )
  pairs <- outer(tabulate(bins[[1]]), tabulate(bins[[2]]))
  diag(pairs) <- diag(pairs) - if (is_two_mode) 0 else tabulate(bins[[1]])
  means <- as.matrix(sums) / pmax(pairs, 1)
  is_binned <- max(lengths(bins)) > most_cells / 2
  name <- if (is.null(ties$weights)) "Share of pairs\nlinked" else paste0(
    if (is_binned) "Mean weight" else "Weight",
    if (fit$settings$weight_scale == "rank") ",\nby rank"
  )
  scale <- if (is_binned) {
    log_scale(name, means)
  } else {
    blue_scale(
      name, limits = c(0, max(means, 1e-9)),
      guide = if (is.null(ties$weights)) "none" else "colourbar"
    )
  }
  node_heat_map(means, sides[[1]], sides[[2]], partition) + scale +
    caption(
      if (is_binned) "A cell pools neighbouring nodes, and is white without an edge.",
      "In each community the best linked nodes come first.",
      if (isTRUE(fit$settings$directed)) "Arcs point from rows to columns.",
      if (is_two_mode) "Rows are the first mode.",
      isolates_note(length(fit$membership) - nrow(sorted))
    )
}

plot_connectivity <- function(fit, partition = NULL) {
  partition <- resolve_partition(fit, partition)
  size <- tabulate(partition$labels)
  shown <- intersect(tree_order(fit, partition), utils::head(order(-size), 100))
  k <- length(shown)
  rates <- matrix(
    rates_of(fit, rep(shown, k), rep(shown, each = k), 0.5, partition$labels)$estimate, k
  )
  ticks <- community_ticks(shown, rep(1, k), size[shown], partition$names)
  is_dark <- log(c(rates)) > 0.4 * log(min(rates)) + 0.6 * log(max(rates))
  heat_map(rates, ticks, ticks, c(k, k), "Community (nodes)") +
    log_scale(paste("Edge", family_traits(fit$settings)$scale), rates) +
    (if (k <= 8) ggplot2::geom_text(
      ggplot2::aes(label = plain_labels(signif(.data$value, 2))),
      colour = ifelse(is_dark, "white", "black"), size = if (k > 5) 2.3 else 3.2
    )) +
    caption(
      if (!is.null(shared_rates(fit))) {
        "This prior has one rate between communities; some draws join a darker pair."
      },
      if (k < length(size)) {
        sprintf("These are the %d largest of %s communities.", k, format_count(length(size)))
      }
    )
}

# Names the communities, the largest first, where there is room. They lie in a row at their
# `widths`.
community_ticks <- function(communities, widths, sizes, names) {
  at <- cumsum(widths) - widths / 2
  kept <- integer()
  for (i in utils::head(order(-sizes), 500)) {
    kept <- c(kept, i[all(abs(at[kept] - at[i]) > sum(widths) / 32)])
  }
  list(
    at = at[kept],
    text = sprintf("%s (%s)", shortened(names[communities[kept]], 12), format_count(sizes[kept]))
  )
}

# The `values` fill an `extent` of rows and columns.
heat_map <- function(values, rows, columns, extent, title) {
  centres <- function(index, side) (c(index) - 0.5) * extent[side] / dim(values)[side]
  cells <- data.frame(x = centres(col(values), 2), y = centres(row(values), 1), value = c(values))
  ggplot2::ggplot(cells, ggplot2::aes(.data$x, .data$y, fill = .data$value)) +
    ggplot2::geom_raster() +
    ggplot2::scale_x_continuous(
      NULL, breaks = columns$at, labels = columns$text, expand = c(0, 0)
    ) +
    ggplot2::scale_y_reverse(title, breaks = rows$at, labels = rows$text, expand = c(0, 0)) +
    plain_theme() +
    ggplot2::theme(
      aspect.ratio = 1, panel.grid.major = ggplot2::element_blank(),
      panel.border = ggplot2::element_rect(fill = NA, colour = "grey70"),
      axis.ticks = ggplot2::element_line(colour = "grey70"),
      axis.text = ggplot2::element_text(size = 7),
      axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5)
    )
}

# Outlines the communities, and names the nodes if there is room, else the communities.
node_heat_map <- function(values, rows, columns, partition) {
  has_names <- max(nrow(rows), nrow(columns)) <= 40
  runs <- lapply(list(rows, columns), function(side) rle(side$community))
  ticks <- Map(list(rows, columns), runs, f = function(side, runs) {
    if (has_names) {
      return(list(at = seq_len(nrow(side)) - 0.5, text = shortened(side$node, 16)))
    }
    community_ticks(
      runs$values, runs$lengths, tabulate(partition$labels)[runs$values], partition$names
    )
  })
  spans <- lapply(runs, function(runs) {
    data.frame(
      community = runs$values, from = cumsum(runs$lengths) - runs$lengths, to = cumsum(runs$lengths)
    )
  })
  heat_map(
    values, ticks[[1]], ticks[[2]], c(nrow(rows), nrow(columns)),
    if (has_names) "Node" else "Community (nodes)"
  ) +
    ggplot2::geom_rect(
      ggplot2::aes(xmin = .data$from.x, xmax = .data$to.x, ymin = .data$from.y, ymax = .data$to.y),
      merge(spans[[2]], spans[[1]], by = "community"),
      inherit.aes = FALSE, fill = NA, colour = hues[6], linewidth = 0.3
    )
}

blues <- c("#FFFFFF", "#C6DBEF", "#6BAED6", "#2171B5", "#08306B")

blue_scale <- function(..., colours = blues) {
  ggplot2::scale_fill_gradientn(..., colours = colours, na.value = "white")
}

# Keeps sparse blocks visible beside dense ones. A 0 is white.
log_scale <- function(name, values) {
  limits <- if (any(values > 0)) range(values[values > 0]) * c(0.99, 1.01) else c(0.5, 1)
  breaks <- grDevices::axisTicks(log10(limits), log = TRUE, nint = 4)
  breaks <- breaks[(seq_along(breaks) - 1) %% ceiling(length(breaks) / 5) == 0]
  list(
    ggplot2::aes(fill = log10(ifelse(.data$value > 0, .data$value, NA))),
    blue_scale(
      paste0(name, "\n(log scale)"),
      colours = c("#EFF6FC", blues[-1]), limits = log10(limits), breaks = log10(breaks),
      labels = plain_labels(breaks)
    )
  )
}
