# The largest networks, each in a process of its own.

print_header("work", "time", "found", "peak MB")
measure <- function(title, input, work) {
  run <- in_new_process(stored(input), work)
  print_row(title, paste(figure(run$seconds), "s"), run$value, figure(run$peak))
}

measure("com_dblp: read, default fit, summary and tree", "com_dblp", function(name) {
  fit <- timed_fit(real_network(name), prior = "planted")$fit
  format(summary(fit))
  sprintf("K = %d; the tree takes %s s", fit$k, figure(seconds(community_tree(fit))))
})
short_chain <- function(network) {
  timed_fit(network, prior = "planted", chains = 1, warmup = 30, draws = 30)$answer
}
default_fit <- function(network) timed_fit(network, prior = "planted", threads = 1)$answer
leiden <- function(network) {
  graph <- igraph::as.igraph(network)
  run <- timed_leiden(graph)
  found <- answer(run$membership, network$attributes$community)
  paste0(found, "; Leiden itself takes ", figure(run$seconds), " s")
}
for (nodes in c(1e5, 1e6)) {
  title <- sprintf("%s nodes in %s groups:", figure(nodes), figure(nodes / 100))
  network <- ddsbm_network(planted_with_hubs(nodes, nodes / 100, degree = 22, sd = 0.3))
  measure(paste(title, "a default fit on one thread"), network, default_fit)
  measure(paste(title, "one short chain"), network, short_chain)
  measure(paste(title, "Leiden"), network, leiden)
}
fifty <- planted(1e5, 50)
measure("100,000 nodes in 50 groups: the default diagonal fit", fifty, function(graph) {
  timed_fit(graph)$answer
})
measure("100,000 nodes in 50 groups: one short diagonal chain", fifty, function(graph) {
  timed_fit(graph, chains = 1, warmup = 30, draws = 30)$answer
})
