testthat::local_edition(3L, .env = testthat::teardown_env())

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

r_command <- function(command, arguments, env = character()) {
  result <- callr::rcmd(
    command, arguments,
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
