# The printed form of a fit and of its summary.

most_rows <- 12

# Fewer stored partitions than this cannot show a doubt of 5%.
fewest_stored <- 20

#' @export
print.summary.ddsbm_fit <- function(x, ...) {
  print_lines(x, ...)
}

#' @export
format.summary.ddsbm_fit <- function(x, ...) {
  check_dots_empty(...)
  settings <- x$settings
  model <- paste0(settings$prior, " prior", if (settings$degree_correction) ", degree-corrected")
  shows_check <- !is.null(x$level) || isFALSE(x$degree_check$passed)

  c(
    wrap_lines(paste0("<ddsbm_fit> ", x$size, "; ", model)),
    wrap_lines(paste(c(x$headline, x$notes), collapse = " ")),
    "",
    format_communities(x),
    wrap_lines(describe_cautions(x$proper)),
    "",
    describe_leading_features(x$features),
    describe_shared(x$shared),
    describe_uncertain(x),
    wrap_lines(c(x$run, if (shows_check) describe_check(x$degree_check, settings), x$scale)),
    if (!is.null(x$plan)) c("", format_plan(x$plan))
  )
}

describe_k <- function(fit, groups, status) {
  if (!groups$is_own) {
    return(paste0(counted(length(groups$ids), "group"), ", as given in `partition`."))
  }
  count <- if (fit$decided$is_plain) describe_plain_k(fit, status) else describe_scaled_k(fit)
  paste(c(count, describe_separate(fit)), collapse = " ")
}

describe_plain_k <- function(fit, status) {
  k <- proper_k(fit)
  communities <- counted(k, "community", "communities")
  if (!is.null(fit$settings[["k"]])) {
    return(paste0(communities, ", as asked."))
  }

  shares <- k_shares(fit)
  shares$k <- shares$k - (fit$k - k)
  shares <- shares[order(-shares$probability), ]
  range <- paste(format_count(range(shares$k)), collapse = " to ")
  # The shares of chains that have not mixed are no probabilities. And the likeliest number of each
  # part need not add up to the likeliest of all.
  is_rough <- status %in% c("modes", "drifting") || shares$probability[1] < 0.2 || shares$k[1] != k
  if (is_rough && nrow(shares) == 1) {
    paste0(communities, " in every draw.")
  } else if (k < min(shares$k)) {
    paste0(communities, ". Each draw divides some part further, and they have ", range, ".")
  } else if (is_rough) {
    paste0("About ", communities, ": the draws have ", range, ".")
  } else {
    paste0(communities, ", with posterior probability ", describe_shares(shares), ".")
  }
}

# "0.80 (3: 0.15, 4: 0.05)", from `shares` in falling order.
describe_shares <- function(shares) {
  others <- utils::head(shares[-1, ][shares$probability[-1] >= 0.005, ], 3)
  listing <- toString(paste0(others$k, ": ", format_probability(others$probability)))
  paste0(
    format_probability(shares$probability[1]), if (nrow(others) > 0) paste0(" (", listing, ")")
  )
}

format_communities <- function(x) {
  shown <- utils::head(x$proper, most_rows)
  unit <- if (family_traits(x$settings)$unit == "rate") "rate" else "density"
  heading <- paste0(unit, if (!is.null(x$level)) paste0(" (", 100 * x$level, "% interval)"))
  size <- if (is.null(shown[["size_1"]])) {
    format_count(shown$size)
  } else {
    paste(format_count(shown$size_1), "+", format_count(shown$size_2))
  }

  columns <- list(
    c("community", short_labels(shown$community)),
    if (!is.null(shown[["known_group"]])) c("known as", short_labels(shown$known_group)),
    c("size", size),
    c(heading, format_rates(shown, x$level)),
    if (!is.null(shown[["negative_edges"]])) c("negative", format_count(shown$negative_edges)),
    # With one community there is no other for a node to be in.
    if (x$k > 1) c("certainty", format_probability(shown$certainty)),
    if (!is.null(x$level) && !is.null(shown[["support"]])) {
      c("support", format_probability(shown$support))
    }
  )
  columns <- lapply(Filter(length, columns), format, justify = "right")
  rows <- do.call(paste, c(columns, sep = "  "))
  room <- max(getOption("width") - nchar(rows[1]) - 2, 12)

  title <- if (is.null(x$traits)) "members" else "set apart by"
  hidden <- x$proper$size[-seq_len(most_rows)]
  c(
    paste(rows, c(title, vapply(x$traits %||% x$members, list_within, "", room)), sep = "  "),
    if (length(hidden) > 0) {
      more <- format_count(length(hidden))
      sprintf("... and %s more, of up to %s; see tidy().", more, counted(max(hidden), "node"))
    },
    describe_between(x)
  )
}

