"""Data frames and NetworkX graphs as files that the tool reads. Equal data give equal bytes and names."""

from __future__ import annotations

import hashlib
import json
import math
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ._errors import warn
from ._values import Unusable, items_of, plain_number, spell_id, spell_number

WIDEST_EDGE_LIST = 3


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


def is_data(value: object) -> bool:
    # Whoever holds a graph has imported NetworkX, so this package need not depend on it.
    networkx = sys.modules.get("networkx")
    return isinstance(value, pd.DataFrame) or (networkx is not None and isinstance(value, networkx.Graph))


def write_network(data: Any, options: Mapping[str, Any]) -> InputFile:
    if not isinstance(data, pd.DataFrame):
        return _write_graph(data, options)
    if _is_matrix(data, options):
        return _write_frame(data, data.index, "").finish("matrix", "csv", format="matrix")

    if _index_may_hold_ids(data):
        raise Unusable("the frame's index may hold ids; call reset_index() if so, and else reset_index(drop=True)")
    _warn_of_spaces(data)
    return _write_frame(data, None, "").finish("edges", "csv", format="edge_list", header=True)


def write_people(data: Any) -> InputFile:
    if not isinstance(data, pd.DataFrame):
        raise Unusable("allowed: a data frame or the name of a file; a graph goes under network")
    has_ids = any(str(name).lower() == "id" for name in data.columns)
    ids = data.index if _index_may_hold_ids(data) and not has_ids else None
    # An empty line would be skipped, and everyone after it would move up.
    return _write_frame(data, ids, "NA", corner="id").finish("people", "csv")


def _index_may_hold_ids(frame: pd.DataFrame) -> bool:
    is_row_numbers = frame.index.name is None and pd.api.types.is_integer_dtype(frame.index)
    return not is_row_numbers and len(frame) > 0


def _warn_of_spaces(frame: pd.DataFrame) -> None:
    """The tool trims a table's fields. This is no refusal, since only the tool knows which columns hold the ids."""
    texts = {value for _, column in frame.items() for value in column if isinstance(value, str)}
    spellings: dict[str, str] = {}
    for text in sorted(texts):
        first = spellings.setdefault(text.strip(), text)
        if first != text:
            warn(f"{first!r} and {text!r} differ only in spaces at their ends; as ids in a frame, they are one person")
            return


def _is_matrix(frame: pd.DataFrame, options: Mapping[str, Any]) -> bool:
    if options.get("format") is not None:
        return str(options["format"]).lower() == "matrix"
    if len(frame) != len(frame.columns) or set(frame.index) != set(frame.columns):
        return False
    if len(frame) <= WIDEST_EDGE_LIST and not _index_may_hold_ids(frame):
        raise Unusable('this small square could be edges or a matrix; add "format": "edge_list" or "matrix"')
    return True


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


def _write_graph(graph: Any, options: Mapping[str, Any]) -> InputFile:
    """Node-link JSON, which keeps people without edges. It is sorted, so the order of building changes nothing."""
    if not graph.is_directed() and str(options.get("direction")).strip().lower() in ("follows", "reaches"):
        raise Unusable("the ends of an undirected graph's edges have no order; remove direction, or give a DiGraph")

    ids = _name_nodes(graph)
    nodes = []
    for node, side in graph.nodes(data="bipartite"):
        # The tool refuses a two-mode network, if it is told of the sides.
        sides = {} if side is None else {"bipartite": _attribute(side)}
        nodes.append(_Entry(json.dumps({"id": ids[node], **sides}), f"node {ids[node]}"))

    edges = []
    kept = _attributes_to_keep(graph, options)
    for source, target, attributes in graph.edges(data=True):
        ends = [ids[source], ids[target]]
        if not graph.is_directed():
            ends.sort()
        edge: dict[str, Any] = {"source": ends[0], "target": ends[1]}
        if kept:
            edge["data"] = {name: _attribute(attributes[name]) for name in kept if name in attributes}
        edges.append(_Entry(json.dumps(edge), f"edge ({ends[0]}, {ends[1]})"))

    lines = _Lines()
    lines.add(f'{{"directed": {json.dumps(graph.is_directed())}, "nodes": [')
    lines.add_list(nodes)
    lines.add('], "links": [')
    lines.add_list(edges)
    lines.add("]}")
    return lines.finish("graph", "json")


def _name_nodes(graph: Any) -> dict[Any, str]:
    nodes: dict[str, Any] = {}
    for node in graph:
        name = spell_id(node)
        if name in nodes:
            raise Unusable(f"the nodes {nodes[name]!r} and {node!r} would both be called {name}; relabel one")
        nodes[name] = node
    return {node: name for name, node in nodes.items()}


def _attributes_to_keep(graph: Any, options: Mapping[str, Any]) -> list[str]:
    """Only the weights, so that a study still resumes after other attributes were put on the graph."""
    names = sorted({name for _, _, data in graph.edges(data=True) for name in data if isinstance(name, str)})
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
