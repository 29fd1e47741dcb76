# What each option costs, on one thread.

one_thread <- function(graph, ...) timed_fit(graph, ..., prior = "planted", threads = 1)

print_header("option", "time", "against", "ratio")
compare <- function(work, ours, against, theirs) {
  runs <- replicate(3, list(ours(), theirs()))
  times <- apply(runs, 1, median_seconds)
  print_row(work, paste(figure(times[1]), "s"), against, figure(times[1] / times[2]))
}
cora <- real_network("cora_full")
compare(
  "cora_full at resolution 1", function() one_thread(cora, resolution = 1), "a default fit",
  function() one_thread(cora)
)
compare(
  "cora_full, distinct", function() one_thread(cora, resolution = "distinct"), "a default fit",
  function() one_thread(cora)
)
for (name in c("cora_words", "blogcatalog_words")) {
  with_words <- network_with_words(name)
  compare(
    paste(name, "with features"), function() one_thread(with_words), "the ties alone",
    function() one_thread(ddsbm_network(with_words, features = NA))
  )
}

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
  "cora_full with random weights", function() one_thread(weighted), "a default fit",
  function() one_thread(cora)
)
for (k in c(2, 2000)) {
  compare(
    sprintf("cora_full with `k = %d`", k), function() one_thread(cora, k = k), "a default fit",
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
