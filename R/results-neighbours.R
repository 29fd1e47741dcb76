# Whether a fit looks like that of a graph of nearest neighbours, whose communities are patches.

# Such a graph has even degrees, and many triangles. So have cliques and some block models, but
# there the edges between communities are in few triangles.
looks_like_neighbours <- function(fit) {
  if (!could_use_resolution(fit$settings) || !is.null(fitted_modes(fit))) {
    return(FALSE)
  }

  network <- fit$network
  degrees <- network_degrees(network)
  linked <- degrees[degrees > 0]
  density <- nrow(network$edges) / choose(length(linked), 2)
  is_between <- fit$membership[network$edges[, 1]] != fit$membership[network$edges[, 2]]
  if (!any(is_between) || density > 0.3 || stats::sd(linked) >= 0.5 * mean(linked)) {
    return(FALSE)
  }

  adjacency <- Matrix::sparseMatrix(c(network$edges), c(network$edges[, 2:1]), x = 1)
  overall <- closed_share(adjacency, network$edges, degrees)
  between <- closed_share(adjacency, network$edges[is_between, , drop = FALSE], degrees)
  isTRUE((overall > 0.5 || overall > 5 * density) && between > max(0.4 * overall, 0.02))
}

could_use_resolution <- function(settings) {
  is_free <- is.null(settings$resolution) && is.null(settings[["k"]])
  is_free && family_traits(settings)$has_resolution
}

# The share of the paths of two edges through these `edges` that a third closes, from a sample.
closed_share <- function(adjacency, edges, degrees) {
  edges <- edges[evenly_spaced(nrow(edges), 2000), , drop = FALSE]
  common <- sum(adjacency[, edges[, 1], drop = FALSE] * adjacency[, edges[, 2], drop = FALSE])
  2 * common / sum(degrees[edges] - 1)
}

neighbours_note <- paste(
  "If this is a graph of nearest neighbours, these communities may be patches of larger groups.",
  "Try `update(fit, resolution = \"distinct\")`."
)
