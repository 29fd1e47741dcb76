# The one call of the core that makes a fit, and what goes into it.

# `start` is `rust_fit`, or `rust_draw` for the draws alone. `arguments` are those of `ddsbm_fit()`,
# checked, where NULL leaves one to the core. `found` may have what an earlier fit has found.
run_core <- function(start, network, arguments, found = NULL) {
  job <- start(core_network(network, arguments), c(core_options(network, arguments), found))
  output <- await(job, task = if (isTRUE(arguments$progress)) "Sampling")
  if (!is.null(output$refusal)) {
    abort_refused(output$refusal, network, arguments)
  }
  output
}

core_options <- function(network, arguments) {
  lengths <- lapply(Filter(length, arguments[c("draws", "keep")]), as.double)
  c(lengths, arguments[setdiff(names(arguments), names(lengths))], list(
    known_groups = known_groups(arguments[["known"]]),
    features = network$features,
    has_background = has_background(arguments),
    memory = min(memory_limit(busy_threads(arguments)), .Machine$double.xmax),
    # See docs/development.md.
    tuning = lapply(getOption("ddsbm.tuning"), as.double)
  ))
}

# The `arguments`, with what the core has filled in.
used_settings <- function(arguments, drawn) {
  used <- drawn$settings
  if (!is.null(used$init)) {
    used$init <- for_all_nodes(used$init, drawn$is_modelled)
  }
  # The core never saw the weights that are ignored.
  used$weight_scale <- arguments$weight_scale %||% used$weight_scale
  replace(arguments, names(used), used)
}
