#' Which of several fits predicts unseen edges best
#'
#' Use this to choose between models of one network, such as two priors or two resolutions. Their
#' log-likelihoods cannot be compared, but their predictions can.
#'
#' The edges are dealt into `folds`, with as many pairs that have none. Each fold in turn is hidden,
#' and every model is fitted again to the rest, with its own settings. It must then tell the hidden
#' edges from the other hidden pairs. All models get the same folds. So this takes about `folds`
#' times as long as the fits did.
#'
#' To compare two models, use their difference and its error, as the folds are shared. With five
#' folds, a difference of under three such errors is weak evidence. The best predictor need not have
#' the most useful communities: more communities often predict a little better.
#'
#' @section What is allowed for:
#' Under the planted prior the hidden pairs are unobserved, and no evidence. The other priors take
#' them for pairs without an edge, so their chances are scaled up. There a node that has lost all of
#' its edges would get no chance from degree correction, so together such nodes get as many edges as
#' there are nodes with just one.
#'
#' A hundredth of each chance is spread evenly, so that one surprise cannot decide the loss. In a
#' directed network the two arcs of a pair are hidden together, and the pair is what is predicted.
#' Negative ties are evidence for the fits, and are hidden with their pairs. The positive ones are
#' predicted.
#'
#' @param ... Results of [ddsbm_fit()] for one network, or one list of them. Their names, if any,
#'   name the models.
#' @param folds A whole number, at least 2.
#' @inheritParams ddsbm_fit
#' @returns A data frame with a row for each `model`.
#'   * `auc` is the chance that a hidden edge is ranked above a pair without one. Higher is better,
#'     and 0.5 is a guess.
#'   * `log_loss` is the mean of minus the log of the chance that the truth was given. Lower is
#'     better, and 0.69 is a guess.
#'   * `auc_se` and `log_loss_se` are their standard errors over the folds.
#'   * `auc_difference` and `log_loss_difference` are the model's score less the best model's.
#'     `auc_difference_se` and `log_loss_difference_se` are the standard errors of those, paired by
#'     fold. All four are 0 for the best.
#' @seealso [predictive_check()] to see what the chosen fit misses.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' planted <- ddsbm_fit(karate, prior = "planted", draws = 200, seed = 1)
#' holdout_score(planted, uncorrected = update(planted, degree_correction = FALSE), seed = 1)
#' @export
holdout_score <- function(..., folds = 5, seed = NULL, progress = interactive()) {
  fits <- named_fits(list(...), as.list(substitute(list(...)))[-1])
  network <- fits[[1]]$network
  pairs <- check_holdout_room(network)
  folds <- check_folds(folds, nrow(network$edges))
  splits <- with_seed(resolve_seed(seed) %% 2^31, holdout_splits(network, folds, pairs))

  if (check_flag(progress)) {
    cli::cli_progress_bar("Fitting without each fold", total = folds * length(fits))
  }
  scores <- array(NA_real_, c(2, folds, length(fits)), list(c("auc", "log_loss"), NULL, NULL))
  for (model in seq_along(fits)) {
    for (fold in seq_len(folds)) {
      scores[, fold, model] <- score_split(fits[[model]], names(fits)[model], splits[[fold]], pairs)
      if (progress) {
        cli::cli_progress_update()
      }
    }
  }

  of_models <- function(name) matrix(scores[name, , ], folds)
  auc <- score_columns(of_models("auc"), "auc", which.max)
  log_loss <- score_columns(of_models("log_loss"), "log_loss", which.min)
  data.frame(model = names(fits), auc[1:2], log_loss[1:2], auc[3:4], log_loss[3:4])
}

# From `scores`, folds by models: their mean and its error, and then the same for their difference
# from the best.
score_columns <- function(scores, name, which_best) {
  error <- function(values) apply(values, 2, stats::sd) / sqrt(nrow(values))
  differences <- scores - scores[, which_best(colMeans(scores))]
  columns <- list(colMeans(scores), error(scores), colMeans(differences), error(differences))
  stats::setNames(columns, paste0(name, c("", "_se", "_difference", "_difference_se")))
}

check_folds <- function(folds, edges) {
  folds <- check_whole(folds, min = 2)
  if (folds > edges) {
    refuse(
      "argument", "{.arg folds} is {folds}, but there are only {edges} edges to deal into them.",
      "Use {.code folds = {edges}} or fewer."
    )
  }
  folds
}

# A fit without a name takes that of its variable, or else its number.
named_fits <- function(dots, expressions) {
  fits <- fits_in_dots(dots)
  if (length(fits) == 0) {
    refuse("argument", "Give {.fn holdout_score} at least one fit.")
  }

  names <- rlang::names2(fits)
  are_separate <- identical(fits, dots)
  for (at in seq_along(fits)) {
    fits[[at]] <- open_fit(fits[[at]], arg = if (names[at] == "") paste0("..", at) else names[at])
    if (!is_same_network(fits[[1]], fits[[at]])) {
      refuse(
        "argument", "Fit {at} is of another network than fit 1.",
        "The nodes, their order and the edges must be the same."
      )
    }
    if (names[at] == "") {
      is_variable <- are_separate && is.symbol(expressions[[at]])
      names[at] <- if (is_variable) as.character(expressions[[at]]) else paste("fit", at)
    }
  }
  stats::setNames(fits, names)
}

