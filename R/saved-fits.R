# Brings a stored fit to today's format, one format at a time. docs/formats.md says what each
# changed. No step touches the draws or the membership.

# The fit's `network` has been opened already.
upgraded_fit <- function(fit, network) {
  if (fit$format_version == format_versions[["fit"]]) {
    return(fit)
  }
  fit$axes <- fit$network$directions
  fit$network <- network

  steps <- list(fit_to_format_2, identity, fit_to_format_4, fit_to_format_5)
  for (step in steps[fit$format_version:length(steps)]) {
    fit <- step(fit)
  }
  fit$format_version <- format_versions[["fit"]]
  fit
}

# Format 1 did not say what was given, so a value that was then the default is taken for one.
fit_to_format_2 <- function(fit) {
  nodes <- length(fit$network$nodes)
  density <- nrow(fit$network$edges) / max(choose(nodes, 2), 1)
  usual <- list(
    degree_correction = FALSE, delta = min(log(nodes) / nodes, density / 10),
    k_max = min(nodes, ceiling(3 * sqrt(nodes)))
  )
  is_usual <- function(name) isTRUE(all.equal(fit$settings[[name]], usual[[name]]))

  fit$defaults <- c("directed", "weight_scale", Filter(is_usual, names(usual)))
  fit$settings[c("weight_scale", "directed")] <- list("none", FALSE)
  fit$seeds <- fit$settings$seed
  fit
}

fit_to_format_4 <- function(fit) {
  if (is.null(fit$settings$resolution)) {
    fit$settings$resolution <- "finest"
    fit$defaults <- union(fit$defaults, "resolution")
  }
  if (!is_finest(fit$settings)) {
    fit$retired_sampler <- "0.3.0"
    fit$diagnostics$quantities <- without_common_level(fit$diagnostics$quantities)
  }
  # The power was the largest at which no edge is worth more than two plain ones.
  if (fit$settings$weight_scale == "power" && uses_weights(fit)) {
    fit$weight_power <- 1
  }
  fit
}

fit_to_format_5 <- function(fit) {
  if (is.null(fit$settings$muted)) {
    fit$settings$muted <- NA
    fit$muted <- character()
    fit$defaults <- union(fit$defaults, "muted")
  }
  if (fit$settings$prior == "planted") {
    fit$retired_sampler <- fit$retired_sampler %||% "0.4.0"
  }
  # A muted node is now one that is held in the background.
  fit$held <- which(fit$settings$muted[!is.na(fit$membership)])
  fit$background <- as.double(seq_len(nrow(fit$stored$partitions)) %in% fit$held)
  in_each_draw <- function(entry) rep(list(entry), length(fit$stored$k))
  fit$stored[c("background", "parts", "within")] <-
    lapply(list(fit$held, integer(), double()), in_each_draw)

  fit$decided <- earlier_decisions(fit)
  fit[c("strays", "separate", "parts")] <- list(0L, integer(), integer())
  fit$plan <- plan_table(fit)
  fit$settling <- await(rust_settling(fit[c("trace", "stored", "parts")]))
  fit$certainty <- own_shares(fit, modelled_membership(fit))
  fit[c("survey", "pieces")] <- NULL
  fit
}

# What a fit of format 4 had decided, as far as it shows.
earlier_decisions <- function(fit) {
  settings <- fit$settings
  is_planted <- settings$prior == "planted"
  is_plain <- is_finest(settings) && is.null(fit$axes)
  is_neighbours <- isTRUE(fit$survey$is_neighbours %||% fit$network$is_neighbours)
  reason <- function(name, known) {
    if_chosen <- if (is.na(known)) "unrecorded" else known
    if (!is_planted) "only" else if (name %in% fit$defaults) if_chosen else "asked"
  }
  # Each of these two scales was chosen for one reason only.
  of_scale <- c(joined = "gathering", distinct = "neighbours")[as.character(settings$resolution)]

  list(
    reasons = list(
      weight_scale = reason("weight_scale", NA), resolution = reason("resolution", unname(of_scale))
    ),
    count = if (!is.null(settings[["k"]])) "given" else if (is_plain) "drawn" else "chosen",
    is_plain = is_plain,
    uses_features = !is.null(fit$axes),
    places_by_likeliest = is_planted,
    connects = FALSE,
    is_voted = is_neighbours && !is_finest(settings),
    is_neighbours = is_neighbours,
    fine_communities = fit$survey$fine_communities,
    is_fully_divided = is.numeric(settings$resolution) && !is.null(fit$pieces) &&
      all(fit$trace$k[1, ] == apply(fit$pieces, 2, max))
  )
}
