\name{overton_load}
\alias{overton_load}
\alias{overton_view}
\alias{print.overton_results}
\title{Load results, and view their report}
\description{
  \code{overton_load} reads a results folder of any kind, and changes nothing in it. \code{overton_view} opens its
  report.
}
\usage{
overton_load(folder)

overton_view(results, viewer = getOption("viewer", utils::browseURL))

\method{print}{overton_results}(x, ...)
}
\arguments{
  \item{folder, results}{The path of a results folder, or results.}
  \item{viewer}{A function that is given the page's path. By default RStudio's viewer, or else the browser.}
  \item{x}{Results.}
  \item{...}{Not used.}
}
\value{
  \code{overton_view} gives the page's path, invisibly.

  Results are a list of class \code{overton_results}. It has a data frame for each CSV table of the folder. Those of a
  study are \code{runs}, \code{cells}, \code{effects}, \code{summary}, \code{scorecard} and \code{verdicts}, and if the
  scenario has them, \code{series}, \code{groups}, \code{scorecard_groups}, \code{series_groups} and \code{people}.
  It also has these:
  \item{answer}{the command's own answer, as a list}
  \item{text, sentences}{what the command line would print, whole and as paragraphs}
  \item{kind, folder, page}{what the folder holds, its path, and that of the report; or \code{NULL}}

  Columns keep their names. Arms are factors, in the scenario's order, and other text stays text. Whole numbers are
  integers, or doubles if one in the column is too large for that. Times are in posts.
}
\examples{
if (overton_available()) {
  folder <- tempfile()
  overton_run(list(replicates = 2, duration = "1 month"), out = folder, report = FALSE)
  overton_load(folder)$runs
}
}
