# `ddsbm_read()` on a CSV file of random edges with text ids, ten to a node.

measure_file <- function(edges) {
  ids <- paste0("node", seq_len(edges / 10))
  path <- withr::local_tempfile()
  rows <- paste0(sample(ids, edges, TRUE), ",", sample(ids, edges, TRUE))
  writeLines(c("from,to", rows, "# A comment at the end"), path)
  ours <- in_new_process(
    stored(path), function(path) nrow(suppressMessages(ddsbm_read(path))$edges)
  )
  base <- in_new_process(stored(path), function(path) nrow(utils::read.csv(path)))
  print_row(
    figure(edges), paste(figure(ours$seconds), "s"), figure(ours$seconds / base$seconds),
    figure(ours$peak)
  )
}

print_header("edges", "time", "against `read.csv()`", "peak MB")
for (edges in c(1e6, 1e7)) {
  measure_file(edges)
}
