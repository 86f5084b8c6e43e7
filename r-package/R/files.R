largest_file_megabytes <- 50 # As for the files that the engine reads.

# Reads Excel, Stata and SPSS files. For any other file, gives the path for the engine to read.
read_or_locate <- function(path) {
  path <- absolute_path(path)
  format <- switch(tolower(tools::file_ext(path)),
    xls = ,
    xlsx = ,
    xlsm = list(name = "Excel", package = "readxl", read = read_sheet),
    dta = list(name = "Stata", package = "haven", read = function(path) haven::read_dta(path)),
    sav = ,
    zsav = ,
    por = list(name = "SPSS", package = "haven", read = function(path) haven::read_spss(path))
  )
  if (is.null(format) || !file.exists(path)) {
    return(path)
  }
  if (file.size(path) > largest_file_megabytes * 1e6) {
    abort_input(
      path, " is over ", largest_file_megabytes, " MB. Save the columns that you need in a ",
      "smaller file."
    )
  }
  need_package(format$package, paste("Reading", format$name, "files"))
  tryCatch(format$read(path), error = function(cause) {
    abort_input(
      "Cannot read ", path, " as a file of ", format$name, ". Save it again, or as CSV. ",
      format$package, " said: ", conditionMessage(cause)
    )
  })
}

# The first sheet with data, as text: left to guess a column's type, readxl drops the cells that
# differ. The engine finds the header and the types, as it does in a CSV file.
read_sheet <- function(path) {
  read <- function(sheet, rows = Inf) {
    readxl::read_excel(
      path, sheet,
      col_names = FALSE, col_types = "list", n_max = rows, .name_repair = "minimal"
    )
  }
  sheets <- Filter(function(sheet) length(read(sheet, 100L)) > 0L, readxl::excel_sheets(path))
  if (length(sheets) == 0L) stop("every sheet is empty")
  if (length(sheets) > 1L) {
    warn(
      path, " has ", length(sheets), " sheets with data, and the first, '", sheets[1L],
      "', was read. To use another, save it as a file of its own."
    )
  }
  structure(list2DF(lapply(read(sheets[1L]), sheet_text)), header = "unknown")
}

sheet_text <- function(cells) {
  text <- rep(NA_character_, length(cells))
  for (alike in split(seq_along(cells), vapply(cells, function(cell) class(cell)[1L], ""))) {
    values <- unlist(cells[alike])
    text[alike] <- if (inherits(cells[[alike[1L]]], "POSIXct")) {
      sub(" 00:00:00", "", iso_text(.POSIXct(values, "UTC")), fixed = TRUE)
    } else {
      plain_text(values)
    }
  }
  text
}

is_raw_sheet <- function(frame) {
  identical(attr(frame, "header", exact = TRUE), "unknown")
}
