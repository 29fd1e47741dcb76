cases <- unlist(
  lapply(paste0(c("planted", "planted-edges", "constraints"), ".json"), exact_cases), FALSE
)

case_network <- function(case) {
  ends <- t(case$edges)
  graph <- igraph::make_graph(ends, n = case$n, directed = isTRUE(case$directed))
  if (!is.null(case$weights)) {
    graph <- igraph::set_edge_attr(graph, "weight", value = case$weights)
  }
  if (!is.null(case$first_mode)) {
    graph <- igraph::set_vertex_attr(graph, "type", value = seq_len(case$n) > case$first_mode)
  }
  ddsbm_network(graph)
}

for (case in cases) {
  test_that(paste0("the ", case$prior, " prior is sampled exactly: ", case$name), {
    network <- case_network(case)
    fit <- fit_plainly(
      network,
      prior = case$prior, degree_correction = case$degree_correction, delta = case[["delta"]],
      k_max = case[["k_max"]], k = case[["k"]], known = case$known,
      weight_scale = if (case$prior == "planted") "rank" else "none", draws = 5e4, keep = 2e5
    )
    p_k <- tabulate(fit$trace$k, case$n) / length(fit$trace$k)
    expect_lt(max(abs(p_k - case$p_k)), 0.01)
    expect_lt(max(abs(coclustering(fit) - case$coclustering)), 0.01)
    if (case$prior == "planted") {
      expect_lt(abs(fit$dispersion - case$dispersion), 5.01e-6)
      # The default delta is a tenth of the rate by chance.
      between <- rate_between(fit, 0.5)[["estimate"]] / (10 * fit$settings$delta)
      expect_lt(abs(between - case$between), 0.01)
    }
  })
}
