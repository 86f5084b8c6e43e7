# Builds the R package, installs it in build/r-test-library, and runs every R check and test.
#
#     Rscript tests/r/run.R [PATTERN]
#
# Run it from the repository's root. PATTERN picks test files, such as "processes". The slow
# "installs" run only when named. If RENDER_JAR names a ready jar, the package is built with it.

r_command <- function(...) {
  if (system2(file.path(R.home("bin"), "R"), c("CMD", shQuote(c(...)))) != 0L) {
    stop("R CMD ", ..1, " failed", call. = FALSE)
  }
}

root <- normalizePath(".", winslash = "/")
package_library <- file.path(root, "build", "r-test-library")
dir.create(package_library, recursive = TRUE, showWarnings = FALSE)
withr::with_dir("build", r_command("build", "../r-package"))
version <- read.dcf("r-package/DESCRIPTION", "Version")
tarball <- file.path(root, "build", paste0("render_", version, ".tar.gz"))
r_command("INSTALL", "-l", package_library, tarball)

.libPaths(c(package_library, .libPaths()))
options(render.tests = list(root = root, tarball = tarball, library = package_library))
Sys.setenv(TESTTHAT_EDITION = "3")
pattern <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  "tests/r",
  filter = c(pattern, "installs")[1L], invert = length(pattern) == 0L,
  reporter = "summary", stop_on_failure = FALSE
))

# A skipped test fails the run: nothing that the tests need is optional here.
bad <- results$failed > 0L | results$error | results$skipped | results$warning > 0L
cat(sprintf("R: %d passed, %d failed\n", sum(!bad), sum(bad)))
quit(status = as.integer(any(bad)))
