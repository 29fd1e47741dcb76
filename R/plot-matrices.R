# Matrices of nodes by nodes, sorted by community.

most_cells <- 300

plot_coclustering <- function(fit, partition = NULL, labels = NULL) {
  partition <- resolve_partition(fit, partition)
  nodes <- ranked_nodes(fit, partition)
  # A doubtful node lies on the side of its runner-up.
  sorted <- sorted_nodes(
    nodes, within = nodes$runner_up_probability * sign(nodes$runner_up_rank - nodes$rank)
  )

  shown <- sorted$position[evenly_spaced(nrow(sorted), most_cells)]
  draws <- fit$stored$partitions[stored_rows(fit)[shown], , drop = FALSE]
  shares <- await(rust_coclustering(draws))

  node_heat_map(shares, sorted, sorted, partition$names, axis_nodes(labels, fit)) +
    blue_scale("Probability of the\nsame community", limits = c(0, 1)) +
    caption(
      if (length(shown) < nrow(sorted)) {
        sprintf("%d nodes, evenly spaced, stand for all.", length(shown))
      },
      isolates_note(nrow(nodes) - nrow(sorted), fit$network)
    )
}

plot_adjacency <- function(fit, partition = NULL, labels = NULL) {
  partition <- resolve_partition(fit, partition)
  nodes <- ranked_nodes(fit, partition)
  sorted <- sorted_nodes(nodes, within = -nodes$degree)

  modes <- fitted_modes(fit)[sorted$position]
  is_two_mode <- length(unique(modes)) == 2
  rows <- if (is_two_mode) sorted[modes == 1, ] else sorted
  columns <- if (is_two_mode) sorted[modes == 2, ] else sorted

  arcs <- drawn_arcs(fit)
  means <- pooled_adjacency(arcs, rows$position, columns$position)
  means[means == 0 & unobserved_cells(fit, rows$position, columns$position, dim(means))] <- NA
  is_pooled <- nrow(means) < nrow(rows) || ncol(means) < nrow(columns)

  node_heat_map(means, rows, columns, partition$names, axis_nodes(labels, fit), is_two_mode) +
    adjacency_scale(means, arcs$title, is_pooled) +
    layer_if(anyNA(means), unobserved_layer(means, c(nrow(rows), nrow(columns)))) +
    caption(
      if (is_signed(fit$network)) "Positive ties are blue, and negative ones red.",
      if (anyNA(means)) "Unobserved pairs are grey.",
      if (is_pooled) "A cell pools neighbouring nodes, and is white without an edge.",
      "In each community the best linked nodes come first.",
      if (fit$settings$directed) "Arcs point from rows to columns.",
      isolates_note(nrow(nodes) - nrow(sorted), fit$network)
    )
}

# The `doubt_table()`, with each node's `position` and `degree`, and the `rank` of its community and
# of its runner-up in the order of the tree.
ranked_nodes <- function(fit, partition) {
  nodes <- doubt_table(fit, partition)
  rank <- order(tree_order(fit, partition))
  nodes$position <- seq_len(nrow(nodes))
  nodes$degree <- network_degrees(fit$network)
  nodes$rank <- rank[nodes$community]
  nodes$runner_up_rank <- rank[nodes$runner_up]
  nodes
}

# Those that have a community and an edge, by community and then by `within`.
sorted_nodes <- function(nodes, within) {
  sorted <- nodes[order(nodes$rank, within, na.last = NA), ]
  if (any(sorted$degree > 0)) sorted[sorted$degree > 0, ] else sorted
}

# The `ends` of each arc, with an edge as two; their `weights`, signed or else as the model counts
# them; and a `title` for those, if there are any.
drawn_arcs <- function(fit) {
  ties <- fitted_signed_ties(fit)
  ends <- rbind(ties$edges, if (!fit$settings$directed) ties$edges[, 2:1])
  if (is.null(ties$weights) || is_signed(fit$network)) {
    weights <- rep_len(ties$weights %||% 1, nrow(ends))
    return(list(ends = ends, weights = weights, title = if (uses_weights(fit)) "Weight"))
  }
  weights <- rep_len(fitted_counts(fit)$counts, nrow(ends))
  list(ends = ends, weights = weights, title = "Weight, as the\nmodel counts it")
}

