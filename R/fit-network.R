# What a model takes from a network, and what it says of the rest.

is_planted <- function(settings) {
  settings$prior == "planted"
}

# Resolves `weight_scale` and `directed`.
tie_settings <- function(network, prior, weight_scale, directed) {
  scales <- c("rank", "value", "none")
  is_scale_given <- !identical(weight_scale, scales)
  weight_scale <- check_choice(weight_scale, scales)
  if (!is.null(directed)) {
    directed <- check_flag(directed)
  }
  if (prior == "planted") {
    check_modes(network)
    directed <- (directed %||% is_directed(network)) && is.null(network$modes)
    return(list(weight_scale = weight_scale, directed = directed))
  }
  if (isTRUE(directed) || (is_scale_given && weight_scale != "none")) {
    abort_ddsbm("argument", c(
      "The {prior} prior cannot use weights or directions, as
       {.code {if (isTRUE(directed)) 'directed = TRUE' else 'weight_scale'}} asks.",
      i = "Use {.code prior = \"planted\"}, which can."
    ))
  }
  list(weight_scale = "none", directed = FALSE)
}

check_modes <- function(network) {
  edge <- if (is.null(network$modes)) NA else edge_within_mode(network$modes, network$edges)
  if (!is.na(edge)) {
    abort_ddsbm("network", c(
      "The network has two modes, but {toString(quoted(network$nodes[network$edges[edge, ]]))} are
       linked within one mode.",
      i = "Delete such edges. If the network has one mode, remove what marks two, such as igraph's
           vertex attribute {.code type}."
    ))
  }
}

# `defaults` names the arguments that were not given: what the user asked to drop needs no word.
report_ties <- function(network, settings, defaults) {
  if (is_planted(settings)) {
    report_planted_ties(network, settings)
  } else {
    report_dropped(
      network, paste("The", settings$prior, "prior"),
      weights = "weight_scale" %in% defaults, directions = "directed" %in% defaults,
      is_assortative = settings$prior == "diagonal"
    )
  }
}

report_dropped <- function(network, method, weights = TRUE, directions = TRUE,
                           is_assortative = FALSE) {
  dropped <- c(
    weights = weights && is_weighted(network), directions = directions && is_directed(network),
    modes = is_two_mode(network)
  )
  way_out <- "{.code ddsbm_fit(x, prior = \"planted\")} uses them."
  dropped <- names(which(dropped))
  ignored <- "{method} ignores the network's {dropped}."
  pairs <- if ("modes" %in% dropped) {
    prod(tabulate(network$modes))
  } else {
    choose(length(network$nodes), 2)
  }
  if ("weights" %in% dropped && nrow(network$edges) >= 0.9 * pairs) {
    warn_ddsbm("weights", c(
      ignored, x = "Nearly every pair is linked, so little else is left.", i = way_out
    ))
  } else if ("modes" %in% dropped && is_assortative) {
    warn_ddsbm("bipartite", c(
      ignored, x = "It looks for groups that link inside, and a two-mode network has none.",
      i = way_out
    ))
  } else if (length(dropped) > 0) {
    inform_ddsbm(c("dropped", "network"), c(ignored, i = way_out), envir = environment())
  }
}

report_planted_ties <- function(network, settings) {
  if (isTRUE(sum(network$changes[c("arcs", "weighted")]) > 0)) {
    inform_ddsbm(c("dropped", "network"), c(
      "This network was saved by ddsbm 0.1.0, which kept no weights or directions.",
      i = "Read it from its source again to use them."
    ))
  }
  if (settings$directed && is.null(network$ways)) {
    inform_ddsbm("network", "The network has no directions, so each edge counts as two arcs.")
  }
  weights <- if (settings$weight_scale == "value") network_ties(network, settings$directed)$weights
  if (are_unequal(weights)) {
    warn_if_heavy_tailed(weights / max(weights))
  }
}

# The dispersion allows for weights of a like size, but not for a long tail of them.
warn_if_heavy_tailed <- function(shares) {
  if (sum(shares) > 4 * sum(shares^2) || mean(shares^2) > 2 * mean(shares)^2) {
    warn_ddsbm("weights", c(
      "A few edges carry so much weight that they may pass for communities.",
      x = "The largest weight is {signif(1 / mean(shares), 2)} times the mean.",
      i = "Use the default, {.code weight_scale = \"rank\"}, or take logs."
    ))
  }
}

# Whether each node is in the model. With degree correction the planted prior sets isolates aside,
# as they carry no information, unless their group is known or there is nothing else.
modelled_nodes <- function(network, settings) {
  if (!is_planted(settings) || !settings$degree_correction || nrow(network$edges) == 0) {
    return(rep(TRUE, length(network$nodes)))
  }
  network_degrees(network) > 0 | !is.na(settings[["known"]] %||% NA)
}

# The ties that a fit used, with their weights as given.
fitted_ties <- function(network, settings) {
  ties <- network_ties(network, isTRUE(settings$directed))
  if (!is_planted(settings) || settings$weight_scale == "none" || !are_unequal(ties$weights)) {
    ties["weights"] <- list(NULL)
  }
  ties
}

fitted_modes <- function(fit) {
  if (is_planted(fit$settings)) fit$network$modes
}

fitted_size <- function(fit) {
  network_size(
    fit$network, isTRUE(fit$settings$directed), uses_weights(fit), !is.null(fitted_modes(fit))
  )
}

uses_weights <- function(fit) {
  settings <- fit$settings
  is_planted(settings) && settings$weight_scale != "none" &&
    is_weighted(fit$network, settings$directed)
}

# The mean count of a pair of modelled nodes: the planted prior's rate by chance.
planted_density <- function(network, settings) {
  is_modelled <- modelled_nodes(network, settings)
  pairs <- if (is.null(network$modes)) {
    choose(sum(is_modelled), 2)
  } else {
    prod(tabulate(network$modes[is_modelled], 2))
  }
  tie_count(network, settings$directed) / max(pairs, 1)
}

# The modelled nodes and their ties, as Rust takes them.
core_network <- function(network, settings) {
  is_modelled <- modelled_nodes(network, settings)
  ties <- fitted_ties(network, settings)
  if (!all(is_modelled)) {
    ties$edges[] <- cumsum(is_modelled)[ties$edges]
  }
  modes <- if (is_planted(settings)) network$modes[is_modelled]
  c(ties, list(nodes = sum(is_modelled), directed = isTRUE(settings$directed), modes = modes))
}
