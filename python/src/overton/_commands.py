"""One function for each command of the tool."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._errors import OvertonError, Problem
from ._process import call
from ._results import Check, Comparison, Description, Results
from ._scenario import PathLike, Request, Scenario, path_argument
from ._values import plain_number, spell_number


def run(
    scenario: Scenario | None = None,
    out: PathLike | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    quick: bool = False,
    threads: int | None = None,
    report: bool = True,
    remeasure: bool = False,
    figure_width: float | None = None,
    figure_titles: bool = True,
    progress: bool | None = None,
) -> Results:
    """Runs a scenario. The same call again computes only what is missing, so it also resumes after Ctrl-C.

    scenario: a dict with the keys of a scenario file, or the path of one. Without it, the built-in comparison.
    out: the results folder. Without it, one under results/ that is named after the scenario.
    set: changes to the scenario, as in {"replicates": 100, "elites.strength": 0.5}.
    quick: use the scenario's `quick` table.
    threads: by default, the CPUs allotted to this process.
    report: False writes the tables, but no figures and no page.
    remeasure: also compute again the runs that an earlier release stored without the newer measures.
    figure_width: of the figures' PDFs, in millimetres.
    figure_titles: False draws the figures without titles, as journals ask.
    progress: whether to show a bar and notes. By default they show in a terminal or a notebook.

    Raises OvertonError, with all the problems that were found.
    """
    options = _options(quick=bool(quick), threads=threads, no_report=not report, remeasure=bool(remeasure))
    options += _figure_options(figure_width, figure_titles)
    return Results(_submit("run", scenario, set, out, options, progress))


def check(
    scenario: Scenario, *, set: Mapping[str, Any] | None = None, quick: bool = False, threads: int | None = None
) -> Check:
    """Validates a scenario, and estimates its time, memory and disk. The arguments are those of `run`."""
    return Check(_submit("check", scenario, set, None, _options(quick=bool(quick), threads=threads), False))


def threshold(
    scenario: Scenario,
    out: PathLike | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    threads: int | None = None,
    figure_width: float | None = None,
    figure_titles: bool = True,
    progress: bool | None = None,
) -> Results:
    """Finds the least intervention that works, by the scenario's `threshold`. The arguments are those of `run`."""
    options = _options(threads=threads) + _figure_options(figure_width, figure_titles)
    return Results(_submit("threshold", scenario, set, out, options, progress))


def sensitivity(
    scenario: Scenario,
    out: PathLike | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    threads: int | None = None,
    figure_width: float | None = None,
    figure_titles: bool = True,
    progress: bool | None = None,
) -> Results:
    """Finds which keys of the scenario's `sample` matter. The arguments are those of `run`."""
    options = _options(threads=threads) + _figure_options(figure_width, figure_titles)
    return Results(_submit("sensitivity", scenario, set, out, options, progress))


def search(
    scenario: Scenario,
    out: PathLike | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    threads: int | None = None,
    figure_width: float | None = None,
    figure_titles: bool = True,
    progress: bool | None = None,
) -> Results:
    """Finds the best strategy within the limits of the scenario's `search`. The arguments are those of `run`."""
    options = _options(threads=threads) + _figure_options(figure_width, figure_titles)
    return Results(_submit("search", scenario, set, out, options, progress))


def load(folder: PathLike) -> Results:
    """Opens a results folder of any kind, finished or not. It computes and writes nothing."""
    return Results(call("describe", [path_argument(folder)]))


def compare(study: PathLike, arm: str, other: str = "baseline", *, group: str | None = None) -> Comparison:
    """The paired differences of `arm` minus `other`, among everyone or the members of `group`.

    study: what `overton.run` returned, or its folder.
    """
    with tempfile.TemporaryDirectory(prefix="overton-") as scratch:
        table = os.path.join(scratch, "comparison.csv")
        options = _options(out=table, group=None if group is None else str(group))
        return Comparison(call("compare", [*options, "--", path_argument(study), str(arm), str(other)]))


def replay(
    study: PathLike,
    run: int,
    out: PathLike | None = None,
    *,
    every: str | int | None = None,
    posts: bool = False,
    figure_width: float | None = None,
    figure_titles: bool = True,
    progress: bool | None = None,
) -> Results:
    """Repeats one run of a study exactly, with everyone's attitudes over time as `trajectories`.

    study: what `overton.run` returned, or its folder.
    run: a number in the column `run` of its runs.
    out: a new or empty folder. By default replay-RUN in the study's, or if that is taken, replay-RUN-2 and so on.
    every: the time between samples, as in "1 month".
    posts: also give every post, as `posts`.
    """
    folder = _free_folder(os.path.join(path_argument(study), f"replay-{_word(run)}")) if out is None else out
    options = _options(out=path_argument(folder), every=every, posts=bool(posts))
    options += _figure_options(figure_width, figure_titles)
    return Results(call("replay", [*options, "--", path_argument(study), _word(run)], progress=progress))


def describe() -> Description:
    """The parameters, kinds of intervention and measures, with their defaults and allowed values."""
    return Description(call("describe", []))


def _submit(
    command: str,
    scenario: Scenario | None,
    overrides: Mapping[str, Any] | None,
    out: PathLike | None,
    options: list[str],
    progress: bool | None,
) -> dict[str, Any]:
    # A results folder keeps its own copy of each input, so these files need not outlast the call.
    with tempfile.TemporaryDirectory(prefix="overton-") as scratch:
        request = Request(scenario, overrides, Path(scratch))
        if request.problems:
            raise OvertonError(request.problems + ([] if scenario is None else _other_problems(request)))

        arguments = request.arguments + options
        if command != "check":
            folder = _prepare_folder(request, command, "--quick" in options) if out is None else path_argument(out)
            arguments += _options(out=folder)
        try:
            return call(command, arguments, request.stdin, progress)
        except OvertonError as error:
            raise OvertonError([request.locate(problem) for problem in error.problems], error.failure) from None
        except KeyboardInterrupt:
            raise KeyboardInterrupt("Overton has stopped. The same call carries on from the finished runs.") from None


def _prepare_folder(request: Request, command: str, quick: bool) -> Path | None:
    folder = request.default_folder(command, quick)
    if folder is None:
        return None
    if command == "run":
        folder.adopt_runs()
    return folder.path


def _other_problems(request: Request) -> list[Problem]:
    """What the tool finds wrong beside the values that could not be passed on, so that all is reported at once."""
    try:
        call("check", request.arguments, request.stdin)
    except OvertonError as error:
        known = {problem.key for problem in request.problems}
        return [problem for problem in map(request.locate, error.problems) if problem.key not in known]
    return []


def _free_folder(wanted: str) -> str:
    """A replay overwrites nothing, and a notebook's cell must run twice."""
    folder = wanted
    number = 1
    while os.path.lexists(folder):
        number += 1
        folder = f"{wanted}-{number}"
    return folder


def _figure_options(width: float | None, titles: bool) -> list[str]:
    return _options(figure_width=width, no_figure_titles=not titles)


def _options(**values: object) -> list[str]:
    words = []
    for name, value in values.items():
        option = "--" + name.replace("_", "-")
        if value is True:
            words.append(option)
        elif value is not None and value is not False:
            words += [option, _word(value)]
    return words


def _word(value: object) -> str:
    number = plain_number(value)
    return str(value) if number is None else spell_number(number)
