"""Frames and graphs of libraries that Debian lacks. .ci/check-python-newest runs these."""

import networkx as nx
import pandas as pd
import pytest

import overton
from support import MODEL, TINY, problems_of

igraph = pytest.importorskip("igraph")
pl = pytest.importorskip("polars")
pa = pytest.importorskip("pyarrow")

EDGES = {"source": list("abccda"), "target": list("bcadbd"), "weight": [0.1, 2, 1, 5, 1, 3]}


def run_on(**model):
    return overton.run({**TINY, "model": model}, report=False)


def test_they_run_as_a_pandas_frame_does():
    plain = pd.DataFrame(EDGES)
    frame = pl.DataFrame(EDGES, strict=False)
    matrix = nx.to_pandas_adjacency(nx.from_pandas_edgelist(plain, edge_attr=True, create_using=nx.DiGraph))
    networks = [
        plain,
        frame.cast({"weight": pl.Float32, "source": pl.Categorical}),
        frame.lazy().reverse(),
        pa.table(EDGES).select(["weight", "source", "target"]),
        pl.from_pandas(matrix),
        igraph.Graph.TupleList(zip(*EDGES.values()), directed=True, weights=True),
    ]
    expected, *others = [list(run_on(network=network).runs.spread_1) for network in networks]
    assert others == [expected] * 5


def test_vertices_without_names_are_numbered_as_igraph_does():
    ring = igraph.Graph.Ring(5)
    ring.add_vertex()
    same = nx.cycle_graph(5)
    same.add_node(5)
    assert run_on(network=ring).folder == run_on(network=same).folder


def test_an_igraph_graph_that_would_be_misread_is_refused():
    twins = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": ["a", "b", "a"]})
    for graph, words in [(twins, "both be called a"), (igraph.Graph.Full_Bipartite(2, 3), "bipartite")]:
        [problem] = problems_of({**TINY, "model": {"network": graph}})
        assert words in problem.message


def test_igraphs_vertices_serve_as_people():
    graph = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": list("cba"), "party": ["x", None, "x"]})
    groups = run_on(network=graph, people={"columns": {"id": "name", "group": "party"}}).groups
    assert dict(zip(groups.group, groups.people)) == {"x": 2, "rest": 1}


def test_a_polars_frame_of_people_keeps_long_ids_and_gaps():
    ids = [2**60 + 1, 2**60 + 2, 2**60 + 3]
    people = pl.DataFrame({"id": ids, "group": ["x", None, "x"], "pull": [None, 0.2, 0.3]})
    groups = run_on(network=nx.cycle_graph(ids), people=people).groups
    assert dict(zip(groups.group, groups.people)) == {"x": 2, "rest": 1}


def test_a_polars_column_is_a_list_and_parquet_has_plain_integers():
    sweep = {"pull": pl.Series([0.1, 0.3], dtype=pl.Float32)}
    results = overton.run({**TINY, "model": MODEL, "series": "6 months", "sweep": sweep}, report=False)
    assert list(results.cells.pull) == [0.1, 0.3]
    assert results.run_series.replicate.dtype == "int64"
