test_that("attaching the package masks nothing", {
  expect_match(getNamespaceExports("overton"), "^overton_")
})

test_that("a missing program is explained", {
  withr::local_options(overton.tool = NULL)
  withr::local_envvar(OVERTON_TOOL = "", PATH = withr::local_tempdir())
  expect_false(overton_available())
  expect_error(overton_run(), "on the PATH.*install.md", class = "overton_tool_error")
  withr::local_envvar(OVERTON_TOOL = "/no/variable")
  expect_error(overton_run(), "/no/variable", class = "overton_tool_error")
  withr::local_options(overton.tool = "/no/option")
  expect_error(overton_run(), "/no/option", class = "overton_tool_error")
})

test_that("another contract, another program and a killed one are told apart", {
  local_script("echo '{\"contract\": 2, \"version\": \"9.0\", \"ok\": true}'")
  expect_error(overton_describe(), "version 9.0.*contract 2", class = "overton_tool_error")
  local_script(c("printf 'unknown option' >&2", "exit 2"))
  expect_error(overton_describe(), "exit code 2.*unknown option", class = "overton_tool_error")
  local_script("kill -9 $$")
  expect_error(overton_describe(), "signal 9", class = "overton_stopped")
})

test_that("progress is drawn on request, and cleared", {
  skip_without_tool()
  drawn <- function(progress) {
    paste(capture.output(invisible(run_quietly(tiny(), tempfile(), progress = progress)), type = "message"))
  }
  expect_match(drawn(TRUE), "runs \\[=+\\] 2 of 2.* \r$")
  expect_length(drawn(FALSE), 0)
})

is_gone <- function(process) {
  tryCatch(!ps::ps_is_running(process) || ps::ps_status(process) == "zombie", error = function(error) TRUE)
}

# Starts a study that is far too long in another R, and waits until it has stored runs.
start_long_study <- function(out, envir = parent.frame()) {
  skip_without_tool()
  skip_on_os("windows")
  session <- start_r(c(
    "scenario <- list(replicates = 100000, duration = 50000, model = list(agents = 12))",
    sprintf("tryCatch(overton_run(scenario, '%s', threads = 1), interrupt = function(e) cat('interrupted'))", out),
    "Sys.sleep(60)"
  ))
  withr::defer(session$kill(), envir)
  expect_true(wait_until(function() sum(file.size(dir(file.path(out, "journal"), full.names = TRUE))) > 4000))
  children <- ps::ps_children(session$as_ps_handle())
  list(session = session, tool = Filter(function(child) "--json" %in% ps::ps_cmdline(child), children)[[1]])
}

test_that("an interrupt stops the program, and its runs are kept", {
  out <- withr::local_tempdir()
  study <- start_long_study(out)
  study$session$interrupt()
  expect_true(wait_until(function() grepl("interrupted", study$session$read_output())))
  expect_true(is_gone(study$tool))

  done <- suppressWarnings(overton_load(out))$answer$done
  expect_gt(done, 0)
  scenario <- list(replicates = 100000, duration = 50000, model = list(agents = 12))
  expect_equal(suppressWarnings(overton_load(out))$answer$total, scenario$replicates)
})

test_that("killing R leaves no orphan", {
  study <- start_long_study(withr::local_tempdir())
  ps::ps_kill(study$session$as_ps_handle())
  expect_true(wait_until(function() is_gone(study$tool)))
})
