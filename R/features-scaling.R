# Puts the columns of a matrix, dense or sparse, on one scale.

# Whether each column is one of many, such as words or tags, of which a node has few. One whose
# values are far larger than the others', as an income's are, is not.
count_columns <- function(values, is_level) {
  holders <- Matrix::colSums(values != 0, na.rm = TRUE)
  sizes <- Matrix::colSums(values, na.rm = TRUE) / holders
  is_sparse <- holders < (nrow(values) - Matrix::colSums(is.na(values))) / 2
  is_count <- is_sparse & !is_level & Matrix::colSums(values < 0, na.rm = TRUE) == 0
  is_large <- sizes > 20 * stats::median(sizes[is_count], na.rm = TRUE)
  is_count <- is_count & !is_large %in% TRUE
  unname(is_count) & sum(is_count) > most_components
}

# Each column is weighted by its inverse document frequency, and each row scaled to a length of 1.
by_rarity <- function(values) {
  values <- as_general_sparse(values)
  values@x[is.na(values@x)] <- 0
  with_unit_rows(times_columns(values, rarities(values)))
}

# They are also divided by the largest count, so that no square overflows.
rarities <- function(counts) {
  log(nrow(counts) / pmax(Matrix::colSums(counts != 0), 1)) / max(counts, 1)
}

with_unit_rows <- function(values) {
  lengths <- sqrt(Matrix::rowSums(values^2))
  values / replace(lengths, lengths == 0, 1)
}

# A missing cell gets its column's mean, and so adds nothing to a component.
with_means <- function(values, is_missing = is.na(values)) {
  if (!any(is_missing)) {
    return(values)
  }
  cells <- Matrix::which(is_missing, arr.ind = TRUE)
  present <- pmax(nrow(values) - Matrix::colSums(is_missing), 1)
  values[cells] <- (Matrix::colSums(values, na.rm = TRUE) / present)[cells[, 2]]
  values
}

# A level that is rarer than one node in twenty gets less than a whole say.
standardised <- function(values, is_level) {
  values <- without_extremes(values)
  spreads <- pmax(column_spreads(values), is_level * sqrt(0.05 * 0.95))
  times_columns(values, ifelse(spreads > 0, 1 / spreads, 0))
}

# One cell such as -999 would otherwise be nearly all of its column's spread. A column that is the
# same in nearly all rows stays as it is.
without_extremes <- function(values) {
  centres <- by_columns(values, stats::median)
  reach <- 6 * by_columns(values, function(column) stats::sd(clipped(column)))
  reach[reach %in% c(0, NA)] <- Inf
  held <- function(cells, counts) {
    pmin(pmax(cells, rep.int(centres - reach, counts)), rep.int(centres + reach, counts))
  }
  if (is.matrix(values)) {
    return(held(values, rep(nrow(values), ncol(values))))
  }
  values@x <- held(values@x, diff(values@p))
  values
}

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
