# The status of a run, in one word. `chain_diagnostics()` documents each.

run_status <- function(fit) {
  agree <- fit$diagnostics$agree
  headline <- headline_diagnostics(fit)
  if (is_drifting(fit)) {
    "drifting"
  } else if (is.na(agree)) {
    "unchecked"
  } else if (fit$settling$partitions_differ || fit$settling$are_apart) {
    "modes"
  } else if (!agree || isTRUE(headline$rhat > 1.05) || isTRUE(headline$ess < 100)) {
    "slow"
  } else {
    "agree"
  }
}

# At another scale the level can creep for long, and that moves neither groups nor certainties.
is_drifting <- function(fit) {
  fit$decided$is_plain && nrow(fit$trace$k) >= fewest_judged && fit$settling$drift != 0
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
