# What is claimed of nodes and of pairs.

# Blocks that are in doubt run together, so distinct groups need their number.
true_k <- function(network) max(network$attributes$community)
scales <- list(
  "finest" = function(network) fit_of(network, resolution = "finest"),
  "`k` given" = function(network) fit_of(network, k = true_k(network)),
  "joined" = function(network) fit_of(network, resolution = "joined"),
  "resolution 1" = function(network) fit_of(network, resolution = 1),
  "distinct, `k` given" = function(network) {
    fit_of(network, resolution = "distinct", k = true_k(network))
  }
)

print_header("mean certainty, share placed right", names(scales))
finest <- list()
for (name in names(block_models)) {
  claims <- lapply(scales, function(fit) {
    pooled(12, function() node_claims(fit(block_models[[name]]())))
  })
  finest[[name]] <- claims[[1]]
  print_row(name, vapply(claims, function(nodes) beside(nodes$certainty, nodes$is_right), ""))
}

paper <- list(
  "the paper's model, equal blocks" = function() fit_of(block_models[[1]](), prior = "diagonal"),
  "the paper's model, unequal blocks" = function() fit_of(block_models[[2]](), prior = "diagonal"),
  "the paper's model with degree correction, hubs" = function() {
    fit_of(block_models$hubs(), prior = "diagonal", degree_correction = TRUE)
  }
)
finest <- c(finest, lapply(paper, function(fit) pooled(12, function() node_claims(fit()))))

print_header("certainty", range_names[-1])
for (name in names(finest)) {
  print_row(name, by_range(finest[[name]]$certainty, finest[[name]]$is_right)[-1])
}
print_header("probability of the runner-up", range_names[1:3])
for (name in names(finest)) {
  print_row(name, by_range(finest[[name]]$runner_up, finest[[name]]$is_runner_up)[1:3])
}

print_header(
  "four overlapping clouds", "groups found in eight graphs", "mean certainty, share placed right",
  "misplaced points above 0.95", "runner-up: mean probability, share right", "the same at finest"
)
designs <- rbind(
  expand.grid(
    dimensions = c(4, 10, 20, 30), kind = c("plain", "shared", "fuzzy"), sizes = "equal",
    neighbours = 15, stringsAsFactors = FALSE
  ),
  data.frame(
    dimensions = c(4, 10, 4), kind = "plain", sizes = c("unequal", "unequal", "equal"),
    neighbours = c(15, 15, 6)
  )
)
sizes_of <- list(equal = rep(300, 4), unequal = c(600, 330, 160, 110))
for (design in split(designs, seq_len(nrow(designs)))) {
  runs <- repeated(8, function() {
    network <- with(design, overlapping_clouds(dimensions, kind, sizes_of[[sizes]], neighbours))
    network <- ddsbm_network(network, neighbours = TRUE)
    fit <- fit_of(network, draws = 50)
    drawn <- fit_of(network, resolution = "finest", k = 4, draws = 50)
    list(k = fit$k, voted = node_claims(fit), drawn = node_claims(drawn))
  })
  voted <- do.call(rbind, lapply(runs, `[[`, "voted"))
  drawn <- do.call(rbind, lapply(runs, `[[`, "drawn"))
  print_row(
    with(design, sprintf("%d dimensions, %s, %d %s", dimensions, sizes, neighbours, kind)),
    toString(sort(vapply(runs, `[[`, 0L, "k"))),
    beside(voted$certainty, voted$is_right), share(voted$certainty[!voted$is_right] > 0.95),
    beside(voted$runner_up, voted$is_runner_up), beside(drawn$certainty, drawn$is_right)
  )
}

print_header("`coclustering()`", range_names)
for (name in names(block_models)) {
  pairs <- pooled(8, function() {
    fit <- fit_of(block_models[[name]]())
    nodes <- sample(which(!is.na(fit$membership)), 100)
    is_pair <- upper.tri(diag(100))
    is_together <- outer(truth_of(fit)[nodes], truth_of(fit)[nodes], "==")
    together <- coclustering(fit, fit$network$nodes[nodes])
    data.frame(claim = together[is_pair], is_so = is_together[is_pair])
  })
  print_row(name, by_range(pairs$claim, pairs$is_so))
}

