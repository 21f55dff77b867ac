"""Reads the tool's tables with the types that it declares, and guesses none."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from ._errors import OvertonError, Problem

READ_AS = {"integer": "Int64", "number": "float64", "boolean": "Int64"}
ARM_COLUMNS = ("arm", "minus")
# These keep a type that has room for <NA> even where none is missing, so that code which tests for it always works.
MAY_BE_MISSING = {
    *("onset", "intervened_at", "lifted_at", "time_to_relapse"),
    *("threshold", "clearly_fails", "clearly_works", "found", "replicates_needed"),
}
BYTES_COMPARED = 1 << 20


class WrittenFile:
    """A file that is read later, when another call may have rewritten it with other columns and cells."""

    def __init__(self, path: str) -> None:
        self.path = Path(path)
        self._mark = self._take_mark()

    def is_unchanged(self) -> bool:
        return self._mark is not None and self._mark == self._take_mark()

    def _take_mark(self) -> str | None:
        try:
            with self.path.open("rb") as file:
                return f"{self.path.stat().st_size} {hashlib.sha256(file.read(BYTES_COMPARED)).hexdigest()}"
        except FileNotFoundError:
            return None


class Table:
    def __init__(self, description: Mapping[str, Any], arms: Sequence[str]) -> None:
        self._description = description
        self._arms = arms
        self._file = WrittenFile(description["csv"] or description["parquet"])

    def read(self) -> pd.DataFrame:
        if not self._file.is_unchanged():
            message = "this file has changed or gone since the call; overton.load reads a folder as it is now"
            raise OvertonError([Problem(message, str(self._file.path))], "error")

        frame = self._read_csv() if self._description["csv"] else self._read_parquet()
        for name in frame.columns.intersection(self._whole_columns()):
            has_room = name in MAY_BE_MISSING or frame[name].isna().any()
            frame[name] = frame[name].astype("Int64" if has_room else "int64")
        for name in ARM_COLUMNS:
            if name in frame.columns:
                arms = list(dict.fromkeys([*self._arms, *frame[name].dropna().unique()]))
                frame[name] = pd.Categorical(frame[name], categories=arms, ordered=True)
        return frame

    def _whole_columns(self) -> list[str]:
        return [column["name"] for column in self._description["columns"] if column["type"] == "integer"]

    def _read_parquet(self) -> pd.DataFrame:
        try:
            return pd.read_parquet(self._file.path)
        except ImportError as error:
            raise ImportError(f"{self._file.path.name} is Parquet only; install pyarrow to read it") from error

    def _read_csv(self) -> pd.DataFrame:
        types = {column["name"]: column["type"] for column in self._description["columns"]}
        frame = pd.read_csv(
            self._file.path,
            header=0,
            names=list(types),
            dtype={name: READ_AS.get(kind, str) for name, kind in types.items()},
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
            encoding="utf-8",
        )
        for name, kind in types.items():
            if kind == "boolean":
                frame[name] = frame[name].astype("boolean")
            elif kind == "text":
                frame[name] = self._unguard(frame[name], self._arms if name in ARM_COLUMNS else ())
        return frame

    def _unguard(self, column: pd.Series, known: Sequence[str]) -> pd.Series:
        """Drops the apostrophes that were added for spreadsheets. A known name may have one of its own."""
        guard = re.compile(self._description["guard"])
        names = {text: guard.sub("", text) for text in column.dropna().unique() if text not in known}
        if all(text == name for text, name in names.items()):
            return column
        return column.map(lambda text: names.get(text, text))
