# The spreads of the columns of a matrix, dense or sparse.

# The `values`, with the most extreme one in a hundred at each end brought in, and at least one.
clipped <- function(values) {
  extremes <- min(ceiling(length(values) / 100), length(values) %/% 10)
  ranks <- c(extremes + 1, length(values) - extremes)
  ends <- sort(values, partial = ranks)[ranks]
  pmin(pmax(values, ends[1]), ends[2])
}

# The standard deviations of the clipped columns, or of the whole where that leaves one value. A
# column that is as nothing beside another is rounding, as the last components of a table can be.
clipped_spreads <- function(values) {
  spreads <- by_columns(values, function(column) column_spreads(as.matrix(clipped(column))))
  least <- 1e-11 * max(spreads)
  spreads[spreads <= least] <- column_spreads(values[, spreads <= least, drop = FALSE])
  spreads * (spreads > least)
}

# A number for each column. `measure()` must not depend on the order of its values.
by_columns <- function(values, measure) {
  column <- function(at) {
    if (is.matrix(values)) {
      return(values[, at])
    }
    cells <- values@x[values@p[at] + seq_len(values@p[at + 1] - values@p[at])]
    c(cells, numeric(nrow(values) - length(cells)))
  }
  vapply(seq_len(ncol(values)), function(at) measure(column(at)), 0)
}

# The standard deviations, or 0 where only rounding makes a column vary.
column_spreads <- function(values) {
  means <- Matrix::colMeans(values)
  variances <- if (is.matrix(values)) {
    colMeans((values - rep(means, each = nrow(values)))^2)
  } else {
    Matrix::colMeans(values^2) - means^2
  }
  least <- if (is.matrix(values)) 1e-24 else 1e-12
  sqrt(variances * (variances > least * means^2))
}

times_columns <- function(values, factors) {
  if (is.matrix(values)) {
    return(values * rep(factors, each = nrow(values)))
  }
  values@x <- values@x * rep.int(factors, diff(values@p))
  values
}
