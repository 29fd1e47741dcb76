# The planted posterior of docs/model.md, by enumeration. It shares no code with the package. A
# network is a matrix of `arcs`, in which an edge is two halves.

saturated <- function(product, knee, capacity) {
  excess <- pmax(product - knee, 0)
  product - excess + excess / (1 + excess / (capacity - knee))
}

# Those of the arcs, with the masses at which they add up to each node's counts over those that
# are `observed`.
exposures_under <- function(arcs, knee, capacity, observed = TRUE) {
  sent <- rowSums(arcs)
  received <- colSums(arcs)
  sending <- sent
  receiving <- received / sum(arcs)
  observed <- observed & !diag(nrow(arcs))
  exposures <- function() saturated(outer(sending, receiving), knee, capacity) * observed
  for (round in 1:3000) {
    sending <- sending * ifelse(sent > 0, sent / rowSums(exposures()), 0)
    receiving <- receiving * ifelse(received > 0, received / colSums(exposures()), 0)
  }
  exposures()
}

# Those of the pairs, under the last knee before the likelihood falls.
exposures_of <- function(arcs, observed = TRUE) {
  capacity <- 1.05 * max(arcs)
  knees <- capacity * c(0.8, 0.5, 0.25, 0.125)
  by_knee <- lapply(knees, exposures_under, arcs = arcs, capacity, observed)
  likelihoods <- vapply(by_knee, function(e) sum(arcs[arcs > 0] * log(e[arcs > 0])) - sum(e), 0)
  best <- by_knee[[match(TRUE, c(diff(likelihoods) < 0, TRUE))]]
  best + t(best)
}

# Those of the pairs, if none levels off.
products_of <- function(arcs) {
  products <- outer(rowSums(arcs), colSums(arcs)) * !diag(nrow(arcs))
  (products + t(products)) * sum(arcs) / sum(products)
}

# A row for each partition, or for each into `k` communities.
all_partitions <- function(nodes, k = NULL) {
  grow <- function(rows, node) {
    do.call(rbind, apply(rows, 1, simplify = FALSE, function(labels) {
      t(vapply(seq_len(max(labels) + 1), function(label) c(labels, label), numeric(node)))
    }))
  }
  partitions <- Reduce(grow, 2:nodes, matrix(1))
  partitions[is.null(k) | apply(partitions, 1, max) %in% k, ]
}

chance_of_partition <- function(labels) {
  nodes <- length(labels)
  k <- max(labels):nodes
  weights <- 2^-k * factorial(k) / factorial(k - max(labels)) * gamma(k) / gamma(nodes + k)
  sum(weights) * prod(factorial(tabulate(labels)))
}

chance_of_background <- function(is_in, is_linked) {
  degree <- rowSums(is_linked)
  is_free <- degree >= 2 & 2 * c(is_linked %*% (degree == 1)) <= degree
  of_class <- function(is_in) beta(0.2 + sum(is_in), 1 + sum(!is_in))
  of_classes <- tapply(is_in[is_free], floor(log2(degree[is_free])), of_class)
  crowding <- (length(is_in) + 400) * (sum(is_in) / (length(is_in) + 10))^2
  all(is_free[is_in]) * prod(of_classes) * exp(-crowding)
}

# What `negative` ties, with their `counts` and `exposures`, give a partition over what chance does.
chance_of_negative <- function(negative, labels, is_in) {
  is_heard <- outer(!is_in, !is_in)
  is_inside <- outer(labels, labels, `==`)
  totals <- function(is_pair) vapply(negative, function(pairs) sum(pairs * is_pair) / 2, 0)
  gain <- function(rates, totals) rates^totals[1] * exp((1 - rates) * totals[2])

  middles <- (1:200 - 0.5) / 200
  mean(gain(middles, totals(is_heard & is_inside))) *
    mean(gain(1 + stats::qexp(middles), totals(is_heard & !is_inside)))
}

