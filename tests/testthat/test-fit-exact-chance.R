# Each has pairs that are full. So low a dispersion makes so few edges tell.
edges <- c(1, 2, 1, 3, 2, 3, 1, 4, 3, 4, 2, 5, 3, 5, 1, 6, 3, 6, 5, 6)
arcs <- c(1, 4, 2, 1, 2, 6, 2, 5, 3, 1, 4, 3, 4, 6, 4, 5, 5, 4, 5, 6, 6, 2)
cases <- list(
  "edges" = list(graph = igraph::make_graph(edges, directed = FALSE)),
  "edges, with `k`" = list(graph = igraph::make_graph(edges, directed = FALSE), k = 2),
  "arcs" = list(graph = igraph::make_graph(arcs)),
  "two modes" = list(
    graph = igraph::make_bipartite_graph(1:6 > 3, c(3, 4, 2, 5, 3, 5, 1, 6, 3, 6))
  )
)
dispersion <- 0.15

for (name in names(cases)) {
  test_that(paste("the draws with a background and full pairs are exact:", name), {
    graph <- cases[[name]]$graph
    arcs <- igraph::as_adjacency_matrix(graph, sparse = FALSE)
    if (igraph::is_bipartite(graph)) {
      arcs[lower.tri(arcs)] <- 0
    } else if (!igraph::is_directed(graph)) {
      arcs <- arcs / 2
    }

    k <- cases[[name]][["k"]]
    fit <- fit_with(graph, list(dispersion = dispersion), k = k, draws = 5e4, keep = 2e5)
    counts <- (arcs + t(arcs)) / dispersion
    exact <- exact_posterior(counts, exposures_of(arcs) / dispersion, all_partitions(6, k))
    expect_lt(max(abs(coclustering(fit) - exact$together)), 0.01)
    expect_lt(max(abs(augment(fit)$background_probability - exact$background)), 0.01)

    by_products <- exact_posterior(counts, products_of(arcs) / dispersion, all_partitions(6, k))
    expect_gt(max(abs(unlist(by_products) - unlist(exact))), 0.03)
    expect_gt(max(exact$background), 0.02)
  })
}
