# The planted prior against Leiden on real networks, on one thread; and how far two seeds agree.

one_thread <- function(graph, ...) timed_fit(graph, ..., prior = "planted", threads = 1)
median_seconds <- function(runs) stats::median(vapply(runs, `[[`, 0, "seconds"))

# The share of the sure nodes of `fit` that `other` leaves with most of their community.
staying <- function(fit, other) {
  home <- stats::ave(other$membership, fit$membership, FUN = commonest)
  mean((other$membership == home)[which(augment(fit)$probability >= 0.9)])
}

print_header(
  "network", "Leiden's time", "default fit", "short chain", "two seeds: ddsbm, Leiden",
  "sure nodes that stay"
)
for (name in c("lastfm_asia", "pubmed", "cora_full", "com_dblp")) {
  network <- real_network(name)
  graph <- igraph::as.igraph(network)
  seeds <- seq_len(if (name == "com_dblp") 2 else 5)
  # The methods take turns, so that a slow spell of the machine touches all.
  runs <- sapply(seeds, function(seed) {
    list(
      leiden = timed_leiden(graph), default = one_thread(graph, seed = seed),
      short = one_thread(graph, chains = 1, warmup = 30, draws = 30, seed = seed)
    )
  })
  times <- apply(runs, 1, median_seconds)
  fits <- lapply(runs["default", ], `[[`, "fit")
  agreement <- function(row) {
    found <- lapply(runs[row, ], `[[`, "membership")
    mean(utils::combn(found, 2, function(pair) ari(pair[[1]], pair[[2]])))
  }
  print_row(
    name, paste(figure(times[["leiden"]]), "s"),
    vapply(times[-1] / times[["leiden"]], figure, ""),
    sprintf("%.3f, %.3f", agreement("default"), agreement("leiden")),
    sprintf("%.0f%%", 100 * mean(unlist(Map(staying, fits, c(fits[-1], fits[1])))))
  )
}

print_header("work", "time", "against", "ratio")
compare <- function(work, ours, against, theirs) {
  runs <- replicate(3, list(ours(), theirs()))
  times <- apply(runs, 1, median_seconds)
  print_row(work, paste(figure(times[1]), "s"), against, figure(times[1] / times[2]))
}
cora <- real_network("cora_full")
compare(
  "cora_full on two threads", function() timed_fit(cora, prior = "planted", threads = 2),
  "one thread",
  function() one_thread(cora)
)
compare(
  "cora_full at resolution 1", function() one_thread(cora, resolution = 1), "none",
  function() one_thread(cora)
)
compare(
  "cora_full, distinct", function() one_thread(cora, resolution = "distinct"), "none",
  function() one_thread(cora)
)

# The difference between a long and a short run is that of the iterations alone.
adjacency <- igraph::as_adjacency_matrix(igraph::as.igraph(cora))
vector <- stats::runif(nrow(adjacency))
chain_seconds <- function(draws) one_thread(cora, chains = 1, draws = draws, keep = 5)$seconds
compare(
  "1,000 iterations on cora_full",
  function() list(seconds = chain_seconds(1100) - chain_seconds(100)),
  "as many products of its matrix with a vector",
  function() list(seconds = seconds(for (i in 1:1000) adjacency %*% vector))
)

weighted <- igraph::as.igraph(cora)
igraph::edge_attr(weighted, "weight") <- stats::rexp(igraph::ecount(weighted))
compare(
  "cora_full with random weights", function() one_thread(weighted), "none",
  function() one_thread(cora)
)
for (k in c(2, 2000)) {
  compare(
    sprintf("cora_full with `k = %d`", k), function() one_thread(cora, k = k), "free",
    function() one_thread(cora)
  )
}
for (name in c("karate", "football")) {
  network <- real_network(name)
  compare(
    paste(name, "on two threads"), function() timed_fit(network, prior = "planted"),
    "the diagonal prior", function() timed_fit(network)
  )
}
