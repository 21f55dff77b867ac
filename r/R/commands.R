# The exported commands. Each only turns its arguments into those of the program.

overton_run <- function(scenario = NULL, out = NULL, set = list(), quick = FALSE, report = TRUE, threads = NULL,
                        figure_width = NULL, progress = interactive(), remeasure = FALSE, figure_titles = TRUE) {
  flags <- c(flag("--quick", quick), flag("--no-report", !report), flag("--remeasure", remeasure))
  options <- c(flags, study_options(threads, figure_width, figure_titles))
  run_scenario("run", scenario, out, set, options, progress)
}

overton_threshold <- function(scenario, out = NULL, set = list(), threads = NULL, figure_width = NULL,
                              progress = interactive(), figure_titles = TRUE) {
  run_scenario("threshold", scenario, out, set, study_options(threads, figure_width, figure_titles), progress)
}

overton_sensitivity <- function(scenario, out = NULL, set = list(), threads = NULL, figure_width = NULL,
                                progress = interactive(), figure_titles = TRUE) {
  run_scenario("sensitivity", scenario, out, set, study_options(threads, figure_width, figure_titles), progress)
}

overton_search <- function(scenario, out = NULL, set = list(), threads = NULL, figure_width = NULL,
                           progress = interactive(), figure_titles = TRUE) {
  run_scenario("search", scenario, out, set, study_options(threads, figure_width, figure_titles), progress)
}

overton_check <- function(scenario, set = list(), quick = FALSE, threads = NULL) {
  request <- scenario_request(scenario, set)
  options <- c(request$options, flag("--quick", quick), option("--threads", threads))
  new_results(call_tool("check", options, request$argument, request$stdin))
}

overton_load <- function(folder) {
  new_results(call_tool("describe", arguments = folder_of(folder)))
}

overton_compare <- function(folder, arm, other = "baseline", group = NULL) {
  table <- tempfile("comparison", fileext = ".csv")
  on.exit(unlink(table))
  arguments <- c(folder_of(folder), one_text(arm, "arm"), one_text(other, "other"))
  new_results(call_tool("compare", c(option("--out", table), option("--group", group)), arguments))
}

overton_replay <- function(folder, run, out = NULL, every = NULL, posts = FALSE, figure_width = NULL,
                           progress = interactive(), figure_titles = TRUE) {
  options <- c(
    if (!is.null(out)) c("--out", one_path(out, "out")),
    option("--every", every),
    flag("--posts", posts),
    figure_options(figure_width, figure_titles)
  )
  new_results(call_tool("replay", options, c(folder_of(folder), one_text(run, "run")), progress = progress))
}

overton_describe <- function() {
  call_tool("describe")$answer
}

run_scenario <- function(command, scenario, out, set, options, progress) {
  request <- scenario_request(scenario, set)
  out <- out %||% prepare_folder(command, scenario, as.list(set), "--quick" %in% options)
  options <- c(request$options, options, if (!is.null(out)) c("--out", one_path(out, "out")))
  new_results(call_tool(command, options, request$argument, request$stdin, progress))
}

study_options <- function(threads, figure_width, figure_titles) {
  c(option("--threads", threads), figure_options(figure_width, figure_titles))
}

figure_options <- function(width, titles) {
  c(option("--figure-width", width), flag("--no-figure-titles", !titles))
}

flag <- function(name, is_set) {
  if (is_set) name
}

option <- function(name, value) {
  if (!is.null(value)) c(name, one_text(value, name))
}

one_text <- function(value, key) {
  if (!is.atomic(value) || length(value) != 1) {
    refuse(key, "expected one text or number")
  }
  with_refusals(value_texts(value, key))
}

one_path <- function(path, key) {
  as_utf8(path.expand(as_native(one_text(path, key))))
}

folder_of <- function(folder) {
  one_path(if (inherits(folder, "overton_results")) folder$folder else folder, "folder")
}
