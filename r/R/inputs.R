# Writes data frames and graphs as files for the program.
# A study knows a file by its bytes and base name, so both depend on nothing but the call.

is_data <- function(value) {
  is.data.frame(value) || inherits(value, "igraph")
}

holds_data <- function(value) {
  is_data(value) || (is.list(value) && any(vapply(value, holds_data, TRUE)))
}

# Gives the value of `network` or `people` with files in place of its data.
store_data <- function(value, name, key) {
  if (is_data(value)) {
    return(store_file(list(file = value), name, key))
  }
  if ("file" %in% names(value)) {
    return(store_file(value, name, key))
  }
  lapply(seq_along(value), function(index) store_swept(value[[index]], names(value)[index], name, index, key))
}

store_swept <- function(value, label, field, index, key) {
  if (!holds_data(value)) {
    return(value)
  }
  name <- paste0(field, "-", index)
  stored <- store_data(value, if (field == "people") field else name, key)
  stored$label <- stored[["label"]] %||% if (isTRUE(nzchar(label))) label else name
  stored
}

# `options` has the data as `file`, beside the options for reading it.
store_file <- function(options, name, key) {
  data <- options[["file"]]
  if (!is_data(data)) {
    refuse(key, "expected one data frame or one igraph graph")
    return(list())
  }
  if (name == "people") {
    table <- if (is.data.frame(data)) data else vertex_table(data, key)
    options$file <- session_file(frame_lines(table, key), "people.csv")
  } else if (is.data.frame(data)) {
    options <- store_network_frame(options, name, key)
  } else {
    options$file <- session_file(graph_lines(data, options, key), paste0(name, ".json"))
  }
  options
}

store_network_frame <- function(options, name, key) {
  matrix <- as_matrix(options$file, options, key)
  if (is.null(matrix)) {
    table <- with_whole_ids(options$file)
    options$header <- options[["header"]] %||% TRUE
  } else {
    table <- with_whole_ids(matrix)
    names(table) <- whole_ids(names(table))
    options$format <- "matrix"
  }
  options$file <- session_file(frame_lines(table, key), paste0(name, ".csv"))
  options
}

# A network that is given as data has whole ids, and its file has no attributes of vertices.
with_people_beside <- function(keys, network) {
  data <- item_of(network, "file") %||% network
  people <- item_of(keys, "people")
  if (is_data(data) && is.list(people)) {
    options <- if (is_data(people)) list(file = people) else people
    table <- options[["file"]] %||% if (!is.data.frame(data)) data
    options$file <- if (is.data.frame(table)) with_whole_ids(table) else table
    keys$people <- options
  }
  keys
}

with_swept_people_beside <- function(sweep, network) {
  people <- item_of(sweep, "people")
  is_one <- is_data(people) || any(c("file", "columns") %in% names(people))
  if (is_one || !is.list(people)) {
    return(with_people_beside(sweep, network))
  }
  sweep$people <- lapply(people, function(each) with_people_beside(list(people = each), network)$people)
  sweep
}

# R spells 100000 as "1e+05" when it makes a name or a factor's level of it.
whole_ids <- function(texts) {
  found <- grep("^-?[1-9]([.][0-9]*[1-9])?e[+](0[5-9]|1[0-4])$", texts)
  values <- as.numeric(texts[found])
  is_respelt <- values == round(values) & nchar(exact_numbers(values)) > nchar(texts[found])
  texts[found[is_respelt]] <- exact_numbers(values[is_respelt])
  texts
}

with_whole_ids <- function(frame) {
  for (index in which(vapply(frame, function(column) is.character(column) || is.factor(column), NA))) {
    column <- frame[[index]]
    frame[[index]] <- whole_ids(if (is.factor(column)) as.character(column) else column)
  }
  frame
}

digest_of <- function(lines) {
  draft <- tempfile()
  on.exit(unlink(draft))
  write_utf8(lines, draft)
  substr(unname(tools::md5sum(draft)), 1, 12)
}

session_file <- function(lines, name) {
  path <- file.path(tempdir(), "overton", digest_of(lines), name)
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  write_utf8(lines, path)
  path
}

frame_lines <- function(frame, key) {
  fields <- Map(csv_fields, frame, paste0(key, "$", names(frame)))
  header <- paste(quote_field(names(frame)), collapse = ",")
  c(header, do.call(paste, c(unname(fields), sep = ",")))
}

