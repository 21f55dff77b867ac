test_that("vectors, tables and NULL are written as a scenario has them", {
  expect_equal(as_json(a = 1, b = 1:2, c = list("x"), d = NULL), '{"a": 1, "b": [1, 2], "c": ["x"]}')
  expect_equal(as_json(a = c(from = 0, to = 1), b = list()), '{"a": {"from": 0, "to": 1}, "b": {}}')
  expect_equal(as_json(a = numeric(), b = character(), intervention = list()), '{"a": [], "b": [], "intervention": []}')
  expect_equal(as_json(`my arm.at` = factor(c("9", "7")), b = TRUE), '{"my arm.at": ["9", "7"], "b": true}')
  expect_equal(as_json(a = Inf), '{"a": "Inf"}')
})

test_that("any text comes back from its JSON", {
  text <- c("a\"b\\", "two\nlines\t\001", "\u00e9\u4e2d\U0001F600", "NA", "")
  expect_identical(unlist(jsonlite::parse_json(as_json(a = text))$a), text)
})

test_that("doubles keep every bit", {
  withr::local_seed(1)
  withr::local_options(digits = 3, OutDec = ",", scipen = -5)
  values <- runif(5000) / 3 * 10^sample(-12:12, 5000, replace = TRUE)
  expect_identical(parse_numbers(exact_numbers(values)), values)
  expect_equal(as_json(a = 1 / 3, b = 1e5, c = 100000L), '{"a": 0.3333333333333333, "b": 100000, "c": 100000}')
  expect_equal(as_json(seed = 2^53 - 1), '{"seed": 9007199254740991}')
})

test_that("the noise of a sequence is dropped, and small numbers are not", {
  expect_equal(as_json(a = seq(0, 0.7, 0.1)), '{"a": [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]}')
  expect_equal(as_json(a = seq(-0.3, 0.1, 0.1)), '{"a": [-0.3, -0.2, -0.1, 0, 0.1]}')
  expect_equal(as_json(a = seq(1, 0, -0.01)), as_json(a = (100:0) / 100))
  expect_equal(as_json(a = 0.1 + 0.2, b = c(1e-20, 1, 5)), '{"a": 0.3, "b": [1e-20, 1, 5]}')
})

test_that("a data frame gives a table a row, without its NA", {
  frame <- data.frame(kind = factor(c("b", "a")), at = c(NA, 0))
  expect_equal(as_json(intervention = frame), '{"intervention": [{"kind": "b"}, {"kind": "a", "at": 0}]}')
  expect_equal(as_json(together = data.frame(a = 1:2, b = 3:4)), '{"together": {"a": [1, 2], "b": [3, 4]}}')
})

test_that("all that cannot be written is refused at once", {
  problems <- problems_of(overton_run(list(
    seed = 2^53,
    duration = as.difftime(2, units = "weeks"),
    model = list(pull = NA, noise = mean, network = diag(3)),
    sweep = data.frame(pull = 1),
    group = list(name = "a", 1)
  )))
  expect_equal(problems$key, c("seed", "duration", "model.pull", "model.noise", "model.network", "sweep", "group"))
  expect_equal(problems_of(overton_run(list(1)))$key, "scenario")
  expect_equal(problems_of(overton_run(set = "pull=1"))$key, "set")
  expect_equal(problems_of(overton_run(out = c("a", "b")))$key, "out")
})

test_that("a changed scenario gets a folder of its own", {
  folder_for <- function(seed, ...) prepare_folder("threshold", list(seed = seed), list(...), FALSE)
  expect_identical(folder_for(1, replicates = 3), paste0(folder_for(1), "-3"))
  expect_false(folder_for(2) == folder_for(1))
  expect_false(folder_for(1, pull = 0) == folder_for(1))
})

test_that("changes are written as --set takes them", {
  expect_equal(
    set_options(list(duration = "2 years", pull = NULL, seed = 1e6, network = list(generator = "complete"))),
    c("--set", "duration=2 years", "--set", "seed=1000000", "--set", 'network={"generator" = "complete"}')
  )
})
