# What a fit says where the model and the network do not suit each other.

report_dropped <- function(network, method, weights = TRUE, directions = TRUE,
                           is_assortative = FALSE) {
  dropped <- c(
    weights = weights && is_weighted(network), directions = directions && is_directed(network),
    modes = is_two_mode(network)
  )
  way_out <- "{.code ddsbm_fit(x, prior = \"planted\")} uses them."
  dropped <- names(which(dropped))
  ignored <- "{method} ignores the network's {dropped}."
  if ("weights" %in% dropped && nrow(network$edges) >= 0.9 * pair_count(network)) {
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
  has_hubs <- length(degrees) >= 100 && !isTRUE(settings$degree_correction) &&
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

warn_if_at_k_max <- function(fit) {
  k_max <- fit$settings$k_max
  share <- mean(fit$trace$k == k_max)
  if (k_max > 1 && k_max < nrow(fit$stored$partitions) && share > 0.05) {
    warn_ddsbm("k_max", c(
      "{round(100 * share)}% of the draws have {k_max} communities, the default {.arg k_max}.",
      i = "There may be more. Fit again with {.code k_max = {2L * k_max}}."
    ))
  }
}

warn_if_delta_is_high <- function(fit, density) {
  delta <- fit$settings$delta
  if (isTRUE(delta > density)) {
    warn_ddsbm("delta", c(
      "{.arg delta} is {signif(delta, 3)}, above the network's density of {signif(density, 3)}.",
      i = "One community cannot be that sparse, so false ones may appear. The default is at most
           a tenth of the density."
    ))
  }
}
