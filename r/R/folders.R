# Where results go without `out`. A call never changes the folder of another, so every result stays usable.

# In the text of a scenario file, whether TOML or JSON.
replicates_pattern <- "(?i)replicates[\"']?\\s*[=:]\\s*\\K\\w+"
quoted_pattern <- "\"[^\"\n]*\"|'[^'\n]*'"

# NULL where the program's own name will do, which is for the built-in comparison at its full extent.
prepare_folder <- function(command, scenario, set, is_quick) {
  files <- named_files(list(scenario, set))
  request <- lasting_request(scenario, set)
  replicates <- replicates_in(set) %||% replicates_in(scenario)
  if (is.character(scenario)) {
    text <- scenario_text(scenario)
    rest <- gsub(replicates_pattern, "", text, perl = TRUE, useBytes = TRUE)
    request <- c(request, paste(charToRaw(rest), collapse = ""))
    files <- c(files, quoted_files(text, dirname(as_native(scenario))))
    replicates <- replicates %||% matches_in(text, replicates_pattern)
  }
  extent <- c(replicates, if (is_quick) "quick")
  if (is.null(scenario) && !holds_data(set) && length(c(files, extent)) == 0) {
    return(NULL)
  }
  family <- paste0(command, "-", digest_of(c(request, tools::md5sum(as_native(files)))))
  folder <- file.path("results", paste(c(family, extent), collapse = "-"))
  if (command == "run" && !file.exists(folder)) {
    adopt_runs(folder, family)
  }
  folder
}

# The program says what is wrong with a file that cannot be read.
scenario_text <- function(path) {
  path <- as_native(path)
  if (!utils::file_test("-f", path) || file.access(path, 4) != 0) {
    return("")
  }
  bytes <- readBin(path, "raw", file.size(path))
  rawToChar(bytes[bytes != 0])
}

matches_in <- function(text, pattern) {
  regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]]
}

# The files that a scenario's text may name. One too many does no harm.
quoted_files <- function(text, folder) {
  names <- gsub("^.|.$", "", matches_in(text, quoted_pattern), useBytes = TRUE)
  Encoding(names) <- "UTF-8"
  names <- as_native(names[validUTF8(names) & nchar(names, "bytes") < 1000])
  paths <- c(file.path(folder, names), names[grepl("^([/\\\\]|[A-Za-z]:)", names)])
  paths[utils::file_test("-f", paths)]
}

lasting_request <- function(scenario, set) {
  request <- unlist(scenario_request(without_replicates(scenario), without_replicates(set)))
  # Data frames and graphs lie in a folder that differs between sessions.
  session <- gsub("^\"|\"$", "", quote_text(tempdir()))
  gsub(session, "", request, fixed = TRUE)
}

without_replicates <- function(keys) {
  if (is.null(names(keys))) keys else keys[tolower(names(keys)) != "replicates"]
}

replicates_in <- function(keys) {
  count <- unlist(keys[tolower(names(keys)) == "replicates"])
  if (length(count) > 0) gsub("[^[:alnum:]]", "", value_texts(count[1], "replicates"))
}

named_files <- function(value, is_file_key = FALSE) {
  if (is_data(value) || !(is.list(value) || is.character(value))) {
    return(character())
  }
  if (is.list(value) || !is.null(names(value))) {
    keys <- field_of(names(value) %||% character(length(value)))
    are_file_keys <- keys %in% c("file", "network", "people") | (is_file_key & !nzchar(keys))
    return(as.character(unlist(Map(named_files, unname(as.list(value)), are_file_keys))))
  }
  value[is_file_key & utils::file_test("-f", as_native(value))]
}

# Starts a new folder with the largest journal of its family. The program takes from it the runs that it needs.
adopt_runs <- function(folder, family) {
  journals <- Sys.glob(file.path(dirname(folder), paste0(family, "*"), "journal"))
  if (length(journals) > 0) {
    sizes <- vapply(journals, function(journal) sum(file.size(dir(journal, "[.]runs$", full.names = TRUE))), 0)
    files <- dir(journals[which.max(sizes)], full.names = TRUE)
    dir.create(file.path(folder, "journal"), recursive = TRUE)
    file.copy(files[!endsWith(files, ".lock")], file.path(folder, "journal"))
  }
}
