"""What the package raises and warns with."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong. In a dict it has no file or line, and `key` is a path such as `intervention[0].at`."""

    message: str
    file: str | None = None
    line: int | None = None
    key: str | None = None

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.key, self.message) if part)


class OvertonError(Exception):
    """A command did not succeed. `problems` has all that was found, and `failure` is input, stopped or error."""

    def __init__(self, problems: Sequence[Problem], failure: str = "input") -> None:
        super().__init__(problems, failure)
        self.problems = list(problems)
        self.failure = failure

    def __str__(self) -> str:
        if len(self.problems) == 1:
            return str(self.problems[0])
        lines = [f"  {problem}" for problem in self.problems]
        return "\n".join([f"{len(lines)} problems", *lines])


class OvertonWarning(UserWarning):
    """Something that is allowed, but may not be what was meant."""


def warn(message: str) -> None:
    """The warning points to the user's line, however deep in this package it is raised."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, OvertonWarning, stacklevel=level)
