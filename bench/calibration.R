# Each number that claims a frequency, beside that frequency, as Markdown tables:
# `make calibration`. `Rscript bench/calibration.R nodes` runs only the parts named.

source("bench/common.R")

# The results of `work()` on so many seeds, which are the same however many cores there are.
repeated <- function(times, work) {
  results <- parallel::mclapply(seq_len(times), mc.cores = 2, function(seed) {
    set.seed(seed)
    suppressMessages(suppressWarnings(work()))
  })
  failed <- Filter(function(result) inherits(result, "try-error"), results)
  if (length(failed) > 0) {
    stop(failed[[1]])
  }
  results
}

# The rows of the tables that `work()` gives, over all seeds.
pooled <- function(times, work) {
  do.call(rbind, repeated(times, work))
}

share <- function(values) {
  if (length(values) == 0) "" else sprintf("%.2f", mean(values))
}

beside <- function(claim, is_so) {
  paste0(share(claim), ", ", share(is_so))
}

ranges <- c(0, 0.05, 0.3, 0.7, 0.95, 1)
range_names <- paste(utils::head(ranges, -1), "to", ranges[-1])

# For each range of the claims: "their mean, the frequency (their number)".
by_range <- function(claim, is_so) {
  cases <- split(data.frame(claim, is_so), cut(claim, ranges, include.lowest = TRUE))
  vapply(cases, FUN.VALUE = "", function(inside) {
    if (nrow(inside) < 10) {
      return("")
    }
    count <- format(nrow(inside), big.mark = ",")
    sprintf("%s, %s (%s)", share(inside$claim), share(inside$is_so), count)
  })
}

parts <- commandArgs(trailingOnly = TRUE)
all_parts <- c("nodes", "features", "communities", "checks", "after", "ties")
for (part in if (length(parts) > 0) parts else all_parts) {
  source(file.path("bench", paste0("calibration-", part, ".R")))
}
