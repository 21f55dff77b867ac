"""Data frames and graphs as files that the tool reads. Equal data give equal bytes and names."""

from __future__ import annotations

import hashlib
import json
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ._errors import warn
from ._libraries import Graph
from ._matrices import as_matrix, index_may_hold_ids
from ._values import Unusable, items_of, plain_number, spell_id, spell_number


@dataclass
class InputFile:
    """`parts` says what each line came from, and `options` how the tool is to read the file."""

    name: str
    content: bytes
    parts: list[str]
    options: dict[str, Any] = field(default_factory=dict)

    def part_at(self, line: int | None) -> str:
        return self.parts[line - 1] if line and line <= len(self.parts) else ""

    def reword(self, message: str) -> str:
        return re.sub(r"\bline (\d+)", lambda found: self.part_at(int(found[1])) or found[0], message)


class _Lines:
    def __init__(self) -> None:
        self._texts: list[str] = []
        self._parts: list[str] = []

    def add(self, text: str, part: str = "") -> None:
        self._texts.append(text + "\n")
        self._parts.extend([part] * (text.count("\n") + 1))

    def add_list(self, entries: list[_Entry]) -> None:
        for index, entry in enumerate(sorted(entries), start=1):
            self.add(entry.text + ("," if index < len(entries) else ""), entry.part)

    def finish(self, stem: str, extension: str, **options: Any) -> InputFile:
        try:
            content = "".join(self._texts).encode()
        except UnicodeEncodeError:
            raise Unusable("a text in it is not valid Unicode") from None
        # Named by content, a network keeps its runs wherever it stands in a sweep.
        name = f"{stem}-{hashlib.sha256(content).hexdigest()[:8]}.{extension}"
        return InputFile(name, content, self._parts, options)


@dataclass(order=True)
class _Entry:
    text: str
    part: str


def write_network(data: pd.DataFrame | Graph, options: Mapping[str, Any]) -> InputFile:
    if isinstance(data, Graph):
        return _write_graph(data, options)
    matrix = as_matrix(data, options)
    if matrix is not None:
        return _write_frame(_without_flags(matrix), matrix.index, "").finish("matrix", "csv", format="matrix")

    if index_may_hold_ids(data):
        raise Unusable(
            "the frame's index may hold ids; call reset_index() if so, and else reset_index(drop=True); "
            "a matrix needs the same labels on its rows and columns"
        )
    _warn_of_spaces(data)
    return _write_frame(data, None, "").finish("edges", "csv", format="edge_list", header=True)


def write_people(data: pd.DataFrame | Graph, options: Mapping[str, Any]) -> InputFile:
    frame = _table_of_nodes(data) if isinstance(data, Graph) else data
    columns = options.get("columns")
    id_name = str(columns.get("id", "id")) if isinstance(columns, Mapping) else "id"
    has_ids = any(str(name).lower() == id_name.lower() for name in frame.columns)
    is_in_index = index_may_hold_ids(frame) and not has_ids and id_name in ("id", frame.index.name)
    # An empty line would be skipped, and everyone after it would move up.
    return _write_frame(frame, frame.index if is_in_index else None, "NA", corner=id_name).finish("people", "csv")


def _table_of_nodes(graph: Graph) -> pd.DataFrame:
    """Sorted, as the graph's own file is. A node's id goes before an attribute of that name."""
    ids = sorted(graph.nodes)
    names = {name for attributes in graph.nodes.values() for name in attributes if isinstance(name, str)}
    columns = {name: [graph.nodes[node].get(name) for node in ids] for name in sorted(names) if name.lower() != "id"}
    plain = {name: values for name, values in columns.items() if all(map(pd.api.types.is_scalar, values))}
    return pd.DataFrame(plain, index=pd.Index(ids, name="id"), dtype=object)


