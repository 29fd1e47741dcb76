# K and ARI of each method with its defaults, as Markdown tables: `make accuracy`.
# `Rscript bench/accuracy.R scales` runs only the parts named.

source("bench/common.R")
parts <- commandArgs(trailingOnly = TRUE)
all_parts <- c("scales", "simulated", "points", "chance", "hubs", "features", "ties", "methods")
for (part in if (length(parts) > 0) parts else all_parts) {
  set.seed(1)
  source(file.path("bench", paste0("accuracy-", part, ".R")))
}
