round_trip <- function(value) decode_value(encode_value(value))

test_that("a message has the bytes that the contract gives", {
  int <- function(value) as.raw(c(value, 0, 0, 0))
  one <- as.raw(c(0, 0, 0, 0, 0, 0, 0xf0, 0x3f))
  expect_identical(
    encode_value(list(a = list(TRUE, 1L, NULL))),
    c(charToRaw("M"), int(1), int(1), charToRaw("aL"), int(3), charToRaw("TD"), one, charToRaw("0"))
  )
  expect_identical(
    encode_words(c("x", NA, "x")),
    c(int(1), int(2), charToRaw("x"), as.raw(0), int(0), rep(as.raw(0xff), 4L), int(0))
  )
})

test_that("NA stays missing in every type, and a table may have no rows", {
  frame <- data.frame(
    text = c("NA", NA, ""), category = factor(c("b", NA, "a")), whole = c(-1L, NA, 3L),
    number = c(0.5, NA, Inf), flag = c(FALSE, NA, TRUE), day = .Date(c(-1, NA, 19000)),
    moment = .POSIXct(c(0.5, NA, 1e9), "UTC")
  )
  expect_identical(round_trip(frame), frame)
  expect_identical(round_trip(frame[0L, -2L]), frame[0L, -2L])
})

test_that("text survives in any encoding, of any length, in any locale", {
  windows <- rawToChar(as.raw(c(0x53, 0xe3, 0x6f, 0x80)))
  unmarked <- rawToChar(charToRaw("S\u00e3o"))
  long <- strrep("x", 20000L)
  text <- c(iconv("S\u00e3o", "UTF-8", "latin1"), unmarked, windows, "\U0001F600", long)
  expected <- c("S\u00e3o", "S\u00e3o", "S\u00e3o\u20ac", "\U0001F600", long)
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_identical(round_trip(data.frame(text))$text, expected)
})

test_that("a time is read on the clock of its own zone", {
  withr::local_timezone("America/Sao_Paulo")
  expected <- as.POSIXct("2024-03-14 23:30:00", tz = "UTC")
  for (zone in c("Asia/Tokyo", "")) {
    local <- as.POSIXct("2024-03-14 23:30:00", tz = zone)
    expect_identical(column_cells(local)$values, as.double(expected))
    expect_identical(round_trip(as.POSIXlt(local)), "2024-03-14 23:30:00")
  }
  expect_identical(round_trip(.POSIXct(19796 * 86400)), "2024-03-14 00:00:00")
})

test_that("options lose their names and classes, and NA is never the default", {
  expect_identical(round_trip(c(`50%` = 3)), 3)
  expect_identical(round_trip(factor(c("a", "b"))), list("a", "b"))
  expect_identical(round_trip(as.difftime(2, units = "weeks")), 14)
  expect_identical(round_trip(as.Date("2024-03-14")), "2024-03-14")
  expect_identical(round_trip(NA), NA_real_)
  expect_input_error(encode_value(list(degree = mean)), "degree cannot be a function")
})

test_that("numbers are written out in full", {
  expect_identical(plain_text(c(1e5, 2^53, 1.1, NA)), c("100000", "9007199254740992", "1.1", NA))
  expect_identical(plain_text(double()), character())
})
