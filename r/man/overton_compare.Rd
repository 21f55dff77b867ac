\name{overton_compare}
\alias{overton_compare}
\alias{overton_replay}
\title{Compare two arms, or replay a run}
\description{
  \code{overton_compare} gives the paired differences between two arms of a study, in outcome, measures and costs.
  \code{overton_replay} repeats one run exactly, with everyone's attitudes over time.
}
\usage{
overton_compare(folder, arm, other = "baseline", group = NULL)

overton_replay(folder, run, out = NULL, every = NULL, posts = FALSE,
               figure_width = NULL, progress = interactive(),
               figure_titles = TRUE)
}
\arguments{
  \item{folder}{The path of a study's folder, or its results.}
  \item{arm}{An arm's name.}
  \item{other}{The arm to subtract from it.}
  \item{group}{A group's name, to compare among its members alone.}
  \item{run}{A number in the column \code{run} of \code{runs}.}
  \item{out}{A new or empty folder. By default one inside the study's.}
  \item{every}{The time between samples, such as \code{"1 month"}.}
  \item{posts}{Whether to give every post too.}
  \item{figure_width, progress, figure_titles}{As in \code{\link{overton_run}}.}
}
\value{
  \link[=overton_load]{Results}. A comparison has the data frame \code{comparison}, whose pooled rows have no
  \code{cell}. A replay has \code{runs}, \code{trajectories} and, on request, \code{posts}.
}
\examples{
scenario <- list(
  replicates = 4,
  duration = "1 month",
  intervention = list(arm = "costs", kind = "cost_hike", at = 0)
)
if (overton_available()) {
  results <- overton_run(scenario, out = tempfile(), report = FALSE)
  overton_compare(results, "costs")
}
}
