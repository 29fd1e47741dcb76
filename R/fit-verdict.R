# What a fit says of its own run, in a warning and in print.

warn_if_unsettled <- function(fit) {
  status <- run_status(fit)
  if (is_run_unreliable(fit, status)) {
    warn_ddsbm("convergence", c(
      "{run_finding(fit, status)}",
      i = "{run_remedy(fit, status)}",
      i = "See {.code plot(fit, type = \"trace\")} and {.fn chain_diagnostics}."
    ))
  }
}

describe_run <- function(fit, status) {
  care <- if (is_run_unreliable(fit, status)) "Treat with care."
  paste(c(care, run_finding(fit, status), run_remedy(fit, status)), collapse = " ")
}

run_finding <- function(fit, status) {
  settings <- fit$settings
  run <- paste(counted(settings$chains, "chain"), "of", counted(settings$draws, "draw"))
  figures <- describe_figures(headline_diagnostics(fit))

  switch(status,
    agree = paste0("The ", run, " agree", figures, "."),
    unchecked = paste0("Unchecked: ", run, figures, " cannot show that the run was long enough."),
    slow = paste0("The ", run, " mix slowly", figures, ", so the probabilities are rough."),
    drifting = describe_drift(run, fit$settling$drift),
    modes = describe_differences(run, fit)
  )
}

describe_figures <- function(headline) {
  rhat <- if (isTRUE(headline$rhat < 10)) sprintf("%.2f", headline$rhat) else "above 10"
  figures <- c(
    if (!is.na(headline$rhat)) paste("R-hat", rhat),
    if (!is.na(headline$ess)) paste("effective draws", format_count(round(headline$ess)))
  )
  if (length(figures) > 0) paste0(" (", toString(figures), ")")
}

describe_drift <- function(run, change) {
  sprintf(
    "The run has not settled: the log-likelihood of the %s still %s, by about %s.",
    run, if (change > 0) "climbs" else "falls", format_count(signif(abs(change), 2))
  )
}

describe_differences <- function(run, fit) {
  ari <- fit$diagnostics$partitions$ari
  paste0(
    "The ", run, " settled on ", if (!fit$settling$partitions_differ) "slightly ",
    "different answers.",
    if (!anyNA(ari)) {
      sprintf(" Two chains match at %.2f, where 1 is equal (%.2f within a chain).", ari[2], ari[1])
    },
    if (is_agreement_poor(fit)) " That is too little to rely on one of them."
  )
}

run_remedy <- function(fit, status) {
  settings <- fit$settings
  if (status != "agree" && settings$sampler == "allocation") {
    return("Try `sampler = \"partition\"`, which has the same posterior and mixes far better.")
  }
  ess <- max(headline_diagnostics(fit)$ess, 10, na.rm = TRUE)
  switch(status,
    unchecked = "Try `update(fit, chains = NULL, draws = NULL)`.",
    slow = sprintf(
      "Try `update(fit, draws = %.0f)`.", signif(settings$draws * max(2, 400 / ess), 1)
    ),
    drifting = sprintf(
      "Try `update(fit, warmup = %.0f)`.",
      signif(max(fit$decided$most_warmup, 4 * (settings$warmup + settings$draws)), 2)
    ),
    modes = paste(
      c(second_opinion(fit), if (is_agreement_poor(fit)) other_model(fit)), collapse = " "
    ),
    agree = if (may_share_a_fault(fit)) "They shared their warm-up, so try another seed too."
  )
}

# Chains that were crossed are no independent witnesses. On a small network they soon forget that.
may_share_a_fault <- function(fit) {
  are_crossed <- family_traits(fit$settings)$crosses_chains && fit$decided$is_plain
  are_crossed && fit$k > 1 && length(fit$membership) > 1000
}

second_opinion <- function(fit) {
  seed <- id_text(max(fit$seeds) %% 2^52 + 1)
  paste0(
    if (may_share_a_fault(fit)) "They shared their warm-up, so another seed may differ more. ",
    "To add new chains, use `combine_fits(fit, update(fit, seed = ", seed, "))`."
  )
}

other_model <- function(fit) {
  better <- utils::tail(better_models(fit$settings), 1)
  sprintf("Another model may suit better: `update(fit, %s)`.", better)
}
