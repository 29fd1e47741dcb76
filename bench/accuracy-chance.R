# What a wrong idea of chance would mislead: unrelated parts, full pairs, and a `k` that is high.

on_seeds <- function(seeds, work) {
  simplify2array(parallel::mclapply(seeds, mc.cores = 2, function(seed) {
    set.seed(seed)
    suppressMessages(suppressWarnings(work()))
  }))
}

print_header(
  "ARI of a network", "alone", paste("beside", names(unrelated_parts)), "across a bridge"
)
real <- c("karate", "football", "eurosis", "lastfm_asia", "digits_knn")
networks <- c(
  list("four blocks" = with_truth(four_blocks(6.2, 3.8), four_groups)),
  sapply(real, labelled_network, simplify = FALSE)
)
for (name in names(networks)) {
  truth <- linked_truth(networks[[name]])
  graph <- side_by_side(igraph::as.igraph(networks[[name]]))
  scores <- on_seeds(1:4, function() {
    beside <- lapply(unrelated_parts, function(other) side_by_side(graph, other(graph)))
    ends <- c(which.max(igraph::degree(graph)), length(truth) + 1)
    bridged <- igraph::add_edges(beside[["a random graph"]], ends)
    score <- function(x) ari(fit_of(x, draws = 100)$membership[seq_along(truth)], truth)
    vapply(c(list(graph), beside, list(bridged)), score, 0)
  })
  print_row(name, sprintf("%.2f", rowMeans(scores)))
}

print_header(
  "20 tables", "sdlog of the margins", "independent, with one module",
  "ARI of modules with 4 times the counts inside", "with 9 times"
)
for (kind in c("plain", "overdispersed", "zeros and ones")) {
  for (sd in c(1.5, 1)) {
    runs <- on_seeds(1:20, function() {
      fits <- lapply(1:3, function(contrast) fit_of(count_table(kind, contrast, sd)))
      scores <- vapply(fits[-1], function(fit) ari(fit$membership, truth_of(fit)), 0)
      c(ddsbm:::proper_k(fits[[1]]) == 1, scores)
    })
    print_row(kind, sd, sum(runs[1, ]), sprintf("%.2f", rowMeans(runs)[-1]))
  }
}

# Traits of three facets, each with five items. The weights are the answers' correlations.
questionnaire <- function(traits = 9, people = 2000) {
  facet <- rep(seq_len(3 * traits), each = 5)
  normal <- function(columns) matrix(stats::rnorm(people * columns), people)
  answers <- 0.6 * normal(traits)[, (facet + 2) %/% 3] + 0.4 * normal(3 * traits)[, facet] +
    0.7 * normal(length(facet))
  with_truth(abs(stats::cor(answers)) * !diag(length(facet)), facet)
}

print_header("network (groups)", "default", "`k` given", "single nodes among those")
networks <- list(
  bfi_items = labelled_network("bfi_items"), "a simulated questionnaire" = questionnaire(),
  sp500 = labelled_network("sp500")
)
for (name in names(networks)) {
  network <- networks[[name]]
  runs <- on_seeds(1:4, function() {
    fits <- list(fit_of(network), fit_of(network, k = recorded_groups(network)))
    scores <- vapply(fits, function(fit) ari(fit$membership, linked_truth(network)), 0)
    c(fits[[1]]$k, scores, sum(tabulate(fits[[2]]$membership) == 1))
  })
  means <- rowMeans(runs)
  print_row(
    titled(name, network), sprintf("%.0f, %.2f", means[1], means[2]), sprintf("%.2f", means[3]),
    figure(means[4])
  )
}
