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

test_that("the tarball installs without Maven", {
  library <- new_library()
  install <- r_command("INSTALL", c("-l", library, places$tarball), without_maven())
  expect(install$status == 0L, install$output)
  expect_main_job(library)
})

test_that("a fresh clone builds its own jar, and says so if it cannot", {
  library <- new_library()
  arguments <- c("-l", library, file.path(fresh_clone(), "r-package"))
  failure <- r_command("INSTALL", arguments, without_maven())
  expect_gt(failure$status, 0L)
  expect_match(failure$output, "Maven could not build the engine")

  install <- r_command("INSTALL", arguments, c(RENDER_JAR = ""))
  expect(install$status == 0L, install$output)
  expect_main_job(library)
})

test_that("remotes::install_git() installs from a subfolder", {
  library <- new_library()
  install <- function(url, library) {
    remotes::install_git(
      url,
      subdir = "r-package", lib = library, dependencies = FALSE, upgrade = "never",
      repos = character(), git = "external"
    )
  }
  url <- paste0("file://", utils::URLencode(fresh_clone()))
  in_new_r(install, url, library, env = c(RENDER_JAR = ""), library = library)
  expect_main_job(library)
})
