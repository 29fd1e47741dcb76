# Checks for a recent enough Rust, and writes src/Makevars from its template.

requirements <- read.dcf("DESCRIPTION", "SystemRequirements")
minimum <- sub(".*rustc \\(>= ([0-9.]+)\\).*", "\\1", requirements)

# rustup's folder is often missing from the PATH of a graphical session. On Windows, R's HOME is
# the folder of documents.
is_windows <- .Platform$OS.type == "windows"
home <- Sys.getenv(if (is_windows) "USERPROFILE" else "HOME")
rustup_folder <- file.path(Sys.getenv("CARGO_HOME", file.path(home, ".cargo")), "bin")
Sys.setenv(PATH = paste(Sys.getenv("PATH"), rustup_folder, sep = .Platform$path.sep))

give_up <- function(problem) {
  message(
    "\nddsbm is built with Rust ", minimum, " or later, but ", problem, ".\n",
    "Install Rust from https://rustup.rs, or run `rustup update`, then install ddsbm again.\n"
  )
  quit(status = 1)
}

version_of <- function(program) {
  failed <- function(condition) give_up(paste0("`", program, "` could not be run"))
  line <- tryCatch(system2(program, "--version", stdout = TRUE), condition = failed)[1]
  message("Using ", line)
  package_version(regmatches(line, regexpr("[0-9]+\\.[0-9]+\\.[0-9]+", line)))
}

invisible(version_of("cargo"))
rustc <- version_of("rustc")
if (rustc < minimum) {
  give_up(paste("this machine has", rustc))
}

# Rtools links with LLVM on Arm, and with GCC elsewhere.
target <- if (R.version$arch == "aarch64") "aarch64-pc-windows-gnullvm" else "x86_64-pc-windows-gnu"

vendored <- file.exists("src/rust/vendor.tar.xz")
# Only a checkout has tools/wrappers.R. There the build is kept, and the wrappers follow it.
checkout <- file.exists("tools/wrappers.R")
values <- c(
  "@CARGO_FOLDER@" = normalizePath(dirname(Sys.which("cargo")), winslash = "/"),
  "@TARGET@" = target,
  "@CARGO_FLAGS@" = if (vendored) "-j 2 --offline --config rust/vendor-config.toml" else "",
  "@CARGO_ENV@" = if (vendored) "CARGO_HOME=\"$(CURDIR)/.cargo\"" else "",
  "@UNPACK@" = if (vendored) "tar -xf rust/vendor.tar.xz" else "true",
  "@AFTER_LINKING@" = if (checkout) "wrappers" else "tidy"
)

makevars <- if (is_windows) "src/Makevars.win" else "src/Makevars"
lines <- readLines(paste0(makevars, ".in"))
for (name in names(values)) {
  lines <- gsub(name, values[[name]], lines, fixed = TRUE)
}
# A binary connection keeps Unix line ends on Windows.
connection <- file(makevars, "wb")
writeLines(lines, connection)
close(connection)