# The frequency is that of an edge in a second network from the same model.
print_header("`predict()`", range_names)
rates <- diag(c(0.15, 0.5, 0.85)) + 0.02
for (prior in c("diagonal", "planted")) {
  pairs <- pooled(20, function() {
    make <- function() sample_blocks(c(60, 30, 15), rates)
    claim <- predict(fit_of(make(), prior = prior))
    is_linked <- igraph::as_adjacency_matrix(make(), sparse = FALSE) > 0
    stats::na.omit(data.frame(claim = claim[upper.tri(claim)], is_so = is_linked[upper.tri(claim)]))
  })
  print_row(paste(prior, "prior"), by_range(pairs$claim, pairs$is_so))
}

# A hub that links at random has no group, so any is as right as one drawn for it.
print_header(
  "hubs that link at random, with so many edges each", "share muted",
  "other nodes: mean certainty, share placed right", "the same for the hubs"
)
# The third number is the blocks' degree inside, of 10.
designs <- list(c(2, 300, 6.2), c(10, 300, 6.2), c(100, 50, 6.2), c(60, 25, 7), c(60, 25, 6.2))
for (size in designs) {
  runs <- repeated(20, function() {
    truth <- c(four_groups, sample(4, size[1], TRUE))
    graph <- with_hubs(four_blocks(size[3], 10 - size[3]), size[1], size[2])
    fit <- fit_of(with_truth(graph, truth))
    is_hub <- (seq_along(truth) > 600)[!is.na(fit$membership)]
    muted <- mean((600 + seq_len(size[1])) %in% fit$muted)
    list(muted = muted, claims = cbind(node_claims(fit), is_hub))
  })
  claims <- do.call(rbind, lapply(runs, `[[`, "claims"))
  cells <- lapply(split(claims, claims$is_hub), with, beside(certainty, is_right))
  name <- sprintf("%d with %d, blocks with %d%% inside", size[1], size[2], 10 * size[3])
  print_row(name, share(vapply(runs, `[[`, 0, "muted")), unlist(cells))
}

print_header("`predict()` beside muted hubs", "other pairs inside a group", "between groups")
for (size in list(c(1, 2), c(2, 300), c(10, 300))) {
  pairs <- pooled(8, function() {
    claim <- predict(fit_of(with_hubs(four_blocks(6.2, 3.8), size[1], size[2])))[1:600, 1:600]
    is_linked <- igraph::as_adjacency_matrix(four_blocks(6.2, 3.8), sparse = FALSE) > 0
    is_pair <- upper.tri(claim) & !is.na(claim)
    is_inside <- outer(four_groups, four_groups, "==")
    data.frame(claim = claim[is_pair], is_so = is_linked[is_pair], is_inside = is_inside[is_pair])
  })
  cells <- vapply(split(pairs, !pairs$is_inside), FUN.VALUE = "", function(kind) {
    sprintf("%.3f, %.3f", mean(kind$claim), mean(kind$is_so))
  })
  print_row(if (size[1] > 1) paste(size[1], "with", size[2]) else "no hubs", cells)
}

# A tenth of the nodes link to others at random, and have degrees like theirs.
print_header("`background_probability`", range_names)
for (inside in c(8.5, 7)) {
  nodes <- pooled(12, function() {
    graph <- four_blocks(inside, 10 - inside)
    for (links in stats::rpois(60, 10)) {
      graph <- with_hubs(graph, 1, max(links, 2), chances = igraph::degree(graph))
    }
    claim <- augment(fit_of(graph))$background_probability
    stats::na.omit(data.frame(claim, is_so = seq_along(claim) > 600))
  })
  print_row(paste0(10 * inside, "% of the edges inside"), by_range(nodes$claim, nodes$is_so))
}

print_header("four blocks", "mean certainty, share placed right")
for (name in names(unrelated_parts)) {
  claims <- pooled(8, function() {
    graph <- four_blocks(6.2, 3.8)
    both <- side_by_side(graph, unrelated_parts[[name]](graph))
    fit <- fit_of(with_truth(both, c(four_groups, rep(5, igraph::vcount(both) - 600))))
    node_claims(fit)[seq_len(sum(!is.na(fit$membership[1:600]))), ]
  })
  print_row(paste("beside", name), beside(claims$certainty, claims$is_right))
}
claims <- pooled(8, function() {
  nested <- sample_blocks(rep(40, 12), nested_rates(3, 40, c(9, 7, 1)))
  node_claims(fit_of(nested, k = 12))
})
print_row("in each of three parents, with `k = 12`", beside(claims$certainty, claims$is_right))
