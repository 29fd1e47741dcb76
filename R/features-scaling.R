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
