"""Other libraries' frames and graphs, in one form each. Whoever holds one has imported its library, so we need not."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ._values import Unusable, plain_number, spell_id


@dataclass
class Edge:
    source: str
    target: str
    attributes: Mapping[Any, Any]


@dataclass
class Graph:
    """`nodes` has the attributes of each id, and `sides` names the one that marks a two-mode network."""

    is_directed: bool
    nodes: dict[str, Mapping[Any, Any]]
    edges: list[Edge]
    sides: str | None


def is_graph(value: object) -> bool:
    return _is_a(value, "networkx", "Graph") or _is_a(value, "igraph", "Graph")


def is_data(value: object) -> bool:
    is_foreign_frame = _is_a(value, "polars", "DataFrame", "LazyFrame") or _is_a(value, "pyarrow", "Table")
    return isinstance(value, pd.DataFrame) or is_foreign_frame or is_graph(value)


def is_foreign_column(value: object) -> bool:
    return _is_a(value, "polars", "Series")


def as_data(value: Any) -> pd.DataFrame | Graph:
    if _is_a(value, "networkx", "Graph"):
        return _from_networkx(value)
    if _is_a(value, "igraph", "Graph"):
        return _from_igraph(value)
    if _is_a(value, "polars", "DataFrame", "LazyFrame"):
        return _from_polars(value.lazy().collect())
    if _is_a(value, "pyarrow", "Table"):
        return value.to_pandas(integer_object_nulls=True)
    return value


def _is_a(value: object, library: str, *classes: str) -> bool:
    module = sys.modules.get(library)
    return any(isinstance(value, getattr(module, name, ())) for name in classes)


def _from_polars(frame: Any) -> pd.DataFrame:
    """Its own to_pandas needs pyarrow, and rounds long whole numbers if one is missing."""
    columns = {}
    for column in frame.get_columns():
        is_float = column.dtype.is_float()
        columns[column.name] = column.to_numpy() if is_float else pd.Series(column.to_list(), dtype=object)
    return pd.DataFrame(columns)


def _from_networkx(graph: Any) -> Graph:
    ids = dict(zip(graph, _spell_ids(list(graph))))
    nodes = {ids[node]: attributes for node, attributes in graph.nodes(data=True)}
    edges = [Edge(ids[source], ids[target], attributes) for source, target, attributes in graph.edges(data=True)]
    return Graph(graph.is_directed(), nodes, edges, "bipartite")


def _from_igraph(graph: Any) -> Graph:
    attributes = graph.vs.attributes()
    ids = _spell_ids(graph.vs["name"] if "name" in attributes else list(range(graph.vcount())))
    nodes = {ids[vertex.index]: _given(vertex.attributes()) for vertex in graph.vs}
    edges = [Edge(ids[edge.source], ids[edge.target], _given(edge.attributes())) for edge in graph.es]
    has_sides = "type" in attributes and all(plain_number(side) is not None for side in graph.vs["type"])
    return Graph(graph.is_directed(), nodes, edges, "type" if has_sides else None)


def _given(attributes: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """igraph fills in None where an attribute was not set."""
    return {name: value for name, value in attributes.items() if value is not None}


def _spell_ids(nodes: list[Any]) -> list[str]:
    named: dict[str, Any] = {}
    for node in nodes:
        name = spell_id(node)
        if name in named:
            raise Unusable(f"the nodes {named[name]!r} and {node!r} would both be called {name}; relabel one")
        named[name] = node
    return list(named)