csv_fields <- function(column, key) {
  if (!is.atomic(column) || is_wide(column)) {
    refuse(key, "a column must hold one number or text in each row, not a list or a matrix")
    return("")
  }
  # Quotes keep a person who is called NA, or #1, from being read as missing or as a comment.
  fields <- if (is.numeric(column)) data_texts(column) else quote_field(data_texts(column))
  fields[is.na(column)] <- "NA"
  fields
}

# scale() gives a matrix of one column, which serves as a vector.
is_wide <- function(value) {
  any(dim(value)[-1] != 1)
}

quote_field <- function(text) {
  paste0("\"", gsub("\"", "\"\"", as_utf8(text), fixed = TRUE), "\"", recycle0 = TRUE)
}

data_texts <- function(values) {
  if (is_plain_double(values)) exact_numbers(as.vector(values)) else as_utf8(as.character(values))
}

# Node-link JSON, which keeps the direction and the people without edges. Other attributes than the weight are left
# out, so that colouring a graph does not make it another one.
graph_lines <- function(graph, options, key) {
  if (!requireNamespace("igraph", quietly = TRUE)) {
    refuse(key, "reading a graph needs the package igraph")
    return("")
  }
  # The program would give each edge the direction in which igraph happens to list its ends.
  if (!igraph::is_directed(graph) && any(tolower(options[["direction"]]) %in% c("reaches", "follows"))) {
    refuse(paste0(key, ".direction"), "this graph is undirected; leave the option out, or give a directed graph")
  }
  ids <- quote_text(vertex_ids(graph, key))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  nodes <- paste0("{\"id\": ", ids, vertex_sides(graph), "}", recycle0 = TRUE)
  weights <- edge_weights(graph, options[["weight"]], key)
  links <- paste0("{\"source\": ", ids[ends[, 1]], ", \"target\": ", ids[ends[, 2]], weights, "}", recycle0 = TRUE)
  c(
    paste0("{\"directed\": ", tolower(igraph::is_directed(graph)), ", \"nodes\": ["),
    paste(nodes, collapse = ",\n"),
    "], \"links\": [",
    paste(links, collapse = ",\n"),
    "]}"
  )
}

vertex_ids <- function(graph, key) {
  names <- igraph::vertex_attr(graph, "name") %||% seq_len(igraph::vcount(graph))
  ids <- whole_ids(data_texts(names))
  if (anyNA(names) || !all(nzchar(ids))) {
    refuse(key, "vertex ", which(is.na(names) | !nzchar(ids))[1], " has no name; name all vertices or none")
  } else if (anyDuplicated(ids) > 0) {
    refuse(key, "two vertices are called \"", ids[anyDuplicated(ids)], "\"; give each its own name")
  } else if (has_lost_digits(names)) {
    refuse(key, "R rounds whole numbers from 2^53 on; give the vertices' names as text")
  }
  ids
}

# A vertex's id goes before an attribute of that name.
vertex_table <- function(graph, key) {
  attributes <- Filter(is.atomic, igraph::vertex_attr(graph))
  with_whole_ids(c(list(id = vertex_ids(graph, key)), attributes[tolower(names(attributes)) != "id"]))
}

# By these the program knows a two-mode network.
vertex_sides <- function(graph) {
  sides <- igraph::vertex_attr(graph, "type")
  if (is.logical(sides) || is.numeric(sides)) paste0(", \"type\": \"", tolower(sides), "\"") else ""
}

edge_weights <- function(graph, chosen, key) {
  attributes <- igraph::edge_attr_names(graph)
  name <- if (is.null(chosen)) attributes[tolower(attributes) == "weight"] else intersect(chosen, attributes)
  if (length(name) == 0) {
    if (!is.null(chosen)) {
      refuse(paste0(key, ".weight"), "no edge attribute has this name; the graph has: ", toString(attributes))
    }
    return("")
  }
  name <- if ("weight" %in% name) "weight" else name[1]
  weights <- igraph::edge_attr(graph, name)
  texts <- ifelse(is.na(weights), "NA", data_texts(weights))
  paste0(", \"attributes\": {", quote_text(name), ": ", quote_text(texts), "}")
}
