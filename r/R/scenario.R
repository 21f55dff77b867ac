# Writes R's values as a scenario. The program judges what they mean; only what cannot be written is refused here.

# What the program needs to find the scenario: its FILE argument, its standard input and the --set options.
scenario_request <- function(scenario, set) {
  if (!is.null(scenario) && !is_table(scenario) && !(is.character(scenario) && length(scenario) == 1)) {
    refuse("scenario", "expected a named list, or the path of a file")
  }
  if (length(set) > 0 && !is_table(as.list(set))) {
    refuse("set", "expected a named list, as in list(replicates = 100)")
  }
  set <- as.list(set)
  network <- set[["network"]] %||% item_of(item_of(scenario, "model"), "network")
  set <- with_people_beside(set, network)
  if (is.list(scenario)) {
    scenario[["model"]] <- with_people_beside(scenario[["model"]], network)
    scenario[["sweep"]] <- with_swept_people_beside(scenario[["sweep"]], network)
    with_refusals(list(
      argument = "-",
      stdin = encode(scenario, character(), json_separator),
      options = set_options(set)
    ))
  } else {
    path <- if (!is.null(scenario)) one_path(scenario, "scenario")
    list(argument = path, options = with_refusals(set_options(set)))
  }
}

# A scenario goes as JSON and a value of --set as TOML, which differ only between a key and its value.
json_separator <- ": "
toml_separator <- " = "

set_options <- function(set) {
  set <- Filter(Negate(is.null), as.list(set))
  options <- character()
  for (index in seq_along(set)) {
    key <- as_utf8(names(set)[index])
    value <- set[[index]]
    is_single <- is.atomic(value) && length(value) == 1
    text <- if (is_single) value_texts(value, key) else encode(value, key, toml_separator)
    options <- c(options, "--set", paste0(key, "=", text))
  }
  options
}

is_table <- function(value) {
  is.list(value) && !is_data(value) && sum(nzchar(names(value))) == length(value)
}

item_of <- function(value, name) {
  if (is_table(value)) value[[name]]
}

# `path` holds the keys that lead to the value.
encode <- function(value, path, separator) {
  key <- paste(path, collapse = ".")
  value <- without_data(value, key)
  if (is_data(value) || is_wide(value)) {
    refuse(key, "a ", class(value)[1], " cannot be used here; a network is a data frame of edges or an igraph graph")
  } else if (identical(value, list()) && field_of(key) %in% lists_of_tables) {
    "[]"
  } else if (is.list(value) || (is.atomic(value) && !is.null(names(value)))) {
    encode_list(as.list(value), path, separator)
  } else {
    encode_vector(value, key)
  }
}

without_data <- function(value, key) {
  field <- field_of(key)
  if (field %in% c("network", "people") && holds_data(value)) {
    store_data(value, field, key)
  } else if (is.data.frame(value)) {
    unpack_frame(value, field, key)
  } else {
    value
  }
}

field_of <- function(key) {
  tolower(sub(".*[.]", "", key))
}

lists_of_tables <- c("intervention", "group", "together")

encode_list <- function(items, path, separator) {
  if (is_table(items)) {
    items <- Filter(Negate(is.null), items)
    keys <- as_utf8(as.character(names(items)))
    values <- Map(function(item, key) encode(item, c(path, key), separator), items, keys)
    entries <- paste0(quote_text(keys), separator, values, recycle0 = TRUE)
    return(paste0("{", paste(entries, collapse = ", "), "}"))
  }
  if (any(nzchar(names(items)))) {
    return(refuse(paste(path, collapse = "."), "some items have names and some have none; name all or none"))
  }
  paste0("[", paste(lapply(items, encode, path, separator), collapse = ", "), "]")
}

# A vector of one is written as a single value, which the program takes wherever a list may have one item.
encode_vector <- function(values, key) {
  texts <- value_texts(values, key)
  if (is.null(texts)) {
    return(NULL)
  }
  is_bare <- is.logical(values) || (is.numeric(values) && all(is.finite(values)))
  items <- if (is_bare) texts else quote_text(texts)
  if (length(items) == 1) items else paste0("[", paste(items, collapse = ", "), "]")
}

value_texts <- function(values, key) {
  # A difftime or a date would lose its unit, and be taken for a number of posts.
  other_classes <- setdiff(oldClass(values), c("AsIs", "factor", "ordered", "integer64"))
  if (!is.character(values) && (is.null(values) || !is.atomic(values) || length(other_classes) > 0)) {
    refuse(key, "a ", class(values)[1], " cannot be used here; give numbers or texts")
  } else if (anyNA(values)) {
    refuse(key, "NA and NaN are not values; give one, or leave the key out with NULL")
  } else if (is.logical(values)) {
    tolower(values)
  } else if (!is_plain_double(values)) {
    as_utf8(as.character(values))
  } else if (has_lost_digits(values)) {
    refuse(key, "R rounds whole numbers from 2^53 on; give this one as text, in quotes")
  } else {
    exact_numbers(without_noise(as.vector(values)))
  }
}

is_plain_double <- function(values) {
  is.double(values) && is.numeric(values) && !inherits(values, "integer64")
}

has_lost_digits <- function(values) {
  is_plain_double(values) && any(is.finite(values) & abs(values) >= least_inexact)
}

unpack_frame <- function(frame, field, key) {
  if (field == "together") {
    return(lapply(frame, unname))
  }
  if (field %in% lists_of_tables) {
    return(lapply(seq_len(nrow(frame)), row_of, frame))
  }
  refuse(key, "a data frame cannot be used here; to sweep its rows, give sweep = list(together = frame)")
  list()
}

# NA marks a key that this row does not have.
row_of <- function(row, frame) {
  cells <- lapply(frame, function(column) column[[row]])
  Filter(function(cell) !(is.atomic(cell) && length(cell) == 1 && is.na(cell)), cells)
}
