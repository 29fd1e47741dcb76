# Negative ties, unobserved pairs, limits on size and nodes in two circles.

exact <- new.env(parent = asNamespace("ddsbm"))
for (helper in c("exact", "fits")) {
  sys.source(sprintf("tests/testthat/helper-%s.R", helper), exact)
}
print_header("six nodes with", "largest error of the draws", "effect on the exact answer")
for (name in names(exact$exact_tie_cases)) {
  found <- exact$exact_tie_error(exact$exact_tie_cases[[name]], exact$fit_with)
  print_row(name, sprintf(c("%.3f", "%.2f"), found))
}

fit_signed <- function(model) {
  force(model)
  function() fit_of(with_truth(do.call(signed_survey, model), model$groups))
}
fitters <- c(lapply(signed_models, fit_signed), list(
  "30% of the pairs unobserved" = function() {
    ties <- drawn_pairs(group_chances(four_groups, 14, 0.62))
    fit_of(with_truth(with_hidden_cells(ties, 0.3), four_groups))
  },
  "a quarter did not answer" = function() {
    ties <- drawn_pairs(group_chances(four_groups, 7, 0.65), directed = TRUE)
    ties[sample(600, 150), ] <- NA
    fit_of(with_truth(ties, four_groups))
  },
  "sizes held at 150" = function() {
    fit_of(block_models[["equal blocks"]](), min_size = 150, max_size = 150)
  },
  "teams of 5, held at 4 to 6" = function() {
    teams <- rep(1:20, each = 5)
    ties <- drawn_pairs(group_chances(teams, 7, 0.45))
    fit_of(with_truth(ties, teams), min_size = 4, max_size = 6, draws = 1000)
  }
))
print_header("certainties", "all", range_names[3:5])
for (name in names(fitters)) {
  nodes <- pooled(16, function() node_claims(fitters[[name]]()))
  print_row(
    name, beside(nodes$certainty, nodes$is_right), by_range(nodes$certainty, nodes$is_right)[3:5]
  )
}

# Each hides some cells of a matrix.
gap_patterns <- list(
  "30% of the pairs" = function(ties) with_hidden_cells(ties, 0.3),
  "the arcs of a quarter of the nodes" = function(ties) replace(ties, row(ties) %% 4 == 0, NA),
  "the pairs among a third" = function(ties) replace(ties, row(ties) %% 3 + col(ties) %% 3 == 0, NA)
)
bins <- c(0, 0.02, 0.05, 0.15, 0.3, 1)
print_header("unobserved", "degrees", "all", paste(utils::head(bins, -1), "to", bins[-1]))
for (name in names(gap_patterns)) {
  for (spread in c(0, 0.6)) {
    pairs <- pooled(12, function() {
      groups <- rep(1:4, c(30, 50, 70, 90))
      reach <- stats::rlnorm(240, -spread^2 / 2, spread)
      chances <- -expm1(-group_chances(groups, 14, 0.8) * outer(reach, reach))
      ties <- drawn_pairs(chances, directed = grepl("arcs", name))
      seen <- gap_patterns[[name]](ties)
      is_asked <- is.na(seen) & !diag(240)
      data.frame(chance = predict(fit_of(seen))[is_asked], is_linked = ties[is_asked])
    })
    cell_of <- function(rows) {
      if (nrow(rows) < 200) "" else sprintf("%.3f, %.3f", mean(rows$chance), mean(rows$is_linked))
    }
    by_bin <- vapply(split(pairs, cut(pairs$chance, bins, include.lowest = TRUE)), cell_of, "")
    print_row(name, if (spread == 0) "alike" else "log-normal", cell_of(pairs), by_bin)
  }
}

print_header("nodes, groups, degree", "in two", "all", range_names, "`shared_with` right")
circle_models <- list(
  c(400, 4, 20, 0), c(400, 4, 10, 0), c(400, 4, 5, 0), c(200, 2, 10, 0), c(400, 4, 10, 0.12),
  c(400, 4, 20, 0.08), c(120, 4, 12, 0.06), c(200, 2, 20, 0.1), c(1000, 20, 12, 0.1),
  c(300, 3, 15, 0.25)
)
for (model in circle_models) {
  nodes <- stats::na.omit(pooled(16, function() {
    groups <- rep_len(seq_len(model[2]), model[1])
    survey <- overlapping_survey(groups, model[3], 0.88, model[4])
    found <- augment(fit_of(survey$ties))
    home <- tapply(groups, found$community, commonest)
    named <- cbind(home[found$community], home[found$shared_with])
    is_right <- rowSums(named == groups) == 1 & rowSums(named == survey$second) == 1
    data.frame(
      claim = found$shared_probability, is_so = !is.na(survey$second), is_right = is_right %in% TRUE
    )
  }))
  print_row(
    toString(model[1:3]), model[4], sprintf("%.3f, %.3f", mean(nodes$claim), mean(nodes$is_so)),
    by_range(nodes$claim, nodes$is_so), share(nodes$is_right[nodes$claim > 0.5 & nodes$is_so])
  )
}
