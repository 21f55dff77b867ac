"""Shows a command's progress and notes, in a terminal or a notebook."""

from __future__ import annotations

import sys
from importlib.util import find_spec
from typing import Any

from tqdm import tqdm

BAR = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Progress:
    """One bar, which starts again at each stage."""

    def __init__(self, wanted: bool | None) -> None:
        self._in_notebook = in_notebook()
        # A notebook paints standard error as if it were a failure.
        self._stream = sys.stdout if self._in_notebook else sys.stderr
        is_watched = self._in_notebook or (self._stream is not None and self._stream.isatty())
        self._is_shown = is_watched if wanted is None else wanted
        self._bar: Any = None

    def advance(self, event: dict[str, Any]) -> None:
        if not self._is_shown:
            return
        if self._bar is None:
            self._bar = self._open(event["stage"])

        details = []
        if event["total"]:
            details.append(f"{event['done']:,} of {event['total']:,} runs")
        if event["seconds_left"]:
            details.append(f"{tqdm.format_interval(event['seconds_left'])} left")
        self._bar.n = event["fraction"] or 0
        self._bar.set_description_str(event["stage"], refresh=False)
        self._bar.set_postfix_str(", ".join(details))

    def note(self, message: str) -> None:
        if self._is_shown:
            self.close()
            print(message, file=self._stream)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _open(self, stage: str) -> Any:
        if self._in_notebook and find_spec("ipywidgets") is not None:
            from tqdm.notebook import tqdm as widget

            return widget(total=1, desc=stage, bar_format=BAR, leave=False)
        return tqdm(total=1, desc=stage, bar_format=BAR, leave=False, file=self._stream)
