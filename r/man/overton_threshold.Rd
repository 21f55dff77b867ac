\name{overton_threshold}
\alias{overton_threshold}
\alias{overton_sensitivity}
\alias{overton_search}
\title{Ask how little is enough, what matters, or what works best}
\description{
  \code{overton_threshold} finds the least intervention that works, as the scenario's \code{threshold} asks.
  \code{overton_sensitivity} finds which keys of its \code{sample} matter. \code{overton_search} finds the best strategy
  within the limits of its \code{search}. The same call resumes each of them.

  \file{docs/questions.md} in Overton's repository has the keys and the methods.
}
\usage{
overton_threshold(scenario, out = NULL, set = list(), threads = NULL,
                  figure_width = NULL, progress = interactive(),
                  figure_titles = TRUE)

overton_sensitivity(scenario, out = NULL, set = list(), threads = NULL,
                    figure_width = NULL, progress = interactive(),
                    figure_titles = TRUE)

overton_search(scenario, out = NULL, set = list(), threads = NULL,
               figure_width = NULL, progress = interactive(),
               figure_titles = TRUE)
}
\arguments{
  \item{scenario}{A named list, or the path of a scenario file.}
  \item{out, set, threads, figure_width, progress, figure_titles}{As in \code{\link{overton_run}}.}
}
\value{
  \link[=overton_load]{Results}. A threshold has the data frames \code{threshold} and \code{candidates}, a sensitivity
  has \code{sensitivity}, and a search has \code{finalists}, \code{candidates} and \code{pairs}.
}
\examples{
\donttest{
scenario <- list(
  replicates = 8,
  duration = "5 years",
  model = list(window_width = 1, attention_bias = 0.75),
  intervention = list(arm = "elites", kind = "moderate_elites", at = "6 months"),
  threshold = list(key = "elites.strength", from = 0, to = 1, target = 0.2)
)
if (overton_available()) {
  overton_threshold(scenario, out = tempfile())
}
}
}
