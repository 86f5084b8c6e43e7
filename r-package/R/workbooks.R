# Each sheet with data, as text: left to guess a column's type, readxl drops the cells that differ.
# The engine picks the sheet, and finds its header and its types as it does in a CSV file.
read_sheets <- function(path) {
  names <- readxl::excel_sheets(path)
  book <- describe_workbook(path)
  worksheets <- setdiff(seq_along(names), book$without_cells)
  read <- function(index, place) {
    read_as <- function(type) {
      readxl::read_excel(path, index, col_names = FALSE, col_types = type, .name_repair = "minimal")
    }
    cells <- read_as("list")
    if (book$from_1904) cells <- Map(dates_from_1904, cells, read_as("text"))
    structure(
      list2DF(lapply(cells, sheet_text)),
      header = "unknown", sheet = names[index], place = place,
      hidden = if (index %in% book$hidden) "yes"
    )
  }
  sheets <- Filter(length, Map(read, worksheets, seq_along(worksheets)))
  if (length(sheets) == 0L) stop("every sheet is empty")
  sheets
}

# What readxl does not tell of an .xlsx file: the places of its hidden sheets and of its charts,
# and whether its dates count from 1904, which readxl sees only if that is spelt "1".
describe_workbook <- function(path) {
  if (!identical(readxl::format_from_signature(path), "xlsx")) {
    return(list(from_1904 = FALSE))
  }
  parts <- xml_tags(path, "_rels/.rels", "Relationship")
  part <- sub("^/", "", xml_attribute(parts, "Target")[has_type(parts, "officeDocument")][1L])
  links <- xml_tags(path, sub("([^/]*)$", "_rels/\\1.rels", part), "Relationship")
  worksheets <- xml_attribute(links, "Id")[has_type(links, "worksheet")]
  sheets <- xml_tags(path, part, "sheet")
  list(
    hidden = which(xml_attribute(sheets, "state") %in% c("hidden", "veryHidden")),
    without_cells = which(!xml_attribute(sheets, "\\w+:id") %in% worksheets),
    from_1904 = "true" %in% xml_attribute(xml_tags(path, part, "workbookPr"), "date1904")
  )
}

xml_tags <- function(path, part, name) {
  input <- unz(path, part, "rb")
  on.exit(close(input))
  text <- rawToChar(readBin(input, "raw", 1e7))
  regmatches(text, gregexpr(paste0("<(\\w+:)?", name, "\\s[^>]*>"), text, useBytes = TRUE))[[1L]]
}

xml_attribute <- function(tags, name) {
  pattern <- paste0("\\s", name, "\\s*=\\s*[\"']([^\"']*)")
  vapply(regmatches(tags, regexec(pattern, tags, useBytes = TRUE)), `[`, "", 2L)
}

has_type <- function(links, type) {
  basename(xml_attribute(links, "Type")) %in% type
}

# As text, readxl gives a date's count of days, whatever it takes for day 0.
dates_from_1904 <- function(cells, counts) {
  days <- suppressWarnings(as.double(counts))
  dates <- vapply(cells, inherits, NA, "POSIXct") & !is.na(days)
  replace(cells, dates, as.list(as.POSIXct("1904-01-01", "UTC") + 86400 * days[dates]))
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
