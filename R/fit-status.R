# The status of a run, in one word. `chain_diagnostics()` documents each.

run_status <- function(fit) {
  agree <- fit$diagnostics$agree
  if (is_drifting(fit)) {
    "drifting"
  } else if (is.na(agree)) {
    "unchecked"
  } else if (fit$settling$partitions_differ || fit$settling$are_apart) {
    "modes"
  } else if (!agree || mixes_slowly(fit)) {
    "slow"
  } else {
    "agree"
  }
}

# Given its groups, a chain moves only single nodes, and those mix at once.
mixes_slowly <- function(fit) {
  headline <- headline_diagnostics(fit)
  fit$decided$is_plain && (isTRUE(headline$rhat > 1.05) || isTRUE(headline$ess < 100))
}

# The level can creep for long, and move neither groups nor certainties. It does so at another
# scale, and where the search has found clear groups on which the chains differ anyway.
is_drifting <- function(fit) {
  has_clear_groups <- isFALSE(fit$decided$is_weak) && is.null(fit$settings[["init"]])
  is_creep <- !fit$decided$is_plain || (has_clear_groups && fit$settling$partitions_differ)
  !is_creep && nrow(fit$trace$k) >= fewest_judged && fit$settling$drift != 0
}

# Whether partitions from two chains have too little in common for one of them to be of use.
is_agreement_poor <- function(fit) {
  ari <- fit$diagnostics$partitions$ari
  isTRUE(ari[2] < 0.5 * ari[1] && ari[1] - ari[2] > 0.1)
}

is_run_unreliable <- function(fit, status) {
  status == "drifting" || (status == "modes" && is_agreement_poor(fit)) ||
    (fit$settings$sampler == "allocation" && isFALSE(fit$diagnostics$agree))
}
