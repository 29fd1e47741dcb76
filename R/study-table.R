#' The paper's tables
#'
#' Use this to lay out a study's results as the paper does.
#'
#' * `"k"` is its Table 1: the RMSE of the estimated number of communities, with the bias in
#'   brackets. In the paper that table's columns are really cases 1 to 4 at rho = 0.5, then cases 1
#'   to 4 at rho = 1, whatever its headings say. Here the headings are right.
#' * `"ari"` is its Table 2: the adjusted Rand index of the Bayesian methods.
#' * `"full"` is the table of its supplement: bias and RMSE.
#'
#' @inheritParams study_summary
#' @param which A string: the layout; see above.
#' @param format A string. LaTeX needs the packages booktabs, longtable and graphicx.
#' @param published `TRUE` or `FALSE`: whether to put [study_published] beside the results.
#' @returns For `"data.frame"`, the table's numbers, with a column ending in `_se` for each Monte
#'   Carlo standard error. Otherwise a string, which prints as it is and renders in knitr; there the
#'   standard errors are in a row beneath their figures. If any fits failed, a note under the table
#'   and the attribute `failed` count them.
#' @examples
#' three_groups <- subset(study_results, k0 == 3 & n == 50)
#' study_table(three_groups, "full", "markdown", published = TRUE)
#' study_table(three_groups, "ari")[, 1:7]
#' @export
study_table <- function(results, which = c("k", "ari", "full"),
                        format = c("data.frame", "markdown", "html", "latex"), published = FALSE) {
  which <- check_choice(which, names(table_layouts))
  format <- check_choice(format, c("data.frame", "markdown", "html", "latex"))
  summary <- study_summary(results)
  layout <- table_layouts[[which]]
  failed <- sum(summary$failed)
  is_bayesian <- !summary$method %in% c("clbic", "ncv")
  if (which == "ari" && any(is_bayesian)) {
    summary <- summary[is_bayesian, ]
  }
  summary$is_published <- FALSE
  if (check_flag(published)) {
    summary <- with_published(summary)
  }
  grid <- spread_summary(summary, layout)
  table <- if (format == "data.frame") {
    numeric_table(grid, layout)
  } else {
    note <- if (failed > 0) paste(counted(failed, "fit"), "failed and are left out.")
    render_table(text_table(grid, layout), format, note)
  }
  structure(table, failed = if (failed > 0) failed)
}

# `figures` share one cell in the text of a "joined" layout, and get a column each otherwise.
table_layouts <- list(
  k = list(
    rows = c("k0", "n", "method"), columns = c("case", "rho"), figures = c("rmse", "bias"),
    joined = TRUE
  ),
  ari = list(
    rows = c("k0", "rho", "n"), columns = c("case", "method"), figures = "ari", joined = TRUE
  ),
  full = list(
    rows = c("k0", "n", "rho", "method"), columns = "case", figures = c("bias", "rmse"),
    joined = FALSE
  )
)

# Adds the paper's rows for the cells and methods that were run, each after the last of its own.
with_published <- function(summary) {
  paper <- ddsbm::study_published
  paper_name <- study_methods$paper[match(summary$method, study_methods$method)]
  key <- paste(cell_name(summary), paper_name)
  row <- match(key, paste(cell_name(paper), paper$method))
  last <- which(!duplicated(key, fromLast = TRUE) & !is.na(row))
  added <- summary[last, ]
  added$method <- sprintf("%s (paper)", paper_name[last])
  added[c("bias", "rmse", "ari")] <- paper[row[last], c("bias", "rmse", "ari")]
  added[c("bias_se", "rmse_se", "ari_se")] <- list(rep(NA_real_, length(last)))
  added$is_published <- rep(TRUE, length(last))
  rbind(summary, added)[order(c(seq_len(nrow(summary)), last + 0.5)), ]
}

# The keys of the table's rows and columns, and `spread(field)`, a field as a matrix of those.
spread_summary <- function(summary, layout) {
  axis <- function(keys) {
    sortable <- summary[keys]
    if ("method" %in% keys) {
      sortable$method <- match(summary$method, unique(summary$method))
    }
    key <- do.call(paste, sortable)
    first <- do.call(order, unname(sortable))
    first <- first[!duplicated(key[first])]
    list(keys = list2DF(as.list(summary[first, keys, drop = FALSE])), at = match(key, key[first]))
  }
  rows <- axis(layout$rows)
  columns <- axis(layout$columns)
  spread <- function(field) {
    values <- matrix(NA, nrow(rows$keys), nrow(columns$keys))
    values[cbind(rows$at, columns$at)] <- summary[[field]]
    values
  }
  list(rows = rows$keys, columns = columns$keys, spread = spread)
}

numeric_table <- function(grid, layout) {
  keys <- grid$columns
  parts <- Map(paste0, sub("method", "", names(keys)), keys)
  stems <- gsub(" \\((.*)\\)", "_\\1", do.call(paste, c(unname(parts), sep = "_")))
  fields <- c(rbind(layout$figures, paste0(layout$figures, "_se")))
  values <- do.call(cbind, lapply(fields, grid$spread))
  colnames(values) <- outer(stems, fields, paste, sep = "_")
  by_column <- order(rep(seq_along(stems), length(fields)))
  cbind(grid$rows, values[, by_column, drop = FALSE])
}

# Two rows of headings, and the body with a row of standard errors under each of our rows.
text_table <- function(grid, layout) {
  # The paper gives K's figures to one decimal.
  digits <- ifelse(grid$spread("is_published") %in% TRUE & layout$figures[1] != "ari", 1L, 2L)
  cells <- function(suffix) {
    text <- lapply(paste0(layout$figures, suffix), function(field) {
      values <- grid$spread(field)
      places <- digits + (field == "ari_se")
      ifelse(is.na(values), "", sprintf("%.*f", places, round(values, places) + 0))
    })
    if (layout$joined && length(text) == 2) {
      text <- list(ifelse(text[[1]] == "", "", paste0(text[[1]], " (", text[[2]], ")")))
    }
    do.call(cbind, text)[, order(rep(seq_len(nrow(grid$columns)), length(text))), drop = FALSE]
  }
  keys <- do.call(cbind, lapply(grid$rows, as.character))
  error_keys <- cbind(matrix("", nrow(keys), ncol(keys) - 1), "s.e.")
  errors <- cells("_se")
  body <- rbind(cbind(keys, cells("")), cbind(error_keys, errors))
  interleaved <- order(rep(seq_len(nrow(keys)), 2))
  is_shown <- c(rep(TRUE, nrow(keys)), rowSums(errors != "") > 0)

  columns <- grid$columns
  lower <- columns$method %||% if (layout$joined) paste("rho =", columns$rho) else c("bias", "RMSE")
  list(
    upper = c(rep("", ncol(keys)), rep(paste("Case", columns$case), each = 2 - layout$joined)),
    lower = c(layout$rows, rep_len(lower, ncol(errors))),
    body = body[interleaved[is_shown[interleaved]], , drop = FALSE]
  )
}
