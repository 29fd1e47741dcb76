# Which of the input's values are the weights, and whether they can be.

# In a table, these names are weights whatever the column holds.
weight_names <- c("weight", "weights", "w", "value", "count", "freq", "frequency", "strength", "n")

# A name with one of these words is a weight, as in "combined_score".
weight_words <- c(
  "weight", "weights", "wt", "wgt", "score", "count", "counts", "freq", "frequency", "strength",
  "similarity", "affinity", "intensity"
)

# Unless it also has one of these, which make it a distance, a statistic or a fact about one end.
other_words <- c(
  "distance", "dist", "cost", "rank", "z", "p", "id", "from", "to", "source", "target", "src",
  "dst", "sender", "receiver", "node"
)

# The words of each name, in lower case: "combinedScore" and "combined_score" have the same two.
name_words <- function(names) {
  spaced <- gsub("([a-z])([A-Z])", "\\1 \\2", enc2utf8(as.character(names)))
  strsplit(tolower(spaced), "[^a-z0-9]+")
}

has_word <- function(names, words) {
  by_name <- name_words(names)
  owners <- rep(seq_along(by_name), lengths(by_name))
  seq_along(by_name) %in% owners[unlist(by_name) %in% words]
}

is_weight_name <- function(names) {
  has_weight_word <- has_word(names, weight_words) & !has_word(names, other_words)
  has_weight_word | plain_names(names) %in% weight_names
}

check_weights_argument <- function(weights) {
  if (is.null(weights) || is_single_na(weights)) {
    return(weights)
  }
  check_string(weights, "the name of a column or an attribute, or NA for none")
}

# Applies the `weights` argument to the `ties`, and notes a choice that the user did not make.
with_chosen_weights <- function(ties, wanted) {
  if (is_single_na(wanted)) {
    return(without_input_weights(ties))
  }
  if (!is.null(wanted) && !names_own_weights(wanted, ties)) {
    position <- named_column(ties$columns, wanted)
    return(with_weight_column(ties, position))
  }
  if (!is.null(ties$weights) || is.null(ties$columns)) {
    return(ties)
  }

  columns <- ties$columns
  chosen <- sure_column(columns) %||% likely_column(ties)
  if (is.null(chosen)) {
    ties$notes <- c(ties$notes, unused_note(columns))
    return(ties)
  }

  name <- columns$names[chosen]
  if (!plain_names(name) %in% c("weight", "weights")) {
    note <- sprintf("Took %s for the weights. For none, use `weights = NA`.", quoted(name))
    ties$notes <- c(ties$notes, note)
  }
  with_weight_column(ties, chosen)
}

lost_signs_note <- paste(
  "Without their weights, the negative ties count as positive. To keep only the signs, fit with",
  "`weight_scale = \"none\"`."
)

without_input_weights <- function(ties) {
  position <- if (!is.null(ties$columns)) sure_column(ties$columns)
  weights <- ties$weights %||% if (!is.null(position)) ties$columns$get(position)
  if (any(as_numbers(weights) < 0, na.rm = TRUE)) {
    ties$notes <- c(ties$notes, lost_signs_note)
  }
  without_weights(ties)
}

# A matrix's cells, and the weights of some formats, have no name but this one.
names_own_weights <- function(name, ties) {
  name == "weight" && !is.null(ties$weights) && !name %in% ties$columns$names
}

with_weight_column <- function(ties, position) {
  weights <- ties$columns$get(position)
  if (!is.null(ties$columns$absent)) {
    weights[is_blank(weights)] <- ties$columns$absent
  }
  ties$weights <- weights
  ties
}

# A format may keep its weights under a name of its own, the `weight_alias`.
named_column <- function(columns, name) {
  position <- match(if (name == "weight") columns$weight_alias %||% name else name, columns$names)
  if (!is.na(position)) {
    return(position)
  }

  choices <- if (length(columns$names) > 0) {
    sprintf("Beside their ends, the edges have %s.", list_within(quoted(columns$names), 100))
  } else {
    "The edges have no named values. Leave `weights` out, or use `weights = NA` for none."
  }
  refuse("argument", "{.arg weights} names {quoted(name)}, which is not there.", hint = choices)
}

