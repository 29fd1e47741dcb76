# Refuses a request before it allocates: in Rust, a failed allocation would end the R process.
check_memory <- function(bytes, what, way_out) {
  # Small requests are not worth asking the system about.
  if ((bytes >= 1e8 || !is.null(getOption("ddsbm.max_memory"))) && bytes > memory_limit()) {
    abort_memory(paste(what, "would need about", format_bytes(bytes), "of memory"), way_out)
  }
}

abort_memory <- function(problem, way_out) {
  abort_ddsbm("memory", c(
    "{problem}; the limit is {format_bytes(memory_limit())}.",
    i = "{way_out}",
    i = "If there is more memory, say so with {.code options(ddsbm.max_memory = )}."
  ))
}

memory_limit <- function() {
  limit <- getOption("ddsbm.max_memory") %||% min(system_memory(), mem.maxVSize() * 2^20)
  if (!is.numeric(limit) || length(limit) != 1 || !isTRUE(limit > 0)) {
    abort_argument("options(ddsbm.max_memory)", "a positive number of bytes", limit)
  }
  limit
}

# The least that the machine, the job's control groups and `ulimit` leave to this process.
system_memory <- function(root = "/") {
  lines_of <- function(path) {
    # Catching the warning of a failed `readLines()` would leave its connection open.
    unreadable <- function(error) character()
    tryCatch(suppressWarnings(readLines(paste0(root, path))), error = unreadable)
  }
  # The number after `label`, or NA for "unlimited" and for what is not there.
  number <- function(path, label = "") {
    found <- grep(paste0("^", label, "\\s*[0-9]"), lines_of(path), value = TRUE)[1]
    as.double(sub("^[^0-9]*([0-9]+).*", "\\1", found))
  }
  used <- function(label) max(1024 * number("proc/self/status", label), 0, na.rm = TRUE)
  found <- c(
    1024 * number("proc/meminfo", "MemTotal:"),
    vapply(cgroup_limit_files(lines_of("proc/self/cgroup")), number, 0) - used("RssAnon:"),
    number("proc/self/limits", "Max address space") - used("VmSize:"),
    number("proc/self/limits", "Max data size") - used("VmData:"),
    if (Sys.info()[["sysname"]] == "Darwin") {
      as.double(system2("/usr/sbin/sysctl", "-n hw.memsize", stdout = TRUE))
    }
  )
  if (all(is.na(found))) 16e9 else max(min(found, na.rm = TRUE), 1)
}

# A limit on any group above the process's own binds it too.
cgroup_limit_files <- function(memberships) {
  upwards <- function(controllers) {
    own <- grep(paste0("^[0-9]+:", controllers, ":"), memberships, value = TRUE)
    steps <- unlist(strsplit(sub("^[^:]*:[^:]*:/?", "", own), "/", fixed = TRUE))
    unlist(Reduce(file.path, steps, "", accumulate = TRUE))
  }
  c(
    paste0("sys/fs/cgroup", upwards(""), "/memory.max"),
    paste0("sys/fs/cgroup/memory", upwards("([^:]*,)?memory(,[^:]*)?"), "/memory.limit_in_bytes")
  )
}
