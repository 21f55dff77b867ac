# Finds the program, runs it, and reads its reply. The contract is docs/json.md.

contract_version <- 1L

how_to_get <- paste(
  "Unpack the archive for your system, or install the Python wheel, which holds the program too; neither needs .NET.",
  "docs/install.md in Overton's repository has the steps. Then put overton on the PATH, or give its path in",
  "options(overton.tool = \"...\") or in the environment variable OVERTON_TOOL.",
  sep = "\n"
)

overton_available <- function() {
  tryCatch(nzchar(find_tool()), overton_tool_error = function(error) FALSE)
}

find_tool <- function() {
  if (!is.null(getOption("overton.tool"))) {
    locate(getOption("overton.tool"), "at \"%s\", which options(overton.tool) names")
  } else if (nzchar(Sys.getenv("OVERTON_TOOL"))) {
    locate(Sys.getenv("OVERTON_TOOL"), "at \"%s\", which OVERTON_TOOL names")
  } else {
    locate("overton", "called %s on the PATH")
  }
}

locate <- function(name, place) {
  name <- as_native(toString(name))
  path <- if (basename(name) == name) unname(Sys.which(name)) else path.expand(name)
  if (!utils::file_test("-x", path) || dir.exists(path)) {
    fail("tool", "This package needs Overton's program, and found none ", sprintf(place, name), ".\n", how_to_get)
  }
  path
}

call_tool <- function(command, options = NULL, arguments = NULL, stdin = NULL, progress = FALSE) {
  # After "--", an arm that is called like an option is not taken for it.
  words <- as_native(c(command, "--json", options, if (length(arguments) > 0) "--", arguments))
  tool <- find_tool()
  ending <- run_process(tool, words, stdin, progress)
  reply <- read_reply(ending, tool)
  for (text in reply$warnings) {
    warning(warningCondition(as_native(text), class = "overton_warning"))
  }
  if (!isTRUE(reply$ok)) {
    stop(new_failure(reply$failure, lapply(reply$problems, without_stdin)))
  }
  reply$answer <- jsonlite::parse_json(ending$stdout, simplifyVector = TRUE)$answer
  reply
}

# A list has no file and no lines.
without_stdin <- function(problem) {
  if (identical(problem[["file"]], "<stdin>")) new_problem(problem$message, problem[["key"]]) else problem
}

read_reply <- function(ending, tool) {
  reply <- parse_object(ending$stdout)
  said <- paste(c("", utils::tail(ending$other_lines, 20)), collapse = "\n")
  if (is.null(reply[["contract"]])) {
    if (isTRUE(ending$status < 0)) {
      fail("stopped", "overton was ended by signal ", -ending$status, ". The same call carries on.", said)
    }
    fail(
      "tool", tool, " gave no reply in JSON (exit code ", ending$status, "). ",
      "It may have crashed, be too old for this package, or be another program.", said
    )
  }
  if (!identical(reply$contract, contract_version)) {
    fail(
      "tool", tool, " (version ", reply$version, ") speaks contract ", reply$contract, ", and this package speaks ",
      contract_version, ". Install both from the same release."
    )
  }
  reply
}

parse_object <- function(text) {
  parsed <- tryCatch(jsonlite::parse_json(text), error = function(error) NULL)
  if (is.list(parsed)) parsed
}

run_process <- function(tool, words, stdin, progress) {
  input <- tempfile("stdin")
  output <- tempfile("stdout")
  on.exit(unlink(c(input, output)))
  write_utf8(as.character(stdin), input)

  # The supervisor ends the child if R itself is killed.
  child <- tryCatch(
    processx::process$new(
      tool, words,
      stdin = input, stdout = output, stderr = "|", encoding = "UTF-8", supervise = TRUE, windows_hide_window = TRUE
    ),
    error = function(error) fail("tool", tool, " could not be started: ", conditionMessage(error))
  )
  on.exit(stop_child(child), add = TRUE, after = FALSE)
  other_lines <- follow_events(child, progress)
  child$wait()
  list(status = child$get_exit_status(), stdout = read_utf8(output), other_lines = other_lines)
}

# Asks first, so that finished runs are synced. A second interrupt cuts the wait short.
stop_child <- function(child) {
  on.exit(child$kill())
  if (child$is_alive() && .Platform$OS.type == "unix") {
    child$signal(tools::SIGTERM)
    child$wait(5000)
  }
}

# Shows progress and notes until the child closes standard error. Gives the lines that were no events.
follow_events <- function(child, progress) {
  bar <- new_progress_bar(progress)
  on.exit(bar$clear())
  other_lines <- character()
  while (child$is_incomplete_error()) {
    child$poll_io(200)
    for (line in child$read_error_lines()) {
      event <- parse_object(line)
      kind <- event[["event"]]
      if (is.null(kind)) {
        other_lines <- c(other_lines, line)
      } else if (kind == "progress") {
        bar$show(event)
      } else if (kind == "note") {
        bar$clear()
        message(as_native(event$message))
      }
    }
  }
  other_lines
}
