# The planted prior at each scale, against Leiden, on every labelled network.

kinds <- list(
  "social, citation and other networks" = c(
    "karate", "dolphins", "polbooks", "football", "email_eu_core", "polblogs", "lastfm_asia",
    "pubmed", "cora_full", "fb100_amherst", "workplace2013", "highschool2013", "macaque", "eurosis",
    "twitter_olympics", "openflights", "aucs", "twitter_olympics_layers"
  ),
  "graphs of nearest neighbours" = c(
    "digits_knn", "mnist5k_knn", "satellite_knn", "sc_pbmc3k", "sc_baron_mouse1", "sc_zeisel3",
    "sc_rnamix"
  )
)

memberships_of <- function(network, graph) {
  fit <- timed_fit(network, prior = "planted")$fit
  at <- function(...) suppressWarnings(update(fit, ...))$membership
  list(
    planted = fit$membership, "`k` given" = at(k = recorded_groups(network)),
    "resolution 1" = at(resolution = 1), distinct = at(resolution = "distinct"),
    Leiden = timed_leiden(graph)$membership
  )
}

for (kind in names(kinds)) {
  columns <- c("planted", "`k` given", "resolution 1", "distinct", "Leiden")
  print_header(kind, columns, "modularity: resolution 1, Leiden")

  scores <- sapply(kinds[[kind]], function(name) {
    network <- labelled_network(name)
    graph <- igraph::as.igraph(ddsbm_network(network, directed = FALSE), full = TRUE)
    found <- memberships_of(network, graph)

    quality <- vapply(found[c("resolution 1", "Leiden")], FUN.VALUE = 0, function(groups) {
      groups <- replace(groups, is.na(groups), 1)
      igraph::modularity(graph, groups, weights = igraph::edge_attr(graph, "weight"))
    })
    print_row(
      titled(name, network), vapply(found, cell, "", network), toString(sprintf("%.3f", quality))
    )
    vapply(found, function(groups) ari(groups, linked_truth(network)), 0)
  })
  print_row("mean ARI", sprintf("%.3f", rowMeans(scores)), "")
}
