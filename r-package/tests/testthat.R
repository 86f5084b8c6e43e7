library(testthat)
library(render)

test_check("render")
