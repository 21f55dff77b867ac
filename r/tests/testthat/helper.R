skip_without_tool <- function() {
  skip_if_not(overton_available(), "the program overton was not found")
}

# A scenario that runs in a moment.
tiny <- function(..., model = list(agents = 12)) {
  list(replicates = 2, duration = 3000, model = c(model, recent_period = 500), ...)
}

elites <- list(arm = "elites", kind = "moderate_elites", at = 500)

run_quietly <- function(scenario, out = tempfile(), ...) {
  suppressMessages(overton_run(scenario, out, ..., report = FALSE))
}

problems_of <- function(work) {
  expect_error(suppressMessages(work), class = "overton_input_error")$problems
}

as_json <- function(...) {
  scenario_request(list(...), list())$stdin
}

# Runs TOML on the command line, without the package, and gives the folder.
run_toml <- function(toml, files = list()) {
  folder <- tempfile()
  dir.create(folder)
  files$scenario.toml <- toml
  for (name in names(files)) {
    writeLines(files[[name]], file.path(folder, name))
  }
  processx::run(find_tool(), c("run", "scenario.toml", "--out", "out", "--no-report"), wd = folder)
  file.path(folder, "out")
}

runs_text <- function(folder) {
  readLines(file.path(folder, "runs.csv"))
}

# Stands in for the program during one test.
local_script <- function(lines, envir = parent.frame()) {
  skip_on_os("windows")
  path <- withr::local_tempfile(.local_envir = envir)
  writeLines(c("#!/bin/sh", lines), path)
  Sys.chmod(path, "755")
  withr::local_options(overton.tool = path, .local_envir = envir)
}

# Another R, which finds the same package and program.
start_r <- function(code, ...) {
  variables <- c("current", OVERTON_TOOL = find_tool(), R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), ...)
  script <- tempfile(fileext = ".R")
  write_utf8(c("library(overton)", code), script)
  processx::process$new(file.path(R.home("bin"), "Rscript"), script, stdout = "|", stderr = "2>&1", env = variables)
}

wait_until <- function(is_done) {
  deadline <- Sys.time() + 60
  while (!is_done() && Sys.time() < deadline) {
    Sys.sleep(0.05)
  }
  is_done()
}