# The mean weight of the pairs in each cell. Where there are many nodes, a cell pools several.
pooled_adjacency <- function(arcs, rows, columns) {
  cell_of <- function(side) {
    ceiling(seq_along(side) * min(length(side), most_cells / 2) / length(side))
  }
  row_cells <- cell_of(rows)
  column_cells <- cell_of(columns)

  from <- row_cells[match(arcs$ends[, 1], rows)]
  to <- column_cells[match(arcs$ends[, 2], columns)]
  is_shown <- !is.na(from) & !is.na(to)
  sums <- Matrix::sparseMatrix(
    from[is_shown], to[is_shown],
    x = arcs$weights[is_shown], dims = c(max(row_cells), max(column_cells))
  )

  pairs <- outer(tabulate(row_cells), tabulate(column_cells))
  if (identical(rows, columns)) {
    diag(pairs) <- diag(pairs) - tabulate(row_cells)
  }
  as.matrix(sums) / pmax(pairs, 1)
}

# Whether each cell of a matrix of this `shape` is unobserved. One that pools nodes goes by the
# last.
unobserved_cells <- function(fit, rows, columns, shape) {
  rows <- rows[floor(seq_len(shape[1]) * length(rows) / shape[1])]
  columns <- columns[floor(seq_len(shape[2]) * length(columns) / shape[2])]
  from <- rep(rows, shape[2])
  to <- rep(columns, each = shape[1])
  are_unobserved(fit$network, from, to, fit$settings$directed) & from != to
}

unobserved_layer <- function(means, extent) {
  cells <- heat_cells(means, extent)
  ggplot2::geom_tile(
    data = cells[is.na(cells$value), ], fill = "grey50", alpha = 0.4,
    width = extent[2] / ncol(means), height = extent[1] / nrow(means)
  )
}

adjacency_scale <- function(means, weight_title, is_pooled) {
  if (any(means < 0, na.rm = TRUE)) {
    return(ggplot2::scale_fill_gradient2(
      if (is_pooled) "Mean signed\nweight of a pair" else weight_title,
      low = negative_colour, high = hues[1], na.value = "white",
      guide = if (is_pooled || !is.null(weight_title)) "colourbar" else "none"
    ))
  }
  if (is_pooled) {
    title <- if (is.null(weight_title)) "Share of pairs\nlinked" else "Mean weight\nof a pair"
    return(log_scale(title, means))
  }
  guide <- if (is.null(weight_title)) "none" else "colourbar"
  blue_scale(weight_title, limits = c(0, max(means, 1e-9, na.rm = TRUE)), guide = guide)
}

# The positions of the nodes that `labels` asks to name, or NULL to go by the room.
axis_nodes <- function(labels, fit) {
  if (rlang::is_bool(labels)) {
    which(rep(labels, length(fit$membership)))
  } else if (!is.null(labels)) {
    all_positions(labels, fit$network, "labels")
  }
}

# Outlines the communities. It names the `named` nodes if there are any, else the communities.
node_heat_map <- function(values, rows, columns, names, named, is_two_mode = FALSE) {
  has_room <- max(nrow(rows), nrow(columns)) <= 40
  named <- named %||% if (has_room) c(rows$position, columns$position)
  has_names <- length(named) > 0
  row_axis <- node_axis(rows, names, named)
  column_axis <- node_axis(columns, names, named)

  row_axis$title <- if (has_names) "Node" else "Community (nodes)"
  if (is_two_mode) {
    column_axis$title <- paste(row_axis$title, "in the second mode")
    row_axis$title <- paste(row_axis$title, "in the first mode")
  }

  cells <- heat_cells(values, extent = c(nrow(rows), nrow(columns)))
  boxes <- merge(column_axis$spans, row_axis$spans, by = "community")
  ggplot2::ggplot(cells, ggplot2::aes(.data$x, .data$y, fill = .data$value)) +
    ggplot2::geom_raster() +
    ggplot2::geom_rect(
      ggplot2::aes(xmin = .data$from.x, xmax = .data$to.x, ymin = .data$from.y, ymax = .data$to.y),
      data = boxes, inherit.aes = FALSE, fill = NA, colour = hues[6], linewidth = 0.3
    ) +
    heat_axes(row_axis, column_axis)
}

# The ticks of one side, and the `spans` of its communities.
node_axis <- function(nodes, names, named) {
  runs <- rle(nodes$community)
  ends <- cumsum(runs$lengths)
  axis <- if (length(named) > 0) {
    at <- which(nodes$position %in% named)
    list(at = at - 0.5, text = shortened(nodes$node[at], 16))
  } else {
    community_ticks(names[runs$values], widths = runs$lengths, sizes = runs$lengths)
  }
  axis$spans <- data.frame(community = runs$values, from = ends - runs$lengths, to = ends)
  axis
}
