test_that("the limit is the least that the machine, any group above the job, and ulimit leave", {
  skip_on_os(c("mac", "windows"))
  root <- paste0(withr::local_tempdir(), "/")
  put <- function(path, ...) {
    dir.create(dirname(paste0(root, path)), recursive = TRUE, showWarnings = FALSE)
    writeLines(c(...), paste0(root, path))
  }
  open <- nrow(showConnections(all = TRUE))
  expect_identical(system_memory(root), 16e9)
  expect_identical(nrow(showConnections(all = TRUE)), open)
  put("proc/meminfo", "MemTotal:  9000 kB")
  expect_identical(system_memory(root), 9000 * 1024)
  put("proc/self/cgroup", "5:cpu,memory:/slurm/job_7/step_0", "0::/jobs/job_7/step_0")
  put("sys/fs/cgroup/jobs/job_7/step_0/memory.max", "max")
  put("sys/fs/cgroup/jobs/job_7/memory.max", "8000000")
  expect_identical(system_memory(root), 8e6)
  put("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "7000000")
  expect_identical(system_memory(root), 7e6)
  put(
    "proc/self/limits", "Max data size  unlimited  unlimited  bytes",
    "Max address space  6000000  unlimited  bytes"
  )
  put("proc/self/status", "VmSize:\t 1000 kB")
  expect_identical(system_memory(root), 6e6 - 1024000)
})

test_that("threads, hidden groups and other processes leave less", {
  skip_on_os(c("mac", "windows"))
  root <- paste0(withr::local_tempdir(), "/")
  put <- function(path, ...) {
    dir.create(dirname(paste0(root, path)), recursive = TRUE, showWarnings = FALSE)
    writeLines(c(...), paste0(root, path))
  }
  put("proc/self/limits", "Max address space  900000000  unlimited  bytes")
  expect_lt(system_memory(root, threads = 4), 9e8 - 4 * 2^26)
  put(
    "sys/fs/cgroup/memory/memory.stat", "hierarchical_memory_limit 5000", "total_inactive_file 300"
  )
  expect_identical(system_memory(root), 5000)
  put("sys/fs/cgroup/memory/memory.usage_in_bytes", "1300")
  expect_identical(system_memory(root), 4000)
  put("sys/fs/cgroup/memory.max", "3000")
  put("sys/fs/cgroup/memory.current", "2000")
  expect_identical(system_memory(root), 1000)
})
