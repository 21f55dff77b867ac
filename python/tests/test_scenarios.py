import datetime
import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import overton
from support import MODEL, TINY, command_line, problems_of

TOML = """
replicates = 2
duration = "1 year"
[model]
agents = 12
step_size = 0.1
[sweep]
pull = [0.1, 0.3]
topics = [1, 2]
self_weight = [0.2, 0.4]
window_width = [1, 2]
[[intervention]]
arm = "elites"
kind = "moderate_elites"
at = 200
strength = 0.7
"""


@pytest.mark.filterwarnings("ignore::overton.OvertonWarning")
def test_numpy_values_and_overrides_give_the_command_lines_bytes():
    Path("scenario.toml").write_text(TOML)
    command_line("run", "scenario.toml", "--out", "expected", "--no-report")
    expected = Path("expected/runs.csv").read_bytes()

    scenario = {
        "replicates": np.int8(2),
        "seed": None,
        "duration": np.str_("1 year"),
        "model": {"agents": np.array(12), "step_size": np.float32(0.1)},
        "sweep": {
            "pull": np.array([0.1, 0.3], dtype="float32"),
            "topics": range(1, 3),
            "self_weight": pd.Series([0.2, 0.4], index=[7, 3], dtype="float32"),
            "window_width": (1.0, np.float64(2)),
        },
        "intervention": ({"arm": "elites", "kind": "moderate_elites", "at": 200, "strength": 0.7},),
    }
    overton.run(scenario, out="-dict", report=False, threads=np.int64(1))
    assert Path("-dict/runs.csv").read_bytes() == expected

    Path("@other.toml").write_text(TOML.replace("0.7", "0.2").replace('"1 year"', '"2 years"'))
    changes = {"elites.strength": np.float32(0.7), "duration": "1 year"}
    changed = overton.run(Path("@other.toml"), set=changes, report=False)
    assert (changed.folder / "runs.csv").read_bytes() == expected


def test_without_a_scenario_it_runs_the_built_in_comparison():
    results = overton.run(set={"replicates": 1, "agents": 4}, report=False)
    assert results.folder.parent == Path("results").absolute()
    assert len(results.summary) > 4


@pytest.mark.parametrize("is_file", [False, True], ids=["a dict", "a file"])
def test_without_out_every_count_of_replicates_stays_readable_and_no_run_is_computed_twice(is_file):
    scenario = {"duration": "1 year", "model": MODEL, "sweep": {"pull": [0.1, 0.3]}}
    Path("scenario.json").write_text(json.dumps(scenario))

    def run(count):
        if is_file:
            return overton.run("scenario.json", set={"replicates": count}, report=False)
        return overton.run({**scenario, "replicates": count}, report=False)

    kept = [run(count) for count in (2, 4, 3, 2)]
    assert [len(results.runs) for results in kept] == [4, 8, 6, 4]
    assert [results.notes[-1].split()[1] for results in kept] == ["4", "4", "0", "0"]
    fresh = overton.run({**scenario, "replicates": 3}, out="fresh", report=False)
    pd.testing.assert_frame_equal(kept[2].cells, fresh.cells, check_exact=True)
    assert overton.load(kept[2]).warnings == []


def test_without_out_a_quick_run_and_a_changed_file_leave_earlier_results_alone():
    scenario = {**TINY, "model": {"network": "edges.csv"}, "quick": {"replicates": 1}}
    Path("edges.csv").write_text("source,target\na,b\nb,c\nc,a\n")
    kept = [overton.run(scenario, quick=quick, report=False) for quick in (False, True)]
    Path("edges.csv").write_text("source,target\na,b\nb,c\nc,d\nd,a\n")
    kept.append(overton.run(scenario, report=False))
    assert [(len(results.runs), len(results.people)) for results in kept] == [(2, 3), (1, 3), (2, 4)]


def test_a_dicts_problems_come_together_with_their_paths():
    scenario = {
        "replicats": 2,
        "duration": datetime.timedelta(days=3),
        "model": {"pull": np.nan, "agents": -1, "step_size": np.timedelta64(1, "s"), 3: 4},
        "intervention": [{"kind": "cost_hike", "at": "1 year"}, {"arm": "b", "kind": "cost_hike", "at": "soon"}],
        "sweep": {"cost_hike.strength": [1, "much"], "window_width": {1, 2}},
    }
    problems = problems_of(scenario)
    assert sorted(problem.key for problem in problems) == [
        "duration",
        "intervention[1].at",
        "model",
        "model.agents",
        "model.pull",
        "model.step_size",
        "replicats",
        "sweep.window_width",
        'sweep["cost_hike.strength"][1]',
    ]
    assert {(problem.file, problem.line) for problem in problems} == {(None, None)}
    assert list(Path().iterdir()) == []


def test_a_files_problems_have_file_line_and_key():
    Path("bad.toml").write_text("replicats = 2\n[model]\npull = -1\n")
    problems = problems_of("bad.toml", set={"agents": np.inf})
    assert [(each.file, each.line, each.key) for each in problems] == [
        (None, None, "set.agents"),
        ("bad.toml", 1, "replicats"),
        ("bad.toml", 3, "pull"),
    ]
    error = pickle.loads(pickle.dumps(overton.OvertonError(problems[1:])))
    assert str(error).startswith("2 problems\n  bad.toml:1: replicats: unknown key; did you mean replicates?\n")


def test_a_dict_that_holds_itself_is_refused():
    scenario = {}
    scenario["model"] = scenario
    assert "nested too deeply" in problems_of(scenario)[0].message


def test_warnings_point_to_the_callers_line():
    with pytest.warns(overton.OvertonWarning, match="posts") as caught:
        overton.check({**TINY, "model": MODEL, "intervention": [{"kind": "cost_hike", "at": 4}]})
    assert caught[0].filename == __file__
