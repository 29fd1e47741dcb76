# From the values of rows to their positions. A `recipe` does the same for new rows: the columns
# that are `used` lose their `centres`, are multiplied by their `factors`, and are rounded to a
# `grain`. Rows are scaled to a length of 1 if `is_by_direction`. The components follow, by their
# `means` and `loadings`. Each scaled column has its `spreads`, and a variance that the components
# have `left_out`. `kind` is "measurements", "counts" or "given".

# The `recipe`, the rows' `positions` and `residuals`, and whether each `is_empty`. For ratings it
# has the `steps` between their values.
point_space <- function(values, distance, is_as_given) {
  if (!any(column_spreads(values) > 0)) {
    refuse("argument", "{.arg x} has no column of numbers that differs between its rows.")
  }
  recipe <- if (!is_as_given && are_counts(values)) {
    counts_recipe(values)
  } else if (is_as_given || distance == "cosine") {
    given_recipe(values, is_by_direction = distance == "cosine")
  } else {
    measurements_recipe(as_dense(values))
  }

  scaled <- scaled_values(values, recipe)
  recipe$spreads <- unname(column_spreads(scaled))
  if (!any(recipe$spreads > 0)) {
    refuse("argument", "The rows of {.arg x} all have one direction.", "Leave out `distance`.")
  }
  reduced <- principal_components(scaled)
  recipe[c("means", "loadings")] <- reduced[c("means", "loadings")]
  recipe$left_out <- left_out_variances(reduced, recipe$spreads)
  space <- located(scaled, recipe, reduced$components)
  steps <- if (ncol(scaled) <= most_components) rating_steps(space$positions)
  c(space, list(recipe = recipe, steps = steps))
}

left_out_variances <- function(reduced, spreads) {
  if (length(spreads) <= most_components) {
    return(numeric(length(spreads)))
  }
  pmax(spreads^2 - drop(reduced$loadings^2 %*% colMeans(reduced$components^2)), 0)
}

# Words or tags, and not a few rare indicators beside measurements.
are_counts <- function(values) {
  is_count <- count_columns(values, is_level = FALSE)
  mean(is_count) > 0.9 && {
    holders <- Matrix::colSums(values != 0)
    is_dense <- !is_count & holders > 0.9 * nrow(values)
    sum(holders[is_count]) > 3 * sum(holders[is_dense])
  }
}

counts_recipe <- function(values) {
  list(
    kind = "counts", used = seq_len(ncol(values)), factors = unname(rarities(values)),
    is_by_direction = TRUE
  )
}

# One factor for all columns brings any magnitude near 1.
given_recipe <- function(values, is_by_direction) {
  spreads <- clipped_spreads(values)
  list(
    kind = "given", used = seq_len(ncol(values)), is_by_direction = is_by_direction,
    centres = if (is.matrix(values) && !is_by_direction) by_columns(values, stats::median),
    factors = rep(1 / max(spreads), ncol(values))
  )
}

measurements_recipe <- function(values) {
  spreads <- clipped_spreads(values)
  used <- which(spreads > 0)
  rough <- list(
    used = used, centres = by_columns(values, stats::median)[used], factors = 1 / spreads[used],
    grain = rep(2^-16, length(used)), is_by_direction = FALSE
  )
  inside <- spreads_inside_groups(scaled_values(values, rough))
  utils::modifyList(rough, list(
    kind = "measurements", factors = rough$factors / inside, grain = rough$grain / inside
  ))
}

as_dense <- function(values) {
  if (!is.matrix(values)) {
    check_memory(32 * prod(dim(values)), "This table", "Give its principal components, or `I(x)`.")
  }
  as.matrix(values)
}

# A value further from its centre says no more, and would leave no digits for the others.
farthest_value <- 1e4

scaled_values <- function(values, recipe) {
  if (length(recipe$used) < ncol(values)) {
    values <- values[, recipe$used, drop = FALSE]
  }
  if (is.null(recipe$centres)) {
    values <- times_columns(values, recipe$factors)
    return(if (recipe$is_by_direction) with_unit_rows(values) else values)
  }

  values <- as.matrix(values)
  for (at in seq_len(ncol(values))) {
    column <- (values[, at] - recipe$centres[at]) * recipe$factors[at]
    column <- pmin(pmax(column, -farthest_value), farthest_value)
    values[, at] <- if (is.null(recipe$grain)) column else rounded(column, recipe$grain[at])
  }
  values
}

rounded <- function(values, grain) {
  round(values / grain) * grain
}

# The `positions` of `scaled` rows, rounded so that rows which the search cannot tell apart are
# copies. `residuals` are the squared lengths that the components leave out. A row `is_empty` if it
# has no direction.
located <- function(scaled, recipe, components = projected(scaled, recipe$means, recipe$loadings)) {
  squares <- unname(Matrix::rowSums(scaled^2))
  centred <- squares - 2 * as.vector(scaled %*% recipe$means) + sum(recipe$means^2)
  is_whole <- ncol(scaled) <= most_components
  list(
    positions = rounded(components, 2^-20 * max(recipe$spreads[recipe$spreads < 100], 1e-3)),
    residuals = pmax(centred - rowSums(components^2), 0) * !is_whole,
    is_empty = recipe$is_by_direction & squares == 0
  )
}
