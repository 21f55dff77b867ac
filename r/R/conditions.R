# Every failure is one condition that holds all of its problems, whether R or the program found them.

new_problem <- function(message, key = NULL) {
  list(key = key, message = message, text = paste(c(key, message), collapse = ": "))
}

new_failure <- function(failure, problems) {
  column <- function(name, missing) {
    vapply(problems, function(problem) problem[[name]] %||% missing, missing)
  }
  frame <- data.frame(
    file = column("file", NA_character_),
    line = column("line", NA_integer_),
    key = column("key", NA_character_),
    message = column("message", NA_character_)
  )
  subclass <- switch(failure, input = "overton_input_error", stopped = "overton_stopped", tool = "overton_tool_error")
  text <- paste(column("text", NA_character_), collapse = "\n")
  structure(
    list(message = as_native(text), call = NULL, problems = frame),
    class = c(subclass, "overton_error", "error", "condition")
  )
}

fail <- function(failure, ...) {
  stop(new_failure(failure, list(new_problem(paste0(...)))))
}

# Inside with_refusals() this returns NULL, so that the work goes on and finds the other problems too.
refuse <- function(key, ...) {
  problem <- new_problem(paste0(...), key)
  withRestarts(
    {
      signalCondition(structure(list(problem = problem), class = c("overton_refusal", "condition")))
      stop(new_failure("input", list(problem)))
    },
    overton_go_on = function() NULL
  )
}

with_refusals <- function(work) {
  problems <- list()
  value <- withCallingHandlers(work, overton_refusal = function(refusal) {
    problems <<- c(problems, list(refusal$problem))
    invokeRestart("overton_go_on")
  })
  if (length(problems) > 0) {
    stop(new_failure("input", problems))
  }
  value
}

`%||%` <- function(value, fallback) {
  if (is.null(value)) fallback else value
}
