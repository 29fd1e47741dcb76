# What negative ties, silent nodes and limits on size cost, on one thread.

timed_one <- function(network, ...) timed_fit(network, ..., prior = "planted", threads = 1)

# So many arcs of each node, of which this share goes to its own group of `size`.
drawn_arcs <- function(nodes, size, each, inside) {
  from <- rep(seq_len(nodes), each)
  own <- (from - 1) %/% size * size + sample.int(size, length(from), TRUE)
  to <- ifelse(stats::runif(length(from)) < inside, own, sample.int(nodes, length(from), TRUE))
  data.frame(from, to)
}

with_dislikes <- function(likes, share) {
  ends <- function() sample(c(likes$from, likes$to), share * nrow(likes))
  rbind(cbind(likes, sign = 1), data.frame(from = ends(), to = ends(), sign = -1))
}

print_header("network", "with", "time", "over that without")
print_cost <- function(name, addition, ours, theirs) {
  times <- apply(replicate(3, list(ours(), theirs())), 1, median_seconds)
  print_row(name, addition, paste(figure(times[1]), "s"), figure(times[1] / times[2]))
}
likes_of <- list(
  "cora_full" = stats::setNames(as.data.frame(real_network("cora_full")$edges), c("from", "to")),
  "50,000 nodes in 100 groups" = drawn_arcs(5e4, 500, 5, 0.8),
  "5,000 nodes in 4 faint groups" = drawn_arcs(5000, 1250, 4, 0.5),
  "120 nodes in 5 groups" = drawn_arcs(120, 24, 4, 0.8)
)
for (name in names(likes_of)) {
  plain <- quiet_network(likes_of[[name]])
  for (share in c(1 / 3, 1)) {
    signed <- quiet_network(with_dislikes(likes_of[[name]], share))
    addition <- if (share == 1) "as many negative ties" else "a third as many negative ties"
    print_cost(name, addition, function() timed_one(signed), function() timed_one(plain))
  }
}
cora <- real_network("cora_full")
print_cost(
  "cora_full", "`min_size = 20`, `max_size = 25`",
  function() timed_one(cora, min_size = 20, max_size = 25), function() timed_one(cora)
)

print_header("100,000 nodes", "network, in MB", "peak of reading and fitting, in MB")
arcs <- drawn_arcs(1e5, 500, 8, 0.8)
silent <- sample(1e5, 2e4)
arcs <- arcs[!arcs$from %in% silent, ]
for (unobserved in list(NULL, silent)) {
  run <- in_new_process(stored(list(arcs, unobserved)), function(input) {
    network <- quiet_network(input[[1]], nodes = 1:1e5, directed = TRUE, unobserved = input[[2]])
    timed_fit(network, prior = "planted", threads = 1)
    as.double(utils::object.size(network)) / 1e6
  })
  name <- if (is.null(unobserved)) "a fifth name nobody" else "a fifth did not answer"
  print_row(name, figure(run$value), figure(run$peak))
}
