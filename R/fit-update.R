#' Fit again with some settings changed
#'
#' Use this to try another model, a chosen `k` or a longer run on the network of a fit.
#'
#' Arguments that you gave keep their values, and so does the seed. Those that you left to their
#' defaults are resolved again, so they suit the new settings.
#'
#' @param object A result of [ddsbm_fit()].
#' @param ... Named arguments of [ddsbm_fit()], other than the network. `NULL` restores a default.
#' @returns A new `ddsbm_fit`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' update(fit, k = 3)
#' @export
update.ddsbm_fit <- function(object, ...) {
  check_fit(object)
  changes <- list(...)
  check_argument_names(rlang::names2(changes), setdiff(names(formals(ddsbm_fit)), c("x", "...")))
  # Fits of format 1 do not say what was given.
  is_new_prior <- !identical(changes[["prior"]] %||% object$settings$prior, object$settings$prior)
  defaults <- object$defaults %||% if (is_new_prior) c("degree_correction", "delta", "k_max")
  kept <- object$settings[setdiff(names(object$settings), c(defaults, names(changes)))]
  rlang::exec(ddsbm_fit, object$network, !!!kept, !!!Filter(Negate(is.null), changes))
}

#' Pool the chains of several fits
#'
#' Use this to run chains on different machines, or to add chains to a fit that you already have.
#' The point estimate and the diagnostics are found again from all chains.
#'
#' @param ... Results of [ddsbm_fit()], or one list of them. They must have the same network, model,
#'   sampler and `draws`, and different seeds.
#' @returns A `ddsbm_fit`. In its `settings`, `chains` and `keep` are the sums, `warmup` is the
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
  fits <- unname(list(...))
  if (length(fits) == 1 && is.list(fits[[1]]) && !is.object(fits[[1]])) {
    fits <- unname(fits[[1]])
  }
  if (length(fits) == 0) {
    abort_ddsbm("argument", "Give {.fn combine_fits} at least one fit.")
  }
  for (i in seq_along(fits)) {
    check_fit(fits[[i]], arg = paste0("..", i))
    check_combinable(fits[[1]], fits[[i]], i)
  }
  seeds <- unlist(lapply(fits, function(fit) fit$seeds %||% fit$settings$seed))
  if (anyDuplicated(seeds)) {
    abort_ddsbm("combine", c(
      "Two of the fits have the seed {id_text(seeds[duplicated(seeds)][1])}, so their chains are
       copies.",
      i = "Give each fit its own {.arg seed}."
    ))
  }
  settings <- fits[[1]]$settings
  values <- function(name) vapply(fits, function(fit) fit$settings[[name]], 0L)
  settings[c("chains", "keep", "warmup")] <- list(
    sum(values("chains")), sum(values("keep")), max(values("warmup"))
  )
  output <- pool_chains(fits, cumsum(values("chains")) - values("chains"))
  new_fit(fits[[1]]$network, settings, output, fits[[1]]$defaults, seeds)
}

check_combinable <- function(first, fit, position) {
  seen <- function(fit) list(fit$network$nodes, core_network(fit$network, fit$settings))
  model <- c("prior", "degree_correction", "delta", "k_max", "k_prior", "k", "known")
  ties <- if (family_traits(first$settings)$uses_ties) c("weight_scale", "directed")
  compared <- c(model, ties, "sampler", "draws")
  is_same <- function(name) identical(first$settings[[name]], fit$settings[[name]])
  different <- compared[!vapply(compared, is_same, TRUE)]
  # Defaults follow the network, so they are not the cause if that differs.
  is_other_network <- !identical(
    first$network[c("nodes", "edges")], fit$network[c("nodes", "edges")]
  )
  if (is_other_network || (length(different) == 0 && !identical(seen(first), seen(fit)))) {
    abort_ddsbm("combine", c(
      "Fit {position} is of another network than fit 1.",
      i = "The nodes, their order and the edges must be the same."
    ))
  }
  if (length(different) > 0) {
    abort_ddsbm("combine", c(
      "Fit {position} differs from fit 1 in {.arg {different}}.",
      i = "Make the fits with the same settings, but for {.arg seed} and {.arg chains}."
    ))
  }
}

# Each fit's chains are numbered on from its `offset`.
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
  list(
    trace = pool("trace"), stored = pool("stored"), acceptance = pool("acceptance"),
    dispersion = fits[[1]]$dispersion
  )
}
