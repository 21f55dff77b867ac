skip_without_tool()

arms <- c("NA", "1", "=x", "a, \\\"b\\\" \u00e9")
scenario <- tiny(
  seed = "9223372036854775807",
  series = 1000,
  sweep = list(pull = seq(0.1, 0.3, 0.1), `=x.strength` = 1 / 3),
  intervention = data.frame(arm = arms, kind = "moderate_elites", at = 500)
)
# The program warns that other readers of its CSV files would miss the arm NA.
despite_na <- function(work) suppressWarnings(suppressMessages(work), classes = "overton_warning")
study <- despite_na(overton_run(scenario, tempfile()))

test_that("a list gives the command line's numbers", {
  folder <- run_toml(c(
    "replicates = 2", "duration = 3000", "seed = 9223372036854775807", "series = 1000",
    "[model]", "agents = 12", "recent_period = 500",
    "[sweep]", "pull = [0.1, 0.2, 0.3]", "'=x.strength' = [0.3333333333333333]",
    sprintf("[[intervention]]\narm = '%s'\nkind = 'moderate_elites'\nat = 500", arms)
  ))
  expect_identical(runs_text(study$folder), runs_text(folder))
  expect_equal(study$runs$spread_1, read.csv(file.path(folder, "runs.csv"))$spread_1, tolerance = 1e-15)
  tables <- c("runs", "cells", "effects", "summary", "series")
  expect_identical(overton_load(folder)[tables], study[tables])
})

test_that("columns have the program's names and types", {
  expect_identical(levels(study$runs$arm), c("baseline", arms))
  expect_identical(as.character(study$summary$arm), c("baseline", arms))
  expect_identical(study$runs$run, 1:30)
  expect_identical(unique(study$runs$pull), c(0.1, 0.2, 0.3))
  expect_identical(unique(study$runs$`=x.strength`), 1 / 3)
  expect_type(study$runs$outcome, "character")
  expect_identical(is.na(study$runs$intervened_at), study$runs$arm == "baseline")
})

test_that("a column's type does not depend on how its fields look", {
  expect_identical(read_column(c("8000000000", ""), "integer"), c(8e9, NA))
  expect_identical(read_column(c("", ""), "number"), c(NA_real_, NA_real_))
  expect_identical(read_column(c("1", "0", ""), "boolean"), c(TRUE, FALSE, NA))
  expect_identical(read_column(c("007", "NA", ""), "text", "^'"), c("007", "NA", NA))
})

test_that("results print their findings and tables, and open their report", {
  expect_output(print(study), "baseline.*\\$runs +30 x .*overton_view")
  overton_view(study$folder, viewer = function(path) expect_identical(path, study$page))
  withr::local_options(viewer = function(path) expect_identical(read_utf8(path), read_utf8(study$page)))
  expect_identical(overton_view(study), study$page)
  study$page <- NULL
  expect_match(problems_of(overton_view(study))$message, "no report")
})

test_that("a comparison is the mean of the paired differences", {
  comparison <- despite_na(overton_compare(study, arms[4], "baseline"))$comparison
  pooled <- subset(comparison, is.na(cell) & measure == "spread" & topic == 1)
  means <- tapply(study$runs$spread_1, study$runs$arm, mean)
  expect_equal(pooled$difference, unname(means[[5]] - means[[1]]), tolerance = 1e-5)
})

test_that("a replay repeats its run", {
  replay <- suppressMessages(overton_replay(study, 3, every = 1000, posts = TRUE, figure_titles = FALSE))
  drawn <- readLines(file.path(replay$folder, "figures", "trajectories-topic-1.svg"))
  expect_false(any(grepl("over time", drawn, fixed = TRUE)))
  expect_true(replay$answer$verified)
  expect_identical(replay$runs$spread_1, study$runs$spread_1[3])
  expect_setequal(replay$trajectories$person, 1:12)
  expect_gte(nrow(replay$posts), 3000)
})

test_that("no scenario is the built-in comparison, which takes changes", {
  withr::local_dir(withr::local_tempdir())
  results <- suppressWarnings(run_quietly(NULL, NULL, set = list(replicates = 1, agents = 4, duration = "12 years")))
  expect_gt(nlevels(results$runs$arm), 4)
  expect_identical(unique(results$runs$replicate), 1L)
  expect_identical(dirname(results$folder), normalizePath("results"))
})

