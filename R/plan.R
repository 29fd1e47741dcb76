# `fit$plan`: what the core has `decided`, in a user's words. Each row is a choice and its reason,
# or NULL where the fit had nothing to decide.

plan_table <- function(fit) {
  rows <- Filter(length, list(
    "weights" = plan_weights(fit),
    "directions" = plan_directions(fit),
    "negative ties" = plan_negative(fit),
    "unobserved pairs" = plan_unobserved(fit),
    "isolates" = plan_isolates(fit),
    "features" = plan_features(fit),
    "parts" = plan_parts(fit),
    "background" = plan_background(fit),
    "search" = plan_search(fit),
    "scale" = plan_scale(fit),
    "number of communities" = plan_count(fit),
    "sizes" = plan_sizes(fit),
    "stray nodes" = plan_strays(fit),
    "certainties" = plan_certainties(fit),
    "warm-up" = plan_warmup(fit),
    "draws" = plan_draws(fit)
  ))
  column <- function(at) vapply(rows, `[[`, "", at, USE.NAMES = FALSE)
  list2DF(list(decision = names(rows), choice = column(1), reason = column(2)))
}

plan_weights <- function(fit) {
  if (!uses_weights(fit)) {
    is_ignored <- fit$settings$weight_scale == "none" && is_weighted(fit$network)
    return(if (is_ignored) c("ignored", why_ignored(fit)))
  }
  choice <- switch(fit$settings$weight_scale,
    power = paste("to the power", format(fit$weight_power, digits = 2)),
    rank = "by rank",
    value = "by value"
  )
  c(choice, reason_for(fit, "weight_scale"))
}

plan_directions <- function(fit) {
  if (is_directed(fit$network) && !fit$settings$directed && is.null(fit$network$modes)) {
    c("ignored", why_ignored(fit))
  }
}

why_ignored <- function(fit) {
  if (family_traits(fit$settings)$uses_ties) reason_words[["asked"]] else reason_words[["beyond"]]
}

plan_negative <- function(fit) {
  if (is_signed(fit$network)) {
    c("used", "They count against being together, as far as they lie between communities.")
  }
}

plan_unobserved <- function(fit) {
  count <- unobserved_count(fit$network, fit$settings$directed)
  if (count > 0) c(paste(format_count(count), "left out"), "Nobody has looked at them.")
}

plan_sizes <- function(fit) {
  if (has_size_limits(fit$settings)) {
    limits <- format_count(c(fit$settings[["min_size"]] %||% 1, fit$settings[["max_size"]]))
    upwards <- if (length(limits) > 1) paste("to", limits[2]) else "or more"
    c(paste(limits[1], upwards), reason_words[["asked"]])
  }
}

plan_isolates <- function(fit) {
  isolates <- sum(is.na(fit$membership))
  if (isolates > 0) {
    is_table <- !is.null(fit$network$points)
    c(
      paste(format_count(isolates), "set aside"),
      if (is_table) "These rows lack values." else "Nothing speaks of their community."
    )
  }
}

plan_features <- function(fit) {
  if (fit$decided$uses_features) {
    count <- counted(length(fit$axes$correlations), "direction")
    c("used", paste0("Linked nodes are more alike than by chance along ", count, "."))
  } else if (are_features_unrelated(fit)) {
    c("not used", "Linked nodes are no more alike in them than by chance.")
  } else if (!is.null(fit$network$features)) {
    c("not used", reason_words[["beyond"]])
  }
}

plan_parts <- function(fit) {
  if (has_parts(fit)) {
    why <- if (!is.null(fit$decided$supported)) {
      "Under one rate between all communities, the draws would not keep so many."
    } else {
      "They hardly touch, and one rate between all communities would hide the groups in each."
    }
    c(paste(format_count(max(fit$parts)), "fitted alone"), why)
  }
}

plan_background <- function(fit) {
  if (length(fit$muted) > 0) {
    why <- if ("muted" %in% fit$defaults) "They" else "You named them, or they"
    choice <- paste(format_count(length(fit$muted)), "muted")
    c(choice, paste(why, "more likely link by chance than belong to a community."))
  }
}

plan_search <- function(fit) {
  is_weak <- fit$decided$is_weak
  if (is.null(is_weak) || all(network_degrees(fit$network) == 0)) {
    NULL
  } else if (!is.null(fit$settings[["init"]])) {
    c("from `init`", reason_words[["asked"]])
  } else if (is_weak) {
    c("thorough", "A quick one left weak groups, or a single one.")
  } else {
    c("quick", "It found clear groups.")
  }
}

plan_scale <- function(fit) {
  if (!family_traits(fit$settings)$has_scales) {
    return(NULL)
  }
  scale <- fit$settings$resolution
  choice <- if (is.numeric(scale)) paste("resolution", format(scale, digits = 3)) else scale
  c(choice, reason_for(fit, "resolution"))
}

plan_count <- function(fit) {
  switch(fit$decided$count,
    given = c("given", reason_words[["asked"]]),
    drawn = c("drawn", "You gave no `k`, so it is learned with the communities."),
    chosen = c("fixed by each chain", paste(
      if (is_finest(fit$settings)) "With features" else "At this scale", "it cannot be drawn."
    ))
  )
}

plan_strays <- function(fit) {
  if (fit$decided$connects) {
    moved <- if (fit$strays > 0) format_count(fit$strays) else "none"
    why <- "At this scale each community is connected, so a separate component stands alone."
    c(paste(moved, "moved"), why)
  } else if (!is_finest(fit$settings)) {
    c("left in place", if (fit$decided$uses_features) {
      "Features can hold a community together where its ties do not."
    } else if (is_signed(fit$network) || has_unobserved(fit$network)) {
      "Negative ties or unobserved pairs can hold a community together where its edges do not."
    } else if (has_size_limits(fit$settings)) {
      "Making each community connected could break the limits on size."
    } else if (fit$decided$count == "given" || fit$settings$k_max < nrow(fit$stored$partitions)) {
      "Making each community connected could give more than `k` or `k_max` allows."
    } else {
      reason_words[["unrecorded"]]
    })
  }
}

plan_certainties <- function(fit) {
  if (fit$decided$is_voted) {
    c("neighbours' vote", "On a graph of nearest neighbours the draws can be too sure.")
  } else {
    c("draws", "Each is the share of the stored draws that agree.")
  }
}

plan_warmup <- function(fit) {
  warmup <- fit$settings$warmup
  why <- if (is.null(fit$decided$least_warmup)) {
    reason_words[["unrecorded"]]
  } else if (warmup == fit$decided$least_warmup) {
    reason_words[["size"]]
  } else if (warmup < fit$decided$most_warmup) {
    "It went on until the chains had settled."
  } else {
    "It went on up to its limit, as the chains had not settled before."
  }
  c(counted(warmup, "iteration"), unless_asked(fit, "warmup", why))
}

plan_draws <- function(fit) {
  choice <- paste(format_count(fit$settings$draws), "for each chain")
  c(choice, unless_asked(fit, "draws", reason_words[["size"]]))
}

reason_for <- function(fit, argument) {
  paste(reason_words[fit$decided$reasons[[argument]]], collapse = " ")
}

unless_asked <- function(fit, argument, reason) {
  if (argument %in% fit$defaults) reason else reason_words[["asked"]]
}

format_plan <- function(plan) {
  rows <- paste0(plan$decision, ": ", plan$choice, ". ", plan$reason)
  c("Plan:", strwrap(rows, getOption("width"), indent = 2, exdent = 4))
}
