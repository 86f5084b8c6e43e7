largest_file_megabytes <- 50 # As for the files that the engine reads.

# Reads Excel, Stata, SPSS and R files. For any other file, gives the path for the engine to read.
read_or_locate <- function(path) {
  path <- absolute_path(path)
  format <- switch(tolower(tools::file_ext(path)),
    xls = ,
    xlsx = ,
    xlsm = list(name = "Excel", package = "readxl", read = read_sheets),
    rds = ,
    rdsobj = list(name = "R", package = "base", read = read_object),
    rda = ,
    rdata = list(name = "R", package = "base", read = read_workspace),
    dta = list(name = "Stata", package = "haven", read = function(path) haven::read_dta(path)),
    sav = ,
    zsav = ,
    por = list(name = "SPSS", package = "haven", read = function(path) haven::read_spss(path))
  )
  if (is.null(format) || !file.exists(path) || is_rdsat(path)) {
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

# RDSAT files are text, and may end in .rds too. R's begin as gzip, bzip2, xz, or with X or A.
is_rdsat <- function(path) {
  tolower(tools::file_ext(path)) == "rds" && !dir.exists(path) &&
    !any(readBin(path, "raw", 1L) == as.raw(c(0x1f, 0x42, 0xfd, 0x58, 0x41)))
}

# write.rdsobj() saves with saveRDS(). Older versions wrote R code, of which only data is run here.
read_object <- function(path) {
  makers <- c("structure", "list", "c", ":", "-", "character", "integer", "numeric", "logical")
  data_only <- list2env(mget(makers, baseenv()), parent = emptyenv())
  found <- tryCatch(readRDS(path), error = function(cause) eval(parse(path), data_only))
  if (!is.data.frame(found)) stop("it holds no data frame")
  found
}

read_workspace <- function(path) {
  objects <- new.env()
  frames <- Filter(is.data.frame, mget(load(path, objects), objects))
  studies <- Filter(function(frame) inherits(frame, "rds.data.frame"), frames)
  if (length(studies) > 0L) frames <- studies
  if (length(frames) != 1L) {
    stop(
      "it holds ", length(frames), " data frames (", first_few(names(frames)), "). ",
      "load() it, and pass the one that you want"
    )
  }
  frames[[1L]]
}

# Each sheet with data, as text: left to guess a column's type, readxl drops the cells that differ.
# The engine picks the sheet, and finds its header and its types as it does in a CSV file.
read_sheets <- function(path) {
  names <- readxl::excel_sheets(path)
  hidden <- hidden_sheets(path)
  read <- function(place) {
    cells <- readxl::read_excel(
      path, place,
      col_names = FALSE, col_types = "list", .name_repair = "minimal"
    )
    structure(
      list2DF(lapply(cells, sheet_text)),
      header = "unknown", sheet = names[place], place = place,
      hidden = if (place %in% hidden) "yes"
    )
  }
  sheets <- Filter(length, lapply(seq_along(names), read))
  if (length(sheets) == 0L) stop("every sheet is empty")
  sheets
}

# The places of an .xlsx file's hidden sheets, which readxl does not tell.
hidden_sheets <- function(path) {
  if (!identical(readxl::format_from_signature(path), "xlsx")) {
    return(integer())
  }
  part <- unz(path, "xl/workbook.xml", "rb")
  on.exit(close(part))
  text <- rawToChar(readBin(part, "raw", 1e7))
  tags <- regmatches(text, gregexpr("<(\\w+:)?sheet\\s[^>]*>", text, useBytes = TRUE))[[1L]]
  grep("\\sstate=[\"'](hidden|veryHidden)", tags, useBytes = TRUE)
}

# For a table of pairs, which has no option to name its sheet.
first_sheet <- function(read, path) {
  if (!is.list(read) || is.data.frame(read)) {
    return(read)
  }
  shown <- Filter(function(sheet) is.null(attr(sheet, "hidden")), read)
  if (length(shown) > 1L) {
    warn(
      path, " has ", length(shown), " sheets with data, and the first, '",
      attr(shown[[1L]], "sheet"), "', was read. To use another, save it as a file of its own."
    )
  }
  c(shown, read)[[1L]]
}

sheet_text <- function(cells) {
  text <- rep(NA_character_, length(cells))
  for (alike in split(seq_along(cells), vapply(cells, function(cell) class(cell)[1L], ""))) {
    values <- unlist(cells[alike])
    text[alike] <- if (inherits(cells[[alike[1L]]], "POSIXct")) {
      moments <- iso_text(.POSIXct(round(values), "UTC"))
      # readxl puts a time of day with no date on the spreadsheet's day 0.
      sub(" 00:00:00", "", sub("^(1899-12-3.|1904-01-01) ", "", moments), fixed = TRUE)
    } else {
      plain_text(values)
    }
  }
  text
}
