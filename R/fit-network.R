# What a model takes from a network, and what it says of the rest.

# Resolves `weight_scale` and `directed`.
tie_settings <- function(network, settings, weight_scale, directed) {
  is_scale_given <- length(weight_scale) == 1
  weight_scale <- resolve_weight_scale(weight_scale, network)
  if (!is.null(directed)) {
    directed <- check_flag(directed)
  }
  if (family_traits(settings)$uses_ties) {
    check_modes(network)
    directed <- (directed %||% is_directed(network)) && is.null(network$modes)
    return(list(weight_scale = weight_scale, directed = directed))
  }
  if (isTRUE(directed) || (is_scale_given && weight_scale != "none")) {
    refuse(
      "argument",
      "The {settings$prior} prior cannot use weights or directions, as
       {.code {if (isTRUE(directed)) 'directed = TRUE' else 'weight_scale'}} asks.",
      "Use {.code prior = \"planted\"}, which can."
    )
  }
  list(weight_scale = "none", directed = FALSE)
}

resolve_weight_scale <- function(weight_scale, network) {
  scales <- c("power", "rank", "value", "none")
  if (identical(weight_scale, scales)) {
    return(default_weight_scale(network))
  }
  # A wrapper may pass on the choices of ddsbm 0.2.0, whose first was "rank".
  check_choice(
    if (identical(weight_scale, scales[-1])) "rank" else weight_scale, scales, "weight_scale"
  )
}

# Distances have no natural scale as weights.
default_weight_scale <- function(network) {
  if (isTRUE(network$is_distance)) "rank" else "power"
}

# How a new fit counts the weights of its `ties`: on which `scale`, and by which `power` if any.
weight_rule <- function(ties, settings, may_rank) {
  if (settings$weight_scale != "power" || is.null(ties$weights)) {
    return(list(scale = settings$weight_scale))
  }
  power <- await(rust_weight_power(ties, settings, may_rank))
  list(scale = if (is.null(power)) "rank" else "power", power = power)
}

check_modes <- function(network) {
  edge <- if (is.null(network$modes)) NA else edge_within_mode(network$modes, network$edges)
  if (!is.na(edge)) {
    refuse(
      "network",
      "The network has two modes, but {toString(quoted(network$nodes[network$edges[edge, ]]))} are
       linked within one mode.",
      "Delete such edges. If the network has one mode, remove what marks two, such as igraph's
           vertex attribute {.code type}."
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

# The paper's model takes minutes on a large network, and takes hubs for communities.
report_if_unsuited <- function(network, settings) {
  degrees <- network_degrees(network)
  is_large <- length(degrees) >= 5000 || nrow(network$edges) >= 1e5
  has_hubs <- length(degrees) >= 100 && !settings$degree_correction &&
    stats::var(degrees) > 3 * mean(degrees) && max(degrees) > 3 * mean(degrees)

  if (settings$prior == "diagonal" && (is_large || has_hubs)) {
    traits <- paste(c("is large", "has hubs")[c(is_large, has_hubs)], collapse = " and ")
    inform_ddsbm("prior", c(
      paste0("This network ", traits, ", and the paper's model suits small ones without hubs."),
      i = "`ddsbm_fit(x, prior = \"planted\")` is faster, and allows for hubs.",
      i = "To keep the paper's model without this message, give `prior = \"diagonal\"`."
    ))
  }
}

# The dispersion allows for weights of a like size, but not for a long tail of them.
warn_if_heavy_tailed <- function(shares) {
  if (sum(shares) > 4 * sum(shares^2) || mean(shares^2) > 2 * mean(shares)^2) {
    warn_ddsbm("weights", c(
      "A few edges carry so much weight that they may pass for communities.",
      x = "The largest weight is {signif(1 / mean(shares), 2)} times the mean.",
      i = "Use {.code weight_scale = \"power\"}, the default, which tames them."
    ))
  }
}

# Fits of format 1 have no such setting.
weight_scale_of <- function(settings) {
  settings$weight_scale %||% "none"
}

# The ties that a fit used, with their weights as given.
fitted_ties <- function(network, settings) {
  ties <- network_ties(network, isTRUE(settings$directed))
  if (weight_scale_of(settings) == "none" || !are_unequal(ties$weights)) {
    ties["weights"] <- list(NULL)
  }
  ties
}

fitted_modes <- function(fit) {
  if (family_traits(fit$settings)$uses_ties) fit$network$modes
}

fitted_size <- function(fit) {
  network_size(
    fit$network, isTRUE(fit$settings$directed), uses_weights(fit), !is.null(fitted_modes(fit))
  )
}

uses_weights <- function(fit) {
  weight_scale_of(fit$settings) != "none" && is_weighted(fit$network, fit$settings$directed)
}

# The modelled nodes and their ties, as Rust takes them.
core_network <- function(network, settings) {
  is_modelled <- modelled_nodes(network, settings)
  ties <- fitted_ties(network, settings)
  if (!all(is_modelled)) {
    ties$edges[] <- cumsum(is_modelled)[ties$edges]
  }
  modes <- if (family_traits(settings)$uses_ties) network$modes[is_modelled]
  c(ties, list(
    nodes = sum(is_modelled), directed = isTRUE(settings$directed), modes = modes,
    is_neighbours = network$is_neighbours,
    muted = which((settings$muted %||% NA)[is_modelled])
  ))
}

# The `least` and `most` iterations of a default warm-up, and the default `draws`. Each family's
# `tuning.rs` in the core has the numbers and their reasons.
default_lengths <- function(network, settings) {
  await(rust_default_lengths(network_extent(network), settings))
}

network_extent <- function(network) {
  c(length(network$nodes), nrow(network$edges))
}

# The settings as Rust takes them: for the modelled nodes alone.
core_settings <- function(network, settings) {
  is_modelled <- modelled_nodes(network, settings)
  settings["init"] <- list(settings[["init"]][is_modelled])
  c(settings, list(known_groups = known_groups(settings[["known"]])[is_modelled]))
}

# Each node's label as a number, or NA.
known_groups <- function(known) {
  if (!is.null(known)) match(known, unique(known[!is.na(known)]))
}
