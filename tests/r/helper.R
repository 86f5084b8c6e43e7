places <- getOption("render.tests")

# Runs `f` in a new R process, outside the checkout.
in_new_r <- function(f, ..., env = character(), library = places$library) {
  environment(f) <- globalenv()
  run <- function(f, arguments, library) {
    Sys.setenv(R_LIBS = library) # For the workers that `f` may start.
    do.call(f, arguments)
  }
  callr::r(
    run, list(f, list(...), library),
    libpath = c(library, .Library.site), env = c(callr::rcmd_safe_env(), env),
    wd = withr::local_tempdir(), timeout = 300
  )
}

# Runs R CMD with an empty folder in place of CRAN, so that it asks nothing of the network.
r_command <- function(command, arguments, env = character()) {
  offline <- withr::local_tempdir()
  dir.create(file.path(offline, "src", "contrib"), recursive = TRUE)
  file.create(file.path(offline, "src", "contrib", "PACKAGES"))
  standard <- c("CRAN", "BioCsoft", "BioCann", "BioCexp")
  result <- callr::rcmd(
    command, arguments,
    repos = stats::setNames(rep(paste0("file:", offline), length(standard)), standard),
    libpath = .Library.site, env = c(callr::rcmd_safe_env(), env), wd = withr::local_tempdir(),
    stderr = "2>&1", timeout = 600
  )
  list(status = result$status, output = result$stdout)
}

# Reads a process's output until it matches, or half a minute has passed.
wait_for_output <- function(process, pattern) {
  deadline <- Sys.time() + 30
  output <- ""
  while (!grepl(pattern, output) && Sys.time() < deadline && process$is_alive()) {
    process$poll_io(100L)
    output <- paste0(output, process$read_output())
  }
  testthat::expect_match(output, pattern)
}

# A repository with the checkout's files, committed or not, and none of its build output.
fresh_clone <- function(env = parent.frame()) {
  clone <- withr::local_tempdir("a clone", .local_envir = env)
  git <- function(...) processx::run("git", c(...), wd = places$root)$stdout
  git("init", "-q", clone)
  as_clone <- c("--git-dir", file.path(clone, ".git"), "--work-tree", places$root)
  git(as_clone, "add", "pom.xml", ".gitignore", ".mvn", "java", "r-package")
  git(as_clone, "-c", "user.name=test", "-c", "user.email=t@example.org", "commit", "-qm", "Test")
  git("-C", clone, "reset", "-q", "--hard")
  clone
}

new_library <- function(env = parent.frame()) {
  withr::local_tempdir("a library", .local_envir = env)
}

expect_main_job <- function(library) {
  job <- function() {
    table <- render::render_example()
    fit <- render::render_reconstruct(table, seed = 1)
    list(home = find.package("render"), missing = nrow(table) - nrow(fit$nodes), pairs = fit$pairs)
  }
  result <- in_new_r(job, library = library)
  testthat::expect_identical(normalizePath(dirname(result$home)), normalizePath(library))
  testthat::expect_identical(result$missing, 0L)
  testthat::expect_gt(nrow(result$pairs), 0L)
}

# An environment whose `mvn` fails.
without_maven <- function(env = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = env)
  writeLines(c("#!/bin/sh", "exit 1"), file.path(folder, "mvn"))
  Sys.chmod(file.path(folder, "mvn"), "755")
  c(PATH = paste(folder, Sys.getenv("PATH"), sep = .Platform$path.sep), RENDER_JAR = "")
}
