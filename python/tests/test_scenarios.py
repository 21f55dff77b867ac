import datetime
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


def test_without_out_more_replicates_share_a_folder_and_other_changes_do_not():
    first = overton.run({**TINY, "model": MODEL}, report=False)
    more = overton.run({**TINY, "model": MODEL, "replicates": 3}, report=False)
    other = overton.run({**TINY, "model": MODEL, "seed": 2}, report=False)
    assert first.folder == more.folder != other.folder
    assert len(more.runs) == 3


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
