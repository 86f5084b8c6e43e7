test_that("a relative path follows setwd(), and may hold spaces", {
  small_fit() # Java starts in another folder.
  withr::local_dir(withr::local_tempdir("a folder"))
  utils::write.csv(small_table(), "my study.csv", row.names = FALSE)
  expect_same_fit(quick_fit("my study.csv"))
  expect_input_error(quick_fit("absent/study.csv"), "study.csv")
  expect_input_error(quick_fit("absent.xlsx"), "absent.xlsx")
})

test_that("Stata and SPSS files are read", {
  skip_if_not_installed("haven")
  writers <- list(.dta = haven::write_dta, .SAV = haven::write_sav)
  for (extension in names(writers)) {
    path <- withr::local_tempfile(fileext = extension)
    writers[[extension]](small_table(), path)
    expect_same_fit(quick_fit(path))
    writeLines("not what its name says", path)
    expect_input_error(quick_fit(path), "Save it again")
  }
})

# study.xlsx holds small_table() below a title and an empty row. Its seeds' recruiter is the word
# "seed", and one of its dates is text.
test_that("an Excel sheet is read with its title and its mixed columns", {
  skip_if_not_installed("readxl")
  expect_same_fit(quick_fit(test_path("fixtures", "study.xlsx")))
})

test_that("a missing reader is named", {
  expect_error(
    need_package("renderAbsentPackage", "Reading"), "install.packages(\"renderAbsentPackage\")",
    fixed = TRUE, class = "render_error"
  )
})

test_that("a saved fit opens whole", {
  path <- withr::local_tempfile(fileext = ".json")
  render_save(small_fit(), path)
  loaded <- render_load(path)
  expect_identical(loaded[names(loaded)], small_fit()[names(small_fit())])
  hidden <- function(fit) decode_value(fit_state(fit))[c("draws", "draw_sizes", "waiting")]
  expect_identical(hidden(loaded), hidden(small_fit()))
})

test_that("a cut-off or newer file is refused", {
  path <- withr::local_tempfile(fileext = ".json")
  render_save(small_fit(), path)
  text <- readChar(path, file.size(path))
  writeLines(substr(text, 1L, nchar(text) / 2), path)
  expect_input_error(render_load(path), "cut")
  writeLines(sub("(\"version\": ?)1", "\\1999", text), path)
  expect_input_error(render_load(path), "newer|later")
  expect_input_error(render_save(small_table(), path), "fit must be")
})

test_that("the visible sheet with a study is read, and its times of day are no dates", {
  skip_if_not_installed("readxl")
  path <- test_path("fixtures", "sheets.xlsx")
  expect_output(print(render_check(path)), 'sheet "final".*time\\s+"date".*No problems found')
  expect_match(attr(render_check(path, sheet = "old"), "reading"), "^2 respondents")
  clock_only <- render_check(path, sheet = "clock")
  expect_match(clock_only$message[1L], 'render_reconstruct(data, sheet = "clock"', fixed = TRUE)
})

test_that("R's own files are read, and no code in them is run", {
  study <- utils::head(render_example(), 20L)
  expected <- render_check(study)
  path <- withr::local_tempfile(fileext = ".rdsobj")
  saveRDS(study, path)
  expect_identical(render_check(path), expected)
  dput(study, path)
  expect_identical(render_check(path), expected)
  writeLines('Sys.setenv(RENDER_RAN = "yes")', path)
  expect_error(render_check(path), class = "render_input_error")
  expect_identical(Sys.getenv("RENDER_RAN"), "")
  path <- withr::local_tempfile(fileext = ".rds")
  saveRDS(study, path, compress = "xz")
  expect_identical(render_check(path), expected)
  utils::write.csv(study, path, row.names = FALSE)
  expect_identical(render_check(path), expected)
  path <- withr::local_tempfile(fileext = ".RData")
  other <- 1:3
  save(other, study, file = path)
  expect_identical(render_check(path), expected)
  save(expected, study, file = path)
  expect_error(render_check(path), "expected, study", class = "render_input_error")
})
