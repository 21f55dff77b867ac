"""A scenario and its overrides, as the tool's arguments; and the tool's problems, in the caller's terms."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterator, KeysView, Mapping, Sequence, ValuesView
from dataclasses import replace
from pathlib import Path
from typing import Any, Union

import numpy as np
import pandas as pd

from ._errors import Problem
from ._folders import Folder, name_folder
from ._inputs import InputFile, write_network, write_people
from ._libraries import as_data, is_data, is_foreign_column, is_graph
from ._values import KeyPath, Unusable, items_of, plain_number, spell_path

PathLike = Union[str, "os.PathLike[str]"]
Scenario = Union[Mapping[str, Any], PathLike]

STDIN = "<stdin>"
DEEPEST = 16
LISTS = (Sequence, Iterator, KeysView, ValuesView, np.ndarray, pd.Series, pd.Index, pd.api.extensions.ExtensionArray)


def path_argument(path: PathLike) -> str:
    """A path that the tool cannot take for an option."""
    text = os.path.expanduser(os.fspath(path))
    return os.path.join(os.curdir, text) if text.startswith(("-", "@")) else text


class Request:
    """Writes the frames and graphs that it meets into `folder`. `problems` has the values that it could not pass on."""

    def __init__(self, scenario: Scenario | None, overrides: Mapping[str, Any] | None, folder: Path) -> None:
        self.problems: list[Problem] = []
        self.arguments: list[str] = []
        self.stdin = ""
        self._folder = folder
        self._files: dict[KeyPath, InputFile] = {}
        self._labelled: dict[str, str] = {}
        self._path_of_line: list[KeyPath] = []
        self._document: Any = None
        self._graph = _graph_of(scenario, overrides)

        if isinstance(scenario, Mapping):
            self._document = self._convert(scenario, ())
            self.stdin = "\n".join(self._json_lines(self._document, (), ""))
            self.arguments.append("-")
        elif isinstance(scenario, (str, os.PathLike)):
            self._document = path_argument(scenario)
            self.arguments.append(self._document)
        elif scenario is not None:
            raise TypeError(f"a scenario is a dict or a path, not a {type(scenario).__name__}")

        if overrides is not None and not isinstance(overrides, Mapping):
            raise TypeError('set is a dict, as in set={"elites.strength": 0.5}')
        self._overrides: dict[str, Any] = {}
        for key, value in (overrides or {}).items():
            self._add_override(key, value)

    def default_folder(self, command: str, quick: bool) -> Folder | None:
        return name_folder(command, self._document, self._overrides, quick, self._folder)

    def locate(self, problem: Problem) -> Problem:
        """Gives a key path in place of a line of a file that the caller never saw."""
        for path, file in self._files.items():
            if problem.file and os.path.basename(problem.file) == file.name:
                column = None if problem.key in ("network", "people") else problem.key
                parts = [file.part_at(problem.line), column, file.reword(problem.message)]
                return Problem(": ".join(part for part in parts if part), key=spell_path(path))

        if problem.file != STDIN:
            return problem
        path = self._path_of_line[problem.line - 1] if problem.line else ()
        if not path:
            return replace(problem, file=None, line=None)
        key = spell_path(path)
        says_more = problem.key is not None and problem.key.split(".")[-1].lower() not in key.lower()
        return Problem(f"{problem.key}: {problem.message}" if says_more else problem.message, key=key)

    def _add_override(self, key: str, value: Any) -> None:
        problems_before = len(self.problems)
        plain = self._convert(value, ("set", str(key)))
        if plain is not None and len(self.problems) == problems_before:
            self._overrides[key] = plain
            self.arguments += ["--set", f"{key}={plain if isinstance(plain, str) else _toml(plain)}"]

    def _convert(self, value: Any, path: KeyPath) -> Any:
        try:
            return self._plain(value, path)
        except Unusable as error:
            self.problems.append(Problem(str(error), key=spell_path(path)))
            # Unlike a text, this cannot be taken for a file's name, so what the tool says of it has the same path.
            return []

    def _plain(self, value: Any, path: KeyPath) -> Any:
        if len(path) > DEEPEST:
            raise Unusable("this is nested too deeply; does it hold itself?")
        if is_data(value):
            return self._stage(value, {}, path)
        if isinstance(value, Mapping):
            return self._table(value, path)
        if is_foreign_column(value):
            return self._plain(value.to_numpy(), path)
        if isinstance(value, np.ndarray) and value.ndim == 0:
            return _scalar(value[()])
        if isinstance(value, LISTS) and not isinstance(value, (str, bytes, bytearray)):
            return [self._convert(item, (*path, index)) for index, item in enumerate(items_of(value))]
        return _scalar(value)

    def _table(self, table: Mapping[Any, Any], path: KeyPath) -> dict[str, Any]:
        data = table.get("file")
        if data is None and _field_of(path) == "people":
            data = self._graph
        plain = {}
        for key, value in table.items():
            if not isinstance(key, str):
                self.problems.append(Problem(f"the key {key!r} is not a text", key=spell_path(path) or None))
            elif value is not None and not (key == "file" and is_data(data)):
                plain[key] = self._convert(value, (*path, key))
        return self._stage(data, plain, path) if path and is_data(data) else plain

    def _stage(self, data: Any, options: dict[str, Any], path: KeyPath) -> dict[str, Any]:
        keys = [step for step in path if isinstance(step, str)]
        key = _field_of(path)
        if key == "network":
            file = write_network(as_data(data), options)
        elif key == "people":
            file = write_people(as_data(data), options)
        else:
            raise Unusable("only network and people can be a data frame or a graph")

        # The tool would tell such networks apart by their paths, which here mean nothing and do not last.
        label = options.get("label")
        if label is not None and keys[0] == "sweep" and self._labelled.setdefault(str(label), file.name) != file.name:
            raise Unusable(f"another network has the label {label!r} too; give each its own")

        (self._folder / file.name).write_bytes(file.content)
        self._files[path] = file
        return {"file": str(self._folder / file.name), **file.options, **options}

    def _json_lines(self, value: Any, path: KeyPath, prefix: str) -> list[str]:
        """JSON with each value on a line of its own, so that a problem's line tells its path."""
        self._path_of_line.append(path)
        if not isinstance(value, (dict, list)):
            return [prefix + json.dumps(value)]

        is_table = isinstance(value, dict)
        lines = [prefix + ("{" if is_table else "[")]
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            if len(lines) > 1:
                lines[-1] += ","
            lines += self._json_lines(item, (*path, step), f"{json.dumps(step)}: " if is_table else "")
        lines[-1] += "}" if is_table else "]"
        return lines


def _field_of(path: KeyPath) -> str:
    keys = [step for step in path if isinstance(step, str)]
    return keys[-1].split(".")[-1].lower() if keys else ""


def _graph_of(scenario: object, overrides: object) -> object:
    """The network, if it is a graph. Its file has no attributes of nodes, so people cannot be read from that."""
    model = scenario.get("model") if isinstance(scenario, Mapping) else None
    for table in (overrides, model):
        network = table.get("network") if isinstance(table, Mapping) else None
        if network is not None:
            data = network.get("file") if isinstance(network, Mapping) else network
            return data if is_graph(data) else None
    return None


def _scalar(value: object) -> object:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return os.path.expanduser(os.fsdecode(value))
    number = plain_number(value)
    if number is None:
        raise Unusable(f"a value of type {type(value).__name__} cannot be used; allowed: a number, text, list or dict")
    if isinstance(number, float) and not math.isfinite(number):
        raise Unusable(f"{number} cannot be used; give a finite number")
    return number


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(_toml(item) for item in value) + "]"
    return json.dumps(value, ensure_ascii=False)
