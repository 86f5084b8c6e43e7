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
