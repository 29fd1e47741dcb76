for (name in names(exact_tie_cases)) {
  test_that(paste("the draws are exact:", name), {
    found <- exact_tie_error(exact_tie_cases[[name]], fit_with)
    expect_lt(found[["error"]], 0.01)
    expect_gt(found[["move"]], 0.1)
  })
}
