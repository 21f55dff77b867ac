\name{overton-package}
\alias{overton}
\alias{overton-package}
\alias{overton_available}
\title{Overton from R}
\description{
  Overton simulates what a platform can do to prevent or reverse polarized discourse. This package is a client of the
  program \command{overton}, which holds the model and all of its rules. Start with \code{\link{overton_run}}.
}
\usage{
overton_available()
}
\value{
  \code{overton_available} says whether a program was found. It does not start it.
}
\section{Finding the program}{
  The package uses the path in \code{options(overton.tool = )}, or else that in the environment variable
  \env{OVERTON_TOOL}, or else \command{overton} on the \env{PATH}. \file{docs/install.md} in Overton's repository says
  how to get the program, with or without .NET.
}
\section{Conditions}{
  A failure is an error of class \code{overton_error}. Its element \code{problems} is a data frame with the columns
  \code{file}, \code{line}, \code{key} and \code{message}. It may also have one of these classes:
  \describe{
    \item{\code{overton_input_error}}{a mistake in the scenario, its files or the arguments;}
    \item{\code{overton_stopped}}{something else than R stopped the program;}
    \item{\code{overton_tool_error}}{the program is missing, gave no reply, or speaks another version of the contract.}
  }
  The program's warnings have the class \code{overton_warning}, and its notes are messages. An interrupt stops the
  program and stays an ordinary interrupt. The same call then resumes.
}
\examples{
if (overton_available()) {
  tryCatch(
    overton_check(list(replicats = 4, model = list(pull = 7))),
    overton_input_error = function(error) error$problems
  )
}
}
