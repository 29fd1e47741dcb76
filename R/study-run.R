#' Run the paper's simulation study
#'
#' Use this to reproduce or extend the paper's tables. It draws `replicates` networks for each cell
#' of the design, and runs each method on the same networks.
#'
#' | method | in the paper | what runs |
#' |---|---|---|
#' | `ddsbm` | DD-SBM | `delta = log(n) / n`; the partition sampler, 1,000 + 1,000 iterations |
#' | `ddsbm_allocation` | DD-SBM | the same posterior; the paper's sampler, 10,000 + 20,000 |
#' | `csbm` | c-SBM | the conjugate prior, K - 1 ~ Poisson(1); sampled as `ddsbm` |
#' | `clbic`, `ncv` | CLBIC, NCV | [select_k_clbic()] and [select_k_ncv()], with their defaults |
#'
#' The Bayesian methods run one chain with `k_max = 20`. Their estimate is the posterior mode, and
#' their adjusted Rand index is the mean over up to 1,000 evenly spaced draws.
#'
#' @section Running in parallel:
#' The work goes wherever [future::plan()] says, one thread to a worker, and reports through
#' progressr. A result depends only on `seed`, its cell, its replicate and its method: not on the
#' plan, the order, or what else runs. R's own generator is left alone.
#'
#' @section Keeping the work:
#' With `dir`, each result is written to its own file as it finishes, so the same call resumes a
#' run that was killed. More replicates, cells or methods extend the folder. Another `seed` or
#' `run_length` is an error. A damaged file is redone with a message, and a fit that failed is tried
#' again. On a cluster every worker must see the folder.
#'
#' @param design A data frame of cells, such as [study_design()] gives.
#' @param ... Must be empty.
#' @param methods A character vector of methods; see below.
#' @param replicates A whole number of networks for each cell.
#' @param seed A whole number.
#' @param dir A string, the folder in which to keep the results; or `NULL`.
#' @param run_length A positive number that multiplies the samplers' iterations.
#' @returns A data frame with a row for each cell, replicate and method: `k0`, `n`, `rho`, `case`,
#'   `replicate`, `method`, the estimated number of communities `k_hat`, the adjusted Rand index
#'   against the truth `ari`, and `seconds`. If a fit failed, `k_hat` and `ari` are `NA` and the
#'   column `error` says why. The attribute `settings` records the seed and the methods' settings.
#' @seealso [study_summary()], [study_table()], and `vignette("paper")`.
#' @examplesIf rlang::is_installed(c("future.apply", "progressr"))
#' design <- study_design(k0 = 3, n = 50, rho = 1, case = 1)
#' study_run(design, methods = c("ddsbm", "clbic"), replicates = 3)
#' @export
study_run <- function(design = study_design(), ...,
                      methods = c("ddsbm", "ddsbm_allocation", "csbm", "clbic", "ncv"),
                      replicates = 100, seed = 1, dir = NULL, run_length = 1) {
  check_dots_empty(...)
  design <- check_design(design)
  methods <- check_methods(methods)
  replicates <- check_whole(replicates)
  if (!is_number(run_length) || run_length <= 0 || run_length > 1e4) {
    abort_argument("run_length", "a number above 0 and at most 10,000", run_length)
  }
  settings <- study_settings(check_whole(seed, min = -2^53, max = 2^53), run_length)
  count <- as.double(nrow(design)) * replicates * length(methods)
  check_memory(3000 * count, "The results", "Lower `replicates`.")
  if (!is.null(dir)) {
    dir <- open_study_folder(check_string(dir, "the path of a folder"), settings)
  }

  grid <- expand.grid(
    method = methods, replicate = seq_len(replicates), cell = seq_len(nrow(design)),
    stringsAsFactors = FALSE
  )
  wanted <- list2DF(c(take(design, grid$cell), grid[c("replicate", "method")]))
  results <- if (is.null(dir)) vector("list", count) else read_entries(dir, wanted, settings)
  # By replicate first, so that every worker's share has cheap and costly cells alike.
  missing <- which(lengths(results) == 0)
  tasks <- split(missing, (grid$replicate[missing] - 1) * nrow(design) + grid$cell[missing])
  results[unlist(tasks)] <- run_tasks(lapply(tasks, task_of, wanted), settings, dir)

  column <- function(name) unlist(lapply(results, `[[`, name))
  results <- list2DF(sapply(result_columns, column, simplify = FALSE))
  warn_of_failures(results$error)
  structure(results, settings = settings)
}

check_methods <- function(methods) {
  if (!is.character(methods) || length(methods) == 0 || !all(methods %in% study_methods$method)) {
    abort_argument("methods", paste("some of", toString(quoted(study_methods$method))), methods)
  }
  unique(as.vector(methods))
}

task_of <- function(rows, wanted) {
  list(
    cell = lapply(wanted[cell_columns], `[[`, rows[1]), replicate = wanted$replicate[rows[1]],
    methods = wanted$method[rows]
  )
}

run_tasks <- function(tasks, settings, dir) {
  if (length(tasks) == 0) {
    return(list())
  }
  for (package in c("future.apply", "progressr")) {
    need_package(package, "to run the study")
  }
  report <- progressr::progressor(steps = length(tasks))
  # Tasks seed themselves. A NULL seed tells future neither to supply one nor to warn.
  by_task <- with_seed(1, future.apply::future_lapply(
    unname(tasks), run_task,
    settings = settings, dir = dir, report = report,
    future.seed = NULL, future.globals = FALSE, future.packages = "ddsbm"
  ))
  unlist(by_task, recursive = FALSE)
}

run_task <- function(task, settings, dir, report) {
  finish <- function(result) {
    if (!is.null(dir)) {
      write_entry(dir, result, settings)
    }
    result
  }
  results <- run_replicate(task$cell, task$replicate, task$methods, settings, finish)
  report()
  results
}

warn_of_failures <- function(errors) {
  errors <- errors[!is.na(errors)]
  if (length(errors) > 0) {
    warn_ddsbm("study", c(
      "{length(errors)} fit{?s} failed; see the column {.field error}.",
      x = "The first: {errors[1]}"
    ))
  }
}
