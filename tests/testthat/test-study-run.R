skip_if_not_installed("future.apply")
skip_if_not_installed("progressr")

slice <- study_design(k0 = c(2, 3), n = 20, rho = 1, case = 1)
run <- function(design = slice, methods = c("ddsbm", "csbm", "clbic"), replicates = 2, ...) {
  study_run(design, methods = methods, replicates = replicates, ...)
}
outcome <- function(results, rows = TRUE) lapply(results[names(results) != "seconds"], `[`, rows)
entries <- function(dir) list.files(dir, "-[0-9]+[.]rds$", recursive = TRUE, full.names = TRUE)

test_that("the design is the paper's", {
  expect_identical(nrow(study_design()), 48L)
  expect_equal(study_connectivity(3, 0.5, 4), 0.5 * rbind(c(8, 6, 2), c(6, 8, 2), c(2, 2, 4)) / 10)
  expect_equal(study_connectivity(2, 1, 2), 0.2 * diag(2) + 0.6)
  expect_identical(tabulate(igraph::V(study_network(7, 50, 1, 1))$community), c(8L, rep(7L, 6)))
  expect_refusal(study_design(rho = 2), "argument", "`rho`")
  expect_refusal(study_network(5, 3, 1, 1), "argument", "`n`")
  expect_refusal(study_run(methods = "leiden"), "argument", "`methods`")
})

test_that("a result depends on nothing but its seed, cell, replicate and method", {
  withr::local_seed(1, .rng_kind = "L'Ecuyer-CMRG")
  before <- .Random.seed
  whole <- run()
  expect_identical(.Random.seed, before)
  part <- withr::with_seed(2, run(slice[2, ], "csbm", 1), .rng_kind = "Mersenne-Twister")
  expect_identical(outcome(part), outcome(whole, 8))
  expect_false(identical(run(seed = 2)$ari, whole$ari))
})

test_that("every plan gives the same results", {
  skip_on_cran()
  skip_if_not_installed("future.batchtools")
  withr::local_dir(withr::local_tempdir())
  all_methods <- function() outcome(run(methods = study_methods$method, replicates = 1))
  expected <- all_methods()
  withr::defer(future::plan("sequential"))
  future::plan("multisession", workers = 2)
  expect_identical(all_methods(), expected)
  future::plan(future.batchtools::batchtools_local)
  expect_identical(all_methods(), expected)
})

test_that("a killed run resumes where it stopped", {
  skip_on_cran()
  dir <- withr::local_tempdir()
  process <- callr::r_bg(args = list(slice, dir), function(slice, dir) {
    ddsbm::study_run(slice, methods = c("ddsbm", "csbm", "clbic"), replicates = 1000, dir = dir)
  })
  while (length(entries(dir)) < 5 && process$is_alive()) Sys.sleep(0.01)
  expect_true(process$kill())
  finished <- tools::md5sum(entries(dir))
  expect_identical(outcome(run(replicates = 5, dir = dir)), outcome(run(replicates = 5)))
  expect_identical(tools::md5sum(names(finished)), finished)
})

test_that("a folder extends, mends itself, and never mixes settings", {
  dir <- withr::local_tempdir()
  first <- run(slice[1, ], "ddsbm", 1, dir = dir)
  whole <- run(dir = dir)
  expect_identical(whole$seconds[1], first$seconds)
  expect_refusal(run(dir = dir, seed = 2), "study", "seed")
  expect_refusal(run(dir = dir, run_length = 2), "study", "other settings")

  paths <- entries(dir)
  writeBin(readBin(paths[1], "raw", 50), paths[1])
  writeBin(
    xor(readBin(paths[2], "raw", 1e4), as.raw(seq_len(file.size(paths[2])) == 150)), paths[2]
  )
  file.copy(paths[4], paths[3], overwrite = TRUE)
  expect_message(mended <- run(dir = dir), "3 damaged files", class = "ddsbm_message_study")
  expect_identical(outcome(mended), outcome(whole))

  saveRDS(list(format_version = 99L), file.path(dir, "study.rds"))
  expect_refusal(run(dir = dir), "format", "newer version")
  unlink(file.path(dir, "study.rds"))
  expect_refusal(run(dir = dir), "study", "other files")
})

test_that("a fit that fails is recorded and counted", {
  withr::local_options(ddsbm.max_memory = 1e5)
  expect_warning(results <- run(methods = c("ddsbm", "clbic")), class = "ddsbm_warning_study")
  expect_match(results$error[results$method == "ddsbm"], "memory")
  expect_identical(study_summary(results)$failed, c(2L, 0L, 2L, 0L))
  expect_match(study_table(results, format = "markdown"), "4 fits failed")
})
