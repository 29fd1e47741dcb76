# The paper's model and other methods, on the networks that are small enough for all of them.

names <- c(
  "karate", "dolphins", "polbooks", "football", "email_eu_core", "polblogs", "digits_knn",
  "workplace2013", "highschool2013", "macaque", "eurosis", "twitter_olympics"
)
networks <- c(
  sapply(names, labelled_network, simplify = FALSE),
  list(
    "weak groups" = ddsbm_network(planted(2000, 5, degree = 12, inside = 0.55)),
    "groups with hubs" = planted_with_hubs(2000, 5),
    "no groups" = ddsbm_network(planted(2000, 1)),
    "no groups, hubs" = planted_with_hubs(2000, 1)
  )
)

methods <- list(
  "diagonal" = function(network) timed_fit(network)$membership,
  "diagonal, corrected" = function(network) timed_fit(network, degree_correction = TRUE)$membership,
  "Infomap" = function(network) {
    igraph::cluster_infomap(igraph::as.igraph(network, full = TRUE), modularity = FALSE)$membership
  },
  "graph-tool" = function(network) graph_tool(igraph::as.igraph(network))$membership
)

print_header("network (groups)", names(methods))
for (name in names(networks)) {
  network <- networks[[name]]
  cells <- vapply(methods, function(method) cell(method(network), network), "")
  print_row(titled(name, network), cells)
}

print_header("large networks (groups)", "default", "Leiden", "the top level of Infomap 2")
large <- c("lastfm_asia", "amazon_photo", "coauthor_cs", "pubmed", "cora_full", "fb100_cornell")
for (name in large) {
  network <- labelled_network(name)
  graph <- igraph::as.igraph(network)
  runs <- list(timed_fit(network, prior = "planted"), timed_leiden(graph), top_infomap(graph))
  print_row(titled(name, network), vapply(runs, function(run) cell(run$membership, network), ""))
}
