#' Summarise a simulation study
#'
#' Use this for each method's bias and error in each cell of a study.
#'
#' @param results A data frame from [study_run()], such as [study_results].
#' @returns A data frame with a row for each cell and method: `k0`, `n`, `rho`, `case`, `method`;
#'   the `bias` and `rmse` of the estimated number of communities, and the mean `ari`; their Monte
#'   Carlo standard errors `bias_se`, `rmse_se` and `ari_se`; and the number of `replicates`, with
#'   how many of them `failed`. The figures leave out the failed ones.
#' @examples
#' head(study_summary(study_results))
#' @export
study_summary <- function(results) {
  keys <- c(cell_columns, "method")
  needed <- c(keys, "k_hat", "ari")
  if (!is.data.frame(results) || nrow(results) == 0 || !all(needed %in% names(results))) {
    abort_argument("results", "a data frame of results from `study_run()`", results)
  }
  results <- as.data.frame(results)
  results[cell_columns] <- check_cell_values(as.list(results)[cell_columns])
  results$method <- as.character(results$method)
  rank <- match(results$method, union(study_methods$method, results$method))
  results <- results[do.call(order, c(unname(results[cell_columns]), list(rank))), ]
  key <- paste(cell_name(results), results$method)
  figures <- lapply(split(results, factor(key, unique(key))), summarise_cell)
  summary <- cbind(results[!duplicated(key), keys], do.call(rbind, figures))
  rownames(summary) <- NULL
  summary
}

summarise_cell <- function(results) {
  finished <- !is.na(results$k_hat)
  error <- (results$k_hat - results$k0)[finished]
  ari <- results$ari[finished]
  average <- function(values) if (length(values) > 0) mean(values) else NA_real_
  standard_error <- function(values) stats::sd(values) / sqrt(length(values))
  rmse <- sqrt(average(error^2))
  list2DF(list(
    bias = average(error), rmse = rmse, ari = average(ari), bias_se = standard_error(error),
    # By the delta method, from the error of the mean square.
    rmse_se = standard_error(error^2) / if (isTRUE(rmse > 0)) 2 * rmse else 1,
    ari_se = standard_error(ari), replicates = nrow(results), failed = sum(!finished)
  ))
}