# The number of observed pairs that could have an edge.
check_holdout_room <- function(network) {
  pairs <- observed_pair_count(network)
  if (nrow(network$edges) < 2 || nrow(network$edges) == pairs) {
    refuse(
      "argument", "This network has {counted(nrow(network$edges), 'edge')} among
       {counted(pairs, 'pair')}, so there is nothing to tell apart.",
      "Scoring needs at least two edges, and a pair without one."
    )
  }
  pairs
}

# For each fold, its hidden pairs that are `linked` and `unlinked`, and a `seed`.
holdout_splits <- function(network, folds, pairs) {
  dealt <- function(pairs) {
    # A nearly complete network may have fewer such pairs than folds.
    rows <- rep_len(sample.int(nrow(pairs)), max(nrow(pairs), folds))
    by_fold <- split(rows, rep_len(seq_len(folds), length(rows)))
    lapply(by_fold, function(at) pairs[at, , drop = FALSE])
  }
  linked <- dealt(network$edges)
  unlinked <- dealt(unlinked_pairs(network, nrow(network$edges), pairs))
  Map(list, linked = linked, unlinked = unlinked, seed = replicate(folds, resolve_seed(NULL)))
}

# Up to `count` observed pairs without an edge, drawn evenly and each once. Even in a nearly
# complete network, the tries follow the edges.
unlinked_pairs <- function(network, count, pairs) {
  size <- length(network$nodes)
  sides <- if (is_two_mode(network)) split(seq_len(size), network$modes) else list(1:size, 1:size)
  linked <- pair_key(network$edges[, 1], network$edges[, 2], size)
  free_share <- (pairs - count) / (pairs + unobserved_count(network, directed = FALSE))
  tries <- ceiling(min(1.2 * count / free_share, 10 * count)) + 100

  found <- NULL
  while (is.null(found) || nrow(found) == 0) {
    drawn <- vapply(
      sides, function(side) side[sample.int(length(side), tries, TRUE)], integer(tries)
    )
    keys <- pair_key(drawn[, 1], drawn[, 2], size)
    is_unlinked <- drawn[, 1] != drawn[, 2] & !keys %in% linked & !duplicated(keys) &
      !are_unobserved(network, drawn[, 1], drawn[, 2], directed = FALSE)
    found <- drawn[is_unlinked, , drop = FALSE]
  }
  utils::head(found, count)
}

# The AUC and the log loss of a `fit` on one fold.
score_split <- function(fit, name, split, pairs) {
  scored <- rbind(split$linked, split$unlinked)
  is_edge <- seq_len(nrow(scored)) <= nrow(split$linked)
  can_hide <- family_traits(fit$settings)$uses_ties
  training <- (if (can_hide) with_hidden_pairs else without_pairs)(fit$network, scored)
  trained <- fit_without_fold(fit, name, training, split$seed)
  seen <- link_chances(trained, scored, fit$network)
  seen <- 0.99 * seen + 0.01 * nrow(training$edges) / pairs

  # The odds where edges and other pairs weigh alike. A model that cannot hide a pair has taken the
  # hidden edges for none.
  edges <- nrow(training$edges)
  mistaken <- if (can_hide) 0 else nrow(split$linked)
  none <- pmax(1 - seen * (1 + mistaken / edges), 0.01 * seen * mistaken / edges)
  odds <- seen / none * max(observed_pair_count(training) - edges - mistaken, 0.5) / edges

  ranks <- rank(signif(seen, 12))
  auc <- (mean(ranks[is_edge]) - (sum(is_edge) + 1) / 2) / sum(!is_edge)
  c(auc, mean(tapply(log1p(ifelse(is_edge, 1 / odds, odds)), is_edge, mean)))
}

fit_without_fold <- function(fit, name, training, seed) {
  # A given start was chosen with the hidden edges in sight.
  changes <- list(init = NULL, seed = seed, progress = FALSE)
  tryCatch(
    suppressMessages(suppressWarnings(refit(fit, training, changes), classes = "ddsbm_warning")),
    ddsbm_error_argument = function(error) {
      refuse(
        "argument", "With the edges of one fold hidden, {quoted(name)} cannot be fitted.",
        "More {.arg folds} hide fewer edges each, so fewer nodes lose all of theirs.",
        hint = paste("What is left gives:", rlang::cnd_header(error))
      )
    }
  )
}

# The chance that each of the `scored` pairs is linked, by an arc that the `whole` network observes.
link_chances <- function(fit, scored, whole) {
  of_arcs <- function(from, to) {
    edge_chances(fit, from, to) * !are_unobserved(whole, from, to, fit$settings$directed)
  }
  chances <- of_arcs(scored[, 1], scored[, 2])
  if (fit$settings$directed) {
    chances <- 1 - (1 - chances) * (1 - of_arcs(scored[, 2], scored[, 1]))
  }

  # Nodes without an edge expect as many in all as there are nodes with just one.
  degrees <- network_degrees(fit$network)
  unseen_degree <- min((sum(degrees == 1) + 0.5) / max(sum(degrees == 0), 1), 1)
  other_degree <- pmax(degrees[scored[, 1]], degrees[scored[, 2]], unseen_degree)
  by_chance <- -expm1(-unseen_degree * other_degree / sum(degrees))
  ifelse(chances > 0, chances, by_chance)
}
