# Negative ties, unobserved pairs and limits on size.

# The median K and the mean ARI of each of the partitions that `find()` gives, over ten seeds.
mean_cells <- function(truth, find) {
  runs <- parallel::mclapply(1:10, mc.cores = 2, function(seed) {
    set.seed(seed)
    vapply(suppressMessages(suppressWarnings(find())), FUN.VALUE = c(0, 0), function(membership) {
      is_placed <- !is.na(membership) & !is.na(truth)
      c(length(unique(stats::na.omit(membership))), ari(membership[is_placed], truth[is_placed]))
    })
  })
  runs <- simplify2array(runs)
  counts <- apply(runs[1, , ], 1, stats::median)
  if (length(unique(truth)) == 1) counts else sprintf("%s, %.2f", counts, rowMeans(runs[2, , ]))
}

# It needs a connected graph, so the nodes outside the largest component get no group.
spinglass <- function(network) {
  graph <- igraph::as.igraph(network, full = TRUE)
  components <- igraph::components(graph)
  is_kept <- components$membership == which.max(components$csize)
  graph <- igraph::induced_subgraph(graph, is_kept)
  found <- igraph::cluster_spinglass(graph, implementation = "neg")
  replace(rep(NA, length(is_kept)), is_kept, found$membership)
}

print_signed <- function(name, truth, network_of) {
  print_row(name, mean_cells(truth, function() {
    network <- network_of()
    graph <- igraph::as.igraph(network, full = TRUE)
    likes <- igraph::delete_edges(graph, which(igraph::E(graph)$weight < 0))
    list(fit_of(network)$membership, fit_of(likes)$membership, spinglass(network))
  }))
}

print_header("network", "default", "its positive ties alone", "spinglass")
random_signs <- list(
  "one group, random signs" = list(groups = rep(1, 300), likes = c(8, 1), dislikes = c(8, 1)),
  "the same, every pair" = list(groups = rep(1, 100), likes = c(50, 1), dislikes = c(100, 1)),
  "four groups, random dislikes" = list(
    groups = rep(1:4, 100), likes = c(8, 0.68), dislikes = c(8, 0.25)
  ),
  "four groups, ties signed at random" = list(
    groups = rep(1:4, 100), likes = c(8, 0.68), dislikes = c(8, 0.68)
  ),
  "three groups, near the limit" = list(
    groups = rep(1:3, 100), likes = c(6, 0.45), dislikes = c(6, 0.03)
  )
)
models <- c(signed_models, random_signs)
for (name in names(models)) {
  print_signed(name, models[[name]]$groups, function() {
    ddsbm_network(do.call(signed_survey, models[[name]]))
  })
}
for (name in c("senate90", "coldwar")) {
  network <- labelled_network(name)
  print_signed(titled(name, network), network$attributes[[1]], function() network)
}

print_header("groups, each in halves", "pairs between halves hidden", "as `NA`", "as 0")
for (case in list(c(1, 0.8), c(1, 0.98), c(4, 0.9))) {
  groups <- rep(seq_len(case[1]), each = 240 / case[1])
  is_across <- outer(groups, groups, `==`) & outer(1:240, 1:240, `+`) %% 2 == 1
  print_row(case, mean_cells(groups, function() {
    chances <- ifelse(outer(groups, groups, `==`), 0.3, 0.02)
    seen <- with_hidden_cells(drawn_pairs(chances), case[2] * is_across)
    list(fit_of(seen)$membership, fit_of(replace(seen, is.na(seen), 0))$membership)
  }))
}

print_header("network", "sizes", "with them", "without")
print_limited <- function(name, groups, chances, sizes) {
  print_row(name, paste(sizes, collapse = " to "), mean_cells(groups, function() {
    ties <- drawn_pairs(chances)
    limited <- fit_of(ties, min_size = sizes[1], max_size = sizes[2])
    list(limited$membership, fit_of(ties)$membership)
  }))
}
teams <- rep(1:20, each = 5)
print_limited("20 teams of 5", teams, group_chances(teams, 7, 0.5), c(5, 5))
print_limited("the same", teams, group_chances(teams, 7, 0.5), c(4, 6))
classes <- rep(1:6, each = 50)
in_year <- outer((classes + 1) %/% 2, (classes + 1) %/% 2, `==`)
nested <- ifelse(outer(classes, classes, `==`), 0.3, ifelse(in_year, 0.08, 0.003))
print_limited("three years of two classes of 50", classes, nested, c(1, 60))
