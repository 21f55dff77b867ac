\name{overton_run}
\alias{overton_run}
\alias{overton_check}
\title{Run or check a scenario}
\description{
  \code{overton_run} runs a scenario, and the same call resumes it. \code{overton_check} only validates it, and
  estimates its runs, time, memory and disk.
}
\usage{
overton_run(scenario = NULL, out = NULL, set = list(), quick = FALSE,
            report = TRUE, threads = NULL, figure_width = NULL,
            progress = interactive(), remeasure = FALSE, figure_titles = TRUE)

overton_check(scenario, set = list(), quick = FALSE, threads = NULL)
}
\arguments{
  \item{scenario}{A named list, or the path of a scenario file or of a study's \file{manifest.json}. \code{NULL} runs
    the built-in comparison.}
  \item{out}{The results folder. By default it is under \file{results/}, and a changed call gets one of its own. Other
    \code{replicates} reuse the runs there are.}
  \item{set}{A named list of changes, as in \code{list(replicates = 100, elites.strength = 0.5)}.}
  \item{quick}{Whether to use the scenario's \code{quick} table.}
  \item{report}{Whether to write the figures and the page.}
  \item{threads}{The number of threads. By default, the CPUs allotted to the process.}
  \item{figure_width}{The width of the figures' PDFs in millimetres.}
  \item{progress}{Whether to show a progress bar.}
  \item{remeasure}{Whether to compute again the runs that an earlier release stored without the newer measures.}
  \item{figure_titles}{Whether the figures have titles. Journals want none.}
}
\value{
  \link[=overton_load]{Results}. Those of \code{overton_check} have no tables, and the estimates are in
  \code{answer$plans}.
}
\section{Scenarios as lists}{
  The keys are those of a scenario file, and \code{\link{overton_describe}} lists them. A named list or a named vector
  is a table. \code{NULL} leaves a key out, and \code{NA} is refused. \code{intervention} and \code{group} may be data
  frames with a row each, in which \code{NA} leaves a key out. A data frame as \code{sweep$together} gives a cell for
  each row.

  Numbers keep all their digits, apart from the rounding noise of arithmetic such as \code{seq(0, 1, 0.1)}. Give a seed
  of \eqn{2^{53}}{2^53} or more as text.
}
\section{Networks and people}{
  \code{model$network} may be a data frame of edges, a square one of ties, or an \pkg{igraph} graph, and \code{model$people} a data frame.
  \code{people = list(columns = c(group = "party"))} takes a vertex attribute, or a column of its \code{file}.

  \strong{An edge from A to B means that A's posts reach B.} If your edges mean that A follows B, give
  \code{list(file = graph, direction = "follows")}. The other options for reading a file go in that list too. The edges
  of an undirected graph go both ways.

  Every vertex is a person, whose id is its name, or its number if there are no names. The edge attribute
  \code{weight} gives the weights, unless the option \code{weight} names another.

  \code{sweep$network} may be a list of graphs and data frames, whose names label them.
}
\examples{
scenario <- list(
  replicates = 4,
  duration = "1 year",
  model = list(agents = 30),
  sweep = list(window_width = c(1, 3)),
  intervention = list(arm = "elites", kind = "moderate_elites", at = 0)
)
if (overton_available()) {
  results <- overton_run(scenario, out = tempfile(), report = FALSE)
  results$effects[c("window_width", "arm", "difference")]
}
}