def _without_flags(matrix: pd.DataFrame) -> pd.DataFrame:
    flags = [name for name, column in matrix.items() if pd.api.types.infer_dtype(column) == "boolean"]
    return matrix.astype(dict.fromkeys(flags, "Int64"))


def _warn_of_spaces(frame: pd.DataFrame) -> None:
    """The tool trims a table's fields. This is no refusal, since only the tool knows which columns hold the ids."""
    texts = {value for _, column in frame.items() for value in column if isinstance(value, str)}
    spellings: dict[str, str] = {}
    for text in sorted(texts):
        first = spellings.setdefault(text.strip(), text)
        if first != text:
            warn(f"{first!r} and {text!r} differ only in spaces at their ends; as ids in a frame, they are one person")
            return


def _write_frame(frame: pd.DataFrame, labels: pd.Index | None, missing: str, corner: str = "") -> _Lines:
    header = items_of(frame.columns)
    columns = [items_of(column) for _, column in frame.items()]
    if labels is not None:
        header.insert(0, corner)
        columns.insert(0, items_of(labels))

    lines = _Lines()
    lines.add(",".join(_field(name, "") for name in header))
    for label, row in zip(frame.index, zip(*columns)):
        lines.add(",".join(_field(value, missing) for value in row), f"row {label}")
    return lines


def _field(value: object, missing: str) -> str:
    """Text is quoted, so that an id such as NA or #tag stays an id."""
    number = plain_number(value)
    if value is None or value is pd.NA or value is pd.NaT or (isinstance(number, float) and math.isnan(number)):
        return missing
    if number is not None:
        return spell_number(number)
    text = spell_id(value) if isinstance(value, tuple) else str(value)
    return '"' + text.replace('"', '""') + '"'


def _write_graph(graph: Graph, options: Mapping[str, Any]) -> InputFile:
    """Node-link JSON, which keeps people without edges. It is sorted, so the order of building changes nothing."""
    if not graph.is_directed and str(options.get("direction")).strip().lower() in ("follows", "reaches"):
        raise Unusable("an undirected graph's edges have no order; remove direction, or give a directed graph")

    nodes = []
    for node, attributes in graph.nodes.items():
        # The tool refuses a two-mode network, if it is told of the sides.
        side = attributes.get(graph.sides)
        sides = {} if side is None else {"bipartite": _attribute(side)}
        nodes.append(_Entry(json.dumps({"id": node, **sides}), f"node {node}"))

    edges = []
    kept = _attributes_to_keep(graph, options)
    for given in graph.edges:
        ends = [given.source, given.target]
        if not graph.is_directed:
            ends.sort()
        edge: dict[str, Any] = {"source": ends[0], "target": ends[1]}
        if kept:
            edge["data"] = {name: _attribute(given.attributes[name]) for name in kept if name in given.attributes}
        edges.append(_Entry(json.dumps(edge), f"edge ({ends[0]}, {ends[1]})"))

    lines = _Lines()
    lines.add(f'{{"directed": {json.dumps(graph.is_directed)}, "nodes": [')
    lines.add_list(nodes)
    lines.add('], "links": [')
    lines.add_list(edges)
    lines.add("]}")
    return lines.finish("graph", "json")


def _attributes_to_keep(graph: Graph, options: Mapping[str, Any]) -> list[str]:
    """Only the weights, so that a study still resumes after other attributes were put on the graph."""
    names = sorted({name for edge in graph.edges for name in edge.attributes if isinstance(name, str)})
    asked = options.get("weight")
    if asked is None:
        weights = [name for name in names if name.lower() == "weight"]
    else:
        weights = [name for name in names if name == asked]

    # If weights are wanted and not found, the tool needs the others to say what there is to choose from.
    are_wanted = asked is not None or options.get("weighted") is True
    return names if are_wanted and not weights else weights


def _attribute(value: object) -> object:
    """What is no finite number goes as text, for the tool to refuse."""
    number = plain_number(value)
    return number if number is not None and math.isfinite(number) else str(value)
