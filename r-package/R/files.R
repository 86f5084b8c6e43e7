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
  need_package(format$package, paste("Reading", format$name, "files"))
  tryCatch(format$read(path), error = function(cause) {
    abort_input(
      "Cannot read ", path, " as a file of ", format$name, ". Save it again, or as CSV. ",
      format$package, " said: ", conditionMessage(cause)
    )
  })
}

# The first sheet, cell by cell: left to guess a column's type, readxl drops the cells that differ.
read_sheet <- function(path) {
  grid <- readxl::read_excel(path, col_names = FALSE, col_types = "list", .name_repair = "minimal")
  if (nrow(grid) == 0L) stop("the first sheet is empty")
  sheets <- readxl::excel_sheets(path)
  used <- function(sheet) length(readxl::read_excel(path, sheet, .name_repair = "minimal")) > 0L
  if (any(vapply(sheets[-1L], used, NA))) {
    warn(
      "Only the first sheet, ", sheets[1L], ", was read. For another, pass the result of ",
      "readxl::read_excel()."
    )
  }
  filled <- Reduce(`+`, lapply(grid, function(cells) !is.na(cells)))
  # Titles fill a cell or two. The header is the first row more than half as full as the fullest.
  header <- which(filled > max(filled) / 2)[1L]
  columns <- lapply(grid, function(cells) sheet_column(cells[-seq_len(header)]))
  names(columns) <- vapply(grid, function(cells) item_text(cells[[header]]), "")
  names(columns)[is.na(names(columns))] <- ""
  list2DF(columns)
}

sheet_column <- function(cells) {
  kinds <- unique(vapply(cells[!is.na(cells)], function(cell) class(cell)[1L], ""))
  if (length(kinds) > 1L) {
    return(vapply(cells, function(cell) item_text(as_date_if_whole(cell)), ""))
  }
  values <- unlist(cells)
  if (identical(kinds, "POSIXct")) as_date_if_whole(.POSIXct(values, "UTC")) else as.vector(values)
}

as_date_if_whole <- function(values) {
  whole <- inherits(values, "POSIXct") && all(unclass(values) %% 86400 == 0, na.rm = TRUE)
  if (whole) as.Date(values, tz = "UTC") else values
}
