# The spread of each column inside rough groups. As a unit it leaves a column with groups wide, and
# one of noise narrow, whatever either was measured in.

rough_groups <- 32
scaling_rounds <- 60

# More rows or cells would change the spreads too little to matter.
most_scaling_rows <- 3000
most_scaling_cells <- 1e6

# A spread never shrinks to less than one part in so many of its start.
most_contrast <- 30

# The groups are Gaussians that share their spreads, fitted by EM. Groups with hard borders, as
# k-means has them, would slice a column of noise and so make it look narrow.
spreads_inside_groups <- function(values) {
  sample <- scaling_sample(values)
  sample[] <- apply(sample, 2, clipped)
  # A rare value may be missing from the sample, and a step of the whole column is then 1 or more.
  steps <- by_columns(values, function(column) stats::median(diff(sort(unique(column)))))
  most <- pmax(by_columns(sample, spread_between_gaps), steps)
  least <- pmax(most / most_contrast, steps)

  # From above, the spreads fall only as far as the data ask. From below they would hardly rise.
  spreads <- most
  groups <- group_means(sample, first_groups(times_columns(sample, 1 / most)))
  squares <- colSums(sample^2)
  for (round in seq_len(scaling_rounds)) {
    groups <- group_means(sample, shares_in_groups(sample, groups, spreads))
    inside <- squares - colSums(groups$sizes * groups$centres^2)
    spreads <- sqrt(pmin(pmax(inside / (nrow(sample) - length(groups$sizes)), least^2), most^2))
  }
  unname(spreads)
}

# `shares` has the rows' parts in each group.
group_means <- function(values, shares) {
  sizes <- colSums(shares) + 1e-9
  list(sizes = sizes, centres = crossprod(shares, values) / sizes)
}

shares_in_groups <- function(values, groups, spreads) {
  slopes <- times_columns(groups$centres, spreads^-2)
  offsets <- log(groups$sizes) - rowSums(slopes * groups$centres) / 2
  scores <- tcrossprod(values, slopes) + rep(offsets, each = nrow(values))
  shares <- exp(scores - scores[cbind(seq_len(nrow(scores)), max.col(scores, "first"))])
  shares / rowSums(shares)
}

# The same rows, in the same order, however the table's rows and columns are sorted.
scaling_sample <- function(values) {
  size <- min(nrow(values), most_scaling_rows, max(most_scaling_cells %/% ncol(values), 200))
  sorted <- order(rowSums(values), rowSums(abs(values)))
  values[sorted[with_seed(1, sample.int(nrow(values), size))], , drop = FALSE]
}

# The standard deviation inside the stretches that wide gaps leave of a `column`.
spread_between_gaps <- function(column) {
  column <- sort(column)
  gaps <- diff(column)
  steps <- gaps[gaps > 0]
  # The widest of so many steps by chance is about 1.4 times their log, in median steps.
  stretch <- cumsum(c(1, gaps > 4 * log(1 + length(steps)) * stats::median(steps)))
  stretch[is.na(stretch)] <- 1
  stats::sd(column - (rowsum(column, stretch) / tabulate(stretch))[stretch])
}

# Rows by groups, 1 for the group that k-means gives each.
first_groups <- function(values) {
  distinct <- which(first_copies(values) == seq_len(nrow(values)))
  count <- min(rough_groups, length(distinct) %/% 10)
  if (count < 2) {
    return(matrix(1, nrow(values)))
  }
  # Rough groups will do, so it does not matter if the steps run out.
  found <- suppressWarnings(stats::kmeans(values, values[distinct[seq_len(count)], , drop = FALSE]))
  diag(count)[found$cluster, ]
}
