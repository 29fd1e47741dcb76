# Brings a stored network to today's format. docs/formats.md says what each format changed.

upgraded_network <- function(network) {
  if (network$format_version == format_versions[["network"]]) {
    return(network)
  }
  if (network$format_version < 2) {
    network <- with_losses_named(network)
  }
  if (network$format_version < 3) {
    network$is_named <- !identical(network$nodes, id_text(seq_along(network$nodes)))
  }
  # Format 4 kept a fit's axes in its network.
  network$directions <- NULL
  network$format_version <- format_versions[["network"]]
  network
}

# Format 1 kept no directions or weights, and counted what it left out.
with_losses_named <- function(network) {
  counts <- network$changes
  arcs <- sum(counts["arcs"], na.rm = TRUE)
  weights <- sum(counts["weighted"], na.rm = TRUE)
  network$lost <- c(
    if (arcs > 0) paste("the directions of", counted(arcs, "arc")),
    if (weights > 0) paste(counted(weights, "weight"), "other than 1")
  )
  network$changes <- counts[c("zero_weight", "loops", "repeats")]
  network$directed <- FALSE
  network
}
