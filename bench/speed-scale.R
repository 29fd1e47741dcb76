# One chain of 30 + 30 iterations on an igraph graph, each size in a process of its own.

print_header("nodes, groups", "time", "found", "peak MB", "MB added", "time ratio", "memory ratio")
previous <- NULL
for (nodes in c(1e4, 1e5, 1e6)) {
  run <- local(in_new_process(stored(planted(nodes, 100)), function(graph) {
    timed_fit(graph, chains = 1, warmup = 30, draws = 30)[c("seconds", "answer")]
  }))
  ratios <- if (is.null(previous)) {
    c("", "")
  } else {
    c(figure(run$value$seconds / previous$value$seconds), figure(run$rise / previous$rise))
  }
  print_row(
    paste0(figure(nodes), ", 100"), paste(figure(run$value$seconds), "s"), run$value$answer,
    figure(run$peak), figure(run$rise), ratios
  )
  previous <- run
}
