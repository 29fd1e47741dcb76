# Runs Leiden in the igraph of another R. Prints its seconds, then each node's community.
# Usage: peer_igraph.R EDGES NODES

arguments <- commandArgs(trailingOnly = TRUE)
edges <- matrix(scan(arguments[1], quiet = TRUE), 3)
graph <- igraph::make_graph(edges[1:2, ] + 1, as.integer(arguments[2]), directed = FALSE)
leiden <- function() {
  igraph::cluster_leiden(graph, "modularity", weights = if (any(edges[3, ] != 1)) edges[3, ])
}

# The first call loads code.
invisible(leiden())
cat(system.time(found <- leiden())[["elapsed"]], found$membership, "\n")
