# Plots of quantities that do not depend on labels.

most_chains <- 8

chains_note <- function(fit) {
  if (fit$settings$chains > most_chains) {
    sprintf("Chains after the first %d are not drawn singly.", most_chains)
  }
}

shown_chains <- function(fit) {
  seq_len(min(fit$settings$chains, most_chains))
}

plot_k <- function(fit) {
  shares <- k_shares(fit)
  by_chain <- k_shares_by_chain(fit, counts = min(shares$k):max(shares$k))
  by_colour <- ggplot2::aes(colour = .data$chain)
  point_size <- if (diff(range(shares$k)) > 40) 0.5 else 1.8
  is_posterior <- fit$decided$is_plain && run_status(fit) != "modes"

  ggplot2::ggplot(shares, ggplot2::aes(.data$k, .data$probability)) +
    ggplot2::geom_col(fill = "grey82", width = 0.85) +
    layer_if(nrow(shares) > 1, ggplot2::geom_line(by_colour, by_chain, linewidth = 0.35)) +
    ggplot2::geom_point(by_colour, by_chain[by_chain$probability > 0, ], size = point_size) +
    ggplot2::scale_colour_manual("Chain", values = hues) +
    ggplot2::expand_limits(x = c(max(min(shares$k) - 1, 0.6), max(shares$k) + 1)) +
    ggplot2::scale_x_continuous(breaks = whole_breaks, labels = format_count) +
    ggplot2::labs(
      x = "Number of communities",
      y = if (is_posterior) "Posterior probability" else "Share of draws"
    ) +
    plain_theme() +
    caption(
      "Bars pool the chains.",
      chains_note(fit),
      if (!fit$decided$is_plain) "In this fit the number is chosen, and has no probability.",
      if (!is_posterior) "Each chain keeps to its own answer, so read the bars as a range."
    )
}

# The chains stand side by side at each count.
k_shares_by_chain <- function(fit, counts) {
  chains <- shown_chains(fit)
  shares <- expand.grid(k = counts, chain = factor(chains))
  shares$probability <- unlist(lapply(chains, function(chain) {
    tabulate(fit$trace$k[, chain], max(counts))[counts] / nrow(fit$trace$k)
  }))

  offset <- (as.integer(shares$chain) - mean(chains)) / length(chains)
  shares$k <- shares$k + 0.5 * offset
  shares
}

plot_trace <- function(fit) {
  draws <- nrow(fit$trace$k)
  rows <- evenly_spaced(draws, 200)
  window <- ceiling(draws / 20)
  mean_line <- ggplot2::geom_line(ggplot2::aes(y = .data$mean), na.rm = TRUE, linewidth = 0.6)

  trace <- trace_table(fit, rows, window)
  ggplot2::ggplot(trace, ggplot2::aes(.data$draw, .data$value, colour = .data$chain)) +
    ggplot2::geom_point(size = 0.5, alpha = 0.35) +
    layer_if(draws > 1, mean_line) +
    ggplot2::facet_grid(quantity ~ chain, scales = "free_y", switch = "y") +
    ggplot2::scale_colour_manual(values = hues, guide = "none") +
    ggplot2::scale_x_continuous(breaks = pretty(c(0, 0.8 * draws), 2), labels = format_count) +
    ggplot2::scale_y_continuous(breaks = whole_breaks, labels = format_count) +
    ggplot2::labs(x = "Draw", y = NULL) +
    plain_theme() +
    ggplot2::theme(strip.placement = "outside", panel.spacing = ggplot2::unit(4, "mm")) +
    caption(
      paste0("Points are ", counted(length(rows), "draw"), " of each chain."),
      if (window > 1) paste0("Lines are means over ", counted(window, "draw"), "."),
      chains_note(fit)
    )
}

# Each quantity's `value` at these `rows` of each chain, and its running `mean`.
trace_table <- function(fit, rows, window) {
  chains <- shown_chains(fit)
  quantities <- c(k = "Number of communities", log_lik = "Log-likelihood")
  series <- unlist(recursive = FALSE, lapply(fit$trace[names(quantities)], function(values) {
    lapply(chains, function(chain) as.double(values[, chain]))
  }))
  running_mean <- function(values) stats::filter(values, rep(1 / window, window))

  table <- expand.grid(draw = rows, chain = paste("Chain", chains), quantity = unname(quantities))
  table$value <- unlist(take(series, rows))
  table$mean <- unlist(take(lapply(series, running_mean), rows))
  table
}
