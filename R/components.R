# Principal components.

most_components <- 30

# The centred `components`, rows by at most 30, their `loadings`, with a row for each column, and
# the columns' `means`.
principal_components <- function(values) {
  means <- Matrix::colMeans(values)
  are_few <- ncol(values) <= most_components
  loadings <- if (are_few) diag(ncol(values)) else leading_axes(values, means)
  list(components = projected(values, means, loadings), loadings = loadings, means = unname(means))
}

projected <- function(values, means, loadings) {
  product <- unname(as.matrix(values %*% loadings))
  product - rep(drop(means %*% loadings), each = nrow(product))
}

# By subspace iteration, whose steps can be interrupted, and which takes a table of any rank. A
# narrow table's whole space is the subspace, so one round is exact.
leading_axes <- function(values, means) {
  is_narrow <- ncol(values) <= 4 * most_components
  width <- if (is_narrow) ncol(values) else most_components + 10
  rounds <- if (is_narrow) 1 else 10
  image <- with_seed(1, matrix(stats::rnorm(ncol(values) * width), ncol = width))

  blocks <- steps_of(width, 10)
  progress <- start_progress("Finding components", rounds * length(blocks))
  for (round in seq_len(rounds)) {
    basis <- qr.Q(qr(image, LAPACK = TRUE))
    for (block in blocks) {
      along <- projected(values, means, basis[, block, drop = FALSE])
      image[, block] <- as.matrix(Matrix::crossprod(values, along))
      progress()
    }
  }

  ritz <- eigen(crossprod(basis, image), symmetric = TRUE)
  kept <- utils::head(which(ritz$values > 1e-12 * ritz$values[1]), most_components)
  axes <- basis %*% ritz$vectors[, kept, drop = FALSE]
  # Rounding alone could otherwise turn an axis around.
  times_columns(axes, ifelse(colSums(axes * basis[, 1]) < 0, -1, 1))
}
