# Each check returns its argument in the type that the rest of the package relies on.

abort_argument <- function(arg, wanted, value, hint = NULL) {
  refuse("argument", "{.arg {arg}} must be {wanted}, not {describe(value)}.", hint = hint)
}

describe <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (is.atomic(value) && !is.object(value) && is.null(dim(value)) && length(value) <= 5) {
    deparse1(unname(value), control = NULL)
  } else if (length(dim(value)) == 2) {
    sprintf("a %d by %d %s", nrow(value), ncol(value), class(value)[1])
  } else {
    sprintf("an object of class <%s> and length %.0f", class(value)[1], length(unclass(value)))
  }
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && is.finite(x)
}

are_whole <- function(x, min = -Inf, max = Inf) {
  is.numeric(x) && all(is.finite(x) & x == trunc(x) & x >= min & x <= max)
}

check_whole <- function(x, min = 1, max = .Machine$integer.max, arg = rlang::caller_arg(x)) {
  if (length(x) != 1 || !are_whole(x, min, max)) {
    abort_argument(arg, paste("a whole number from", format_count(min), "to", format_count(max)), x)
  }
  if (max <= .Machine$integer.max) as.integer(x) else as.double(x)
}

check_proportion <- function(x, arg = rlang::caller_arg(x)) {
  if (!is_number(x) || x <= 0 || x >= 1) {
    abort_argument(arg, "a number between 0 and 1", x)
  }
  as.double(x)
}

check_flag <- function(x, arg = rlang::caller_arg(x)) {
  if (!rlang::is_bool(x)) {
    abort_argument(arg, "TRUE or FALSE", x)
  }
  isTRUE(x)
}

check_string <- function(x, wanted, arg = rlang::caller_arg(x)) {
  if (!rlang::is_string(x) || !nzchar(x)) {
    abort_argument(arg, wanted, x)
  }
  as.vector(x)
}

# A default, which is the vector of all choices, gives the first.
check_choice <- function(x, choices, arg = rlang::caller_arg(x)) {
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!rlang::is_string(x)) {
    abort_argument(arg, paste("one of", toString(quoted(choices))), x)
  }
  with_rlang_check("argument", rlang::arg_match0(as.vector(x), choices, arg))
}

check_dots_empty <- function(...) {
  if (...length() > 0) {
    known <- setdiff(names(formals(sys.function(sys.parent()))), "...")
    check_argument_names(...names() %||% "", known, allowed = NULL)
  }
}

check_argument_names <- function(given, known, allowed = known) {
  unknown <- setdiff(given, allowed)[1]
  if (length(given) == 0 || all(given %in% allowed)) {
    return(invisible())
  }
  if (is.na(unknown) || unknown == "") {
    refuse("argument", "{.arg ...} must be empty, or named: give each argument its name.")
  }
  near <- near_argument(unknown, known)
  is_for_reading <- "chains" %in% known && unknown %in% c("unobserved", "format", "nodes")
  refuse("argument", if (is.na(near)) {
    "There is no argument {.arg {unknown}}."
  } else {
    "There is no argument {.arg {unknown}}; did you mean {.arg {near}}?"
  }, hint = if (is_for_reading) "Give it to `ddsbm_network()`, and fit the result.")
}

# What other packages call the same things.
argument_synonyms <- list(
  threads = c("cores", "ncores", "n_cores", "mc.cores", "workers", "parallel", "cpus"),
  draws = c("iter", "iterations", "niter", "n_iter", "n.iter", "n_iterations", "samples"),
  warmup = c("burnin", "burn_in", "burn", "tune"), chains = c("n.chains", "nchains"), keep = "thin",
  k = c("K", "groups", "communities", "centers", "n_groups"),
  resolution = c("resolution_parameter", "gamma"),
  init = c("initial_membership", "start"), known = "fixed", progress = "verbose",
  prior = c("model", "objective_function"), weight_scale = c("weights", "weight"),
  level = c("conf.level", "prob"), pairs = "newdata", partition = "membership",
  colour = c("color", "col"), header = "col_names"
)

near_argument <- function(name, known) {
  meant <- names(Filter(function(others) name %in% others, argument_synonyms))
  distance <- drop(utils::adist(name, known, ignore.case = TRUE))
  alike <- known[order(distance)][sort(distance) <= max(1, nchar(name) %/% 3)]
  intersect(c(meant, known[startsWith(known, name)], alike), known)[1]
}

# A seed for Rust. R's generator is used only if none is given.
resolve_seed <- function(seed) {
  if (is.null(seed)) {
    return(as.double(sample.int(.Machine$integer.max, 1)))
  }
  check_whole(seed, min = -2^53, max = 2^53)
}

is_single_na <- function(x) {
  is.atomic(x) && length(x) == 1 && is.na(x)
}
