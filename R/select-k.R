#' Choose the number of communities by CL-BIC or cross-validation
#'
#' Use these to set a fit beside the two frequentist methods of the paper's study. Both cluster the
#' nodes spectrally for each k, score the result, and take the smallest k with the least score. Both
#' use k-means from random starts, and obey [set.seed()]. Networks above 500 nodes need the RSpectra
#' package.
#'
#' `select_k_clbic()` scores by the composite likelihood BIC, whose penalty comes from a jackknife
#' over the nodes. It clusters the eigenvectors of the degree-normalised adjacency matrix that have
#' the largest absolute eigenvalues. On sparse networks of hundreds of nodes it tends to choose too
#' many communities.
#'
#' `select_k_ncv()` holds out the pairs inside one fold of nodes at a time. It clusters the right
#' singular vectors of the other nodes' rows, estimates each block's probability from those rows,
#' and sums the log loss on the held-out pairs over all folds and splits. Of the method's variants
#' this one was chosen for matching the paper's table; what the paper itself ran is not recorded.
#'
#' @inheritParams ddsbm_fit
#' @param k_max A whole number: the most communities to try. `NULL` is 10. A tiny network lowers it.
#' @param folds A whole number, at least 2: the folds of nodes in each split.
#' @param splits A whole number of independent splits into folds.
#' @returns A list of the chosen `k`; the `membership` at that k, a named integer vector; and the
#'   `scores`, a numeric vector for k = 1, 2, ...
#' @references Saldaña, D. F., Yu, Y. and Feng, Y. (2017). How many communities are there?
#'   *Journal of Computational and Graphical Statistics* 26, 171-181.
#'
#'   Chen, K. and Lei, J. (2018). Network cross-validation for determining the number of
#'   communities in network data. *Journal of the American Statistical Association* 113, 241-251.
#' @examples
#' set.seed(1)
#' graph <- study_network(k0 = 3, n = 50, rho = 1, case = 1)
#' select_k_clbic(graph)$k
#' select_k_ncv(graph, splits = 5)$scores
#' @name select_k
NULL

new_selection <- function(scores, labels_for, network) {
  k <- which.min(scores)
  list(
    k = k, membership = stats::setNames(by_falling_size(labels_for(k)), network$nodes),
    scores = stats::setNames(scores, seq_along(scores))
  )
}

check_plain_edges <- function(network, method) {
  if (is_signed(network) || has_unobserved(network)) {
    refuse(
      "network", "{method} cannot use negative ties or unobserved pairs.",
      "{.code ddsbm_fit(x, prior = \"planted\")} can."
    )
  }
  report_dropped(network, method)
}

candidate_count <- function(k_max, most, nodes) {
  count <- min(check_whole(k_max %||% 10, arg = "k_max"), most)
  check_memory(100 * nodes * count, "Spectral clustering", "Lower `k_max`.")
  count
}

# Each edge in both directions.
network_arcs <- function(network) {
  edges <- network$edges
  list(from = c(edges[, 1], edges[, 2]), to = c(edges[, 2], edges[, 1]))
}

# Dense where that is the quicker.
arc_matrix <- function(arcs, nodes, values = rep(1, length(arcs$from))) {
  if (nodes > 500) {
    need_package("RSpectra", "for networks above 500 nodes")
    return(Matrix::sparseMatrix(arcs$from, arcs$to, x = values, dims = c(nodes, nodes)))
  }
  result <- matrix(0, nodes, nodes)
  result[cbind(arcs$from, arcs$to)] <- values
  result
}

wants_dense <- function(x, count) {
  is.matrix(x) || count > nrow(x) / 3
}

leading_eigenvectors <- function(x, count) {
  if (sum(x) == 0) {
    return(matrix(0, ncol(x), count))
  }
  parts <- if (wants_dense(x, count)) {
    eigen(as.matrix(x), symmetric = TRUE)
  } else {
    RSpectra::eigs_sym(x, count, opts = list(ncv = min(nrow(x), 4 * count + 20)))
  }
  parts$vectors[, utils::head(order(-abs(parts$values)), count), drop = FALSE]
}

right_singular_vectors <- function(x, count) {
  if (sum(x) == 0) {
    return(matrix(0, ncol(x), count))
  }
  parts <- if (wants_dense(x, count)) svd(as.matrix(x), 0, count) else RSpectra::svds(x, count, 0)
  # RSpectra does not sort those of a symmetric matrix.
  parts$v[, order(-parts$d[seq_len(count)]), drop = FALSE]
}

# Labels within 1..k, from the first k columns of `vectors`.
cluster_rows <- function(vectors, k, starts) {
  if (k == 1) {
    return(rep(1L, nrow(vectors)))
  }
  # Nodes with equal neighbours must get equal rows, or k-means may start two centres on one point.
  points <- round(vectors[, seq_len(k), drop = FALSE], 10)
  tryCatch(
    # Its warnings are about starts that stop early, which the other starts make up for.
    suppressWarnings(stats::kmeans(points, k, iter.max = 150, nstart = starts)$cluster),
    error = function(error) {
      rows <- apply(points, 1, paste, collapse = " ")
      if (length(unique(rows)) > k) stop(error)
      match(rows, unique(rows))
    }
  )
}

# How often each (row, column) occurs, as a matrix.
count_pairs <- function(rows, columns, height, width = height) {
  matrix(tabulate(rows + height * (columns - 1L), height * width), height, width)
}

# Ordered pairs of different nodes, between groups of these sizes.
ordered_pairs <- function(sizes) {
  tcrossprod(as.double(sizes)) - diag(sizes, length(sizes))
}

ratio_or_zero <- function(numerator, denominator) {
  ratio <- numerator / denominator
  ratio[denominator <= 0] <- 0
  ratio
}
