#' Pool the chains of several fits
#'
#' Use this to run chains on different machines, or to add chains to a fit that you already have.
#' The point estimate and the diagnostics are found again from all chains. Every chain counts
#' alike, so a fit that stores more partitions for each chain than another is thinned.
#'
#' @param ... Results of [ddsbm_fit()], or one list of them. They must have the same network, model,
#'   scale, sampler and `draws`, and different seeds.
#' @returns A `ddsbm_fit`. In its `settings`, `chains` and `keep` are the totals, `warmup` is the
#'   longest, and `seed` is the first fit's.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit_one <- function(seed) ddsbm::ddsbm_fit(karate, prior = "planted", chains = 1, seed = seed)
#' combine_fits(fit_one(1), fit_one(2))
#' @examplesIf requireNamespace("future", quietly = TRUE)
#' \donttest{
#' # On two worker processes. For a cluster, change only the plan.
#' old <- future::plan(future::multisession, workers = 2)
#' jobs <- lapply(1:2, function(seed) future::future(fit_one(seed), seed = TRUE))
#' combine_fits(future::value(jobs))
#' future::plan(old)
#' }
#' @export
combine_fits <- function(...) {
  fits <- unname(fits_in_dots(list(...)))
  if (length(fits) == 0) {
    refuse("argument", "Give {.fn combine_fits} at least one fit.")
  }
  for (i in seq_along(fits)) {
    fits[[i]] <- open_fit(fits[[i]], arg = paste0("..", i))
    check_combinable(fits[[1]], fits[[i]], i)
  }
  seeds <- unlist(lapply(fits, `[[`, "seeds"))
  if (anyDuplicated(seeds)) {
    refuse(
      "combine",
      "Two of the fits have the seed {id_text(seeds[duplicated(seeds)][1])}, so their chains are
       copies.",
      "Give each fit its own {.arg seed}."
    )
  }

  fits <- thinned_alike(fits)
  first <- fits[[1]]
  settings <- first$settings
  values <- function(name) vapply(fits, function(fit) fit$settings[[name]], 0L)
  settings[c("chains", "keep", "warmup")] <- list(
    sum(values("chains")), sum(values("keep")), max(values("warmup"))
  )
  drawn <- pool_chains(fits, cumsum(values("chains")) - values("chains"))
  answer <- await(rust_answer(drawn, fitted_network(first), fitted_model(first), settings$threads))
  is_warmup_given <- !all(vapply(fits, function(fit) "warmup" %in% fit$defaults, TRUE))
  defaults <- setdiff(first$defaults, if (is_warmup_given) "warmup")
  pooled <- new_fit(first$network, settings, drawn, answer, defaults, seeds)
  pooled$retired_sampler <- first$retired_sampler
  pooled
}

# Every summary weighs the stored draws alike, so each chain must have as many as the others.
thinned_alike <- function(fits) {
  per_chain <- min(vapply(fits, function(fit) length(fit$stored$k) / fit$settings$chains, 0))
  lapply(fits, function(fit) {
    fit$settings$keep <- as.integer(max(round(per_chain * fit$settings$chains), 1))
    fit$stored <- stored_subset(fit, evenly_spaced(length(fit$stored$k), fit$settings$keep))
    fit
  })
}

check_combinable <- function(first, fit, position) {
  seen <- function(fit) {
    ties <- core_network(fit$network, fit$settings)
    list(fit$network$nodes, ties[c("edges", "weights", "negative", "modes")])
  }
  model <- c(
    "prior", "degree_correction", "delta", "k_max", "k_prior", "k", "known", "min_size", "max_size"
  )
  ties <- if (family_traits(first$settings)$uses_ties) c("weight_scale", "directed", "muted")
  compared <- c(model, ties, "sampler", "draws")
  is_same <- function(name) identical(first$settings[[name]], fit$settings[[name]])
  different <- compared[!vapply(compared, is_same, TRUE)]
  # Defaults follow the network, so they are not the cause if that differs.
  is_other_network <- !is_same_network(first, fit)
  are_features_alike <- isTRUE(all.equal(first$network$features, fit$network$features))
  if (!is_other_network && !are_features_alike) {
    refuse("combine", "Fit {position} has other features than fit 1.", "Give all fits the same.")
  }
  if (is_other_network || (length(different) == 0 && !identical(seen(first), seen(fit)))) {
    refuse(
      "combine",
      "Fit {position} is of another network than fit 1.",
      "The nodes, their order and the edges must be the same."
    )
  }
  if (!"prior" %in% different) {
    check_same_version(first, fit, position)
  }
  if (length(different) > 0) {
    refuse(
      "combine",
      "Fit {position} differs from fit 1 in {.arg {different}}.",
      "Make the fits with the same settings, but for {.arg seed} and {.arg chains}."
    )
  }
  check_same_scale(first, fit, position)
}

check_same_scale <- function(first, fit, position) {
  scales <- list(first$settings$resolution, fit$settings$resolution)
  if (!identical(scales[[1]], scales[[2]])) {
    refuse(
      "combine", "Fit {position} has the {.arg resolution} {scale_code(scales[[2]])}, and fit 1 has
       {scale_code(scales[[1]])}.",
      "Bring it to the same scale with {.code update(fit, resolution = {scale_code(scales[[1]])})}."
    )
  }
}

check_same_version <- function(first, fit, position) {
  if (!identical(first$retired_sampler, fit$retired_sampler)) {
    refuse(
      "combine",
      "Fit {if (is.null(fit$retired_sampler)) 1 else position} was made by ddsbm
       {fit$retired_sampler %||% first$retired_sampler} or earlier, whose draws are of
       another model.",
      "Make it again with {.code update(fit)}."
    )
  }
}

# As the core gives what it has drawn. Each fit's chains are numbered on from its `offset`.
pool_chains <- function(fits, offsets) {
  pool <- function(part) {
    parts <- Map(fits, offsets, f = function(fit, offset) {
      columns <- as.list(fit[[part]])
      if ("chain" %in% names(columns)) {
        replace(columns, "chain", list(columns$chain + offset))
      } else {
        columns
      }
    })
    sapply(names(parts[[1]]), simplify = FALSE, function(name) {
      do.call(if (is.matrix(parts[[1]][[name]])) cbind else c, lapply(parts, `[[`, name))
    })
  }
  first <- fits[[1]]
  decided <- first$decided
  decided$is_fully_divided <- all(vapply(fits, function(fit) fit$decided$is_fully_divided, TRUE))

  list(
    trace = pool("trace"), stored = pool("stored"), acceptance = pool("acceptance"),
    is_modelled = !is.na(unname(first$membership)), dispersion = first$dispersion,
    weight_power = first$weight_power, axes = first$axes, decided = decided,
    parts = first$parts, held = first$held
  )
}