# The probability of each pair to be `together`, of each node to be in the `background`, and of each
# number `k` of communities.
exact_posterior <- function(counts, exposures, partitions,
                            priors = apply(partitions, 1, chance_of_partition),
                            has_background = TRUE, negative = NULL, is_count_given = NULL) {
  nodes <- nrow(counts)
  middles <- function(count) (seq_len(count) - 0.5) / count
  grid <- expand.grid(between = middles(24), shape = 0.5 * 128^middles(8), mean = nodes^middles(8))
  integral <- function(shape, rate) {
    gamma(shape) / rate^shape * stats::pgamma(grid$between + 0.1, shape, rate, lower.tail = FALSE)
  }

  sets <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), nodes)))
  number_of <- function(is_in) 1 + sum(2^(which(is_in) - 1))
  inside <- function(pairs) apply(sets, 1, function(is_in) sum(pairs[is_in, is_in]) / 2)
  count <- inside(counts)
  exposure <- inside(exposures)
  at_rate_between <- outer(grid$between, count, `^`) * exp(-outer(grid$between, exposure))
  as_community <- vapply(seq_along(count), FUN.VALUE = grid$mean, function(set) {
    rate <- grid$shape / grid$mean
    integral(grid$shape + count[set], rate + exposure[set]) / integral(grid$shape, rate)
  }) / at_rate_between

  ks <- apply(partitions, 1, max)
  is_count_given <- is_count_given %||% (length(unique(ks)) == 1)
  of_sets <- apply(sets, 1, chance_of_background, counts > 0)
  backgrounds <- sets[if (has_background) which(of_sets > 1e-12) else 1, , drop = FALSE]
  chances <- apply(backgrounds, 1, function(is_in) {
    rest <- number_of(!is_in)
    of_ties <- apply(partitions, 1, function(labels) {
      factors <- lapply(unique(labels), function(a) as_community[, number_of(labels == a & !is_in)])
      # With a given number of communities, each has a node outside the background.
      is_allowed <- !is_count_given || all(labels %in% labels[!is_in])
      is_allowed * mean(Reduce(`*`, factors, at_rate_between[, rest])) * exp(exposure[rest]) *
        if (is.null(negative)) 1 else chance_of_negative(negative, labels, is_in)
    })
    of_ties * of_sets[number_of(is_in)]
  }) * priors

  chances <- chances / sum(chances)
  together <- function(i, j) sum(chances[partitions[, i] == partitions[, j], ])
  list(
    together = outer(seq_len(nodes), seq_len(nodes), Vectorize(together)),
    background = c(colSums(chances) %*% backgrounds),
    k = vapply(seq_len(nodes), function(k) sum(chances[ks == k, ]), 0)
  )
}

arc_matrix_of <- function(nodes, ends, directed) {
  arcs <- matrix(0, nodes, nodes)
  arcs[matrix(ends, ncol = 2, byrow = TRUE)] <- 1
  if (directed) arcs else arcs + t(arcs)
}

# The dispersion of docs/model.md, for `arcs` that are all observed and all count alike.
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
exact_dislikes <- c(2, 4, 4, 5, 1, 5, 2, 6)
exact_arcs <- c(1, 4, 2, 1, 2, 6, 2, 5, 3, 1, 4, 3, 4, 6, 4, 5, 5, 4, 5, 6, 6, 2)

# Six nodes each. The `gaps` are unobserved, and so are the arcs of a `silent` node.
exact_tie_cases <- list(
  "negative edges" = list(ends = exact_likes, negative = exact_dislikes),
  "negative edges, with `k`" = list(ends = exact_likes, negative = exact_dislikes, k = 2),
  "negative arcs" = list(
    ends = exact_arcs, directed = TRUE, negative = c(1, 5, 5, 1, 3, 2, 6, 3, 1, 6)
  ),
  "unobserved pairs" = list(ends = exact_likes, gaps = c(2, 4, 1, 5)),
  "unobserved arcs and a silent node" = list(
    ends = exact_arcs[-(21:22)], directed = TRUE, gaps = c(1, 2, 3, 5, 5, 2), silent = 6
  ),
  "a most size" = list(ends = exact_likes, sizes = c(1, 2)),
  "a least size" = list(ends = exact_likes, sizes = c(2, 6)),
  "sizes that allow no split" = list(ends = exact_likes, sizes = c(2, 3)),
  "sizes that allow only swaps" = list(ends = exact_likes, sizes = c(3, 3), k = 2),
  "sizes and signs" = list(ends = exact_likes, negative = exact_dislikes, sizes = c(2, 4))
)

# The largest `error` of the draws of such a `case`, and how far the exact answer would `move`
# without its negative ties, its gaps and its limits. `fit_given` is `fit_with()`.
exact_tie_error <- function(case, fit_given, draws = 5e4, dispersion = 0.2) {
  directed <- isTRUE(case$directed)
  cells <- function(ends) arc_matrix_of(6, ends %||% integer(), directed)
  observed <- cells(case$gaps) == 0 & !row(diag(6)) %in% case$silent
  x <- replace(cells(case$ends) - cells(case$negative), !observed, NA)
  fit <- fit_given(suppressMessages(ddsbm_network(x)), list(dispersion = dispersion),
    k = case[["k"]], min_size = case$sizes[1], max_size = case$sizes[2], draws = draws,
    keep = 4 * draws
  )
  of_k <- tabulate(fit$trace$k, 6) / length(fit$trace$k)
  drawn <- c(coclustering(fit), augment(fit)$background_probability, of_k)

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
      partitions[is_allowed, ], has_background = !isTRUE(case$sizes[2] < 6), negative = negative,
      is_count_given = !is.null(case[["k"]])
    ))
  }
  truth <- exact(observed, is_allowed, negative)
  c(error = max(abs(drawn - truth)), move = max(abs(truth - exact(TRUE, TRUE, NULL))))
}
