# The program speaks UTF-8 whatever R's locale is.

# In the C locale R would turn an accented letter into "<c3><a9>" or "<U+00E9>", so its bytes must pass as they are.
is_ascii_locale <- function() {
  .Platform$OS.type == "unix" && Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
}

as_utf8 <- function(text) {
  if (is_ascii_locale()) {
    is_unmarked <- Encoding(text) == "unknown" & validUTF8(text)
    text[is_unmarked] <- iconv(text[is_unmarked], "UTF-8", "UTF-8")
  }
  enc2utf8(text)
}

# For paths and the arguments of a process.
as_native <- function(text) {
  if (is_ascii_locale()) {
    text <- as_utf8(text)
    Encoding(text) <- "unknown"
  }
  text
}

write_utf8 <- function(lines, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeLines(as_utf8(lines), connection, useBytes = TRUE)
}

read_utf8 <- function(path) {
  text <- rawToChar(readBin(path, "raw", file.size(path)))
  Encoding(text) <- "UTF-8"
  text
}

# A string of JSON, and of TOML too.
quote_text <- function(text) {
  text <- gsub("([\"\\\\])", "\\\\\\1", as_utf8(text))
  has_controls <- grepl("[\001-\037]", text, perl = TRUE)
  for (code in 1:31) {
    text[has_controls] <- gsub(intToUtf8(code), sprintf("\\u%04x", code), text[has_controls], fixed = TRUE)
  }
  paste0("\"", text, "\"", recycle0 = TRUE)
}
