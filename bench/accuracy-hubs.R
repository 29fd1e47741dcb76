# Hubs that link at random, added to faint groups and to real networks.

# The median K and the mean ARI of the nodes that have a `truth`, over three draws of the hubs.
print_with_hubs <- function(name, graph, truth, hubs, links) {
  runs <- sapply(1:3, function(seed) {
    crowded <- with_hubs(graph, hubs, links)
    fit_to <- function(graph, ...) timed_fit(graph, prior = "planted", seed = seed, ...)$membership
    found <- list(
      fit_to(graph), fit_to(crowded), fit_to(crowded, muted = NA), timed_leiden(crowded)$membership
    )
    vapply(found, FUN.VALUE = c(0, 0), function(membership) {
      c(length(unique(stats::na.omit(membership))), ari(membership[seq_along(truth)], truth))
    })
  }, simplify = "array")
  cells <- sprintf("%d, %.2f", apply(runs[1, , ], 1, stats::median), rowMeans(runs[2, , ]))
  print_row(name, paste(hubs, "with", format(links, big.mark = ",")), cells)
}

print_header(
  "network", "hubs, with so many edges each", "without them", "default", "`muted = NA`", "Leiden"
)
halves <- igraph::sample_sbm(5000, matrix(c(9.3, 2.7, 2.7, 9.3), 2) / 5000, c(2500, 2500))
for (size in list(c(1, 500), c(10, 500), c(200, 500), c(1, 4000), c(300, 40), c(600, 20))) {
  print_with_hubs("two faint groups", halves, rep(1:2, each = 2500), size[1], size[2])
}
for (name in c("polblogs", "eurosis", "lastfm_asia", "coauthor_cs", "mnist5k_knn")) {
  network <- labelled_network(name)
  graph <- igraph::make_graph(t(network$edges), length(network$nodes), directed = FALSE)
  hubs <- round(nrow(network$edges) / 2 / 500)
  print_with_hubs(name, graph, linked_truth(network), hubs, 500)
}
