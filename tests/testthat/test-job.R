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

test_that("a fault in a worker becomes an error, not a crash", {
  broken <- rust_compare_partitions(matrix(1L, 2, 1), c(1L, 9L), 1L)
  expect_refusal(await(broken), "internal", "The computation failed")
})
