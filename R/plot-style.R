# The colours, the theme and the captions that all plots share.

# Okabe and Ito's colours, which suit colour-blind readers, and then some of Paul Tol's.
hues <- c(
  "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#332288",
  "#882255", "#999933", "#99DDCC", "#663300", "#FFBBAA", "#AA4499"
)

negative_colour <- "#CC2222"

# Beyond the hues, neighbours in the order of the categories still get unlike colours.
distinct_colours <- function(count) {
  if (count <= length(hues)) {
    return(hues[seq_len(count)])
  }
  turns <- (seq_len(count) * 0.382) %% 1
  grDevices::hcl(360 * turns, c = 70, l = rep_len(c(45, 75, 60), count))
}

plain_theme <- function() {
  ggplot2::theme_minimal() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      plot.title.position = "plot",
      plot.caption.position = "plot",
      plot.caption = ggplot2::element_text(hjust = 0, colour = "grey30")
    )
}

without_row_lines <- function() {
  ggplot2::theme(panel.grid.major.y = ggplot2::element_blank())
}

# The `...` are sentences, or NULL.
caption <- function(...) {
  text <- paste(c(...), collapse = " ")
  ggplot2::labs(caption = if (nzchar(text)) wrapped(text, 90))
}

# A layer that is drawn only under a condition, and is not even built otherwise.
layer_if <- function(condition, layer) {
  if (condition) layer
}

isolates_note <- function(hidden, network) {
  noun <- unplaced_noun(network)
  if (hidden > 0) paste(counted(hidden, paste(noun, "is"), paste0(noun, "s are")), "left out.")
}

wrapped <- function(text, width) {
  paste(strwrap(text, width), collapse = "\n")
}

whole_breaks <- function(limits) {
  breaks <- pretty(limits, n = 6)
  # A step of 0.2 comes with rounding errors.
  round(breaks[abs(breaks - round(breaks)) < 1e-6])
}
