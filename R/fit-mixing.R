# R-hat and the effective sample size of a fit's chains, and whether they agree by those.

# The traces of shorter chains are not judged.
fewest_judged <- 50

# A fit's `diagnostics`, from its `trace` and what the core has found of its `settling`.
diagnose <- function(trace, settling, is_plain) {
  k <- trace$k
  if (!is_plain) {
    trace <- lapply(trace, function(values) sweep(values, 2, colMeans(values)))
  }
  draws <- nrow(trace$k)
  rows <- evenly_spaced(draws, 5000)
  # posterior warns when it caps an implausibly high ESS, which is no concern here.
  measure <- function(statistic) {
    vapply(trace, USE.NAMES = FALSE, FUN.VALUE = 0, function(values) {
      values <- values[rows, , drop = FALSE]
      if (draws < 6 || min(values) == max(values)) NA else suppressWarnings(statistic(values))
    })
  }

  quantities <- data.frame(variable = names(trace), rhat = measure(rhat), ess = measure(ess_bulk))
  if (!is_plain) {
    quantities <- without_common_level(quantities)
  }
  list(
    quantities = quantities,
    partitions = list2DF(c(list(chains = c("within", "between")), settling[c("vi", "ari")])),
    agree = chains_agree(quantities, settling, k, is_plain)
  )
}

# Outside the plain posterior, each chain is conditional on groups of its own. Their levels then
# differ however long they run.
without_common_level <- function(quantities) {
  quantities$rhat <- NA_real_
  quantities$ess[quantities$variable == "k"] <- NA
  quantities
}

chains_agree <- function(quantities, settling, k, is_plain) {
  if (ncol(k) == 1) {
    return(NA)
  }
  if (settling$partitions_differ) {
    return(FALSE)
  }
  if (!is_plain) {
    return(if (anyNA(settling$ari)) NA else diff(range(k)) == 0)
  }
  if (nrow(k) < fewest_judged) {
    return(NA)
  }
  rhats <- stats::setNames(quantities$rhat, quantities$variable)
  is_late <- seq_len(nrow(k)) > nrow(k) / 2
  k_means <- c(colMeans(k[is_late, ]), colMeans(k[!is_late, ]))
  # Chains that are each stuck on their own K can have no R-hat at all.
  differ_in_k <- diff(range(k_means)) > 0.25 && !isTRUE(rhats[["k"]] <= 1.1)
  !differ_in_k && !isTRUE(rhats[["log_lik"]] > 1.1)
}

# The highest R-hat and lowest ESS of K and the log-likelihood; NA if neither has one.
headline_diagnostics <- function(fit) {
  quantities <- fit$diagnostics$quantities
  quantities <- quantities[quantities$variable %in% c("k", "log_lik"), ]
  list(rhat = sort(quantities$rhat, decreasing = TRUE)[1], ess = sort(quantities$ess)[1])
}
