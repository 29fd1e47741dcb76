# Runs the R tests against the installed package, two files at a time. An argument filters the files
# by name.

filter <- c(commandArgs(trailingOnly = TRUE), "")[1]
files <- sub("^test-(.*)[.]R$", "\\1", list.files("tests/testthat", "^test-"))
files <- grep(filter, files, value = TRUE)

# The longest files start first, so that neither core waits long for the other at the end.
longest <- c(
  "fit-exact", "fit-exact-chance", "fit-parts", "fit-ranks", "fit-exact-planted", "calibration",
  "fit-recovery", "scale-choice",
  "fit-planted", "study-run", "results", "data", "fit-exact-features", "scale"
)
files <- files[order(match(files, longest))]

# Each file has a forked process, which would otherwise load these anew.
for (package in c("testthat", "ddsbm", "igraph", "Matrix", "posterior", "ggplot2", "waldo")) {
  requireNamespace(package, quietly = TRUE)
}

run_file <- function(file) {
  report <- tempfile()
  reporter <- testthat::SummaryReporter$new(show_praise = FALSE, file = report)
  seconds <- system.time(results <- testthat::test_dir(
    "tests/testthat",
    package = "ddsbm", load_package = "installed", filter = paste0("^", file, "$"),
    reporter = reporter, stop_on_failure = FALSE
  ))[["elapsed"]]

  results <- as.data.frame(results)
  failed <- results$failed > 0 | results$error | results$warning > 0
  summary <- sprintf("%s: %d tests, %.0f s", file, nrow(results), seconds)
  writeLines(c(summary, if (any(failed | results$skipped)) readLines(report)))
  c(sum(!failed & !results$skipped), sum(failed), sum(results$skipped))
}

cores <- if (.Platform$OS.type == "unix") 2 else 1
counts <- parallel::mclapply(files, run_file, mc.cores = cores, mc.preschedule = FALSE)

# A file whose process has died gives no counts, and has failed.
is_done <- vapply(counts, is.numeric, TRUE)
writeLines(sprintf("%s did not finish: %s", files[!is_done], as.character(counts[!is_done])))
totals <- Reduce(`+`, counts[is_done], c(0, sum(!is_done), 0))
cat(sprintf("%d passed, %d failed, %d skipped\n", totals[1], totals[2], totals[3]))
quit(status = as.integer(totals[2] > 0 || length(files) == 0))