# The exact spelling of a sure name wins over another letter case.
sure_column <- function(columns) {
  plain <- plain_names(columns$names)
  for (name in intersect(columns$sure, plain)) {
    position <- match(name, columns$names)
    return(if (is.na(position)) match(name, plain) else position)
  }
}

# The one column whose name and values both suit weights. One with a bad cell is taken too, if there
# is no better, so that the cell gets its error.
likely_column <- function(ties) {
  candidates <- which(is_weight_name(ties$columns$names))
  states <- lapply(candidates, state_of_weights, ties)
  kinds <- vapply(states, `[[`, "", "kind")
  best <- which(kinds == intersect(c("sound", "bad", "gap"), kinds)[1])
  if (length(best) != 1) {
    return(NULL)
  }
  if (kinds[best] != "gap") {
    return(candidates[best])
  }

  warn_ddsbm("weights", c(
    "Read the edges without weights, as {quoted(ties$columns$names[candidates[best]])} is missing at
     {ties$locate(states[[best]]$gap)}.",
    i = "To use them, fill in what is missing. To do without, use `weights = NA`."
  ))
  NULL
}

# The `kind` of a column is "sound"; "bad", with a cell that is no number; "gap", with its first
# empty cell as the `gap`; or "other", as text is.
state_of_weights <- function(position, ties) {
  values <- ties$columns$get(position)
  numbers <- as_numbers(values)
  unread <- which(!is.finite(numbers) & ties$from != ties$to)
  is_empty <- is_blank(values[unread]) | plain_text(values[unread]) %in% "NA"
  gaps <- if (is.null(ties$columns$absent)) unread[is_empty]

  are_amounts <- !is.logical(values) && any(numbers != 0, na.rm = TRUE) &&
    sum(!is_empty) <= sum(is.finite(numbers))
  has_sheet_error <- any(is_sheet_error(values[unread]))
  kind <- if (has_sheet_error || (are_amounts && !all(is_empty))) {
    "bad"
  } else if (!are_amounts) {
    "other"
  } else if (length(gaps) > 0) {
    "gap"
  } else {
    "sound"
  }
  list(kind = kind, gap = gaps[1])
}

is_sheet_error <- function(values) {
  grepl("^#(N/A|[A-Z/0]+[!?])$", plain_text(values))
}

# Cells that stand where a number is lacking.
is_no_value <- function(values) {
  is_blank(values) | plain_text(values) %in% missing_marks | is_sheet_error(values)
}

unused_note <- function(columns) {
  is_numeric <- function(position) {
    values <- columns$get(position)
    is.atomic(values) && !is.logical(values) && are_measurements(values)
  }

  # The numbers of the edges themselves measure nothing.
  candidates <- which(!plain_names(columns$names) %in% c("id", "key", "edgeid", "sign", unnamed))
  unused <- columns$names[Filter(is_numeric, utils::head(candidates, 100))]
  if (length(unused) > 0) {
    sprintf(
      "Did not use the numbers in %s. If they are weights, use `weights = %s`.",
      list_within(quoted(unused), 60), quoted(unused[1])
    )
  }
}

# Gives the weights as numbers. That of a loop may be anything, as the loop is dropped.
check_weights <- function(ties) {
  numbers <- as_numbers(ties$weights)
  if (!anyNA(numbers) && min(numbers, 0) > -Inf && max(numbers, 0) < Inf) {
    return(numbers)
  }

  is_bad <- !is.finite(numbers)
  bad <- match(TRUE, is_bad & ties$from != ties$to)
  if (!is.na(bad)) {
    abort_weight(ties$weights[bad], ties$locate(bad), has_columns = !is.null(ties$columns))
  }
  replace(numbers, is_bad, 1)
}

abort_weight <- function(weight, place, has_columns = FALSE) {
  number <- as_numbers(weight)
  if (is.object(weight) && is.atomic(weight)) {
    weight <- if (is.numeric(weight)) number else plain_text(weight)
  }

  refuse(
    "network",
    "The weight at {place} is {if (identical(weight, '')) 'missing' else describe(weight)}.",
    "A weight must be a finite number: 0 for no edge, and below 0 for a negative one.",
    if (has_columns && is_no_value(weight)) "If nobody looked at a pair, list it in `unobserved`.",
    if (has_columns) "To read the edges without their weights, use `weights = NA`."
  )
}
