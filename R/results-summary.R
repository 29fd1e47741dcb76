#' Summarise a fit
#'
#' Use this first, after a fit. It says on one screen how many communities there are and how sure
#' that is, their sizes and [rates][connectivity], the nodes of least
#' [certainty][membership_probabilities], whether to trust the run, and whether the model suits.
#' Printing a fit gives the same without intervals, and with the check only if that fails.
#'
#' @section The check of degrees:
#' For a stored draw, the spread is the variance of degree over its mean inside each community,
#' averaged over the nodes. It is found for the real network and for one simulated from the draw,
#' for up to 200 draws and at least 3. The check fails if the real spread is at least 1.25 times
#' the simulated one on average, and the simulated one reaches it in at most 2% of the draws (10%
#' if it is twice the simulated one). The network then has hubs that the model does not expect.
#' A spread that is as far below the model's is reported too, but splits no groups.
#' `plot(fit, type = "check")` shows the draws.
#'
#' @inheritParams predict.ddsbm_fit
#' @inheritParams connectivity
#' @returns A `summary.ddsbm_fit`, a list with
#'   * `k`: as in the fit;
#'   * `k_posterior`: a data frame of `k` and `probability`;
#'   * `communities`: the data frame of [tidy()][tidy.ddsbm_fit];
#'   * `between`: under the planted prior, the `estimate`, `lower` and `upper` of the rate between
#'     communities;
#'   * `uncertain`: a data frame of the ten least certain nodes, as [augment()][tidy.ddsbm_fit]
#'     gives them;
#'   * `diagnostics`: the list of [chain_diagnostics()];
#'   * `degree_check`: a list of the `observed` and `replicated` spreads, the `ratio` of their
#'     means, the `p_value`, whether the check `passed`, and whether the real `spread` is
#'     `"wider"`, `"narrower"` or `"alike"`.
#' @examples
#' summary(ddsbm_fit(igraph::make_graph("Zachary"), seed = 1))
#' @export
summary.ddsbm_fit <- function(object, level = 0.95, ...) {
  check_fit(object)
  check_dots_empty(...)
  overview(object, check_proportion(level))
}

# Without a `level`, it has only what `print()` shows.
overview <- function(fit, level = NULL) {
  settings <- fit$settings
  nodes <- node_table(fit)
  least_certain <- utils::head(order(nodes$probability, na.last = NA), 10)
  diagnostics <- chain_diagnostics(fit)
  is_checked <- !is.null(level) || !settings$degree_correction
  structure(class = "summary.ddsbm_fit", list(
    k = fit$k, k_posterior = k_shares(fit),
    communities = community_table(fit, nodes, level %||% 0.95),
    between = if (fit$k > 1) rate_between(fit, level %||% 0.95),
    uncertain = list2DF(take(nodes, least_certain)), diagnostics = diagnostics,
    degree_check = if (is_checked) degree_check(fit), level = level, size = fitted_size(fit),
    settings = settings, notes = describe_ties(fit), run = describe_run(fit, diagnostics$status),
    members = lapply(seq_len(min(fit$k, most_rows)), function(community) {
      nodes$node[utils::head(which(nodes$community == community), 50)]
    })
  ))
}

rate_between <- function(fit, level) {
  draws <- shared_rates(fit)
  if (is.null(draws)) {
    return(NULL)
  }
  ends <- stats::quantile(draws, c(1 - level, 1 + level) / 2, names = FALSE)
  c(estimate = mean(draws), lower = ends[1], upper = ends[2])
}

describe_ties <- function(fit) {
  isolates <- sum(is.na(fit$membership))
  c(
    if (uses_weights(fit)) sprintf("Weights count by their %s.", fit$settings$weight_scale),
    if (isolates > 0) {
      paste(counted(isolates, "isolate has", "isolates have"), "no community.")
    }
  )
}

most_rows <- 12

#' @export
format.ddsbm_fit <- function(x, ...) {
  check_fit(x)
  check_dots_empty(...)
  format(overview(x))
}

#' @export
print.ddsbm_fit <- function(x, ...) {
  print_lines(x, ...)
}

#' @export
print.summary.ddsbm_fit <- function(x, ...) {
  print_lines(x, ...)
}

