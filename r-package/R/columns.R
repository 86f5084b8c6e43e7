# Turns any column of a data frame into the bridge's type letter, and plain text or numbers.

column_cells <- function(column) {
  if (length(dim(column)) > 1L) {
    return(cells("t", row_text(column)))
  }
  UseMethod("column_cells")
}

cells <- function(type, values) {
  list(type = type, values = as.vector(unclass(values)))
}

#' @export
column_cells.default <- function(column) {
  switch(typeof(column),
    character = cells("t", column),
    logical = cells("b", as.double(column)),
    integer = cells("i", as.double(column)),
    double = cells("n", column),
    list = cells("t", vapply(unclass(column), item_text, "")),
    cells("t", as.character(column))
  )
}

#' @export
column_cells.factor <- function(column) {
  cells("c", as.character(column))
}

#' @export
column_cells.Date <- function(column) {
  cells("d", floor(as.double(column)))
}

#' @export
column_cells.POSIXt <- function(column) {
  cells("s", wall_clock_seconds(column))
}

#' @export
column_cells.difftime <- function(column) {
  if (inherits(column, "hms")) {
    return(cells("t", format(.POSIXct(unclass(column), "UTC"), "%H:%M:%S")))
  }
  cells("n", as.double(column, units = "days"))
}

#' @export
column_cells.integer64 <- function(column) {
  need_package("bit64", "A column of class integer64")
  digits <- as.character(column)
  values <- as.double(digits)
  if (all(abs(values) < 2^53, na.rm = TRUE)) cells("i", values) else cells("t", digits)
}

# A column whose every value has a label holds categories. One with a few labels, such as a degree
# with 999 for "does not know", holds numbers. SPSS's declared missing values are missing.
#' @export
column_cells.haven_labelled <- function(column) {
  requireNamespace("haven", quietly = TRUE) # Its methods keep the labels when rows are picked.
  values <- as.vector(unclass(column))
  values[values %in% attr(column, "na_values")] <- NA
  range <- attr(column, "na_range")
  if (!is.null(range)) values[which(values >= range[1L] & values <= range[2L])] <- NA
  labels <- attr(column, "labels", exact = TRUE)
  labels <- labels[!is.na(labels)]
  if (length(labels) > 0L && all(is.na(values) | values %in% labels)) {
    cells("c", names(labels)[match(values, labels)])
  } else {
    column_cells(values)
  }
}

wall_clock_seconds <- function(times) {
  clock <- as.POSIXlt(times)
  seconds <- unclass(as.Date(clock)) * 86400 + clock$hour * 3600 + clock$min * 60 + clock$sec
  # as.POSIXct() makes dates into midnights UTC with no zone. They must not move with the machine's.
  instants <- as.double(times)
  zoneless <- inherits(times, "POSIXct") && !any(nzchar(attr(times, "tzone")[1L]))
  if (zoneless && all(instants %% 86400 == 0, na.rm = TRUE)) instants else seconds
}

iso_text <- function(times) {
  if (inherits(times, "Date")) {
    return(format(times, "%Y-%m-%d"))
  }
  format(.POSIXct(wall_clock_seconds(times), "UTC"), "%Y-%m-%d %H:%M:%S")
}

# Values as a person would write them: 100000, not 1e+05.
plain_text <- function(column) {
  cells <- column_cells(column)
  text <- switch(cells$type,
    t = ,
    c = cells$values,
    b = as.character(cells$values == 1),
    d = iso_text(.Date(cells$values)),
    s = iso_text(.POSIXct(cells$values, "UTC")),
    sprintf(c("%.15g", "%.0f")[1L + (cells$values %% 1) %in% 0], cells$values)
  )
  replace(text, is.na(cells$values), NA)
}

# Text to match ids by, whatever their type, encoding or stray spaces.
id_keys <- function(column) {
  trimws(as_utf8(plain_text(column)), whitespace = "[\\h\\v]")
}

item_text <- function(item) {
  if (!is.atomic(item) && !is.null(item)) {
    return(paste0("<", class(item)[1L], ">"))
  }
  if (all(is.na(item))) NA_character_ else toString(plain_text(c(item)))
}

row_text <- function(block) {
  do.call(paste, c(unname(lapply(as.data.frame(block), plain_text)), sep = ", "))
}

# What an rds.data.frame or a raw sheet says of itself.
table_attributes <- function(frame) {
  known <- c(
    "id", "recruiter.id", "network.size.variable", "time", "max.coupons",
    "population.size.low", "population.size.mid", "population.size.high",
    "header", "sheet", "place", "hidden"
  )
  found <- attributes(frame)[intersect(known, names(attributes(frame)))]
  usable <- function(value) is.atomic(value) && length(value) == 1L && !is.na(value)
  lapply(Filter(usable, found), plain_text)
}
