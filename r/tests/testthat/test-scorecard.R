skip_without_tool()

test_that("results have verdicts, and each group's scores and series", {
  group <- list(name = "swayed", share = 0.25)
  scenario <- tiny(series = 1000, judge_by = "extremity", group = group, intervention = elites)
  results <- run_quietly(scenario, remeasure = TRUE)
  verdict <- tail(results$verdicts$verdict, 1)
  expect_identical(results$answer$verdicts$verdict, verdict)
  expect_identical(results$answer$judge_by, "extremity")
  expect_output(print(overton_load(results)), "Verdict on elites, by extremity")
  expect_equal(results$answer$scores$difference, subset(results$scorecard, is.na(cell))$difference)
  expect_setequal(results$scorecard_groups$group, c("swayed", "rest"))
  expect_setequal(results$series_groups$group, c("swayed", "rest"))
})

test_that("remeasure reaches the program", {
  local_script(c("echo \"$@\" > arguments", "exit 1"))
  withr::local_dir(withr::local_tempdir())
  try(run_quietly(tiny(), remeasure = TRUE), silent = TRUE)
  expect_match(readLines("arguments"), "--remeasure")
})

test_that("without a folder, an edited file leaves earlier results readable", {
  withr::local_dir(withr::local_tempdir())
  dir.create("in")
  run <- function(replicates, edges = c("a,b", "b,c", "c,a")) {
    writeLines(c("from,to", edges), "in/edges.csv")
    lines <- c("# \u00e9", paste("replicates =", replicates), "duration = 900", "model.network = 'edges.csv'")
    write_utf8(lines, "in/s.toml")
    suppressWarnings(overton_run("in/s.toml", report = FALSE))
  }
  first <- suppressMessages(run(3))
  expect_match(capture_messages(fewer <- run(2)), "Computed 0 runs", all = FALSE)
  other <- suppressMessages(run(4, c("a,b", "b,a")))
  expect_identical(vapply(list(first, fewer, other), function(each) nrow(overton_load(each)$runs), 0L), c(3L, 2L, 4L))
})
