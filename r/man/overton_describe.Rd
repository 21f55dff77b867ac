\name{overton_describe}
\alias{overton_describe}
\title{List what a scenario can say}
\description{
  Asks the program for its parameters, its kinds of intervention and its measures.
}
\usage{
overton_describe()
}
\value{
  A list:
  \item{versions}{those of the program, its engine, its folders and its contract}
  \item{keys}{the top-level keys of a scenario}
  \item{parameters}{a data frame of the keys of \code{model}, with their defaults and allowed values}
  \item{kinds}{a data frame of the kinds of intervention, each with a data frame of \code{options}}
  \item{measures}{a data frame of the measures}
}
\examples{
if (overton_available()) {
  overton_describe()$parameters[c("key", "default", "allowed")]
}
}
