# The methods that the study compares, and how one is run on one network.

# `paper` is the method's name in `study_published`.
study_methods <- data.frame(
  method = c("ddsbm", "ddsbm_allocation", "csbm", "clbic", "ncv"),
  paper = c("DD-SBM", "DD-SBM", "c-SBM", "CLBIC", "NCV")
)

# Everything but the cell and the replicate that a result depends on. Study folders record this
# and refuse anything else, so a change here shuts users out of their folders.
study_settings <- function(seed, run_length) {
  iterations <- function(warmup, draws) {
    list(warmup = ceiling(run_length * warmup), draws = ceiling(run_length * draws))
  }
  list(
    seed = seed, k_max = 20,
    partition = iterations(1000, 1000), allocation = iterations(10000, 20000),
    baselines = list(k_max = 10, folds = 3, splits = 20)
  )
}

# A seed for R's generator that depends on its arguments alone.
derive_seed <- function(seed, ...) {
  key <- paste(sprintf("%.0f", seed), ...)
  Reduce(function(hash, code) (hash * 65599 + code) %% 2147483647, utf8ToInt(key), 0)
}

# Runs `methods` on one network. `finish(result)` is called as each one ends.
run_replicate <- function(cell, replicate, methods, settings, finish) {
  seed_for <- function(part) derive_seed(settings$seed, cell_name(cell), replicate, part)
  graph <- NULL
  lapply(methods, function(method) {
    started <- Sys.time()
    outcome <- tryCatch(
      {
        graph <<- graph %||% with_seed(seed_for("network"), do.call(study_network, cell))
        started <- Sys.time()
        c(with_seed(seed_for(method), run_method(method, graph, settings)), error = NA_character_)
      },
      error = function(error) {
        list(k_hat = NA_integer_, ari = NA_real_, error = conditionMessage(error))
      }
    )
    seconds <- as.double(Sys.time() - started, units = "secs")
    result <- c(cell, replicate = replicate, method = method, outcome, seconds = seconds)
    finish(result[result_columns])
  })
}

result_columns <- c(
  "k0", "n", "rho", "case", "replicate", "method", "k_hat", "ari", "seconds", "error"
)

run_method <- function(method, graph, settings) {
  network <- ddsbm_network(graph)
  baselines <- settings$baselines
  found <- switch(method,
    clbic = selected(select_k_clbic(network, k_max = baselines$k_max)),
    ncv = selected(do.call(select_k_ncv, c(list(network), baselines))),
    sampled(method, network, settings)
  )
  draws <- ncol(found$partitions)
  partitions <- cbind(found$partitions, network$attributes$community)
  against_truth <- partition_distances(partitions, cbind(seq_len(draws), draws + 1L))
  list(k_hat = found$k, ari = mean(against_truth$ari))
}

selected <- function(selection) {
  list(k = selection$k, partitions = matrix(selection$membership))
}

# The study needs only the draws, so it skips the point estimate and diagnostics of a whole fit.
sampled <- function(method, network, settings) {
  nodes <- length(network$nodes)
  model <- if (method == "csbm") {
    list(prior = "conjugate", k_prior = stats::dpois(seq_len(settings$k_max) - 1, 1))
  } else {
    list(prior = "diagonal", delta = log(nodes) / nodes)
  }
  sampler <- if (method == "ddsbm_allocation") "allocation" else "partition"
  arguments <- c(model, list(
    degree_correction = FALSE, directed = FALSE, k_max = as.integer(settings$k_max),
    sampler = sampler, chains = 1L, warmup = as.integer(settings[[sampler]]$warmup),
    draws = settings[[sampler]]$draws,
    # A larger network stores fewer by default.
    keep = if (nodes <= 1000) 1000,
    seed = resolve_seed(NULL),
    # The user's plan for futures decides how many cores are busy.
    threads = 1L
  ))
  output <- run_core(rust_draw, network, arguments)$drawn
  list(k = which.max(tabulate(output$trace$k)), partitions = output$stored$partitions)
}
