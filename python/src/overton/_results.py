"""What the commands return."""

from __future__ import annotations

import html
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._tables import Table, WrittenFile

HOW_TO_GET = {
    "series": 'Give the scenario an interval, as in "series": "1 year", and run it again.',
    "run_series": 'Give the scenario an interval, as in "series": "1 year", and run it again.',
    "trajectories": 'Replay one run with overton.replay, or give the scenario "trajectories": "1 year".',
    "groups": "It needs a scenario with groups, or people with a group.",
    "scorecard": "Run the study again, or give the command overton report, to write it.",
    "verdicts": "Run the study again, or give the command overton report, to write it.",
    "scorecard_groups": "It needs a scenario with groups, or people with a group.",
    "series_groups": 'It needs groups, and an interval, as in "series": "1 year".',
    "people": "It needs a network from a file, a frame or a graph.",
}


class Reply:
    """`text` is what the terminal would show, `sentences` its paragraphs, and `answer` its numbers.

    `notes` says how a network was read, and what was computed.
    """

    def __init__(self, reply: Mapping[str, Any]) -> None:
        self.text: str = reply["text"]
        self.sentences: list[str] = reply["sentences"]
        self.answer: dict[str, Any] = reply["answer"]
        self.notes: list[str] = reply["notes"]
        self.warnings: list[str] = reply["warnings"]

    def __repr__(self) -> str:
        return self.text.strip("\n")


class Check(Reply):
    """`plans` has a row for each command that the scenario suits, with its runs, time, memory and disk."""

    def __init__(self, reply: Mapping[str, Any]) -> None:
        super().__init__(reply)
        counts = dict.fromkeys(("cells", "replicates", "rows"), "Int64")
        self.plans: pd.DataFrame = pd.DataFrame(self.answer["plans"]).astype(counts)

    def __repr__(self) -> str:
        return "\n".join([*self.notes, super().__repr__()])


class Comparison(Reply):
    """`differences` has a row for each cell, measure and topic. The pooled rows come last, and have no cell."""

    def __init__(self, reply: Mapping[str, Any]) -> None:
        super().__init__(reply)
        arms = [self.answer["minus"], self.answer["arm"]]
        self.differences: pd.DataFrame = Table(reply["tables"]["comparison"], arms).read()


class Description(Reply):
    """What a scenario can say: its top-level `keys`, and frames of `parameters`, `kinds`, `options` and `measures`."""

    def __init__(self, reply: Mapping[str, Any]) -> None:
        super().__init__(reply)
        kinds = self.answer["kinds"]
        options = [{"kind": kind["kind"], **option} for kind in kinds for option in kind["options"]]
        self.versions: dict[str, Any] = self.answer["versions"]
        self.keys: list[str] = self.answer["keys"]
        self.parameters: pd.DataFrame = pd.DataFrame(self.answer["parameters"])
        self.kinds: pd.DataFrame = pd.DataFrame(kinds).drop(columns="options")
        self.options: pd.DataFrame = pd.DataFrame(options)
        self.measures: pd.DataFrame = pd.DataFrame(self.answer["measures"])


class Results(Reply):
    """A folder of results. Each name in `tables` is an attribute: a data frame that is read when first used."""

    runs: pd.DataFrame
    cells: pd.DataFrame
    effects: pd.DataFrame
    summary: pd.DataFrame
    scorecard: pd.DataFrame
    scorecard_groups: pd.DataFrame
    verdicts: pd.DataFrame
    series: pd.DataFrame
    series_groups: pd.DataFrame

    def __init__(self, reply: Mapping[str, Any]) -> None:
        super().__init__(reply)
        arms = self.answer.get("arms") or []
        self._tables = {name: Table(table, arms) for name, table in reply["tables"].items()}
        self._page = WrittenFile(reply["page"]) if reply["page"] else None
        self.kind: str = reply["kind"]
        self.folder = Path(reply["folder"])
        self.page: Path | None = self._page.path if self._page else None
        self.tables: list[str] = list(self._tables)

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._tables:
            advice = HOW_TO_GET.get(name, "") if self.kind == "study" and self.tables else ""
            having = ", ".join(self.tables) or "none yet"
            raise AttributeError(f"This {self.kind} has no table {name!r}; it has {having}. {advice}".rstrip())
        frame = self._tables[name].read()
        setattr(self, name, frame)
        return frame

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.tables})

    def __fspath__(self) -> str:
        return str(self.folder)

    def __repr__(self) -> str:
        heading = f"<Overton {self.kind} in {self.folder}; tables: {', '.join(self.tables) or 'none yet'}>"
        return f"{heading}\n{super().__repr__()}"

    def _repr_html_(self) -> str | None:
        """The report, in a frame that shares neither styles nor scripts with the notebook."""
        if self._page is None or not self._page.is_unchanged():
            return None
        page = html.escape(self._page.path.read_text(encoding="utf-8"))
        style = "width: 100%; height: 640px; border: 1px solid #ccc; background: white; resize: vertical"
        # IPython warns about HTML that is only an iframe.
        return f'<div><iframe sandbox="" title="Overton report" style="{style}" srcdoc="{page}"></iframe></div>'
