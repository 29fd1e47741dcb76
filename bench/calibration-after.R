# What is claimed after a fit: of attributes, of moves, and of new nodes.

unrelated <- list(
  "two categories" = function(nodes) sample(2, nodes, TRUE),
  "200 categories" = function(nodes) factor(sample(200, nodes, TRUE)),
  "a skewed number" = stats::rexp,
  "a number, half missing" = function(nodes) stats::rnorm(nodes) + sample(c(0, NA), nodes, TRUE)
)
found <- pooled(400, function() {
  fit <- fit_of(planted(300, 3, degree = 12), chains = 1, warmup = 20, draws = 20)
  as.data.frame(explain_communities(fit, list2DF(lapply(unrelated, function(make) make(300)))))
})
print_header("an unrelated attribute", "mean score", "share with p < 0.05")
for (name in names(unrelated)) {
  rows <- found[found$attribute == name, ]
  print_row(name, sprintf("%.3f", round(mean(rows$score), 3) + 0), share(rows$p_value < 0.05))
}

print_header(
  "`track_communities()`", "`moved` is given", "its mean, share that moved",
  "said to have moved", "of those, share right", "share of the movers found"
)
waves <- list(
  "clear blocks" = c(9, 3.5), "doubtful blocks" = c(6.2, 3.8),
  "more doubtful blocks" = c(5.8, 3.9), "barely detectable blocks" = c(2.5, 0.75)
)
for (name in names(waves)) {
  for (moving in c(0, 0.1, 0.3)) {
    nodes <- pooled(12, function() move_claims(fit_of, moving, waves[[name]]))
    is_given <- !is.na(nodes$claim)
    nodes <- nodes[is_given, ]
    is_said <- nodes$claim > 0.5
    print_row(
      sprintf("%s, %.0f%% move", name, 100 * moving), share(is_given),
      if (any(is_given)) {
        c(beside(nodes$claim, nodes$is_so), sprintf("%.3f", mean(is_said)))
      } else {
        c("", "")
      },
      share(nodes$is_so[is_said]), share(is_said[nodes$is_so])
    )
  }
}

print_header("`place_nodes()`", "all", range_names[3:5], "said to fit no community")
placings <- c(block_models[names(block_models) != "two layers"], list(
  "clouds in 10 dimensions" = function() ddsbm_network(overlapping_clouds(10), neighbours = TRUE)
))
for (name in names(placings)) {
  nodes <- pooled(16, function() place_claims(fit_of, placings[[name]]()))
  print_row(
    name, beside(nodes$claim, nodes$is_so), by_range(nodes$claim, nodes$is_so)[3:5],
    sprintf("%.3f", mean(!is.na(nodes$caution)))
  )
}

print_header(
  "`predict()` of new rows", "all", range_names[3:5], "said to fit no community",
  "the same for a cloud that the fit has not seen"
)
for (design in list(c(2, 5), c(4, 4.5), c(10, 4.5), c(30, 5), c(300, 10))) {
  rows <- pooled(12, function() row_claims(fit_of, design[1], design[2]))
  known <- rows[!rows$is_unseen & !is.na(rows$claim), ]
  print_row(
    sprintf("%d columns, %s apart", design[1], design[2]),
    beside(known$claim, known$is_so), by_range(known$claim, known$is_so)[3:5],
    tapply(!rows$is_placed, rows$is_unseen, share)
  )
}
