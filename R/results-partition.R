#' One partition to stand for the posterior
#'
#' Use this to sum up the draws by another rule than that of `fit$membership`. A *loss* measures how
#' far one partition is from another. This finds the partition that is nearest to the draws on
#' average. It obeys `known`.
#'
#' `fit$membership` has exactly `fit$k` communities, all of which occur in the draws. Under the
#' paper's priors it uses the loss `"vi"`. Under the planted prior it may start from one draw,
#' and each node goes to its likeliest community, unless it is in a stray part of that. So that
#' there are `fit$k`, a community that would lose all its nodes keeps one at the finest scale, and
#' all of them with `k`.
#'
#' For a chosen number of communities, `ddsbm_fit(k = )` and [community_tree()] do better. With a
#' `k` far from the draws', the result may have communities that no draw has, and a message says so.
#'
#' For `"vi"` and `"binder"` nodes are moved and communities merged while the loss falls, so the
#' answer need not be one of the draws. On a large network it uses an evenly spaced part of them.
#' The same fit always gives the same answer. [credible_ball()] says how far the truth may be from
#' the estimate.
#'
#' @inheritParams k_posterior
#' @param loss A string.
#'   * `"vi"`: the variation of information.
#'   * `"binder"`: the number of pairs of nodes put together or apart wrongly. It tends to give
#'     uncertain nodes communities of their own.
#'   * `"zero_one"`: the paper's estimate, the most frequent partition, with ties broken by
#'     posterior density. It suits only networks so small or clear that partitions recur.
#' @param k A whole number of communities that the partition must have, or `NULL` for any.
#' @returns A named integer vector, with the communities numbered by falling size.
#' @references Wade, S. and Ghahramani, Z. (2018). Bayesian cluster analysis: point estimation and
#'   credible balls. *Bayesian Analysis* 13, 559-626.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' best_partition(fit, loss = "binder")
#' best_partition(fit, k = 2)
#' @export
best_partition <- function(fit, loss = c("vi", "binder", "zero_one"), k = NULL) {
  fit <- open_fit(fit)
  loss <- check_choice(loss, c("vi", "binder", "zero_one"))
  stored <- fit$stored
  known <- fitted_known(fit)
  # Another number of communities might not suit the limits on size.
  k <- k %||% if (has_size_limits(fit$settings) && loss != "zero_one") fit$k
  if (!is.null(k)) {
    k <- check_whole(k, max = nrow(stored$partitions))
    asked <- replace(fitted_model(fit), "k", k)
    refusal <- await(rust_check_constraints(nrow(stored$partitions), asked))$refusal
    if (!is.null(refusal)) {
      abort_refused(refusal, fit$network, fit$settings)
    }
  }

  is_estimate <- loss == "vi" && identical(k, fit$k) && fit$decided$is_plain
  labels <- if (is_estimate) {
    await(rust_supported_estimate(fit[c("trace", "stored", "parts")], k, known))
  } else if (loss == "zero_one") {
    most_frequent_partition(stored, k)
  } else {
    # More draws than these hardly change the answer, and would make it dearer than the fit.
    draws <- evenly_spaced(length(stored$k), max(100, 4e5 %/% nrow(stored$partitions)))
    partitions <- stored$partitions[, draws, drop = FALSE]
    await(rust_least_expected_loss(partitions, loss, k, known, search_starts(fit, k)))
  }
  labels <- await(rust_within_sizes(stored$partitions, labels, fitted_model(fit)))

  if (!is.null(k) && !is_estimate) {
    report_if_unsupported(fit, labels, k)
  }
  stats::setNames(for_all_nodes(labels, !is.na(fit$membership)), fit$network$nodes)
}

# Starts with `k` communities. From a draw, single moves seldom reach the best of the far coarser
# partitions.
search_starts <- function(fit, k) {
  if (identical(k, fit$k)) {
    return(list(modelled_membership(fit)))
  }
  if (!isTRUE(k < fit$k) || !has_tree(fit)) {
    return(list())
  }
  cut <- unname(stats::cutree(community_tree(fit), k))
  list(cut[modelled_membership(fit)])
}

report_if_unsupported <- function(fit, labels, k) {
  beyond <- min(mean(fit$trace$k <= k), mean(fit$trace$k >= k))
  rare <- sum(community_support(fit, labels) < 0.1, na.rm = TRUE)
  if (beyond < 0.05 || rare > 0) {
    inform_ddsbm("partition", envir = environment(), c(
      "This partition is far from the posterior.",
      x = if (beyond < 0.05 && !fit$decided$is_plain) {
        "No chain has {counted(k, 'community', 'communities')} at this scale; most have {fit$k}."
      } else if (beyond < 0.05) {
        "{counted(k, 'community', 'communities')} ha{if (k == 1) 's' else 've'} probability
         {format_probability(mean(fit$trace$k == k))}; the likeliest number is {fit$k}."
      } else {
        "{rare} of its communities {?is/are} in under a tenth of the draws."
      },
      i = "To fit exactly that many, use {.code {update_to_k(fit, k)}}.",
      i = if (has_tree(fit) && k < fit$k) {
        "To merge the fit's communities, use {.code cutree(community_tree(fit), {k})}."
      }
    ))
  }
}

most_frequent_partition <- function(stored, k) {
  draw <- await(rust_most_frequent(stored$partitions, stored$log_posterior, k))
  if (is.na(draw)) {
    refuse(
      "argument",
      "No stored draw has {.arg k} = {k} communities; they have
       {toString(sort(unique(stored$k)))}.",
      "Use {.code loss = \"vi\"}, which is not limited to the draws."
    )
  }
  stored$partitions[, draw]
}
