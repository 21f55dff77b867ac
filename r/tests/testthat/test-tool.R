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

# Starts a study that is far too long in another R, and waits until it has finished some runs.
start_long_study <- function(out, envir = parent.frame()) {
  skip_without_tool()
  skip_on_os("windows")
  session <- start_r(c(
    "scenario <- list(replicates = 100000, duration = 50000, model = list(agents = 12))",
    sprintf("run <- function() overton_run(scenario, '%s', threads = 1, progress = TRUE)", out),
    "tryCatch(run(), interrupt = function(condition) message('interrupted'))",
    "Sys.sleep(60)"
  ))
  withr::defer(session$kill(), envir)
  shown <- wait_for_output(session, "\\] [1-9][0-9]* of")
  children <- ps::ps_children(session$as_ps_handle())
  tool <- Filter(function(child) "--json" %in% ps::ps_cmdline(child), children)[[1]]
  list(session = session, tool = tool, shown = shown)
}

wait_for_output <- function(session, pattern) {
  output <- ""
  wait_until(function() {
    output <<- paste0(output, session$read_output())
    grepl(pattern, output)
  })
  expect_match(output, pattern)
  output
}

test_that("an interrupt stops the program, the same call resumes, and killing R leaves no orphan", {
  out <- withr::local_tempdir()
  first <- start_long_study(out)
  first$session$interrupt()
  wait_for_output(first$session, "interrupted")
  expect_true(is_gone(first$tool))
  expect_warning(stopped <- overton_load(out), class = "overton_warning")
  expect_gt(stopped$answer$done, 0)

  second <- start_long_study(out)
  expect_match(second$shown, paste0(" of ", 100000L - stopped$answer$done, "\\b"))
  ps::ps_kill(second$session$as_ps_handle())
  expect_true(wait_until(function() is_gone(second$tool)))
})

test_that("the citation has the paper and the package", {
  cited <- expect_no_warning(format(citation("overton"), style = "text"))
  expect_match(cited[1], "Klingborg L, Mavor K, Stewart A.*2026.*arXiv:2606.18226")
  expect_match(cited[2], paste0("Overton authors.*", packageVersion("overton")))
})
