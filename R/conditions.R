# Messages are cli templates. Text from users goes in only through `{}`, which never evaluates it.

# Every error: a `problem` and then its ways out. The `hint` is finished text, or NULL.
refuse <- function(cause, problem, ..., hint = NULL, parent = NULL, envir = parent.frame()) {
  hints <- c(if (!is.null(hint)) "{finished_hint}", ...)
  cli::cli_abort(
    stats::setNames(c(problem, hints), c("", rep("i", length(hints)))),
    class = c(paste0("ddsbm_error_", cause), "ddsbm_error"), parent = parent, call = entry_frame(),
    .envir = list2env(list(finished_hint = hint), parent = envir)
  )
}

warn_ddsbm <- function(cause, message, envir = parent.frame()) {
  cli::cli_warn(
    message,
    class = c(paste0("ddsbm_warning_", cause), "ddsbm_warning"), .envir = envir
  )
}

# Without an `envir`, `lines` are finished text, not templates.
inform_ddsbm <- function(cause, lines, envir = NULL) {
  class <- c(paste0("ddsbm_message_", cause), "ddsbm_message")
  if (is.null(envir)) {
    rlang::inform(lines, class = class)
  } else {
    cli::cli_inform(lines, class = class, .envir = envir)
  }
}

# The frame of the function that the user called, so that errors name it and no helper.
entry_frame <- function() {
  parents <- sys.parents()
  entry <- frame <- sys.nframe()
  while (frame > 0 && parents[frame] < frame) {
    if (identical(environment(sys.function(frame)), topenv())) {
      entry <- frame
    }
    frame <- parents[frame]
  }
  sys.frame(entry)
}

# In an interactive session rlang offers to install it.
need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    hint <- sprintf("%s: use `install.packages(\"%s\")`.", purpose, package)
    with_rlang_check("package", rlang::check_installed(package, hint))
  }
}

# Runs one of rlang's checks, and gives its error our class and the user's call.
with_rlang_check <- function(cause, code) {
  withCallingHandlers(code, rlang_error = function(error) {
    class <- c(paste0("ddsbm_error_", cause), "ddsbm_error")
    rlang::abort(conditionMessage(error), class, call = entry_frame())
  })
}
