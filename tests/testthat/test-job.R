test_that("an interrupt stops an endless fit, and the next fit works", {
  skip_on_cran()
  skip_on_os("windows")
  session <- callr::r_session$new()
  withr::defer(session$close())
  started <- withr::local_tempfile()
  session$call(args = list(started), function(started) {
    graph <- igraph::make_graph("Zachary")
    loadNamespace("ddsbm")
    endless <- function() {
      file.create(started)
      ddsbm::ddsbm_fit(graph, warmup = 2e9, threads = 2)
    }
    list(
      tryCatch(endless(), interrupt = function(e) "interrupted"),
      ddsbm::ddsbm_fit(graph, seed = 1)$k
    )
  })
  while (!file.exists(started) && session$poll_process(50) == "timeout") next
  Sys.sleep(1)
  session$interrupt()
  expect_identical(session$poll_process(60000), "ready")
  expect_identical(session$read()$result, list("interrupted", 3L))
})

test_that("a long fit shows its progress with the time left", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE, cli.progress_clear = FALSE)
  shown <- capture_messages(fit_quietly(karate, draws = 20000, progress = TRUE))
  expect_match(shown, "Sampling.*ETA", all = FALSE)
})

test_that("the bridge refuses bad labels, and fields that are missing, mistyped or unknown", {
  refused <- function(job, fault) expect_refusal(await(job), "internal", fault)
  refused(rust_compare_partitions(matrix(1L, 2, 1), c(1L, 9L), 1L), "out of range")
  for (labels in list(c(1L, NA, 2L), c(0L, 1L, 1L), c(1L, 2L, 4L))) {
    refused(rust_compare_partitions(cbind(labels, 1L), 1:2, 1L), "NA or out of range")
    refused(rust_support(matrix(1L, 3, 2), labels), "NA or out of range")
    refused(rust_drawn_shares(cbind(labels), rep(1L, 3), integer()), "NA or out of range")
  }
  refused(rust_drawn_shares(matrix(1L, 3, 2), c(1L, 3L, 3L), integer()), "skip a number")
  refused(rust_drawn_shares(matrix(1L, 3, 2), 1:2, integer()), "one label for each node")

  fit <- planted_fit(draws = 5)
  fit_with <- function(...) {
    options <- utils::modifyList(core_options(fit$network, fit$settings), list(...))
    rust_fit(fitted_network(fit), options)
  }
  expect_identical(dim(await(fit_with())$drawn$trace$k), c(5L, 4L))
  expect_identical(await(fit_with(chains = 0L))$refusal$kind, "malformed")
  refused(fit_with(prior = "plantd"), "no prior called")
  refused(fit_with(seed = NULL), "`seed` is missing")
  refused(fit_with(chains = "4"), "`chains`: expected an integer")
})
