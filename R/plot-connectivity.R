# The rates inside and between communities: the model's, beside those in the data.

most_blocks <- 100

plot_connectivity <- function(fit, partition = NULL) {
  partition <- resolve_partition(fit, partition)
  size <- tabulate(partition$labels)
  proper <- setdiff(order(-size), small_components(fit, partition))
  shown <- intersect(tree_order(fit, partition), utils::head(proper, most_blocks))
  k <- length(shown)

  rates <- rate_table(fit, partition, rep(shown, k), rep(shown, each = k), level = 0.5)
  cells <- heat_cells(matrix(rates$estimate, k))
  cells$observed <- rates$observed
  panels <- rbind(
    data.frame(cells[c("x", "y")], value = cells$value, panel = "In the model"),
    data.frame(cells[c("x", "y")], value = cells$observed, panel = "Observed")
  )
  ticks <- community_ticks(partition$names[shown], rep(1, k), size[shown], room = 20)

  ggplot2::ggplot(cells, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_raster(data = panels) +
    layer_if(k <= 5, rate_text_layer(panels)) +
    ggplot2::facet_wrap("panel") +
    log_scale(paste("Edge", family_traits(fit$settings)$unit), panels$value) +
    heat_axes(rows = c(ticks, title = "Community (nodes)"), columns = ticks) +
    caption(
      if (k > 1 && !is.null(shared_rates(fit))) {
        among <- if (has_parts(fit)) "the communities of each part." else "all communities."
        paste("The model has one rate between", among, "The data show which pairs are closer.")
      },
      if (!isTRUE(all(panels$value > 0))) "A white cell has no edge.",
      if (k < length(size)) {
        sprintf("These are the %d largest of %s communities.", k, format_count(length(size)))
      }
    )
}

rate_text_layer <- function(panels) {
  panels <- panels[!is.na(panels$value), ]
  logs <- log(panels$value[panels$value > 0])
  dark_from <- if (length(logs) > 0) 0.4 * min(logs) + 0.6 * max(logs) else Inf

  ggplot2::geom_text(
    ggplot2::aes(label = plain_labels(signif(.data$value, 2))),
    data = panels, colour = ifelse(log(panels$value) > dark_from, "white", "black"),
    size = if (max(panels$x, 0) > 3) 2.1 else 3.2
  )
}
