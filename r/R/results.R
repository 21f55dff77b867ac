# What a command gives back: its tables as data frames, beside its answer and its paths.

new_results <- function(reply) {
  readable <- Filter(function(table) !is.null(table$csv), reply$tables)
  tables <- lapply(readable, read_table, reply$answer[["arms"]])
  about <- list(
    answer = reply$answer,
    text = reply$text,
    sentences = as.character(reply$sentences),
    kind = reply$kind,
    folder = if (!is.null(reply$folder)) as_native(reply$folder),
    page = if (!is.null(reply$page)) as_native(reply$page)
  )
  structure(c(tables, about), class = "overton_results")
}

read_table <- function(table, arms) {
  connection <- file(as_native(table$csv), "r", encoding = "native.enc")
  on.exit(close(connection))
  fields <- scan(
    connection,
    what = rep(list(""), length(table$columns)), sep = ",", quote = "\"", skip = 1, na.strings = character(),
    multi.line = FALSE, blank.lines.skip = FALSE, encoding = "UTF-8", quiet = TRUE
  )
  columns <- Map(function(text, column) read_column(text, column$type, table$guard), fields, table$columns)
  names(columns) <- vapply(table$columns, function(column) column$name, "")
  for (name in intersect(c("arm", "minus"), names(columns))) {
    columns[[name]] <- factor(columns[[name]], levels = unique(c(arms, columns[[name]])))
  }
  list2DF(columns)
}

read_column <- function(text, type, guard) {
  text[!nzchar(text)] <- NA
  switch(type,
    integer = as_whole(as.numeric(text)),
    number = parse_numbers(text),
    boolean = text == "1",
    sub(guard, "", text, perl = TRUE)
  )
}

as_whole <- function(values) {
  if (all(abs(values) <= .Machine$integer.max, na.rm = TRUE)) as.integer(values) else values
}

print.overton_results <- function(x, ...) {
  writeLines(as_native(trimws(x$text, "right")))
  tables <- Filter(is.data.frame, unclass(x))
  if (length(tables) > 0) {
    sizes <- sprintf("%d x %d", vapply(tables, nrow, 0L), vapply(tables, ncol, 0L))
    writeLines(c("", "Data frames:", paste0("  $", format(names(tables)), "  ", sizes)))
  }
  if (!is.null(x$page)) {
    writeLines("overton_view() opens the report.")
  }
  invisible(x)
}

overton_view <- function(results, viewer = getOption("viewer", utils::browseURL)) {
  if (!inherits(results, "overton_results")) {
    results <- call_tool("describe", arguments = folder_of(results))
  }
  if (is.null(results$page) || !file.exists(as_native(results$page))) {
    refuse("results", "there is no report; a run writes one unless report = FALSE")
  }
  page <- as_native(results$page)
  shown <- page
  if (missing(viewer) && !is.null(getOption("viewer"))) {
    # RStudio's pane shows only files in the session's temporary folder.
    shown <- tempfile("report", fileext = ".html")
    file.copy(page, shown)
  }
  viewer(shown)
  invisible(page)
}
