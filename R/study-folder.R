# The folder in which a study keeps its results; docs/formats.md has the layout.

open_study_folder <- function(dir, settings) {
  dir.create(dir, recursive = TRUE, showWarnings = FALSE)
  if (!dir.exists(dir)) {
    abort_argument("dir", "a folder that exists or can be made", dir)
  }
  dir <- normalizePath(dir)
  path <- file.path(dir, "study.rds")
  if (file.exists(path)) {
    check_same_study(read_or_null(path), settings, dir)
  } else if (all(endsWith(list.files(dir), ".partial"))) {
    write_atomically(list(format_version = format_versions[["study"]], settings = settings), path)
  } else {
    refuse(
      "study",
      "The folder {.file {dir}} holds other files, and no {.file study.rds}.",
      "Give {.arg dir} a new or empty folder."
    )
  }
  dir
}

check_same_study <- function(record, settings, dir) {
  if (is.null(record)) {
    refuse(
      "study",
      "The record of settings in {.file {dir}} is damaged.",
      "Run a one-replicate study with the same {.arg seed} and {.arg run_length} into a new
           folder, and copy its {.file study.rds} here. No result is lost."
    )
  }
  check_format(record, "study")
  recorded <- unlist(record$settings)
  asked <- unlist(settings)
  differing <- names(asked)[!(asked == recorded[names(asked)]) %in% TRUE]
  if (length(differing) > 0) {
    refuse(
      "study",
      "The folder {.file {dir}} holds a study with other settings.",
      "Its {.field {differing[1]}} is {format_count(recorded[differing[1]])}, not
           {format_count(asked[differing[1]])}.",
      "Use the same {.arg seed} and {.arg run_length}, or another {.arg dir}."
    )
  }
}

entry_path <- function(dir, result) {
  file.path(dir, cell_name(result), sprintf("%s-%d.rds", result$method, result$replicate))
}

write_entry <- function(dir, result, settings) {
  write_atomically(list(result = result, settings = settings), entry_path(dir, result))
}

# A rename within one folder happens whole or not at all, whenever the process dies.
write_atomically <- function(object, path) {
  partial <- tempfile(paste0(Sys.getpid(), "-"), dirname(path), ".partial")
  on.exit(unlink(partial))
  failed <- function(condition) {
    refuse(
      "study",
      "Can't write {.file {path}}.",
      "Check that the disk has room and that {.arg dir} is writable from every worker.",
      parent = condition
    )
  }
  dir.create(dirname(path), showWarnings = FALSE)
  tryCatch(
    {
      saveRDS(object, partial)
      file.rename(partial, path)
    },
    error = failed, warning = failed
  )
}

# Unpacking the whole file first checks its checksum, which `readRDS()` alone may never reach.
read_or_null <- function(path) {
  unreadable <- function(condition) NULL
  tryCatch(
    {
      connection <- gzfile(path, "rb")
      on.exit(close(connection))
      unserialize(readBin(connection, "raw", 1e5))
    },
    error = unreadable, warning = unreadable
  )
}

# The stored result for each row of `wanted`; NULL where it has to be run.
read_entries <- function(dir, wanted, settings) {
  paths <- entry_path(dir, wanted)
  results <- vector("list", length(paths))
  damaged <- character()
  for (row in which(file.exists(paths))) {
    entry <- read_or_null(paths[row])
    if (!is_entry(entry, dir, paths[row], settings)) {
      damaged <- c(damaged, file.path(basename(dirname(paths[row])), basename(paths[row])))
    } else if (is.na(entry$result$error)) {
      results[[row]] <- entry$result
    }
  }
  if (length(damaged) > 0) {
    inform_ddsbm("study", sprintf(
      "Redoing %s: %s", counted(length(damaged), "damaged file"), list_within(damaged, 100)
    ))
  }
  results
}

is_entry <- function(entry, dir, path, settings) {
  result <- if (is.list(entry)) entry[["result"]]
  is.list(result) && identical(names(result), result_columns) && all(lengths(result) == 1) &&
    identical(entry[["settings"]], settings) && entry_path(dir, result) == path
}
