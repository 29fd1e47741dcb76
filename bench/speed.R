# Speed, memory and mixing, as Markdown tables: `make bench`.
# `Rscript bench/speed.R scale mixing` runs only the parts named.

source("bench/common.R")
parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) {
  parts <- c("rivals", "defaults", "scale", "input", "files")
  parts <- c(parts, if (Sys.getenv("DDSBM_NETWORKS") != "") "mixing")
}
for (part in parts) {
  set.seed(1)
  source(file.path("bench", paste0("speed-", part, ".R")))
}
