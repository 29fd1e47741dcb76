# Which ties are negative: those with a weight below 0, and those that a column `sign` marks.

sign_marks <- c(
  "+" = 1, "pos" = 1, "positive" = 1, "-" = -1, "\u2212" = -1, "neg" = -1, "negative" = -1
)

is_sign_name <- function(names) {
  plain_names(names) == "sign"
}

# A third column of nothing but marks needs no header.
with_sign_header <- function(table) {
  columns <- table$columns
  is_bare <- length(columns) == 3 && are_default_names(names(columns)) && is_text(columns[[3]])
  if (is_bare && all(tolower(plain_text(distinct(columns[[3]])$values)) %in% names(sign_marks))) {
    names(table$columns) <- c("from", "to", "sign")
  }
  table
}

# The `ties`, with checked numbers as their `weights`, which the column of signs has multiplied.
with_signed_weights <- function(ties) {
  weights <- check_weights(ties)
  position <- match(TRUE, is_sign_name(ties$columns$names))
  if (!is.na(position)) {
    signs <- check_signs(ties$columns$get(position), ties)
    clash <- match(TRUE, weights < 0 & signs > 0)
    if (!is.na(clash)) {
      refuse(
        "network", "The weight at {ties$locate(clash)} is negative, but its sign is positive.",
        "Make them agree, or give the column of signs another name."
      )
    }
    weights <- signs * if (length(weights) > 0) abs(weights) else 1
  }
  ties$weights <- weights
  ties
}

check_signs <- function(values, ties) {
  signs <- by_distinct(values, function(text) {
    marked <- unname(sign_marks[tolower(trimws(text))])
    ifelse(is.na(marked), sign(as_numbers(text)), marked)
  })
  signs[is_blank(values)] <- if (is.null(ties$columns$absent)) NA else 1
  bad <- match(TRUE, is.na(signs) & ties$from != ties$to)
  if (!is.na(bad)) {
    refuse(
      "network", "The sign at {ties$locate(bad)} is
       {if (is_blank(values[bad])) 'missing' else quoted(plain_text(values[bad]))}.",
      "A sign is a number, \"+\" or \"-\", or \"positive\" or \"negative\". 0 is no tie.",
      "If the column means something else, give it another name."
    )
  }
  replace(signs, is.na(signs), 1)
}

# The `positive` and the `negative` ones of the `ties`, each as `simplified()` gives them.
simplified_by_sign <- function(ties) {
  negative <- which(ties$weights < 0)
  of_negative <- simplified(ties$from[negative], ties$to[negative], -ties$weights[negative])
  if (length(negative) > 0) {
    ties <- take(ties[c("from", "to", "weights")], -negative)
  }
  list(positive = simplified(ties$from, ties$to, ties$weights), negative = of_negative)
}

# A questionnaire's reverse-keyed items belong with those that they correlate against.
correlation_note <- function(ties, network) {
  diagonal <- ties$weights[ties$from == ties$to]
  are_correlations <- is_signed(network) && is.null(network$ways) &&
    length(diagonal) == ties$size && all(abs(diagonal - 1) < 1e-6) &&
    all(abs(ties$weights) < 1 + 1e-6)
  if (are_correlations) {
    paste(
      "A negative correlation counts as evidence that two nodes are apart, as suits votes or",
      "prices. If opposites belong together, as reverse-keyed items do, give `abs(x)`. Chance",
      "correlations can pass for weak groups, so set those that are too small to trust to 0."
    )
  }
}
