# Graphs of the nearest neighbours among simulated points.

# Gaussian clouds of these `sizes`, whose centres are `apart`. With more clouds than dimensions,
# the centres are drawn at random, and are at least that far apart on average.
cloud_points <- function(sizes, dimensions, apart = 8) {
  centres <- if (length(sizes) <= dimensions) {
    diag(apart / sqrt(2), length(sizes), dimensions)
  } else {
    matrix(stats::rnorm(length(sizes) * dimensions, sd = apart / sqrt(dimensions)), length(sizes))
  }
  cloud <- rep(seq_along(sizes), sizes)
  centres[cloud, , drop = FALSE] + stats::rnorm(length(cloud) * dimensions)
}

clouds <- function(sizes, dimensions, apart = 8, ...) {
  neighbour_graph(cloud_points(sizes, dimensions, apart), rep(seq_along(sizes), sizes), ...)
}

# The `kind` is "plain", "directed", "shared" as in Seurat, or "fuzzy" as in UMAP.
neighbour_graph <- function(points, community, neighbours = 10, kind = "plain") {
  distances <- as.matrix(stats::dist(points))
  nearest <- apply(distances, 1, function(away) order(away)[1 + seq_len(neighbours)])
  ends <- cbind(c(col(nearest)), c(nearest))
  lengths <- matrix(distances[ends], neighbours)
  weights <- if (kind == "fuzzy") apply(lengths, 2, fuzzy_weights) else 1
  arcs <- Matrix::sparseMatrix(ends[, 1], ends[, 2], x = c(weights), dims = dim(distances))

  linked <- switch(kind,
    directed = arcs,
    shared = shared_neighbours(arcs, neighbours),
    arcs + Matrix::t(arcs) - arcs * Matrix::t(arcs)
  )
  suppressMessages(ddsbm_network(linked, nodes = data.frame(id = seq_along(community), community)))
}

fuzzy_weights <- function(distances) {
  weights <- function(scale) exp((distances[1] - distances) / scale)
  excess <- function(scale) sum(weights(scale)) - log2(length(distances))
  weights(stats::uniroot(excess, c(1e-6, 100))$root)
}

shared_neighbours <- function(arcs, neighbours) {
  shared <- Matrix::tcrossprod(arcs + Matrix::Diagonal(nrow(arcs)))
  jaccard <- shared@x / (2 * (neighbours + 1) - shared@x)
  shared@x <- jaccard * (jaccard >= 1 / 15)
  Matrix::drop0(shared)
}

points_network <- function(x, ...) suppressMessages(ddsbm_network(x, format = "points", ...))

groups_of <- function(x, ...) {
  suppressMessages(planted_fit(points_network(x, ...), chains = 2, draws = 50))$membership
}

# Two curves with noise of this `sd`. `curve()` gives the places in the plane, as complex numbers,
# of positions from 0 to 1 along the first or the second.
two_curves <- function(rows, sd, curve) {
  truth <- rep_len(1:2, rows)
  at <- curve(stats::runif(rows), truth == 2)
  list(points = cbind(Re(at), Im(at)) + stats::rnorm(2 * rows, sd = sd), truth = truth)
}

moons <- function(rows) {
  two_curves(rows, 0.08, function(along, is_second) {
    ifelse(is_second, 1 + 0.5i - exp(1i * pi * along), exp(1i * pi * along))
  })
}

rings <- function(rows) {
  two_curves(rows, 0.05, function(along, is_second) exp(2i * pi * along) / (1 + is_second))
}

spirals <- function(rows) {
  two_curves(rows, 0.03, function(along, is_second) {
    turn <- sqrt(0.05 + along)
    turn * exp(1i * pi * (2.5 * turn + is_second))
  })
}

# A square grid in five bands, whose ten features have means that are `apart`.
spatial_domains <- function(side, apart) {
  community <- rep(1:5, each = side^2 / 5)
  ddsbm_network(
    igraph::make_lattice(c(side, side)),
    nodes = data.frame(id = seq_along(community), community),
    features = cloud_points(rep(side^2 / 5, 5), 10, apart)
  )
}
