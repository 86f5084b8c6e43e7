# A bar on one line that is redrawn in place, and wiped at the end.
progress_bar <- function(progress) {
  in_jupyter <- isTRUE(getOption("jupyter.in_kernel"))
  if (is.null(progress)) {
    progress <- (interactive() || in_jupyter) && !isTRUE(getOption("knitr.in.progress"))
  }
  check_flag(progress, "progress")
  shown <- ""
  draw <- function(line, ending = "") {
    if (line == shown) {
      return(invisible())
    }
    # Jupyter's R kernel passes on only the standard output while a cell runs.
    stream <- if (in_jupyter) stdout() else stderr()
    cat("\r", formatC(line, width = -nchar(shown)), ending, sep = "", file = stream)
    utils::flush.console()
    shown <<- line
  }
  list(
    show = function(fraction, stage) if (progress) draw(progress_line(fraction, stage)),
    close = function() draw("", ending = "\r")
  )
}

progress_line <- function(fraction, stage, width = 24L) {
  filled <- floor(fraction * width)
  line <- sprintf(
    "[%s%s] %3.0f%% %s", strrep("#", filled), strrep("-", width - filled), 100 * fraction, stage
  )
  strtrim(line, getOption("width") - 1L)
}
