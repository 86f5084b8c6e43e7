# Runs pages' R code for examples.py.

show_warning <- function(condition) {
  cat("Warning: ", conditionMessage(condition), "\n\n", sep = "")
  invokeRestart("muffleWarning")
}

grDevices::pdf(NULL)
for (folder in commandArgs(trailingOnly = TRUE)) {
  setwd(file.path(folder, "work"))
  variables <- new.env()
  for (code in list.files(folder, "[.]code$", full.names = TRUE)) {
    printed <- utils::capture.output(invisible(withCallingHandlers(
      source(code, local = variables, print.eval = TRUE),
      warning = show_warning
    )))
    writeLines(printed, sub("code$", "out", code), useBytes = TRUE)
  }
}