describe_between <- function(x) {
  if (isTRUE(x$between[["estimate"]] >= 0)) {
    rate <- if (x$has_parts) "mean rate" else "rate"
    paste0("The ", rate, " between communities is ", format_rates(x$between, x$level), ".")
  }
}

short_labels <- function(labels) {
  ifelse(is.na(labels), "", shortened(as.character(labels), 16))
}

format_rates <- function(rates, level) {
  digits <- function(values) sub("[.]$", "", formatC(values, digits = 2, format = "fg", flag = "#"))
  interval <- sprintf(" (%s, %s)", digits(rates[["lower"]]), digits(rates[["upper"]]))
  text <- paste0(digits(rates[["estimate"]]), if (!is.null(level)) interval)
  replace(text, is.na(rates[["estimate"]]), "no pairs")
}

describe_cautions <- function(communities) {
  flawed <- communities[!is.na(communities$caution), ]
  if (is.null(communities$caution) || nrow(flawed) == 0) {
    return(NULL)
  }

  shown <- utils::head(flawed, 3)
  listing <- toString(sprintf("%s (%s)", short_labels(shown$community), shown$caution))
  hidden <- nrow(flawed) - nrow(shown)
  more <- if (hidden > 0) paste0(", and ", format_count(hidden), " more; see `caution` in tidy()")
  paste0("Caution, may be no real community: ", listing, more, ".")
}

describe_uncertain <- function(x) {
  unsure <- x$uncertain[x$uncertain$probability < 0.95, ]
  labels <- sprintf("%s (%.2f)", unsure$node, unsure$probability)
  title <- if (NROW(x$shared) > 0) "Merely doubtful nodes:" else "Least certain nodes:"
  least_certain <- paste(title, list_within(labels, getOption("width") - nchar(title) - 1))

  if (isTRUE(x$stored < fewest_stored) && !isTRUE(x$is_voted)) {
    c(if (nrow(unsure) > 0) least_certain, wrap_lines(paste0(
      "With only ", counted(x$stored, "stored partition"),
      ", the fit cannot say how sure a node is. ",
      "Try `update(fit, draws = NULL, keep = 100)`."
    )))
  } else if (nrow(unsure) > 0) {
    least_certain
  } else {
    wrap_lines(describe_certain(x))
  }
}

describe_certain <- function(x) {
  if (!is.null(x$divided)) {
    x$divided
  } else if (x$k > 1) {
    others <- c(if (NROW(x$shared) > 0) "shared", if (x$has_muted) "muted")
    others <- if (length(others) > 0) paste0("that is not ", paste(others, collapse = " or "), " ")
    paste0("Every node ", others, "is in its community with probability 0.95 or more.")
  } else if (is.null(x$settings[["k"]]) && is_finest(x$settings)) {
    "This does not rule out groups that are too faint for the edges to show."
  }
}

describe_shared <- function(shared) {
  if (NROW(shared) == 0) {
    return(NULL)
  }
  labels <- sprintf(
    "%s (%s and %s: %s)", shared$node, short_labels(shared$community),
    short_labels(shared$shared_with), format_probability(shared$shared_probability)
  )
  wrap_lines(paste0(
    counted(nrow(shared), "node is", "nodes are"), " likely in two communities, with ties to each ",
    "as a member has: ", list_within(labels, 3 * getOption("width") - 80)
  ))
}
