# Steps around a fit whose time could grow too fast.

print_header("step", "time", "against", "ratio")
print_step <- function(work, ours, against, theirs) {
  times <- replicate(3, c(seconds(suppressMessages(ours())), seconds(suppressMessages(theirs()))))
  times <- apply(times, 1, stats::median)
  print_row(work, paste(figure(times[1]), "s"), against, figure(times[1] / times[2]))
}

two_modes <- timed_fit(count_table("plain", 3), prior = "planted")$fit
place_pairs <- function(count) {
  pairs <- data.frame(from = paste0("a", seq_len(count)), to = paste0("b", seq_len(count)))
  function() place_nodes(two_modes, pairs)
}
print_step(
  "`place_nodes()` on two modes, 200,000 unlinked pairs", place_pairs(2e5), "20,000 pairs",
  place_pairs(2e4)
)

graph <- planted(500, 5)
features <- matrix(stats::rnorm(500 * 5000), 500)
frame <- as.data.frame(features)
print_step(
  "features as a data frame of 500 by 5,000", function() ddsbm_network(graph, features = frame),
  "a matrix", function() ddsbm_network(graph, features = features)
)

graph <- planted(1e5, 50)
fit <- timed_fit(graph, prior = "planted")$fit
attribute <- data.frame(letter = sample(letters, 1e5, TRUE))
print_step(
  "`explain_communities()`, one attribute of 100,000 nodes",
  function() explain_communities(fit, attribute), "the fit",
  function() timed_fit(graph, prior = "planted")
)
