# `ddsbm_read()` on a CSV file of random edges with text ids, ten to a node.

measure_file <- function(edges) {
  ids <- paste0("node", seq_len(edges / 10))
  path <- withr::local_tempfile()
  writeLines(c("from,to", paste0(sample(ids, edges, TRUE), ",", sample(ids, edges, TRUE))), path)
  read_file <- function(path) nrow(suppressMessages(ddsbm_read(path))$edges)
  plain <- in_new_process(stored(path), read_file)
  base <- in_new_process(stored(path), function(path) nrow(utils::read.csv(path)))
  cat("# A comment at the end\n", file = path, append = TRUE)
  other <- in_new_process(stored(path), read_file)
  print_row(figure(edges), vapply(list(plain, other, base), FUN.VALUE = "", function(run) {
    paste0(figure(run$seconds), " s, ", figure(run$rise), " MB")
  }))
}

print_header("edges", "plain rows", "with a late comment", "`read.csv()`")
for (edges in c(1e6, 1e7)) {
  measure_file(edges)
}
