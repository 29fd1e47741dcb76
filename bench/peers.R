# Methods of other packages, each in a process of its own. tools/peers.sh installs most of them.

# The `seconds` that the method alone took on an undirected igraph `graph`, and its `membership`.
run_peer <- function(graph, program, script, ...) {
  ends <- igraph::as_edgelist(graph, names = FALSE) - 1
  edges <- data.frame(from = as.integer(ends[, 1]), to = as.integer(ends[, 2]))
  edges$weight <- igraph::edge_attr(graph, "weight") %||% 1
  path <- withr::local_tempfile()
  utils::write.table(edges, path, row.names = FALSE, col.names = FALSE)

  # Another R must not find this one's packages.
  withr::local_envvar(R_HOME = NA, R_LIBS = NA, R_LIBS_SITE = NA, LD_LIBRARY_PATH = NA)
  arguments <- c(file.path("bench", script), path, igraph::vcount(graph), ...)
  printed <- scan(text = system2(program, arguments, stdout = TRUE), quiet = TRUE)
  list(seconds = printed[1], membership = printed[-1])
}

current_leiden <- function(graph) {
  run_peer(graph, ".build/peers/bin/Rscript", "peer_igraph.R")
}

networkit <- function(graph, method) {
  run_peer(graph, ".build/peers/bin/python", "peer_networkit.py", method)
}

top_infomap <- function(graph) {
  run_peer(graph, ".build/peers/bin/python", "peer_infomap.py")
}

graph_tool <- function(graph) {
  run_peer(graph, Sys.getenv("DDSBM_PYTHON", "/usr/bin/python3"), "peer_graph_tool.py")
}
