# Writes R values in the bridge's binary format, as in docs/development/bridge.md.

encode_value <- function(value, name = "An argument") {
  if (is.null(value)) {
    charToRaw("0")
  } else if (is.raw(value)) {
    c(charToRaw("B"), encode_ints(length(value)), value)
  } else if (is.data.frame(value)) {
    encode_table(value)
  } else if (is.list(value) && !inherits(value, "POSIXlt")) {
    if (is.null(names(value))) encode_list(value, name) else encode_map(value)
  } else {
    encode_vector(value, name)
  }
}

encode_vector <- function(value, name) {
  if (inherits(value, c("Date", "POSIXt"))) value <- iso_text(value)
  if (!is.atomic(value) || is.complex(value)) {
    abort_input(name, " cannot be a ", class(value)[1L], ".")
  }
  cells <- column_cells(unname(value))
  if (length(value) == 1L) {
    return(encode_scalar(cells$values, cells$type))
  }
  items <- lapply(cells$values, encode_scalar, cells$type)
  c(charToRaw("L"), encode_ints(length(items)), unlist(items))
}

# NA goes as NaN, which the engine refuses. As null it would mean "the default".
encode_scalar <- function(value, type) {
  if (is.na(value)) {
    c(charToRaw("D"), encode_doubles(NaN))
  } else if (is.character(value)) {
    c(charToRaw("S"), encode_string(value))
  } else if (type == "b") {
    charToRaw(if (value == 1) "T" else "F")
  } else {
    c(charToRaw("D"), encode_doubles(value))
  }
}

encode_list <- function(values, name) {
  c(charToRaw("L"), encode_ints(length(values)), join_bytes(lapply(values, encode_value, name)))
}

encode_map <- function(values) {
  entry <- function(name, value) c(encode_string(name), encode_value(value, name))
  c(charToRaw("M"), encode_ints(length(values)), join_bytes(Map(entry, names(values), values)))
}

encode_table <- function(frame) {
  c(
    charToRaw("X"),
    encode_ints(c(nrow(frame), length(frame))),
    join_bytes(Map(encode_column, names(frame), as.list(frame))),
    encode_map(table_attributes(frame))
  )
}

encode_column <- function(name, column) {
  cells <- column_cells(column)
  body <- if (is.character(cells$values)) encode_words else encode_doubles
  c(encode_string(name), charToRaw(cells$type), body(cells$values))
}

encode_words <- function(values) {
  words <- unique(values[!is.na(values)])
  bytes <- writeBin(as_utf8(words), raw(), useBytes = TRUE)
  indices <- match(values, words, nomatch = 0L) - 1L
  c(encode_ints(c(length(words), length(bytes))), bytes, encode_ints(indices))
}

encode_string <- function(text) {
  bytes <- charToRaw(as_utf8(text))
  c(encode_ints(length(bytes)), bytes)
}

encode_ints <- function(values) {
  writeBin(as.integer(values), raw(), size = 4L, endian = "little")
}

encode_doubles <- function(values) {
  writeBin(as.double(values), raw(), size = 8L, endian = "little")
}

join_bytes <- function(pieces) {
  unlist(pieces, use.names = FALSE)
}

# Text of unknown encoding is UTF-8 if it can be read so. If it is neither that nor the session's
# encoding, it was read from a Windows file without saying so.
as_utf8 <- function(text) {
  marked <- Encoding(text) == "latin1"
  text[marked] <- enc2utf8(text[marked])
  for (encoding in c("", "CP1252", "latin1")) {
    invalid <- which(!validUTF8(text))
    if (length(invalid) == 0L) break
    converted <- iconv(text[invalid], encoding, "UTF-8")
    text[invalid[!is.na(converted)]] <- converted[!is.na(converted)]
  }
  Encoding(text) <- "UTF-8"
  text
}
