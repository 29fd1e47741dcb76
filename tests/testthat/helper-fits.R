# For tests that are not about convergence.
allow_unsettled <- function(code) {
  suppressWarnings(code, classes = "ddsbm_warning_convergence")
}

fit_quietly <- function(..., seed = 1) {
  fit <- function() allow_unsettled(ddsbm_fit(..., seed = seed, threads = 2))
  suppressMessages(fit(), classes = c("ddsbm_message_prior", "ddsbm_message_k"))
}

# `found` has options of the core that no argument sets.
fit_with <- function(x, found, ..., prior = "planted", seed = 1) {
  given <- list(..., prior = prior, seed = seed, threads = 2)
  fit <- function() allow_unsettled(fit_network(ddsbm_network(x), given, list(found = found)))
  suppressMessages(fit(), classes = c("ddsbm_message_prior", "ddsbm_message_resolution"))
}

# The stored exact answers are of a model without a background, parts or exposures that saturate.
fit_plainly <- function(x, ..., muted = NA) {
  fit_with(x, list(mends_chance = FALSE), ..., muted = muted)
}

short_fit <- function(x = karate, ...) {
  fit_quietly(x, ..., warmup = 200, draws = 250)
}

planted_fit <- function(x = karate, ...) {
  fit_quietly(x, ..., prior = "planted")
}

# The ARI with the recorded groups, over several seeds, so that no limit rests on one.
mean_score <- function(network, ..., seeds = 1:3) {
  found <- lapply(seeds, function(seed) fit_quietly(network, ..., seed = seed)$membership)
  mean(vapply(found, ari, 0, network$attributes$label))
}

exact_cases <- function(file) {
  jsonlite::read_json(testthat::test_path("fixtures", file), TRUE, simplifyDataFrame = FALSE)
}

fit_case <- function(case, ...) {
  suppressWarnings(classes = "ddsbm_warning_delta", fit_quietly(
    ddsbm_network(case$edges, nodes = seq_len(case$n)),
    prior = case$prior, delta = case$delta, k_max = case$k_max, k_prior = case$k_prior,
    degree_correction = case$degree_correction, ...
  ))
}

# The printed form, on one line.
printed <- function(x) {
  gsub("\\s+", " ", paste(format(x), collapse = " "))
}

# Runs the first call of `name` that a message or a printed note suggests, on this `fit`.
follow <- function(advice, fit, name = "update") {
  text <- gsub("\\s+", " ", cli::ansi_strip(paste(advice, collapse = " ")))
  call <- regmatches(text, regexpr(paste0("(?<=`)", name, "\\([^`]*"), text, perl = TRUE))
  testthat::expect_length(call, 1)
  suppressMessages(eval(str2lang(call), list(fit = fit), globalenv()))
}

advice_of <- function(code) {
  tryCatch(code, condition = conditionMessage)
}
