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

# RDSAT files are text, and may end in .rds too.
is_rdsat <- function(path) {
  tolower(tools::file_ext(path)) == "rds" && !dir.exists(path) && is.na(r_storage(path))
}

# How R stored a file, by its first bytes. NA if it did not.
r_storage <- function(path) {
  marks <- c(
    gzip = "1f8b", bzip2 = "425a68", xz = "fd377a58", zstd = "28b52ffd",
    binary = "580a", native = "420a", ascii = "410a", ascii = "410d0a"
  )
  names(marks)[startsWith(paste(readBin(path, "raw", 4L), collapse = ""), marks)][1L]
}

check_storage <- function(path) {
  if (getRversion() < "4.5" && r_storage(path) %in% "zstd") {
    stop("it is compressed with zstd, which needs R 4.5 or later")
  }
}

# write.rdsobj() saves with saveRDS(). Older versions wrote R code, of which only data is run here.
read_object <- function(path) {
  check_storage(path)
  makers <- c("structure", "list", "c", ":", "-", "character", "integer", "numeric", "logical")
  data_only <- list2env(mget(makers, baseenv()), parent = emptyenv())
  found <- tryCatch(readRDS(path), error = function(cause) eval(parse(path), data_only))
  if (!is.data.frame(found)) stop("it holds no data frame")
  found
}

read_workspace <- function(path) {
  check_storage(path)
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
