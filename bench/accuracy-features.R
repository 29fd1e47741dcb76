# What features add to the ties.

# "K, ARI" of Leiden, the ties alone and the features, over five networks or seeds.
print_gains <- function(name, make) {
  runs <- vapply(1:5, FUN.VALUE = numeric(6), function(seed) {
    network <- make()
    found <- list(
      timed_leiden(igraph::as.igraph(network))$membership,
      timed_fit(network, prior = "planted", features = NA, seed = seed)$membership,
      timed_fit(network, prior = "planted", seed = seed)$membership
    )
    is_linked <- !is.na(found[[2]])
    k <- vapply(found, function(groups) length(unique(groups[is_linked])), 0)
    c(k, vapply(found, ari, 0, linked_truth(network)))
  })
  k <- apply(runs[1:3, ], 1, stats::median)
  print_row(name, sprintf("%.0f, %.2f", k, round(rowMeans(runs[4:6, ]), 2) + 0))
}

columns <- c("Leiden", "ties alone", "with features")
print_header("four groups in 3,000 nodes", columns)
for (name in names(feature_models)) {
  print_gains(name, function() feature_models[[name]](3000))
}

print_header("five bands on a grid of 50 by 50", columns)
for (apart in c(6, 2.5)) {
  print_gains(paste("means", apart, "apart"), function() spatial_domains(50, apart))
}

print_header("real networks", columns)
for (name in c("cora_words", "blogcatalog_words")) {
  network <- network_with_words(name)
  print_gains(titled(name, network), function() network)
}
caltech <- real_network("fb100_caltech_attrs")
answers <- as.data.frame(lapply(caltech$attributes[-1], factor))
print_gains(
  paste0(titled("fb100_caltech_attrs", caltech), ", with its other attributes"),
  function() ddsbm_network(caltech, features = answers)
)
