# What the benchmarks share. They run from the top of the checkout.

library(ddsbm)
for (helper in c("networks", "points", "calibration", "features", "ties")) {
  sys.source(sprintf("tests/testthat/helper-%s.R", helper), globalenv())
}
source("bench/peers.R")
if (Sys.getenv("DDSBM_NETWORKS") == "") {
  message("Set DDSBM_NETWORKS to the folder of real networks; see docs/development.md.")
}

# Such as DDSBM_TUNING='weak_rate = 0.4, crossings = c(0.5, 1)'; see docs/development.md.
options(ddsbm.tuning = eval(str2lang(sprintf("list(%s)", Sys.getenv("DDSBM_TUNING")))))

seconds <- function(code) {
  gc()
  system.time(code)[["elapsed"]]
}

median_seconds <- function(runs) stats::median(vapply(runs, `[[`, 0, "seconds"), na.rm = TRUE)

# The seconds that a fit takes, with what it found.
timed_fit <- function(graph, ..., seed = 1) {
  quietly <- function(code) suppressMessages(suppressWarnings(code))
  time <- seconds(fit <- quietly(ddsbm_fit(graph, ..., seed = seed, progress = FALSE)))
  truth <- fit$network$attributes$community %||% fit$network$attributes$label
  list(
    seconds = time, fit = fit, membership = fit$membership, answer = answer(fit$membership, truth)
  )
}

# A quick fit, for work that is spread over the cores already.
fit_of <- function(network, ..., prior = "planted", draws = 200) {
  ddsbm_fit(network, ..., prior = prior, draws = draws, threads = 1)
}

timed_leiden <- function(graph) {
  time <- seconds(found <- igraph::cluster_leiden(graph, "modularity"))
  list(seconds = time, membership = found$membership)
}

`%||%` <- rlang::`%||%`

answer <- function(membership, truth) {
  k <- length(unique(stats::na.omit(membership)))
  paste0("K = ", k, if (length(unique(truth)) > 1) sprintf(", ARI %.2f", ari(membership, truth)))
}

commonest <- function(groups) {
  groups[which.max(tabulate(match(groups, groups)))]
}

# A file with a column `layer` is read as layers.
labelled_network <- function(name) {
  if (!name %in% c("aucs", "twitter_olympics_layers")) {
    return(suppressMessages(real_network(name)))
  }
  read <- function(part) utils::read.csv(networks_folder("more", paste0(name, part)))
  edges <- read(".edges.csv")
  ddsbm_network(split(edges, edges$layer), nodes = read(".nodes.csv"), directed = name != "aucs")
}

# The recorded groups, with NA for an isolate.
linked_truth <- function(network) {
  replace(network$attributes[[1]], !seq_along(network$nodes) %in% network$edges, NA)
}

recorded_groups <- function(network) {
  length(unique(stats::na.omit(linked_truth(network))))
}

titled <- function(name, network) {
  sprintf("%s (%d)", name, recorded_groups(network))
}

# "K, ARI", over the nodes that have an edge.
cell <- function(membership, network) {
  is_linked <- seq_along(network$nodes) %in% network$edges
  gsub("K = |ARI ", "", answer(membership[is_linked], network$attributes[[1]][is_linked]))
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
# seconds, and the peak memory of that process in MB.
in_new_process <- function(path, work) {
  # The caller's variables would travel with `work`, and count towards the peak.
  environment(work) <- globalenv()
  callr::r(args = list(path, work), function(path, work) {
    source("bench/common.R")
    input <- readRDS(path)
    time <- seconds(value <- work(input))
    peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
    list(value = value, seconds = time, peak = as.double(gsub("[^0-9]", "", peak)) / 1000)
  })
}
