library(testthat)
library(overton)

test_check("overton")
