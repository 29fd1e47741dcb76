# Which columns of a table set its communities apart.

# A community is high or low in a column from so many standard deviations on.
least_shift <- 0.5

# Groups by columns: each mean less that of all rows, in standard deviations. `labels` has a group
# or NA for each node. The `sizes` of the groups go with it.
column_shifts <- function(points, labels) {
  is_placed <- !is.na(labels) & !is.na(points$rows)
  positions <- points$positions[points$rows[is_placed], , drop = FALSE]
  positions <- without_extremes(positions)
  positions <- sweep(positions, 2, colMeans(positions))
  group <- factor(labels[is_placed], seq_len(max(labels, na.rm = TRUE)))
  sizes <- tabulate(group, nlevels(group))
  sums <- as.matrix(Matrix::fac2sparse(group, drop.unused.levels = FALSE) %*% positions)
  means <- sums / pmax(sizes, 1)

  # A column varies along the components, and by what they leave out.
  loadings <- points$recipe$loadings
  along <- rowSums((loadings %*% crossprod(positions)) * loadings) / nrow(positions)
  variances <- along + points$recipe$left_out
  shifts <- times_columns(tcrossprod(means, loadings), ifelse(variances > 0, variances^-0.5, 0))
  list(shifts = unname(shifts), sizes = sizes)
}

# For each of the `shown` groups, words such as "high depth". NULL unless the fit is of a table.
community_traits <- function(fit, groups, shown) {
  points <- fit$network$points
  if (is.null(points) || length(groups$ids) == 1) {
    return(NULL)
  }
  found <- column_shifts(points, for_all_nodes(groups$labels, !is.na(fit$membership)))
  lapply(shown, function(group) {
    # Against the other rows, since the mean of all is mostly that of a large group itself.
    shifts <- found$shifts[group, ] / max(1 - found$sizes[group] / sum(found$sizes), 1e-9)
    leading <- utils::head(order(-abs(shifts)), sum(abs(shifts) >= least_shift))
    if (length(leading) == 0) {
      return("no single column")
    }
    paste(ifelse(shifts[leading] > 0, "high", "low"), placing_columns(points)[leading])
  })
}

# The columns that differ most between the fit's communities: a `table` with a row for each, and the
# `values` of each for all nodes. NULL unless the fit is of a table.
leading_columns <- function(fit) {
  points <- fit$network$points
  if (is.null(points)) {
    return(NULL)
  }
  found <- column_shifts(points, unname(fit$membership))
  shares <- found$sizes / sum(found$sizes)
  scores <- colSums(shares * found$shifts^2)
  leading <- utils::head(order(-scores), most_components)

  listed <- function(sign) {
    vapply(leading, FUN.VALUE = "", function(column) {
      at <- which(sign * found$shifts[, column] / pmax(1 - shares, 1e-9) >= least_shift)
      if (length(at) > 0) toString(at) else NA_character_
    })
  }
  list(
    table = data.frame(
      attribute = placing_columns(points)[leading], score = scores[leading], p_value = NA_real_,
      nodes = sum(found$sizes), used_as = "column", high_in = listed(1), low_in = listed(-1)
    ),
    values = lapply(leading, column_values, points)
  )
}

# As the positions have them, in the table's own units unless rows were scaled to a length of 1.
column_values <- function(column, points) {
  recipe <- points$recipe
  scaled <- drop(points$positions %*% recipe$loadings[column, ])[points$rows] + recipe$means[column]
  values <- scaled / recipe$factors[column] + (recipe$centres[column] %||% 0)
  grain <- 10^floor(log10(recipe$spreads[column] / recipe$factors[column] / 300))
  if (recipe$is_by_direction || !isTRUE(grain > 0)) scaled else rounded(values, grain)
}

# The `result` of `explain_communities()` for the attributes, with the `placing` columns or NULL.
with_placing_columns <- function(result, placing, fit) {
  is_placing <- result$attribute %in% placing_columns(fit$network$points)
  result$used_as[is_placing] <- "column"
  result$p_value[is_placing] <- NA
  if (is.null(placing)) {
    return(result)
  }
  others <- if (nrow(result) > 0) cbind(result, high_in = NA, low_in = NA)
  result <- rbind(others, placing$table)
  result$attribute <- make.unique(result$attribute)
  result
}
