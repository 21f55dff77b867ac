# One line on standard error, drawn again for each event.

new_progress_bar <- function(is_shown) {
  drawn <- 0
  clear <- function() {
    if (drawn > 0) {
      cat("\r", strrep(" ", drawn), "\r", sep = "", file = stderr())
      drawn <<- 0
    }
  }
  show <- function(event) {
    if (is_shown) {
      line <- strtrim(progress_line(event), getOption("width") - 1)
      cat("\r", formatC(line, width = -drawn), sep = "", file = stderr())
      drawn <<- max(drawn, nchar(line))
      utils::flush.console()
    }
  }
  list(show = show, clear = clear)
}

progress_line <- function(event) {
  if (event$total == 0) {
    return(paste(event$stage, "..."))
  }
  width <- 20
  filled <- floor(width * event$fraction)
  bar <- paste0(strrep("=", filled), strrep(" ", width - filled))
  line <- sprintf("%s [%s] %.0f of %.0f", event$stage, bar, event$done, event$total)
  if (is.null(event$seconds_left)) line else paste0(line, ", ", time_in_words(event$seconds_left), " left")
}

time_in_words <- function(seconds) {
  if (seconds < 100) {
    sprintf("%.0f s", seconds)
  } else if (seconds < 6000) {
    sprintf("%.0f min", seconds / 60)
  } else {
    sprintf("%.1f h", seconds / 3600)
  }
}
