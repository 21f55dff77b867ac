# Tells a matrix in a data frame from a list of edges.

widest_edge_list <- 3
name_of_an_end <- "^(source|target|from|to|src|dst|follow(er|ee|ed|ing))[ _.]?(node)?[ _.]?(id)?$"

# The frame with its rows' labels as a first column without a name, or NULL if it is a list of edges.
as_matrix <- function(frame, options, key) {
  is_asked <- identical(tolower(options[["format"]]), "matrix")
  if (!is_asked && (any(c("format", "columns") %in% names(options)) || nrow(frame) == 0)) {
    return(NULL)
  }
  if (ncol(frame) == nrow(frame) + 1 && is.atomic(frame[[1]])) {
    return(with_labels(frame[-1], data_texts(frame[[1]])))
  }
  if (ncol(frame) == nrow(frame)) square_as_matrix(frame, is_asked, key)
}

square_as_matrix <- function(frame, is_asked, key) {
  has_row_names <- .row_names_info(frame) > 0
  labelled <- if (has_row_names) with_labels(frame, rownames(frame))
  if (!is.null(labelled)) {
    return(labelled)
  }
  if (!is_asked && !may_be_matrix(frame)) {
    return(NULL)
  }
  if (has_row_names) {
    refuse(key, "a matrix needs the same labels on its rows and columns; if these are edges, ", say_format("edge_list"))
  } else if (!is_asked && (nrow(frame) <= widest_edge_list || !is_like_ties(frame))) {
    refuse(key, "this square could be edges or a matrix; ", say_format("edge_list"), ", or \"matrix\"")
  }
  # Only the columns have labels, so the rows are in their order. X1, X2 and so on are R's names for mere numbers.
  numbers <- as.character(seq_len(nrow(frame)))
  with_labels(frame, if (identical(names(frame), make.names(numbers))) numbers else names(frame))
}

say_format <- function(format) {
  paste0("give list(file = frame, format = \"", format, "\")")
}

# NULL unless the columns have these labels, perhaps as read.csv() respells them: X1 for 1.
with_labels <- function(frame, labels) {
  order <- match(names(frame), labels)
  if (anyNA(order)) {
    order <- match(names(frame), make.names(labels, unique = TRUE))
  }
  if (anyNA(order)) {
    return(NULL)
  }
  cells <- lapply(frame, function(column) if (is.logical(column)) as.integer(column) else column)
  structure(c(list(labels), cells), names = c("", labels[order]))
}

may_be_matrix <- function(frame) {
  has_ends <- sum(grepl(name_of_an_end, names(frame), ignore.case = TRUE)) >= 2
  has_numbers <- vapply(frame, function(column) is.null(dim(column)) && (is.numeric(column) || is.logical(column)), NA)
  !has_ends && all(has_numbers) && (nrow(frame) > widest_edge_list || is_like_ties(frame))
}

# Nobody is tied to themselves, or all ties are mutual, or all are 0 or 1.
is_like_ties <- function(frame) {
  values <- as.matrix(frame)
  values[is.na(values)] <- 0
  all(diag(values) == 0) || all(values == t(values)) || all(values %in% 0:1)
}
