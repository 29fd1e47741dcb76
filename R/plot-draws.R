# Plots of quantities that do not depend on labels.

most_chains <- 8

chains_note <- function(fit) {
  if (fit$settings$chains > most_chains) {
    sprintf("Chains after the first %d are not drawn singly.", most_chains)
  }
}

plot_k <- function(fit) {
  shares <- k_shares(fit)
  chains <- seq_len(min(fit$settings$chains, most_chains))
  by_chain <- expand.grid(k = min(shares$k):max(shares$k), chain = factor(chains))
  by_chain$probability <- unlist(lapply(chains, function(chain) {
    tabulate(fit$trace$k[, chain], max(shares$k))[min(shares$k):max(shares$k)] / nrow(fit$trace$k)
  }))
  by_chain$k <- by_chain$k + 0.5 * (as.integer(by_chain$chain) - mean(chains)) / length(chains)
  is_wide <- diff(range(shares$k)) > 40
  ggplot2::ggplot(shares, ggplot2::aes(.data$k, .data$probability)) +
    ggplot2::geom_col(fill = "grey82", width = 0.85) +
    (
      if (nrow(shares) > 1) {
        ggplot2::geom_line(ggplot2::aes(colour = .data$chain), by_chain, linewidth = 0.35)
      }
    ) +
    ggplot2::geom_point(
      ggplot2::aes(colour = .data$chain), by_chain[by_chain$probability > 0, ],
      size = if (is_wide) 0.5 else 1.8
    ) +
    ggplot2::scale_colour_manual("Chain", values = hues) +
    ggplot2::expand_limits(x = c(max(min(shares$k) - 1, 0.6), max(shares$k) + 1)) +
    ggplot2::scale_x_continuous(breaks = whole_breaks, labels = format_count) +
    ggplot2::labs(x = "Number of communities", y = "Posterior probability") +
    plain_theme() +
    caption(
      "Bars pool the chains.", chains_note(fit),
      if (run_status(fit) == "modes") {
        "These settled in different modes, so read the bars as a range."
      }
    )
}

plot_trace <- function(fit) {
  draws <- nrow(fit$trace$k)
  rows <- evenly_spaced(draws, 200)
  window <- ceiling(draws / 20)
  chains <- seq_len(min(fit$settings$chains, most_chains))
  quantities <- c(k = "Number of communities", log_lik = "Log-likelihood")
  trace <- expand.grid(draw = rows, chain = paste("Chain", chains), quantity = unname(quantities))
  for_all <- function(smooth) {
    unlist(lapply(fit$trace[names(quantities)], function(values) {
      lapply(chains, function(chain) smooth(as.double(values[, chain]))[rows])
    }))
  }
  trace$value <- for_all(identity)
  trace$mean <- for_all(function(values) stats::filter(values, rep(1 / window, window)))
  ggplot2::ggplot(trace, ggplot2::aes(.data$draw, .data$value, colour = .data$chain)) +
    ggplot2::geom_point(size = 0.5, alpha = 0.35) +
    (
      if (draws > 1) ggplot2::geom_line(ggplot2::aes(y = .data$mean), na.rm = TRUE, linewidth = 0.6)
    ) +
    ggplot2::facet_grid(quantity ~ chain, scales = "free_y", switch = "y") +
    ggplot2::scale_colour_manual(values = hues, guide = "none") +
    ggplot2::scale_x_continuous(breaks = pretty(c(0, 0.8 * draws), 2), labels = format_count) +
    ggplot2::scale_y_continuous(breaks = whole_breaks, labels = format_count) +
    ggplot2::labs(x = "Draw", y = NULL) +
    plain_theme() +
    ggplot2::theme(strip.placement = "outside", panel.spacing = ggplot2::unit(4, "mm")) +
    caption(
      sprintf(
        "Points are %s of each chain; lines are means over %s.", counted(length(rows), "draw"),
        counted(window, "draw")
      ),
      chains_note(fit)
    )
}

plot_check <- function(fit) {
  check <- degree_check(fit, fewest = 30)
  spreads <- data.frame(observed = check$observed, replicated = check$replicated)
  band <- stats::quantile(check$observed, c(0.25, 0.75), names = FALSE)
  limits <- range(spreads$replicated, band)
  ggplot2::ggplot(spreads, ggplot2::aes(.data$replicated)) +
    ggplot2::annotate(
      "rect", xmin = band[1], xmax = band[2], ymin = 0, ymax = Inf, fill = hues[6], alpha = 0.12
    ) +
    ggplot2::geom_histogram(
      ggplot2::aes(fill = "Networks simulated from the fit"),
      binwidth = max(diff(limits) / 50, 1e-3)
    ) +
    ggplot2::geom_vline(
      ggplot2::aes(xintercept = mean(.data$observed), colour = "The real network"), linewidth = 1
    ) +
    ggplot2::scale_fill_manual(NULL, values = hues[5]) +
    ggplot2::scale_colour_manual(NULL, values = hues[6]) +
    ggplot2::scale_y_continuous(breaks = whole_breaks) +
    ggplot2::labs(
      x = "Spread of degrees inside communities (variance over mean)", y = "Simulated networks",
      subtitle = wrapped(describe_check(check, fit$settings), 88)
    ) +
    plain_theme() + ggplot2::theme(legend.position = "bottom") +
    caption(
      "The real network's spread depends on the partition: the band holds half of the draws."
    )
}
