# What the benchmarks share. They run from the top of the checkout.

library(ddsbm)
sys.source("tests/testthat/helper-networks.R", globalenv())

seconds <- function(code) {
  gc()
  system.time(code)[["elapsed"]]
}

# The seconds that a fit takes, with what it found.
timed_fit <- function(graph, ..., seed = 1) {
  time <- seconds(fit <- suppressWarnings(ddsbm_fit(graph, ..., seed = seed, progress = FALSE)))
  truth <- fit$network$attributes$community %||% fit$network$attributes$label
  list(seconds = time, fit = fit, answer = answer(fit$membership, truth))
}

`%||%` <- rlang::`%||%`

answer <- function(membership, truth) {
  k <- length(unique(membership))
  paste0("K = ", k, if (length(unique(truth)) > 1) sprintf(", ARI %.2f", ari(membership, truth)))
}

# Runs bench/graph_tool_fit.py on the network. Gives its seconds and its membership.
graph_tool <- function(network, task) {
  edges <- tempfile()
  utils::write.table(network$edges - 1L, edges, row.names = FALSE, col.names = FALSE)
  arguments <- c("bench/graph_tool_fit.py", task, edges, length(network$nodes))
  python <- Sys.getenv("DDSBM_PYTHON", "/usr/bin/python3")
  output <- scan(text = system2(python, arguments, stdout = TRUE), quiet = TRUE)
  list(seconds = output[1], membership = output[-1])
}

print_row <- function(...) {
  cat("|", paste(c(...), collapse = " | "), "|\n")
}

print_header <- function(...) {
  cat("\n")
  print_row(...)
  print_row(rep("---", length(c(...))))
}

figure <- function(x) {
  format(signif(x, if (x < 10) 2 else 3), big.mark = ",", scientific = FALSE)
}

# A file that lasts as long as the caller.
stored <- function(input, envir = parent.frame()) {
  path <- withr::local_tempfile(.local_envir = envir)
  saveRDS(input, path, compress = FALSE)
  path
}

# Runs `work()` on the input stored at `path`, in a new R process on Linux. Gives the value and the
# seconds, the peak memory of that process, and how far the work raised it, in MB. A `primer` is
# worked on first, untimed.
in_new_process <- function(path, work, primer = NULL) {
  callr::r(args = list(path, work, primer), function(path, work, primer) {
    source("bench/common.R")
    megabytes <- function(field) {
      as.double(
        gsub("[^0-9]", "", grep(field, readLines("/proc/self/status"), value = TRUE))
      ) / 1000
    }
    if (!is.null(primer)) {
      work(primer)
    }
    input <- readRDS(path)
    gc()
    # Resets the peak.
    writeLines("5", "/proc/self/clear_refs")
    before <- megabytes("VmRSS")
    time <- system.time(value <- work(input))[["elapsed"]]
    list(
      value = value, seconds = time, peak = megabytes("VmHWM"), rise = megabytes("VmHWM") - before
    )
  })
}
