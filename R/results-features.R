# What a fit says of the nodes' features.

# The core's `axes`, with the `loadings` that say which features make them up.
with_loadings <- function(axes, features) {
  if (!is.null(axes)) {
    loadings <- features$loadings %*% axes$covariances
    c(axes[c("correlations", "positions", "missing")], list(loadings = loadings))
  }
}

are_features_unrelated <- function(fit) {
  is_offered <- !is.null(fit$network$features) && family_traits(fit$settings)$uses_features
  is_offered && !fit$decided$uses_features
}

# The help calls an axis a direction.
describe_features <- function(fit) {
  if (fit$decided$uses_features) {
    count <- counted(length(fit$axes$correlations), "direction")
    paste0("The features count, in ", count, " along which linked nodes are alike.")
  } else if (are_features_unrelated(fit)) {
    "The features are not used, as linked nodes are no more alike in them than by chance."
  }
}

report_if_features_are_unused <- function(fit) {
  if (are_features_unrelated(fit)) {
    inform_ddsbm("features", describe_features(fit))
  }
}

# The ten features that differ most between the `groups`, along the axes that the fit used.
# Each has its `importance`, as a share of the first one's.
leading_features <- function(fit, groups) {
  axes <- fit$axes
  if (is.null(axes) || length(groups$ids) == 1) {
    return(NULL)
  }
  positions <- axes$positions[!is.na(fit$membership), , drop = FALSE]
  positions <- sweep(positions, 2, colMeans(positions))
  between <- crossprod(rowsum(positions, groups$labels) / sqrt(tabulate(groups$labels)))

  of_levels <- rowSums((axes$loadings %*% between) * axes$loadings)
  of_features <- rowsum(of_levels, fit$network$features$columns, reorder = FALSE)[, 1]
  leading <- utils::head(sort(of_features, decreasing = TRUE), 10)
  data.frame(feature = names(leading), importance = unname(leading / max(leading)))
}

# A feature with under a twentieth of the first one's importance is not worth its name.
describe_leading_features <- function(features) {
  if (!is.null(features)) {
    shown <- features$feature[which(features$importance >= 0.05)]
    paste("Features that count most:", list_within(shown, getOption("width") - 26))
  }
}
