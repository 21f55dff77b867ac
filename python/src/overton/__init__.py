"""Overton, a simulator of polarized discourse, from Python.

    results = overton.run({"replicates": 4, "duration": "2 years"}, out="results/small")
    results.cells

The command-line tool does all the computing and checking. This package hands it scenarios and reads its tables.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._errors import OvertonError, OvertonWarning, Problem

__all__ = [
    "Check",
    "Comparison",
    "Description",
    "OvertonError",
    "OvertonWarning",
    "Problem",
    "Results",
    "check",
    "compare",
    "describe",
    "load",
    "replay",
    "run",
    "search",
    "sensitivity",
    "threshold",
]

if TYPE_CHECKING:
    from ._commands import check, compare, describe, load, replay, run, search, sensitivity, threshold
    from ._results import Check, Comparison, Description, Results
else:
    # The `overton` command imports this package too, and should not wait for pandas.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'overton' has no attribute {name!r}")
        return getattr(import_module("._commands", __name__), name)

    def __dir__():
        return sorted({*globals(), *__all__})
