# Numbers and text from columns of any class, and as people type them.

# `readRDS()` does not load a class's package, and without its methods `[` drops the class.
load_methods <- function(values) {
  packages <- c(integer64 = "bit64", haven_labelled_spss = "haven")
  for (package in packages[names(packages) %in% oldClass(values)]) {
    requireNamespace(package, quietly = TRUE)
  }
}

# Here and below, what the class counts as missing, as SPSS does with codes such as 99, becomes NA.
plain_text <- function(values) {
  load_methods(values)
  replace(as.character(values), is.na(values), NA)
}

plain_numbers <- function(values) {
  if (inherits(values, "integer64")) {
    need_package("bit64", "to read 64-bit integers")
  }
  load_methods(values)
  numbers <- tryCatch(
    suppressWarnings(as.double(values)),
    error = function(error) as.double(unclass(values))
  )
  replace(numbers, is.na(values), NA)
}

# Plain numbers, text or a factor. What cannot hold ids is left for `check_ids()` to refuse.
plain_ids <- function(ids) {
  if (!is.object(ids) || is.factor(ids) || !is_id_type(ids)) {
    return(ids)
  }
  if (!is.numeric(ids)) {
    return(plain_text(ids))
  }
  numbers <- plain_numbers(ids)
  if (needs_own_text(ids, numbers)) as.character(ids) else numbers
}

# Most classes leave their text to R, which writes 100000 as "1e+05". Some spell it themselves, as
# hexadecimal and Roman numerals do.
needs_own_text <- function(ids, numbers) {
  if (inherits(ids, "integer64")) {
    return(any(abs(numbers) >= 2^53, na.rm = TRUE))
  }
  text <- tryCatch(as.character(ids), error = function(error) NULL)
  distinct <- which(!duplicated(numbers))
  !is.null(text) && !identical(text[distinct], as.character(unclass(ids)[distinct]))
}

# Numbers from a column of any type; NA for what is not one. Text may have a decimal comma.
as_numbers <- function(values) {
  if (is.character(values) || is.factor(values)) {
    return(typed_numbers(values))
  }
  if (is.numeric(values) || is.logical(values) || inherits(values, "difftime")) {
    return(if (is.object(values)) plain_numbers(values) else as.double(values))
  }
  rep(NA_real_, length(values))
}

# Each spelling is parsed once.
typed_numbers <- function(values) {
  if (is.factor(values) && length(values) >= nlevels(values)) {
    used <- which(tabulate(values, nlevels(values)) > 0)
    return(replace(numeric(nlevels(values)), used, parse_numbers(levels(values)[used]))[values])
  }
  values <- if (is.object(values)) plain_text(values) else values
  distinct <- unique(values)
  parse_numbers(distinct)[match(values, distinct)]
}

parse_numbers <- function(text) {
  if (any(grepl(",", text, fixed = TRUE, useBytes = TRUE) & validEnc(text))) {
    thousands <- if (identical(decimal_mark(text), ",")) "[.]" else ","
    at <- grep(paste0("^[-+]?[1-9][0-9]{0,2}", thousands, "[0-9]{3}$"), text, useBytes = TRUE)
    text[at] <- sub(thousands, "", text[at])
  }
  numbers <- suppressWarnings(as.double(text))
  unread <- which(is.na(numbers))
  text <- trimws(text[unread])
  # Thousands are marked by what is not the last mark: 1,234.5 or 1.234,5 or 1 234.
  grouped <- grepl("^[-+]?[0-9]{1,3}([,.' \u00a0\u202f][0-9]{3})+([,.][0-9]+)?$", text)
  marks <- "[' \u00a0\u202f]|[,.](?=.*[,.])|(?<=,[0-9]{3}),|(?<=[.][0-9]{3})[.]"
  text[grouped] <- gsub(marks, "", text[grouped], perl = TRUE)
  decimals <- suppressWarnings(as.double(chartr(",", ".", text)))
  flags <- match(tolower(text), c("false", "true")) - 1
  numbers[unread] <- ifelse(is.na(flags), decimals, flags)
  numbers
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
  text <- if (is.character(values) || is.factor(values)) as.character(unique(values))
  found <- grep("^[1-9][0-9]{0,2},[0-9]{3}$", text, value = TRUE, useBytes = TRUE)
  if (length(found) > 0 && is.na(decimal_mark(text))) {
    sprintf("Took the comma in %s to mark thousands, not decimals.", quoted(found[1]))
  }
}

holds_numbers <- function(column) {
  sample <- utils::head(column, 200)
  !anyNA(as_numbers(sample[!is_blank(sample)]))
}

holds_mostly_numbers <- function(column) {
  is_number <- !is.na(as_numbers(column[!is_blank(column)]))
  all(is_number) || mean(is_number) > 0.5
}

# Whether doubles hold these numbers as they were written. Blanks are no obstacle.
keeps_digits <- function(written) {
  written <- written[!is_blank(written)]
  numbers <- suppressWarnings(as.double(written))
  is_rounded <- abs(numbers) >= 2^53 & !grepl("[.eE]", written)
  !anyNA(numbers) && !any(is_rounded) && !any(grepl("^0[0-9]", written))
}

# Codes such as 007 stay text.
typed_attribute <- function(text) {
  if (any(grepl("^0[0-9]", text))) {
    return(text)
  }
  typed <- utils::type.convert(text, as.is = TRUE, numerals = "no.loss")
  if (is.numeric(typed) || all(text %in% c("TRUE", "FALSE", "", "NA"))) typed else text
}
