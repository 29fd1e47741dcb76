#' Check whether the chains have settled and agree
#'
#' Use this for the figures behind what `print()` says of a run.
#'
#' A fit runs several *chains*, each of which moves from partition to partition. If they end up with
#' different answers, the run has not seen all that is probable. If they agree, that is good news,
#' but no proof that the model suits.
#'
#' | `status` | when | what helps |
#' |---|---|---|
#' | `"drifting"` | at the finest scale, the chains still get better, or worse | more `warmup` |
#' | `"modes"` | the chains have settled on different answers | more chains, or another seed |
#' | `"slow"` | R-hat is above 1.05, or there are under 100 effective draws | more `draws` |
#' | `"unchecked"` | there is one chain, or there are under 50 draws | the defaults |
#' | `"agree"` | none of these | |
#'
#' At another scale, and with features, a fit is never slow, and needs only two draws to be checked.
#'
#' Different answers are the normal state of a large network. The certainties then pool all chains,
#' and the number of communities is only a range. [ddsbm_fit()] warns of drift, and of chains that
#' match each other less than half as well as they match themselves.
#'
#' Under the planted prior the chains pass good partitions to each other during warm-up. So they can
#' agree on a fault. A fit with another seed is an independent witness: see [compare_partitions()]
#' and [combine_fits()].
#'
#' @section The figures:
#' R-hat is near 1 if the chains cannot be told apart. The *effective draws* are how many
#' independent ones the run is worth. A chain drifts if its log-likelihood moves by twice its
#' spread. That is not held against chains that have found clear groups and differ anyway, as it
#' moves neither groups nor certainties.
#'
#' R-hat and the effective sample size come from the posterior package, for quantities that do not
#' depend on the communities' labels; see [as_draws_array()][as_draws_array.ddsbm_fit]. A quantity
#' that never changes, as the number of communities often does not, has neither, which is no
#' fault. Chains longer than 5,000 draws are thinned to that, so the effective sample size is then
#' a lower bound.
#'
#' Chains can share those quantities and still hold different partitions, so stored partitions are
#' also compared within and between chains.
#'
#' `agree` is `FALSE` if
#' * R-hat of the log-likelihood is above 1.1; or
#' * R-hat of the number of communities is above 1.1, and its mean differs by over 0.25 between
#'   halves of chains; or
#' * the variation of information between chains exceeds that within them by more than 0.1 nats
#'   and by more than a quarter.
#'
#' R-hat is not judged on fewer than 50 draws a chain. At any scale but the finest it is `NA`, as
#' each chain is conditional on groups of its own. The effective sample size then ignores the
#' differences between the chains' levels, and `agree` goes by their partitions and numbers of
#' communities alone.
#'
#' @inheritParams k_posterior
#' @returns A list with
#'   * `quantities`: a data frame of `variable`, `rhat` and `ess`;
#'   * `partitions`: a data frame of the mean `vi` (variation of information) and `ari` (adjusted
#'     Rand index) of two draws, with `chains` `"within"` and `"between"`;
#'   * `agree`: `TRUE`, `FALSE`, or `NA` if there are too few chains or draws to tell;
#'   * `status`: a string, as above.
#' @references Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021).
#'   Rank-normalization, folding, and localization: an improved R-hat for assessing convergence of
#'   MCMC (with discussion). *Bayesian Analysis* 16, 667-718.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' chain_diagnostics(fit)
#' @export
chain_diagnostics <- function(fit) {
  fit <- open_fit(fit)
  structure(c(fit$diagnostics, list(status = run_status(fit))), class = "ddsbm_diagnostics")
}

status_meanings <- c(
  agree = "the chains agree",
  unchecked = "the run is too short, or has too few chains, to be checked",
  slow = "the chains mix slowly",
  drifting = "the chains have not settled",
  modes = "the chains have settled on different answers"
)

#' @export
format.ddsbm_diagnostics <- function(x, ...) {
  check_dots_empty(...)
  as_lines <- function(table) utils::capture.output(print_rounded(table, row.names = FALSE))
  c(
    wrap_lines(paste0("Status ", quoted(x$status), ": ", status_meanings[[x$status]], ".")),
    "", as_lines(x$quantities),
    "", "Two stored partitions, of one chain and of two:", as_lines(x$partitions)
  )
}

#' @export
print.ddsbm_diagnostics <- function(x, ...) {
  print_lines(x, ...)
}
