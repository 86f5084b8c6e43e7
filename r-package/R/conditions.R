abort <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "render_error")))
}

abort_input <- function(...) {
  abort(..., class = "render_input_error")
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "render_warning"))
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(purpose, " needs the package ", package, ". Run install.packages(\"", package, "\").")
  }
}

first_few <- function(values, most = 5L) {
  paste0(toString(utils::head(values, most)), if (length(values) > most) ", ...")
}

check_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) abort_input(name, " must be TRUE or FALSE.")
}

is_string <- function(value) {
  is.character(value) && length(value) == 1L && !is.na(value)
}

check_choice <- function(value, name, choices) {
  if (!is_string(value) || !value %in% choices) {
    abort_input(name, " must be one of: ", toString(choices), ".")
  }
}

check_fit <- function(fit) {
  if (!inherits(fit, "render_fit") || !is.raw(attr(fit, "state"))) {
    abort_input("fit must be the result of render_reconstruct() or render_load().")
  }
}
