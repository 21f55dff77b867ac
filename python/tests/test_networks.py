from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import overton
from overton._inputs import write_network
from overton._libraries import as_data
from support import TINY, command_line, problems_of

EDGES = [("a", "b", 0.1), ("b", "c", 2), ("c", "a", 1), ("c", "d", 5), ("d", "b", 1), ("a", "d", 3)]
FRAME = pd.DataFrame(EDGES, columns=["source", "target", "weight"])


def graph_of(kind, edges, weight="weight"):
    graph = kind()
    graph.add_weighted_edges_from(edges, weight=weight)
    return graph


def run_on(**model):
    return overton.run({**TINY, "model": model}, report=False)


def test_graphs_and_frames_run_as_the_same_file_does_on_the_command_line():
    FRAME.to_csv("edges.csv", index=False)
    Path("scenario.toml").write_text(
        'replicates = 2\nduration = "1 year"\n[sweep]\n'
        'network = ["edges.csv", {file = "edges.csv", direction = "undirected"},\n'
        '{file = "edges.csv", weighted = false}]'
    )
    command_line("run", "scenario.toml", "--out", "expected", "--no-report")
    directed, undirected, unweighted = overton.load("expected").runs.groupby("cell").spread_1.apply(list)
    assert directed != undirected != unweighted != directed

    graph = graph_of(nx.DiGraph, EDGES)
    halves = [(source, target, weight / 2) for source, target, weight in EDGES]
    cases = [
        (graph, directed),
        ({"file": graph.reverse(), "direction": "follows"}, directed),
        ({"file": graph_of(nx.DiGraph, EDGES, "calls"), "weight": "calls"}, directed),
        (graph_of(nx.MultiDiGraph, halves * 2), directed),
        (graph_of(nx.Graph, EDGES), undirected),
        (graph_of(nx.DiGraph, EDGES, "value"), unweighted),
        ({"file": graph, "weighted": False}, unweighted),
        (FRAME.astype({"weight": "float32", "source": "category"}), directed),
        (FRAME.iloc[::-1, ::-1], directed),
        ({"file": FRAME.set_axis(["u", "v", "n"], axis=1), "weight": "n", "direction": "undirected"}, undirected),
        (nx.to_pandas_adjacency(graph), directed),
    ]
    runs = overton.run({**TINY, "sweep": {"network": [network for network, _ in cases]}}, report=False).runs
    assert list(runs.groupby("cell").spread_1.apply(list)) == [expected for _, expected in cases]


def test_every_node_is_a_person_and_a_frame_of_people_finds_them():
    graph = nx.Graph([((0, "a"), np.int64(7)), (7, "NA"), ("NA", "@é"), ("@é", 'x,"y"'), (2.5, 7)])
    graph.add_node("alone")
    people = pd.DataFrame({"id": list(graph), "group": ["=g"] * 6 + [None], "pull": [np.nan] + [0.3] * 6})
    results = run_on(network=graph, people=people)
    assert set(results.people.id) == {"(0, a)", "7", "NA", "@é", 'x,"y"', "2.5", "alone"}
    assert dict(zip(results.groups.group, results.groups.people)) == {"=g": 6, "rest": 1}


def test_a_frames_ids_stay_as_they_are():
    ids = ["NA", "#tag", "% x", "a;b", "a,b", "007", "7", "null", "a"]
    with pytest.warns(overton.OvertonWarning, match="' a' and 'a'"):
        results = run_on(network=pd.DataFrame({"source": ids, "target": [*ids[1:-1], " a", ids[0]]}))
    assert sorted(results.people.id) == sorted(ids)


def test_people_without_values_keep_their_places():
    Path("people.csv").write_text("id,pull\n1,\n2,0.9\n3,\n4,0.1\n")
    expected = run_on(agents=4, people=Path("people.csv")).runs
    given = run_on(agents=4, people=pd.DataFrame({"pull": [None, 0.9, None, 0.1]})).runs
    pd.testing.assert_frame_equal(given, expected, check_exact=True)


def test_a_graph_built_anew_resumes_also_through_set():
    Path("scenario.json").write_text('{"replicates": 2, "duration": "1 year"}')
    first = overton.run("scenario.json", set={"network": graph_of(nx.Graph, EDGES)}, report=False)
    journals = sorted((first.folder / "journal").glob("*.runs"))

    again = graph_of(nx.Graph, [(target, source, weight) for source, target, weight in reversed(EDGES)])
    nx.set_edge_attributes(again, 3, "betweenness")
    second = overton.run("scenario.json", set={"network": again}, report=False)
    assert second.folder == first.folder
    assert sorted((second.folder / "journal").glob("*.runs")) == journals != []
    assert "4 people" in second.notes[0]


def test_another_weight_is_another_file():
    heavier = [("a", "b", 0.2), *EDGES[1:]]
    assert len({write_network(as_data(graph_of(nx.Graph, edges)), {}).name for edges in (EDGES, heavier)}) == 2


