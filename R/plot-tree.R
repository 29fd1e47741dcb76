# The tree of a fit's communities.

most_leaves <- 30

plot_tree <- function(fit, partition = NULL) {
  check_assortative(fit)
  partition <- resolve_partition(fit, partition)
  size <- tabulate(partition$labels)
  k <- length(size)
  tree <- if (k > 1) grow_tree(fit, partition$labels) else list(order = 1L)

  # Of a large tree only the top is drawn, and each row stands for a branch.
  branch <- if (k > most_leaves) stats::cutree(tree, most_leaves) else seq_len(k)
  row <- match(branch, unique(branch[tree$order]))
  lines <- tree_lines(tree, row)
  names <- branch_names(row, size, partition$names)
  longest <- max(lines$xend, 1)

  ggplot2::ggplot(lines, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend),
      colour = hues[1], lineend = "square"
    ) +
    ggplot2::geom_point(
      data = data.frame(x = 0, y = seq_along(names)), colour = hues[1], size = 1
    ) +
    ggplot2::scale_x_sqrt(
      "What the merges cost the log posterior (square-root scale)",
      breaks = unique(signif(longest * (0:4 / 4.2)^2, 1)), labels = plain_labels,
      limits = c(0, longest)
    ) +
    ggplot2::scale_y_reverse("Community (nodes)", breaks = seq_along(names), labels = names) +
    plain_theme() +
    without_row_lines() +
    caption(describe_tree(k))
}

# Two segments from each merge to each of its parts. A merge lies midway between them.
tree_lines <- function(tree, row) {
  k <- length(row)
  steps <- seq_len(k - 1)
  is_drawn <- steps > k - most_leaves

  # The leaves are numbered from 1, and the merges follow them.
  children <- matrix(ifelse(tree$merge < 0, -tree$merge, k + tree$merge), ncol = 2)
  parents <- rep(k + steps, 2)
  x <- c(numeric(k), tree$height * is_drawn)
  y <- c(row, numeric(k - 1))
  for (step in steps) {
    y[k + step] <- mean(y[children[step, ]])
  }

  data.frame(
    x = x[c(children, parents)], xend = x[c(parents, parents)],
    y = y[c(children, children)], yend = y[c(children, parents)]
  )
}

# A branch is named by its largest community.
branch_names <- function(row, size, names) {
  vapply(split(seq_along(row), row), FUN.VALUE = "", USE.NAMES = FALSE, function(members) {
    largest <- members[which.max(size[members])]
    more <- if (length(members) > 1) paste(" and", format_count(length(members) - 1), "more")
    paste0(shortened(names[largest], 16), more, " (", format_count(sum(size[members])), ")")
  })
}

describe_tree <- function(k) {
  if (k == 1) {
    "There is one community, so nothing merges."
  } else if (k > most_leaves) {
    sprintf("The top of the tree: %s communities in %d branches.", format_count(k), most_leaves)
  }
}
