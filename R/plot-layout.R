# Where discs and their names go, on a page of these proportions. Points are complex numbers until
# drawn.

page <- c(2.9, 2.1)

as_points <- function(at) {
  data.frame(x = Re(at), y = Im(at))
}

# A force-directed layout of the `edges`. The same input always gets the same picture.
force_layout <- function(edges, weights, start) {
  graph <- ties_to_igraph(list(edges = edges), length(start), list(id = seq_along(start)))
  layout <- with_seed(1, igraph::layout_with_fr(
    graph, cbind(Re(start), Im(start)),
    weights = weights, niter = min(max(3e8 / length(start)^2, 100), 1000),
    grid = if (length(start) > 3000) "grid" else "nogrid"
  ))
  complex(real = layout[, 1], imaginary = layout[, 2])
}

sunflower <- function(count) {
  sqrt(seq_len(count)) * exp(2.399963i * seq_len(count))
}

# Turns the long side across the page, draws in far stragglers, and fills the page.
fit_to_page <- function(at) {
  at <- at - mean(at)
  at <- at * exp(-0.5i * Arg(sum(at^2)))
  fill <- function(values, length) {
    ends <- stats::quantile(values, c(0.03, 0.97), names = FALSE)
    values <- (values - mean(ends)) / max(diff(ends), 1e-9)
    values <- tanh(1.6 * values)
    length * (values - min(values)) / max(diff(range(values)), 1e-9)
  }
  complex(real = fill(Re(at), page[1]), imaginary = fill(Im(at), page[2]))
}

# The pairs of points less than `reach` apart along both axes, and some more, by a grid.
near_pairs <- function(at, reach) {
  cell <- floor(Re(at) / reach) * 1e6 + floor(Im(at) / reach)
  order <- order(cell)
  cell <- cell[order]
  pairs <- lapply(c(0, 1e6), function(shift) {
    first <- pmax(findInterval(cell + shift - 1.5, cell), seq_along(cell)) + 1
    count <- pmax(findInterval(cell + shift + 1.5, cell) - first + 1, 0)
    cbind(rep(order, count), order[sequence(count, first)])
  })
  do.call(rbind, pairs)
}

push_apart <- function(at, radius) {
  radius <- rep_len(radius, length(at))
  at <- at + 1e-4 * min(radius) * sunflower(length(at))
  for (step in seq_len(min(300, 1e6 %/% length(at)))) {
    pairs <- near_pairs(at, 2 * max(radius))
    apart <- at[pairs[, 1]] - at[pairs[, 2]]
    overlap <- pmax(radius[pairs[, 1]] + radius[pairs[, 2]] - Mod(apart), 0)
    if (max(overlap, 0) < 0.05 * min(radius)) {
      break
    }
    push <- 0.5 * overlap * apart / Mod(apart)
    moves <- rowsum(as_points(c(push, -push, 0 * at)), c(pairs, seq_along(at)))
    at <- at +
      complex(real = moves$x, imaginary = moves$y) / pmax(1, sqrt(moves$x^2 + moves$y^2) / radius)
  }
  at
}

# The linked `pairs` of communities, with the number of edges between each as `weights`.
community_links <- function(community, edges, k) {
  ends <- matrix(community[edges], ncol = 2)
  kept <- which(ends[, 1] != ends[, 2])
  links <- Matrix::summary(Matrix::sparseMatrix(
    pmin(ends[kept, 1], ends[kept, 2]), pmax(ends[kept, 1], ends[kept, 2]),
    x = rep(1, length(kept)), dims = c(k, k)
  ))
  list(pairs = cbind(links$i, links$j), weights = links$x)
}

place_communities <- function(links, size) {
  affinity <- links$weights / sqrt(size[links$pairs[, 1]] * size[links$pairs[, 2]])
  force_layout(
    links$pairs, if (length(affinity) > 0) affinity / mean(affinity), sunflower(length(size))
  )
}

# Each node is held by its edges, and by an anchor for each community that it may be in. Edges
# between communities pull weakly, so that communities come apart and their bridges lie between.
place_nodes <- function(nodes, edges, radius) {
  count <- nrow(nodes)
  community <- nodes$community
  k <- max(community, nodes$rival)
  centres <- place_communities(
    community_links(community, edges, k), pmax(tabulate(community, k), 1)
  )
  centres <- sqrt(count) * (centres - mean(centres)) / max(Mod(centres - mean(centres)), 1e-9)
  start <- centres[community] + sunflower(count) / sqrt(k)
  degree <- tabulate(edges, count)
  together <- function(own, other) {
    nodes$probability[own] * (community[own] == community[other]) +
      nodes$rival_probability[own] * (nodes$rival[own] == community[other])
  }
  pull <- 0.12 + pmax(together(edges[, 1], edges[, 2]), together(edges[, 2], edges[, 1]))^2
  pull <- pull * 3 / sqrt(degree[edges[, 1]] * degree[edges[, 2]])
  anchors <- cbind(seq_len(count), count + c(community, nodes$rival))
  hold <- 0.3 * c(nodes$probability, nodes$rival_probability) + 1e-6
  at <- force_layout(rbind(edges, anchors), c(pull, hold), c(start, centres))[seq_len(count)]
  push_apart(fit_to_page(at), 1.25 * radius)
}

# Puts each of the `text` beside its disc among all `at`, where it covers the least. Gives the
# centres, which are NA for a name that would lie on an earlier one.
place_names <- function(text, named, at, radius, size) {
  half <- complex(real = 0.29 * size * nchar(text, "width"), imaginary = 0.55 * size)
  directions <- exp(2i * pi * c(2, 6, 0, 4, 1, 3, 5, 7) / 8)
  placed <- rep(NA_complex_, length(text))
  overlaps <- function(centre, others, margin) {
    sum(abs(Re(others - centre)) < Re(margin) & abs(Im(others - centre)) < Im(margin), na.rm = TRUE)
  }
  for (i in seq_along(text)) {
    step <- round(Re(directions)) * Re(half[i]) + 1i * round(Im(directions)) * Im(half[i])
    centres <- at[named[i]] + step + c(outer(directions, radius[named[i]] + c(0, 1, 2.2) * size))
    cost <- vapply(centres, FUN.VALUE = 0, function(centre) {
      1e6 * overlaps(centre, c(placed), half + half[i]) +
        overlaps(centre, at, half[i] + (1 + 1i) * radius) +
        20 * overlaps(centre, at[named], half[i] + (0.9 + 0.9i) * radius[named])
    }) + rep(c(0, 1.5, 3), each = 8)
    placed[i] <- if (min(cost) < 1e6) centres[which.min(cost)] else NA
  }
  placed
}
