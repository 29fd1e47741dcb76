# Evaluates `code` with R's generator seeded, whatever its kind, and then restores the generator.
with_seed <- function(seed, code) {
  force(seed)
  kinds <- RNGkind()
  saved <- get0(".Random.seed", globalenv(), inherits = FALSE)
  on.exit({
    if (is.null(saved)) {
      suppressWarnings(do.call(RNGkind, as.list(kinds)))
      rm(".Random.seed", envir = globalenv())
    } else {
      assign(".Random.seed", saved, globalenv()) # nolint: object_name_linter.
    }
  })
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
  code
}

# At most `count` of the positions 1..`total`, evenly spread.
evenly_spaced <- function(total, count) {
  count <- min(total, count)
  as.integer(ceiling(seq_len(count) * as.double(total) / count))
}

# The mean and the central interval of Gamma distributions.
gamma_summary <- function(shape, rate, level) {
  list(
    estimate = shape / rate,
    lower = stats::qgamma((1 - level) / 2, shape) / rate,
    upper = stats::qgamma((1 + level) / 2, shape) / rate
  )
}
