# `ddsbm_network()` on a data frame of random edges, ten to a node.

id_makers <- list(
  "whole numbers" = seq_len,
  "text" = function(nodes) paste0("node", seq_len(nodes)),
  "text with capitals and spaces" = function(nodes) paste("User", seq_len(nodes)),
  "digits as text" = function(nodes) paste0(seq_len(nodes)),
  "factors" = function(nodes) factor(paste0("node", seq_len(nodes))),
  "scattered 15-digit numbers" = function(nodes) sample(1e15, nodes)
)
read_table <- function(table) nrow(suppressMessages(ddsbm_network(table))$edges)

measure_kind <- function(kind) {
  tables <- lapply(c(1e6, 1e7), function(edges) {
    ids <- id_makers[[kind]](edges / 10)
    data.frame(from = sample(ids, edges, TRUE), to = sample(ids, edges, TRUE))
  })
  # Loading code on first use would take as long as the small table, and flatter the ratio.
  primer <- tables[[1]][c(1, 1:9), ]
  paths <- c(stored(tables[[1]]), stored(tables[[2]]))
  # The sizes take turns, so that a slow spell of the machine touches both.
  runs <- replicate(15, vapply(paths, FUN.VALUE = c(seconds = 0, rise = 0), function(path) {
    unlist(in_new_process(path, read_table, primer)[c("seconds", "rise")])
  }))
  usual <- apply(runs, 1:2, stats::median)
  igraph <- in_new_process(
    paths[2], function(table) igraph::ecount(igraph::graph_from_data_frame(table, FALSE))
  )
  print_row(
    kind, paste(vapply(usual["seconds", ], figure, ""), "s"),
    vapply(usual[, 2] / usual[, 1], figure, ""), paste(figure(igraph$seconds), "s")
  )
}

print_header(
  "ids", "1 million edges", "10 million", "time ratio", "memory ratio", "igraph, 10 million"
)
for (kind in names(id_makers)) {
  measure_kind(kind)
}
