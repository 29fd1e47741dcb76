# Faint groups, clouds of points, and blocks that could mislead the choice of a scale.

print_header("groups, degree, signal", "K", "ARI", "mean certainty, share right", "Leiden's ARI")
rows <- list(
  c(2, 8, 1.7), c(2, 8, 2.5), c(4, 4, 2), c(4, 8, 1.7), c(4, 20, 1.7), c(8, 16, 1.7), c(4, 8, 1.7)
)
for (at in seq_along(rows)) {
  row <- rows[[at]]
  has_hubs <- at == length(rows)
  runs <- replicate(3, {
    network <- faint(row[1], row[2], row[3], make = if (has_hubs) planted_with_hubs else planted)
    truth <- network$attributes$community
    fit <- timed_fit(network, prior = "planted")$fit
    is_right <- truth == stats::ave(truth, fit$membership, FUN = commonest)
    c(
      k = fit$k, ari = ari(fit$membership, truth), right = mean(is_right[!is.na(fit$membership)]),
      sure = mean(augment(fit)$probability, na.rm = TRUE),
      leiden = ari(timed_leiden(igraph::as.igraph(network))$membership, truth)
    )
  })
  means <- stats::setNames(sprintf("%.2f", rowMeans(runs)), rownames(runs))
  print_row(
    paste0(toString(row), if (has_hubs) ", with hubs"), toString(runs["k", ]), means[["ari"]],
    toString(means[c("sure", "right")]), means[["leiden"]]
  )
}

# A `design` makes a network, whose first attribute is its truth.
print_designs <- function(title, designs) {
  print_header(title, "scale chosen", "K in ten draws of the data", "mean ARI")
  for (name in names(designs)) {
    fits <- replicate(10, timed_fit(designs[[name]](), prior = "planted")$fit, simplify = FALSE)
    score <- mean(sapply(fits, function(fit) ari(fit$membership, fit$network$attributes[[1]])))
    print_row(
      name, toString(unique(sapply(fits, function(fit) fit$settings$resolution))),
      toString(sapply(fits, `[[`, "k")), if (is.na(score)) "" else sprintf("%.2f", score)
    )
  }
}

four <- c(800, 600, 400, 200)
print_designs("points", list(
  "one cloud of 2,000, in 4 dimensions" = function() clouds(2000, 4),
  "the same in 10 dimensions" = function() clouds(2000, 10),
  "the same in 30 dimensions" = function() clouds(2000, 30),
  "the same in 2 dimensions" = function() clouds(2000, 2),
  "four clouds of 1,300 to 100" = function() clouds(c(1300, 400, 200, 100), 8),
  "four clouds in 50 dimensions, 15 directed neighbours" =
    function() clouds(four, 50, neighbours = 15, kind = "directed"),
  "four clouds in 20 dimensions, with UMAP's weights" =
    function() clouds(four, 20, neighbours = 15, kind = "fuzzy"),
  "four clouds in 10 dimensions, 4 apart" = function() clouds(four, 10, apart = 4),
  "four clouds in 30 dimensions, 4 apart" = function() clouds(four, 30, apart = 4),
  "100 clouds of 40, 15 neighbours" = function() clouds(rep(40, 100), 10, neighbours = 15),
  "8 points apart from two clouds of 200" = function() clouds(c(200, 200, 8), 8, apart = 10)
))

chain <- diag(0.5, 40) + 0.02 * (abs(outer(1:40, 1:40, "-")) == 1)
print_designs("blocks", list(
  "a random graph of 5,000 nodes, mean degree 5" = function() planted(5000, 1, 5),
  "a ring of 200 cliques of 12" = function() cliques(200, 12, is_ring = TRUE),
  "1,000 blocks of 50" = function() planted(50000, 1000),
  "40 blocks of 60 in a chain" = function() sample_blocks(rep(60, 40), chain),
  "8 grades of 4 classes of 30" = function() sample_blocks(rep(30, 32), nested_rates(8, 30)),
  "20 grades of 4 classes of 30" = function() sample_blocks(rep(30, 80), nested_rates(20, 30)),
  "40 groups of 25, a fifth of whose nodes have a second" = function() overlapping(40, 25),
  "80 such groups" = function() overlapping(80, 25)
))

unequal <- replicate(5, {
  graph <- sample_blocks(c(2400, 600), matrix(c(0.002, 0.0006, 0.0006, 0.008), 2))
  found <- list(timed_fit(graph, resolution = 1), timed_leiden(graph))
  vapply(found, function(run) ari(run$membership, igraph::V(graph)$community), 0)
})
print_header("ARI at resolution 1", "ddsbm", "Leiden")
print_row("sparse blocks of 2,400 and 600", sprintf("%.2f", rowMeans(unequal)))