def test_a_matrix_in_a_frame_runs_as_its_graph_does():
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2), (0, 3)])
    matrix = nx.to_pandas_adjacency(graph)
    matrix.to_csv("matrix.csv")
    lettered = pd.DataFrame(matrix.to_numpy(), columns=list("abcde"))
    matrices = [
        pd.read_csv("matrix.csv", index_col=0),
        pd.read_csv("matrix.csv", index_col=0).iloc[::-1],
        pd.read_csv("matrix.csv"),
        matrix > 0,
        lettered,
        {"file": lettered + np.eye(5) * 2, "format": "matrix", "weighted": False},
    ]
    expected = list(run_on(network=graph).runs.spread_1)
    assert [list(run_on(network=each).runs.spread_1) for each in matrices] == [expected] * 6


def test_a_square_list_of_edges_stays_one():
    edges = pd.DataFrame({"source": [0, 1, 2, 7], "target": [1, 0, 5, 6], "day": [1, 1, 0, 1], "hour": [3, 2, 1, 0]})
    assert len(run_on(network=edges).people) == 6


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (nx.Graph([(1, "1")]), "both be called 1"),
        ({"file": nx.path_graph(3), "direction": "follows"}, "no order"),
        (nx.Graph([(1, object())]), "cannot be an id"),
        (graph_of(nx.Graph, [("a", "b", 1), ("b", "c", np.nan)]), "edge (b, c)"),
        ({"file": graph_of(nx.Graph, EDGES, "calls"), "weight": "cals"}, "calls"),
        (nx.complete_bipartite_graph(2, 3), "bipartite"),
        (FRAME.assign(weight=[1, 1, 1, -1, 1, 1]), "row 3"),
        (FRAME.set_index("source"), "reset_index"),
        (pd.DataFrame([[0, 1], [1, 0]]), "edges or a matrix"),
        (pd.DataFrame(1 - np.eye(3), columns=list("abc")), "edges or a matrix"),
        (pd.DataFrame(np.arange(16).reshape(4, 4), columns=list("abcd")), "edges or a matrix"),
    ],
)
def test_a_doubtful_network_is_refused_in_the_callers_terms(network, words):
    [problem] = problems_of({**TINY, "model": {"network": network}})
    assert (problem.key, problem.file, problem.line) == ("model.network", None, None)
    assert words in problem.message


def test_a_mistake_among_the_people_names_its_row():
    people = pd.DataFrame({"pull": [0.1, -5]}, index=["a", "b"])
    [problem] = problems_of({**TINY, "model": {"network": FRAME, "people": people}})
    assert str(problem).startswith("model.people: row b: pull: ")


def test_two_networks_cannot_share_a_label():
    networks = [{"file": nx.path_graph(size), "label": "path"} for size in (3, 4)]
    assert [problem.key for problem in problems_of({**TINY, "sweep": {"network": networks}})] == ["sweep.network[1]"]


def test_people_come_from_chosen_columns_of_a_file_a_frame_or_the_graph():
    graph = nx.DiGraph([edge[:2] for edge in EDGES])
    table = pd.DataFrame({"name": list("dcba"), "party": list("xyxx"), "ideology": [0.5, 0.25, np.nan, -1]})
    table.to_csv("people.csv", index=False)
    renamed = table.set_axis(["id", "group", "attitude_1"], axis=1)
    expected = run_on(network=graph, people=renamed).runs
    nx.set_node_attributes(graph, table.set_index("name").to_dict("index"))
    nx.set_node_attributes(graph, np.zeros(2), "position")

    columns = {"group": "party", "attitude_1": "ideology"}
    for people in [
        {"file": Path("people.csv"), "columns": {"id": "name", **columns}},
        {"file": table, "columns": {"id": "name", **columns}},
        {"file": table.set_index("name"), "columns": {"id": "name", **columns}},
        {"file": graph, "columns": columns},
        {"columns": columns},
    ]:
        pd.testing.assert_frame_equal(run_on(network=graph, people=people).runs, expected, check_exact=True)

    changed = overton.run(TINY, set={"network": {"file": graph}, "people": {"columns": columns}}, report=False)
    pd.testing.assert_frame_equal(changed.runs, expected, check_exact=True)
    [problem] = problems_of({**TINY, "model": {"network": graph, "people": {"columns": {"group": "partie"}}}})
    assert "party" in problem.message


def test_people_can_be_swept_and_arms_compared_within_a_group():
    people = pd.DataFrame({"id": range(4), "group": ["x", "x", "y", None], "attitude_1": [1, 0.5, -1, 0]})
    people.to_csv("real.csv", index=False)
    swept = [Path("real.csv"), {"file": people, "shuffle": True, "label": "null"}, people]
    costs = {"arm": "costs", "kind": "cost_hike", "at": 0}
    scenario = {**TINY, "model": {"network": nx.path_graph(4)}, "sweep": {"people": swept}, "intervention": [costs]}
    results = overton.run(scenario, report=False)
    real, shuffled, frame = (list(runs.spread_1) for _, runs in results.runs.groupby("cell"))
    assert real == frame != shuffled
    assert set(overton.compare(results, "costs", group="x").differences.group) == {"x"}
