# Faint groups, and clouds of points.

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

print_header("points", "distinct: K in five draws of the data", "mean ARI")
designs <- list(
  "one cloud of 2,000, in 4 dimensions" = function() clouds(2000, 4),
  "the same in 15 dimensions" = function() clouds(2000, 15),
  "four clouds of 1,300 to 100" = function() clouds(c(1300, 400, 200, 100), 8),
  "8 points apart from two clouds of 200" = function() clouds(c(200, 200, 8), 8, apart = 10)
)
for (name in names(designs)) {
  runs <- replicate(5, {
    network <- designs[[name]]()
    fit <- timed_fit(network, prior = "planted", resolution = "distinct")$fit
    c(fit$k, ari(fit$membership, network$attributes$community))
  })
  print_row(name, toString(runs[1, ]), if (!anyNA(runs)) sprintf("%.2f", mean(runs[2, ])) else "")
}
