# Where nodes and communities go. Points are complex numbers until they are drawn.

as_points <- function(at) {
  data.frame(x = Re(at), y = Im(at))
}

# A force-directed layout, evened out to fill a disc of radius 1 so that loose nodes do not squeeze
# the rest. The same fit always gets the same picture.
place_in_disc <- function(edges, count, weights = NULL) {
  graph <- ties_to_igraph(list(edges = edges), count, list(id = seq_len(count)))
  layout <- with_seed(1, igraph::layout_with_fr(graph, weights = weights, grid = "nogrid"))
  centre <- apply(layout, 2, stats::median)
  at <- complex(real = layout[, 1] - centre[1], imaginary = layout[, 2] - centre[2])
  sqrt((rank(Mod(at), ties.method = "first") - 0.5) / count) * exp(1i * Arg(at))
}

# Each community gets a disc of its own, so that none hides another.
place_nodes <- function(nodes, edges, k) {
  community <- nodes$community
  radius <- sqrt(tabulate(community, k))
  centres <- place_discs(community_links(community, edges, k), 1.2 * radius)
  at <- centres[community]
  for (own in seq_len(k)) {
    members <- which(community == own)
    inside <- matrix(match(edges, members), ncol = 2)
    inside <- inside[!is.na(rowSums(inside)), , drop = FALSE]
    local <- radius[own] * place_in_disc(inside, length(members))
    at[members] <- at[members] + push_apart(local, rep(0.7, length(members)))
  }
  above <- centres + 1i * (radius + 0.1 * max(radius))
  list(points = as_points(at), labels = cbind(as_points(above), community = seq_len(k)))
}

# The linked pairs of communities, and the edges between each.
community_links <- function(community, edges, k) {
  counts <- count_pairs(community[edges[, 1]], community[edges[, 2]], k)
  counts <- counts + t(counts)
  pairs <- which(upper.tri(counts) & counts > 0, arr.ind = TRUE)
  list(pairs = unname(pairs), edges = counts[pairs])
}

# Starts from a tight layout of the links, and ends with its long side across the page.
place_discs <- function(links, radius) {
  weights <- if (length(links$edges) > 0) links$edges / mean(links$edges)
  at <- 0.7 * sqrt(sum(radius^2)) * place_in_disc(links$pairs, length(radius), weights)
  at <- push_apart(at, radius)
  at * exp(-0.5i * Arg(sum((at - mean(at))^2)))
}

push_apart <- function(at, radius) {
  for (step in seq_len(min(100, 1e6 / length(at)^2))) {
    apart <- outer(at, at, "-")
    overlap <- pmax(outer(radius, radius, "+") - Mod(apart), 0)
    at <- at + 0.5 * rowSums(overlap * apart / pmax(Mod(apart), 1e-9))
  }
  at
}
