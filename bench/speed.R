# Speed, memory and settling, as Markdown tables: `make bench`.
# `Rscript bench/speed.R real files` runs only the parts named.

source("bench/common.R")
parts <- commandArgs(trailingOnly = TRUE)
all_parts <- c("real", "options", "ties", "cells", "scale", "files", "after", "settling")
for (part in if (length(parts) > 0) parts else all_parts) {
  set.seed(1)
  source(file.path("bench", paste0("speed-", part, ".R")))
}