test_that("a check counts runs, and a description lists keys", {
  expect_equal(overton_check(tiny(intervention = elites), set = c(replicates = 7))$answer$plans$runs, 14)
  expect_true("window_width" %in% overton_describe()$parameters$key)
})

test_that("the questions give their tables", {
  ask <- function(command, ...) suppressMessages(command(tiny(intervention = elites, ...), tempfile()))
  range <- list(from = 0.1, to = 1)
  threshold <- ask(overton_threshold, threshold = c(key = "elites.strength", range, confirm = 4))
  expect_identical(threshold$threshold$key, "elites.strength")
  sensitivity <- ask(overton_sensitivity, sample = list(points = 8, pull = range), sensitivity = c(measure = "spread"))
  expect_true("pull" %in% sensitivity$sensitivity$key)
  search <- ask(overton_search, search = list(minimise = "elite_pull", budget = 400, elites.strength = range))
  expect_identical(search$finalists$finalist, search$answer$finalists$finalist)
  expect_identical(overton_load(search$folder)$finalists, search$finalists)
})

test_that("mistakes come as one condition, with their places", {
  problems <- problems_of(overton_run(list(replicats = 2, model = list(pull = 7))))
  expect_setequal(problems$key, c("replicats", "pull"))
  expect_identical(problems$file, c(NA_character_, NA_character_))
  path <- withr::local_tempfile(fileext = ".toml")
  writeLines(c("seed = 1", "replicates = 0"), path)
  expect_equal(problems_of(overton_check(path))[1:3], data.frame(file = path, line = 2L, key = "replicates"))
})

test_that("the program's warnings are R's", {
  early <- tiny(intervention = list(kind = "cost_hike", at = 4))
  expect_warning(overton_check(early), "years", class = "overton_warning")
})

test_that("text that is not ASCII survives the C locale", {
  skip_on_os("windows")
  folder <- withr::local_tempdir()
  child <- start_r(LC_ALL = "C", c(
    sprintf("setwd('%s')", folder),
    "typed <- '\u00e9lite'; marked <- '\\u4e2d'",
    "arms <- data.frame(arm = c(typed, marked), kind = 'cost_hike', at = 0)",
    "edges <- data.frame(from = typed, to = marked)",
    "scenario <- list(replicates = 2, duration = 500, model = list(network = edges), intervention = arms)",
    "results <- overton_run(scenario, out = marked, set = list(name = typed), report = FALSE)",
    "stopifnot(identical(levels(results$runs$arm), c('baseline', '\\u00e9lite', marked)))",
    "stopifnot(setequal(results$people$id, c('\\u00e9lite', marked)), results$answer$name == '\\u00e9lite')",
    "print(overton_compare(results, typed, marked))"
  ))
  output <- child$read_all_output()
  child$wait()
  expect_equal(child$get_exit_status(), 0, info = output)
  expect_no_match(output, "<U\\+|<c3>")
  expect_true(dir.exists(file.path(folder, "\u4e2d")))
})

test_that("without a folder, every call works, keeps its results and computes no run twice", {
  withr::local_dir(withr::local_tempdir())
  writeLines(c("from,to", "a,b", "b,c", "c,a"), "edges.csv")
  scenario <- tiny(model = list(network = "edges.csv"), quick = list(replicates = 1))
  writeLines(do.call(as_json, scenario), "scenario.json")
  for (given in list(scenario, "scenario.json")) {
    more <- run_quietly(given, NULL, set = list(replicates = 4))
    notes <- capture_messages(fewer <- overton_run(given, set = list(replicates = 3), report = FALSE))
    expect_match(notes, "Computed 0 runs", all = FALSE)
    quick <- run_quietly(given, NULL, quick = TRUE)
    expect_identical(vapply(list(more, fewer, quick), function(each) nrow(overton_load(each)$runs), 0L), c(4L, 3L, 1L))
  }
  writeLines(c("from,to", "a,b", "b,c", "c,d", "d,a"), "edges.csv")
  expect_identical(nrow(run_quietly(scenario, NULL, quick = TRUE)$people), 4L)
})
