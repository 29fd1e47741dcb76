# Waits for work that Rust runs on other threads. R stays free meanwhile, so an interrupt is an
# ordinary one, and leaving this function for any reason stops the work. A fit says its
# own number of `steps`.
await <- function(job, task = NULL, steps = NA) {
  force(job)
  on.exit(rust_job_stop(job))
  if (!is.null(task)) {
    cli::cli_progress_bar(task, total = steps, auto_terminate = FALSE)
  }
  repeat {
    status <- rust_job_wait(job)
    if (is.null(status$done)) {
      break
    }
    if (!is.null(task)) {
      # A warm-up that goes on adds steps.
      total <- max(steps, status$expected, 1.02 * status$done, 1, na.rm = TRUE)
      cli::cli_progress_update(set = status$done, total = total)
    }
    # This is where R looks for an interrupt. On Windows it does not for less than a millisecond.
    Sys.sleep(0.001)
  }
  if (!is.null(status$error)) {
    refuse("internal", "The computation failed.", hint = status$error)
  }
  status$value
}

# Work in R goes in steps, between which it can be interrupted: the positions 1 to `total`, in runs.
steps_of <- function(total, size) {
  unname(split(seq_len(total), (seq_len(total) - 1) %/% size))
}

# Gives the function to call after each of the `steps`. The bar ends with the caller.
start_progress <- function(task, steps, envir = parent.frame()) {
  if (!interactive()) {
    return(function() NULL)
  }
  bar <- cli::cli_progress_bar(task, total = steps, auto_terminate = FALSE, .envir = envir)
  function() cli::cli_progress_update(id = bar)
}
