# Numbers, from columns of any class and as people type them.

is_text <- function(values) {
  is.character(values) || is.factor(values)
}

# From a column of any type; NA for what is not a number. Text may have a decimal comma.
as_numbers <- function(values) {
  if (is_text(values)) {
    by_distinct(values, parse_numbers)
  } else if (is.numeric(values) || is.logical(values) || inherits(values, "difftime")) {
    if (is.object(values)) plain_numbers(values) else as.double(values)
  } else {
    rep(NA_real_, length(values))
  }
}

parse_numbers <- function(text) {
  text <- without_lone_thousands(text)
  numbers <- suppressWarnings(as.double(text))

  unread <- which(is.na(numbers))
  if (length(unread) > 0) {
    numbers[unread] <- parse_typed_numbers(trimws(text[unread]))
  }
  numbers
}

# "1,200" is 1200, unless other numbers show that the comma marks decimals.
without_lone_thousands <- function(text) {
  if (!any(grepl(",", text, fixed = TRUE, useBytes = TRUE) & validEnc(text))) {
    return(text)
  }

  mark <- if (identical(decimal_mark(text), ",")) "[.]" else ","
  grouped <- grep(paste0("^[-+]?[1-9][0-9]{0,2}", mark, "[0-9]{3}$"), text, useBytes = TRUE)
  text[grouped] <- sub(mark, "", text[grouped])
  text
}

# Numbers with groups of digits or a decimal comma, and the words true and false.
parse_typed_numbers <- function(text) {
  # Thousands are marked by what is not the last mark: 1,234.5 or 1.234,5 or 1 234.
  is_grouped <- grepl("^[-+]?[0-9]{1,3}([,.' \u00a0\u202f][0-9]{3})+([,.][0-9]+)?$", text)
  marks <- "[' \u00a0\u202f]|[,.](?=.*[,.])|(?<=,[0-9]{3}),|(?<=[.][0-9]{3})[.]"
  text[is_grouped] <- gsub(marks, "", text[is_grouped], perl = TRUE)

  decimals <- suppressWarnings(as.double(chartr(",", ".", text)))
  flags <- match(tolower(text), c("false", "true")) - 1
  ifelse(is.na(flags), decimals, flags)
}

# "." or ",", as shown by the numbers in which it cannot mark thousands; or NA.
decimal_mark <- function(text) {
  shows <- function(mark) {
    pattern <- sprintf("^[-+]?((0?|[0-9]{4,})%1$s[0-9]+|[0-9.,]+%1$s([0-9]{1,2}|[0-9]{4,}))$", mark)
    any(grepl(pattern, text, perl = TRUE, useBytes = TRUE))
  }
  if (shows("[.]")) "." else if (shows(",")) "," else NA
}

# Where nothing shows what the comma of "1,200" is.
thousands_note <- function(values) {
  text <- if (is_text(values)) as.character(distinct(values)$values)
  found <- grep("^[1-9][0-9]{0,2},[0-9]{3}$", text, value = TRUE, perl = TRUE, useBytes = TRUE)
  if (length(found) > 0 && is.na(decimal_mark(text))) {
    sprintf("Took the comma in %s to mark thousands, not decimals.", quoted(found[1]))
  }
}

# Whether all of its first values that are not blank are numbers, or `mostly` so.
holds_numbers <- function(column, mostly = FALSE) {
  sample <- utils::head(column, 200)
  is_number <- !is.na(as_numbers(sample[!is_blank(sample)]))
  all(is_number) || (mostly && mean(is_number) > 0.5)
}

# Whether its first values are numbers, but for missing ones, and some are there.
are_measurements <- function(column) {
  sample <- utils::head(column, 200)
  is_missing <- is_blank(sample) | plain_text(sample) %in% missing_marks
  !all(is_missing) && holds_numbers(sample[!is_missing])
}

is_binary <- function(values) {
  all(as_numbers(values) %in% c(0, 1, NA))
}

# Codes such as 007 stay text.
typed_attribute <- function(text) {
  typed <- utils::type.convert(text, as.is = TRUE, numerals = "no.loss")
  is_typed <- is.numeric(typed) || all(text %in% c("TRUE", "FALSE", "", "NA"))
  if (is_typed && !any(grepl("^0[0-9]", text))) typed else blanks_as_missing(text)
}
