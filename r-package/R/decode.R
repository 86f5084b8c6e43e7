# Reads the bridge's binary format, as in docs/development/bridge.md.

decode_value <- function(bytes) {
  input <- rawConnection(bytes)
  on.exit(close(input))
  read_value(input)
}

read_value <- function(input) {
  switch(read_tag(input),
    "0" = NULL,
    "T" = TRUE,
    "F" = FALSE,
    "D" = read_doubles(input, 1L),
    "S" = read_string(input),
    "B" = read_bytes(input),
    "L" = lapply(seq_len(read_ints(input)), function(index) read_value(input)),
    "M" = read_named(input, read_ints(input), read_value),
    "X" = read_table(input),
    abort("The engine's reply cannot be read. Install render again.")
  )
}

read_named <- function(input, count, read_item) {
  items <- vector("list", count)
  labels <- character(count)
  for (index in seq_len(count)) {
    labels[index] <- read_string(input)
    items[index] <- list(read_item(input))
  }
  stats::setNames(items, labels)
}

read_table <- function(input) {
  size <- read_ints(input, 2L)
  columns <- read_named(input, size[2L], function(input) read_cells(input, size[1L]))
  read_value(input) # The table's attributes, which no result needs.
  list2DF(columns, size[1L])
}

# A respondent comes as a row of `nodes`, in a class that name_respondents() looks for.
read_cells <- function(input, rows) {
  switch(read_tag(input),
    t = read_words(input, rows),
    c = {
      words <- read_words(input, rows)
      factor(words, sort(unique(words), method = "radix"))
    },
    i = narrow_to_integer(read_doubles(input, rows)),
    n = read_doubles(input, rows),
    b = read_doubles(input, rows) == 1,
    d = .Date(read_doubles(input, rows)),
    s = .POSIXct(read_doubles(input, rows), tz = "UTC"),
    k = read_ints(input, rows),
    r = structure(read_indices(input, rows), class = "render_rows")
  )
}

read_words <- function(input, rows) {
  count <- read_ints(input)
  words <- readBin(read_bytes(input), "character", count)
  Encoding(words) <- "UTF-8"
  words[read_indices(input, rows)]
}

read_indices <- function(input, count) {
  indices <- read_ints(input, count) + 1L
  indices[indices == 0L] <- NA
  indices
}

narrow_to_integer <- function(values) {
  if (all(abs(values) <= .Machine$integer.max, na.rm = TRUE)) as.integer(values) else values
}

read_tag <- function(input) {
  rawToChar(readBin(input, "raw"))
}

read_bytes <- function(input) {
  count <- read_ints(input)
  readBin(input, "raw", count)
}

read_string <- function(input) {
  text <- rawToChar(read_bytes(input))
  Encoding(text) <- "UTF-8"
  text
}

read_ints <- function(input, count = 1L) {
  readBin(input, "integer", count, size = 4L, endian = "little")
}

read_doubles <- function(input, count) {
  values <- readBin(input, "double", count, size = 8L, endian = "little")
  values[is.nan(values)] <- NA
  values
}
