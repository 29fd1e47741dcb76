# Surveys with dislikes, gaps and people in two circles, and the exact answers for tiny ones.

# A symmetric matrix of zeros and ones, or one of arcs, with these chances.
drawn_pairs <- function(chances, directed = FALSE) {
  drawn <- (array(stats::runif(length(chances)), dim(chances)) < chances) * !diag(nrow(chances))
  if (directed) drawn else drawn * upper.tri(drawn) + t(drawn * upper.tri(drawn))
}

# The chances of ties with this mean `degree`, of which this share is `inside` the `groups`.
group_chances <- function(groups, degree, inside) {
  is_same <- outer(groups, groups, `==`)
  ifelse(is_same, inside / sum(is_same), (1 - inside) / sum(!is_same)) * degree * length(groups)
}

# `likes` and `dislikes` are each a mean degree and a share inside. No pair has both.
signed_survey <- function(groups, likes, dislikes, directed = FALSE) {
  positive <- drawn_pairs(group_chances(groups, likes[1], likes[2]), directed)
  negative <- drawn_pairs(group_chances(groups, dislikes[1], dislikes[2]), directed)
  positive - negative * (positive == 0)
}

# This `share` of the nodes has half of itself in a second group. Gives the matrix of `ties`, and each
# node's `second` group or NA.
overlapping_survey <- function(groups, degree, inside, share) {
  k <- max(groups)
  is_shared <- stats::runif(length(groups)) < share
  second <- ifelse(is_shared, (groups + sample.int(k - 1, length(groups), TRUE) - 1) %% k + 1, groups)
  halves <- (diag(k)[groups, ] + diag(k)[second, ]) / 2
  rates <- group_chances(groups, degree, inside)[match(1:k, groups), match(1:k, groups)]
  list(ties = drawn_pairs(halves %*% rates %*% t(halves)), second = ifelse(is_shared, second, NA))
}

quiet_network <- function(...) {
  suppressMessages(ddsbm_network(...))
}

arc_matrix_of <- function(nodes, ends, directed) {
  arcs <- matrix(0, nodes, nodes)
  arcs[matrix(ends, ncol = 2, byrow = TRUE)] <- 1
  if (directed) arcs else arcs + t(arcs)
}

# φ of docs/model.md, for `arcs` that are all observed and all count alike.
dispersion_of <- function(arcs, directed) {
  counts <- arcs + t(arcs)
  nodes <- nrow(arcs)
  squares <- sum(counts^2)
  floor <- max(0.01, 1 - 4 * sum(counts) / (nodes * (nodes - 1)))
  spread <- min(max(sum((counts - products_of(arcs))^2), floor * squares), squares) / sum(counts)
  degrees <- rowSums(counts)
  max(spread, 0.55 * (1 - min(degrees[degrees > 0]) / ((1 + directed) * (nodes - 1))))
}

exact_likes <- c(1, 2, 1, 3, 2, 3, 1, 4, 3, 4, 2, 5, 3, 5, 1, 6, 3, 6, 5, 6)
exact_arcs <- c(1, 4, 2, 1, 2, 6, 2, 5, 3, 1, 4, 3, 4, 6, 4, 5, 5, 4, 5, 6, 6, 2)

# Six nodes each. The `gaps` are unobserved, and so are the arcs of a `silent` node.
exact_tie_cases <- list(
  "negative edges" = list(ends = exact_likes, negative = c(2, 4, 4, 5, 1, 5, 2, 6)),
  "negative edges, with `k`" = list(ends = exact_likes, negative = c(2, 4, 4, 5, 1, 5, 2, 6), k = 2),
  "negative arcs" = list(ends = exact_arcs, directed = TRUE, negative = c(1, 5, 5, 1, 3, 2, 6, 3, 1, 6)),
  "unobserved pairs" = list(ends = exact_likes, gaps = c(2, 4, 1, 5)),
  "unobserved arcs and a silent node" = list(
    ends = exact_arcs[-(21:22)], directed = TRUE, gaps = c(1, 2, 3, 5, 5, 2), silent = 6
  ),
  "a most size" = list(ends = exact_likes, sizes = c(1, 2)),
  "a least size" = list(ends = exact_likes, sizes = c(2, 6)),
  "sizes that allow no split" = list(ends = exact_likes, sizes = c(2, 3)),
  "sizes that allow only swaps" = list(ends = exact_likes, sizes = c(3, 3), k = 2),
  "sizes and negative edges" = list(ends = exact_likes, negative = c(2, 4, 4, 5, 1, 5), sizes = c(2, 4))
)

# The largest `error` of the draws of such a `case`, and how far the exact answer would `move` without
# its negative ties, its gaps and its limits.
exact_tie_error <- function(case, draws = 5e4, dispersion = 0.2) {
  directed <- isTRUE(case$directed)
  cells <- function(ends) arc_matrix_of(6, ends %||% integer(), directed)
  observed <- cells(case$gaps) == 0 & !row(diag(6)) %in% case$silent
  x <- replace(cells(case$ends) - cells(case$negative), !observed, NA)
  fit <- fit_with(
    quiet_network(x), list(dispersion = dispersion), k = case[["k"]],
    min_size = case$sizes[1], max_size = case$sizes[2], draws = draws, keep = 4 * draws
  )
  drawn <- c(coclustering(fit), augment(fit)$background_probability, tabulate(fit$trace$k, 6) / (4 * draws))

  arcs <- cells(case$ends) / (2 - directed)
  opposed <- cells(case$negative) / (2 - directed)
  negative <- if (any(opposed > 0)) {
    own <- dispersion * dispersion_of(opposed, directed) / dispersion_of(arcs, directed)
    list((opposed + t(opposed)) / own, exposures_of(opposed) / own)
  }
  partitions <- all_partitions(6, case[["k"]])
  is_allowed <- apply(partitions, 1, function(labels) {
    is.null(case$sizes) || all(tabulate(labels) %in% case$sizes[1]:case$sizes[2])
  })
  # Under a most size only hubs may be in the background, and these networks have none.
  exact <- function(observed, is_allowed, negative) {
    unlist(exact_posterior(
      (arcs + t(arcs)) / dispersion, exposures_of(arcs, observed) / dispersion,
      partitions[is_allowed, ], has_background = !isTRUE(case$sizes[2] < 6), negative = negative, is_count_given = !is.null(case[["k"]])
    ))
  }
  truth <- exact(observed, is_allowed, negative)
  c(error = max(abs(drawn - truth)), move = max(abs(truth - exact(TRUE, TRUE, NULL))))
}
