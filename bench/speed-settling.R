# Whether default fits settle on the same answer.

print_header("network", "total variation of P(K) between seeds: median, largest")
for (name in c("karate", "dolphins", "polbooks", "football")) {
  posteriors <- t(sapply(1:5, function(seed) {
    k <- timed_fit(real_network(name), prior = "planted", seed = seed)$fit$trace$k
    tabulate(k, 50) / length(k)
  }))
  distances <- stats::dist(posteriors, "manhattan") / 2
  print_row(name, sprintf("%.3f, %.3f", stats::median(distances), max(distances)))
}

print_header("prior", "of 10 graphs with 8 weak groups, those with K = 8")
graphs <- replicate(10, planted(12000, 8, degree = 12, inside = 0.52), simplify = FALSE)
for (prior in c("planted", "diagonal")) {
  print_row(
    prior, sum(vapply(graphs, function(graph) timed_fit(graph, prior = prior)$fit$k, 0) == 8)
  )
}

lengths <- c(200, 50, 16)
print_header("draws for each chain", lengths)
for (name in c("lastfm_asia", "coauthor_cs", "pubmed", "cora_full")) {
  network <- real_network(name)
  errors <- vapply(lengths, FUN.VALUE = 0, function(draws) {
    certainties <- sapply(1:6, function(seed) {
      fit <- timed_fit(network, prior = "planted", draws = draws, keep = 4 * draws, seed = seed)$fit
      fit$certainty
    })
    sqrt(mean(apply(certainties, 1, stats::var)))
  })
  print_row(name, sprintf("%.3f", errors))
}