#' @export
format.summary.ddsbm_fit <- function(x, ...) {
  check_dots_empty(...)
  settings <- x$settings
  model <- paste0(settings$prior, " prior", if (settings$degree_correction) ", degree-corrected")
  wrap <- function(text) strwrap(text, getOption("width"), exdent = 2)
  is_full <- !is.null(x$level)
  c(
    wrap(paste0("<ddsbm_fit> ", x$size, "; ", model)),
    wrap(paste(c(describe_k(x), x$notes), collapse = " ")),
    "",
    format_communities(x),
    "",
    describe_uncertain(x$uncertain),
    wrap(c(
      x$run,
      if (is_full || isFALSE(x$degree_check$passed)) describe_check(x$degree_check, settings),
      if (is_full && x$k > 2 && family_traits(settings)$is_assortative) {
        "For fewer, larger groups, cut `community_tree(fit)`."
      }
    ))
  )
}

describe_k <- function(x) {
  communities <- counted(x$k, "community", "communities")
  if (!is.null(x$settings[["k"]])) {
    return(paste0(communities, ", as asked."))
  }
  shares <- x$k_posterior[order(-x$k_posterior$probability), ]
  if (x$diagnostics$status %in% c("modes", "drifting") || shares$probability[1] < 0.2) {
    ends <- format_count(range(shares$k))
    return(if (nrow(shares) == 1) {
      paste0(communities, " in every draw.")
    } else {
      paste0(
        "About ", communities, ": the draws have ", ends[1], " to ", ends[2],
        if (x$diagnostics$status == "modes") ", and P(K) is no more than that range", "."
      )
    })
  }
  others <- utils::head(shares[-1, ][shares$probability[-1] >= 0.005, ], 3)
  paste0(
    communities, ", with posterior probability ", format_probability(shares$probability[1]),
    if (nrow(others) > 0) {
      paste0(" (", toString(paste0(others$k, ": ", format_probability(others$probability))), ")")
    },
    "."
  )
}

format_communities <- function(x) {
  shown <- utils::head(x$communities, most_rows)
  digits <- function(values) sub("[.]$", "", formatC(values, digits = 2, format = "fg", flag = "#"))
  format_rates <- function(rates) {
    interval <- sprintf(" (%s, %s)", digits(rates[["lower"]]), digits(rates[["upper"]]))
    paste0(digits(rates[["estimate"]]), if (!is.null(x$level)) interval)
  }
  heading <- paste0(
    if (family_traits(x$settings)$scale == "rate") "rate" else "density",
    if (!is.null(x$level)) paste0(" (", 100 * x$level, "% interval)")
  )
  labels <- shown[["known_group"]]
  size <- if (is.null(shown[["size_1"]])) {
    format_count(shown$size)
  } else {
    paste(format_count(shown$size_1), "+", format_count(shown$size_2))
  }
  columns <- list(
    c("community", shown$community),
    if (!is.null(labels)) c("known as", ifelse(is.na(labels), "", cli::ansi_strtrim(labels, 16))),
    c("size", size), c(heading, format_rates(shown)),
    c("certainty", format_probability(shown$certainty))
  )
  rows <- do.call(paste, c(lapply(Filter(length, columns), format, justify = "right"), sep = "  "))
  members <- vapply(x$members, list_within, "", max(getOption("width") - nchar(rows[1]) - 2, 12))
  hidden <- x$communities$size[-seq_len(most_rows)]
  c(
    paste(rows, c("members", members), sep = "  "),
    if (length(hidden) > 0) {
      sprintf(
        "... and %s more, of up to %s; see tidy().",
        format_count(length(hidden)), counted(hidden[1], "node")
      )
    },
    if (!is.null(x$between)) {
      paste0("The rate between communities is ", format_rates(x$between), ".")
    }
  )
}

describe_uncertain <- function(uncertain) {
  unsure <- uncertain[uncertain$probability < 0.95, ]
  if (nrow(unsure) == 0) {
    return("Every node is in its community with probability 0.95 or more.")
  }
  labels <- sprintf("%s (%.2f)", unsure$node, unsure$probability)
  paste("Least certain nodes:", list_within(labels, getOption("width") - 21))
}
