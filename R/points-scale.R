# The spread of each column inside rough groups. As a unit it leaves a column with groups wide, and
# one of noise narrow, whatever either was measured in.

rough_groups <- 8
scaling_rounds <- 3

# More rows or cells would change the spreads too little to matter.
most_scaling_rows <- 3000
most_scaling_cells <- 1e6

# A column's groups lie no further apart than about so many of its units.
most_contrast <- 30

spreads_inside_groups <- function(values) {
  with_seed(1, {
    sample <- scaling_sample(values)
    # A rare value may be missing from the sample, and a step of the whole column is then 1 or more.
    steps <- by_columns(values, function(column) stats::median(diff(sort(unique(column)))))
    sample[] <- apply(sample, 2, clipped)
    least <- pmax(column_spreads(sample) / most_contrast, steps)

    spreads <- pmax(by_columns(sample, spread_of_near_pairs), least, na.rm = TRUE)
    for (round in seq_len(scaling_rounds)) {
      around <- around_centres(times_columns(sample, 1 / spreads))
      spreads <- pmax(spreads * by_columns(around, function(rest) stats::sd(clipped(rest))), least)
    }
    spreads
  })
}

# The same rows, in the same order, however the table is sorted.
scaling_sample <- function(values) {
  keys <- as.vector(values %*% stats::runif(ncol(values), 1, 2))
  size <- min(nrow(values), most_scaling_rows, max(most_scaling_cells %/% ncol(values), 200))
  values[order(keys)[sample.int(nrow(values), size)], , drop = FALSE]
}

# The standard deviation of a Gaussian `column`, which stays small if there are modes.
spread_of_near_pairs <- function(column) {
  drawn <- function() column[sample.int(length(column), 4000, TRUE)]
  apart <- abs(drawn() - drawn())
  stats::quantile(apart[apart > 0], 0.25, names = FALSE) / 0.45
}

# Each row less its centre by k-means.
around_centres <- function(values) {
  distinct <- which(first_copies(values) == seq_len(nrow(values)))
  count <- min(rough_groups, length(distinct) %/% 10)
  if (count < 2) {
    return(values)
  }
  # Rough groups will do, so it does not matter if the steps run out.
  found <- suppressWarnings(stats::kmeans(values, values[distinct[seq_len(count)], , drop = FALSE]))
  values - found$centers[found$cluster, , drop = FALSE]
}
