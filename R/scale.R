# The scale of a fit: "finest", "joined", "distinct", or a resolution of modularity. The finest is
# the plain posterior. At the others each chain joins pieces into groups, and fixes their number.

scale_names <- c("finest", "joined", "distinct")

is_finest <- function(settings) {
  identical(settings$resolution, "finest")
}

# Whether a given `resolution` needs the planted prior.
asks_for_other_scale <- function(resolution) {
  !is.null(resolution) && !identical(resolution, "finest")
}

allows_k <- function(scale) {
  identical(scale, "finest") || identical(scale, "distinct")
}

check_scale <- function(resolution) {
  if (is.null(resolution)) {
    return(NULL)
  }
  is_positive <- is_number(resolution) && resolution > 0
  if (!is_positive && !rlang::is_string(resolution, scale_names)) {
    hint <- if (is.numeric(resolution) && length(resolution) > 1) {
      "For several at once, use `community_levels(fit, resolution)`."
    } else {
      "1 is Leiden's usual scale, and more gives smaller communities. NULL chooses the scale."
    }
    wanted <- "a number above 0, \"finest\", \"joined\" or \"distinct\""
    abort_argument("resolution", wanted, resolution, hint = hint)
  }
  if (is_positive) as.double(resolution) else as.vector(resolution)
}

# The scale as it is written in a call.
scale_code <- function(scale) {
  if (is.character(scale)) quoted(scale) else format(scale, digits = 15)
}
