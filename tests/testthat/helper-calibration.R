# Networks with a known truth, and the claims of a fit set beside it. `make calibration` prints
# these for many networks, and test-calibration.R holds a few to their limits.

with_truth <- function(x, community, ...) {
  network <- suppressMessages(ddsbm_network(x, ...))
  network$attributes <- data.frame(community)
  network
}

truth_of <- function(fit) {
  fit$network$attributes$community
}

# Four groups of 150, with these mean degrees inside a group and beyond it.
four_rates <- function(inside, beyond) {
  diag(inside / 150 - beyond / 450, 4) + beyond / 450
}
four_groups <- rep(1:4, each = 150)
four_blocks <- function(inside, beyond, ...) {
  igraph::sample_sbm(600, four_rates(inside, beyond), rep(150, 4), ...)
}

# The weights are log-normal, and `lift` times as large inside a group.
weighted_blocks <- function(inside, beyond, lift) {
  graph <- four_blocks(inside, beyond)
  ends <- matrix(four_groups[igraph::as_edgelist(graph)], ncol = 2)
  weights <- stats::rlnorm(nrow(ends), sdlog = 0.7) * ifelse(ends[, 1] == ends[, 2], lift, 1)
  with_truth(with_weights(graph, weights), four_groups)
}

two_mode_blocks <- function(inside, beyond) {
  group <- rep(1:4, each = 75)
  is_member <- 2 * four_rates(inside, beyond)[group, group] > stats::runif(300^2)
  with_truth(is_member, c(group, group), format = "incidence")
}

unequal_rates <- diag(c(0.01, 0.03, 0.08)) + 0.006

# Each makes a network whose groups are clear, but in which about a tenth of the nodes are in doubt.
block_models <- list(
  "equal blocks" = function() with_truth(four_blocks(6.2, 3.8), four_groups),
  "unequal blocks" = function() ddsbm_network(sample_blocks(c(400, 140, 60), unequal_rates)),
  "hubs" = function() planted_with_hubs(600, 4, degree = 10, inside = 0.64),
  "weights at random" = function() weighted_blocks(7.5, 4, lift = 1),
  "weights that are higher inside" = function() weighted_blocks(5.8, 4.2, lift = 1.5),
  "directions" = function() with_truth(four_blocks(3.1, 1.9, directed = TRUE), four_groups),
  "two modes" = function() two_mode_blocks(6.2, 3.8),
  "two layers" = function() {
    with_truth(list(four_blocks(4.4, 2.6), four_blocks(2.2, 1.3)), four_groups)
  }
)

overlapping_clouds <- function(dimensions, kind = "plain", sizes = rep(300, 4), neighbours = 15) {
  clouds(sizes, dimensions, apart = 4.2, neighbours = neighbours, kind = kind)
}

# Three groups, in which two of the largest hubs are expected to have several edges between them.
very_large_hubs <- function() {
  reach <- pmin(stats::runif(300)^(-1 / 1.3), 60)
  group <- rep(1:3, 100)
  means <- outer(reach, reach) * ifelse(outer(group, group, "=="), 8, 1)
  is_linked <- upper.tri(means) & stats::rpois(300^2, means / mean(means) / 30) > 0
  with_truth(is_linked | t(is_linked), group)
}

# The paper's model, with its parameters drawn from the prior. Without `delta` all rates are free.
draw_truth <- function(nodes, k_prior, delta) {
  k <- sample.int(length(k_prior), 1, prob = k_prior)
  membership <- sample.int(k, nodes, replace = TRUE, prob = stats::rexp(k))
  inside <- stats::runif(k, if (is.null(delta)) 0 else delta)
  p <- matrix(stats::runif(k^2), k) * if (is.null(delta)) 1 else outer(inside, inside, pmin) - delta
  p[lower.tri(p)] <- t(p)[lower.tri(p)]
  diag(p) <- inside
  linked <- upper.tri(diag(nodes)) & stats::runif(nodes^2) < p[membership, membership]
  list(membership = membership, p = p, adjacency = linked | t(linked))
}

# For each node, the community that holds most of its true group. A draw is matched in the same way.
true_communities <- function(membership, truth) {
  shared <- table(truth, factor(membership, seq_len(max(membership, na.rm = TRUE))))
  unname(apply(shared, 1, which.max)[as.character(truth)])
}

