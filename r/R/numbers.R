# Doubles as text and back, without losing a bit.

# From here on, a double cannot tell neighbouring whole numbers apart.
least_inexact <- 2^53

# as.numeric() misses the nearest double now and then, and the parser of JSON does not.
parse_numbers <- function(text) {
  distinct <- unique(text)
  values <- as.numeric(distinct)
  is_finite <- is.finite(values)
  json <- paste0("[", paste(distinct[is_finite], collapse = ","), "]")
  values[is_finite] <- as.numeric(unlist(jsonlite::parse_json(json)))
  values[match(text, distinct)]
}

# Digits enough to give the same double again. Whole numbers have no exponent, since they may be ids.
exact_numbers <- function(values) {
  text <- sprintf("%.0f", values + 0)
  unsettled <- which(is.finite(values) & (values != round(values) | abs(values) >= least_inexact))
  for (digits in 15:17) {
    text[unsettled] <- sprintf("%.*g", digits, values[unsettled])
    unsettled <- unsettled[parse_numbers(text[unsettled]) != values[unsettled]]
  }
  text
}

# seq(0, 1, 0.1)[4] is not 0.3, but it is meant to be, and must be the same cell as a 0.3 that was typed.
without_noise <- function(values) {
  if (!all(is.finite(values))) {
    return(values)
  }
  scale <- abs(values)
  short <- parse_numbers(sprintf("%.12g", values))
  if (is_evenly_spaced(values)) {
    # The noise of a sequence is that of its largest member, also where it passes zero.
    scale <- max(scale)
    short <- parse_numbers(sprintf("%.*f", as.integer(max(0, 11 - floor(log10(scale)))), values))
  }
  is_noise <- values != round(values) & abs(values - short) <= 2 * .Machine$double.eps * scale
  ifelse(is_noise, short, values)
}

is_evenly_spaced <- function(values) {
  steps <- diff(values)
  length(steps) >= 2 && steps[1] != 0 && all(abs(steps - steps[1]) <= 1e-9 * abs(steps[1]))
}
