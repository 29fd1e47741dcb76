# How communities relate: their tree, and the nodes that are torn between them.

most_leaves <- 30

plot_tree <- function(fit, partition = NULL) {
  check_assortative(fit)
  partition <- resolve_partition(fit, partition)
  size <- tabulate(partition$labels)
  k <- length(size)
  tree <- if (k > 1) grow_tree(fit, partition$labels) else list(order = 1L)
  branch <- if (k > most_leaves) stats::cutree(tree, most_leaves) else seq_len(k)
  # A place for each branch, in the order of the tree; each merge lies midway between its two.
  place <- match(branch, unique(branch[tree$order]))
  y <- c(place, numeric(k - 1))
  x <- c(numeric(k), tree$height * (seq_len(k - 1) > k - most_leaves))
  children <- matrix(ifelse(tree$merge < 0, -tree$merge, k + tree$merge), ncol = 2)
  for (step in seq_len(k - 1)) {
    y[k + step] <- mean(y[children[step, ]])
  }
  parent <- rep(k + seq_len(k - 1), 2)
  lines <- data.frame(
    x = x[c(children, parent)], xend = x[c(parent, parent)], y = y[c(children, children)],
    yend = y[c(children, parent)]
  )
  leaves <- lapply(split(seq_len(k), place), function(members) members[order(-size[members])])
  text <- vapply(leaves, FUN.VALUE = "", function(members) {
    more <- if (length(members) > 1) paste(" and", format_count(length(members) - 1), "more")
    paste0(
      shortened(partition$names[members[1]], 16), more, " (", format_count(sum(size[members])), ")"
    )
  })
  ggplot2::ggplot(lines, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend), colour = hues[1], lineend = "square"
    ) +
    ggplot2::geom_point(data = data.frame(x = 0, y = seq_along(text)), colour = hues[1], size = 1) +
    ggplot2::scale_x_sqrt(
      "What the merges cost the log posterior (square-root scale)",
      breaks = unique(signif(max(x, 1) * (0:4 / 4.2)^2, 1)), labels = plain_labels,
      limits = c(0, max(x, 1))
    ) +
    ggplot2::scale_y_reverse("Community (nodes)", breaks = seq_along(text), labels = unname(text)) +
    plain_theme() + ggplot2::theme(panel.grid.major.y = ggplot2::element_blank()) +
    caption(
      if (k > most_leaves) {
        sprintf("The top of the tree: %s communities in %d branches.", format_count(k), most_leaves)
      }
    )
}

plot_torn <- function(fit, partition = NULL) {
  partition <- resolve_partition(fit, partition)
  nodes <- doubt_table(fit, partition)
  nodes <- nodes[order(nodes$probability, na.last = NA), ]
  torn <- sum(nodes$probability < doubtful)
  total <- sprintf(
    "%s of %s have a certainty below %s.", format_count(torn), counted(nrow(nodes), "node"),
    doubtful
  )
  plot <- if (torn > 30) {
    draw_torn_pairs(nodes[seq_len(torn), ], partition$names)
  } else {
    draw_torn_nodes(utils::head(nodes, max(torn, 10)), partition$names)
  }
  plot + plain_theme() + ggplot2::theme(panel.grid.major.y = ggplot2::element_blank()) +
    caption(total)
}

draw_torn_nodes <- function(nodes, names) {
  parts <- c("Its community", "The next likeliest", "Others")
  shares <- cbind(
    nodes$probability, nodes$rival_probability, 1 - nodes$probability - nodes$rival_probability
  )
  bars <- data.frame(
    row = seq_len(nrow(nodes)), node = nodes$node, part = factor(parts[col(shares)], parts),
    community = c(names[c(nodes$community, nodes$rival)], character(nrow(nodes))),
    probability = c(shares), end = c(t(apply(shares, 1, cumsum)))
  )
  ggplot2::ggplot(bars, ggplot2::aes(.data$end - .data$probability / 2, .data$row)) +
    ggplot2::geom_tile(ggplot2::aes(width = .data$probability, fill = .data$part), height = 0.8) +
    ggplot2::geom_text(
      ggplot2::aes(label = shortened(.data$community, 12)), bars[bars$probability > 0.04, ],
      size = 3
    ) +
    ggplot2::scale_fill_manual(NULL, values = c(hues[c(5, 2)], "grey80")) +
    ggplot2::scale_y_reverse(
      "Least certain nodes", breaks = seq_len(nrow(nodes)), labels = shortened(nodes$node)
    ) +
    ggplot2::labs(x = "Probability of the community named in the bar")
}

draw_torn_pairs <- function(nodes, names) {
  ends <- cbind(pmin(nodes$community, nodes$rival), pmax(nodes$community, nodes$rival))
  pair <- paste(shortened(names, 12)[ends[, 1]], "or", shortened(names, 12)[ends[, 2]])
  commonest <- utils::head(names(sort(table(pair), decreasing = TRUE)), 20)
  bars <- data.frame(pair = factor(pair, rev(commonest)), certainty = cut(
    nodes$probability, c(0, 0.5, 0.7, doubtful),
    c("below 0.5", "0.5 to 0.7", paste("0.7 to", doubtful)), right = FALSE
  ))
  ggplot2::ggplot(bars[!is.na(bars$pair), ], ggplot2::aes(y = .data$pair, fill = .data$certainty)) +
    ggplot2::geom_bar(position = ggplot2::position_stack(reverse = TRUE), width = 0.8) +
    ggplot2::scale_fill_manual(
      "Certainty", values = c("#A63603", "#F16913", "#FDD0A2"), drop = FALSE
    ) +
    ggplot2::scale_x_continuous(breaks = whole_breaks, labels = format_count) +
    ggplot2::labs(x = "Nodes torn between the two", y = "The commonest pairs of communities")
}