# A row for each node that has a community: what the fit claims of it, and whether that is so.
node_claims <- function(fit) {
  nodes <- augment(fit)
  right <- true_communities(fit$membership, truth_of(fit))
  claims <- data.frame(
    certainty = nodes$probability, is_right = nodes$community == right,
    runner_up = nodes$runner_up_probability, is_runner_up = (nodes$runner_up == right) %in% TRUE
  )
  claims[!is.na(fit$membership), ]
}

# A row for each group of the `partition`: its support, and whether a true group is that like it.
support_claims <- function(fit, partition = fit$membership) {
  shared <- table(replace(partition, is.na(fit$membership), NA), truth_of(fit))
  jaccard <- shared / (outer(rowSums(shared), colSums(shared), "+") - shared)
  groups <- tidy(fit, partition = partition)
  data.frame(claim = groups$support, is_so = apply(jaccard, 1, max) >= 0.5)
}

is_in_ball <- function(fit, level) {
  distance <- suppressMessages(compare_partitions(fit, truth_of(fit)))$vi
  distance <= credible_ball(fit, level)$radius + 1e-9
}

# For each pair of communities, whether its interval holds the rate between their true groups.
rates_covered <- function(fit, rates, level) {
  group <- true_communities(truth_of(fit), fit$membership)[match(seq_len(fit$k), fit$membership)]
  found <- connectivity(fit, level)
  rate <- rates[cbind(group[found$from], group[found$to])]
  is_so <- found$lower <= rate & rate <= found$upper
  stats::na.omit(data.frame(is_inside = found$from == found$to, is_so))
}

# The p-value of each default statistic that has one.
p_values_of <- function(fit, nsim = 60) {
  check <- predictive_check(fit, nsim = nsim)
  stats::na.omit(stats::setNames(check$p_value, check$statistic))
}

# Two waves of four blocks, between which a `share` of the nodes change their group. Gives each
# node's probability of having moved, or NA if it gets none, and whether it has.
move_claims <- function(fit_of, share, degrees = c(9, 3.5)) {
  is_moved <- stats::runif(600) < share
  later <- (four_groups + is_moved * sample(3, 600, TRUE) - 1) %% 4 + 1
  fits <- lapply(list(four_groups, later), function(group) {
    chances <- four_rates(degrees[1], degrees[2])[group, group]
    is_linked <- upper.tri(chances) & stats::runif(600^2) < chances
    fit_of(with_truth(is_linked | t(is_linked), group))
  })
  tracks <- suppressMessages(track_communities(fits))
  is_shared <- !is.na(fits[[1]]$membership + fits[[2]]$membership)
  data.frame(claim = tracks$moved[tracks$wave == 2], is_so = is_moved)[is_shared, ]
}

# Fits a `network` without a tenth of its nodes, and then places those.
place_claims <- function(fit_of, network) {
  graph <- igraph::as.igraph(network, full = TRUE)
  new <- sample(network$nodes, length(network$nodes) / 10)
  old <- ddsbm_network(igraph::delete_vertices(graph, new), neighbours = network$is_neighbours)
  fit <- fit_of(old)
  edges <- igraph::as_data_frame(graph)
  placed <- place_nodes(fit, edges[edges$from %in% new | edges$to %in% new, ])

  group <- network$attributes$community[match(placed$node, network$nodes)]
  right <- true_communities(fit$membership, truth_of(fit))[match(group, truth_of(fit))]
  claims <- data.frame(
    claim = placed$certainty, is_so = placed$community == right, caution = placed$caution
  )
  claims[!is.na(claims$claim), ]
}

# New rows of three clouds that a fit has seen, and of a fourth that `is_unseen`.
row_claims <- function(fit_of, columns, apart) {
  centres <- apart * if (columns > 3) diag(sqrt(0.5), 4, columns) else cbind(0:3 %% 2, 0:3 %/% 2)
  draw <- function(cloud) centres[cloud, ] + stats::rnorm(length(cloud) * columns)
  old <- rep(1:3, 300)
  new <- rep(1:4, 100)
  fit <- fit_of(points_network(draw(old)))
  placed <- predict(fit, newdata = draw(new))
  right <- true_communities(fit$membership, old)[match(new, old)]
  data.frame(
    claim = placed$certainty, is_so = placed$community == right, is_unseen = new == 4,
    is_placed = !is.na(placed$community)
  )
}
