# K and ARI of each method with its defaults, as a Markdown table: `make accuracy`.

source("bench/common.R")
set.seed(1)
names <- c(
  "karate", "dolphins", "polbooks", "football", "email_eu_core", "polblogs", "digits_knn",
  "lastfm_asia", "pubmed", "cora_full", "workplace2013", "highschool2013", "macaque", "eurosis",
  "twitter_olympics"
)
networks <- c(
  sapply(names, real_network, simplify = FALSE),
  list(
    "weak groups" = ddsbm_network(planted(2000, 5, degree = 12, inside = 0.55)),
    "groups with hubs" = planted_with_hubs(2000, 5),
    "no groups" = ddsbm_network(planted(2000, 1)),
    "no groups, hubs" = planted_with_hubs(2000, 1)
  )
)

fitted <- function(network, ...) timed_fit(network, ...)$membership
# These methods take many minutes on the largest networks.
unless_large <- function(method) {
  function(network, k) if (length(network$nodes) < 10000) method(network)
}
methods <- list(
  "planted" = function(network, k) fitted(network, prior = "planted"),
  "planted, `k` given" = function(network, k) fitted(network, prior = "planted", k = k),
  "diagonal" = unless_large(fitted),
  "diagonal, corrected" = unless_large(function(network) fitted(network, degree_correction = TRUE)),
  "Leiden" = function(network, k) {
    timed_leiden(
      igraph::as.igraph(ddsbm_network(network, directed = FALSE), full = TRUE)
    )$membership
  },
  "Infomap" = function(network, k) {
    igraph::cluster_infomap(igraph::as.igraph(network, full = TRUE), modularity = FALSE)$membership
  },
  "graph-tool" = unless_large(graph_tool)
)

print_header("network (groups)", names(methods))
for (name in names(networks)) {
  network <- networks[[name]]
  is_linked <- seq_along(network$nodes) %in% network$edges
  truth <- network$attributes[[1]][is_linked]
  k <- length(unique(truth))
  cells <- vapply(methods, FUN.VALUE = "", function(method) {
    found <- method(network, k)
    if (is.null(found)) "" else gsub("K = |ARI ", "", answer(found[is_linked], truth))
  })
  print_row(sprintf("%s (%d)", name, k), cells)
}
