import io
import pickle
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import overton
from support import ARMS, MODEL, TINY, command_line, rows_of

# Runs this short draw warnings, which have a test of their own.
pytestmark = pytest.mark.filterwarnings("ignore::overton.OvertonWarning")

ELITES = {"arm": "elites", "kind": "moderate_elites", "at": 200}


def test_tables_have_the_declared_types(study):
    runs = study.runs
    assert len(runs) == 2 * 7 * 3
    assert runs.intervened_at.dtype == runs.onset.dtype == "Int64"
    assert runs.run.dtype == runs.replicate.dtype == study.cells.runs.dtype == study.series.time.dtype == "int64"
    assert len(runs.query("replicate == 1")) == 2 * 7
    assert len(np.polyfit(runs.replicate, runs.spread_1, 1)) == 2
    assert list(runs.intervened_at.isna()) == list(runs.arm == "baseline")
    assert set(runs.intervened_at.dropna()) == {12 * 2000}
    assert set(runs.pull) == {0.1, 0.1 + 0.2}
    assert set(runs.outcome) <= {"consensus", "constrained", "runaway"}


@pytest.mark.parametrize("table", ["runs", "cells", "effects", "summary", "series"])
def test_arms_keep_their_names_and_order_and_numbers_every_bit(study, table):
    frame = getattr(study, table)
    assert frame.arm.cat.ordered
    assert list(frame.arm.cat.categories) == ["baseline", *ARMS]
    assert set(frame.arm) >= set(ARMS)

    rows = rows_of(study.folder / f"{table}.csv")
    assert list(frame.columns) == list(rows[0])
    numbers = frame.select_dtypes("float64")
    assert len(numbers.columns) > 2
    for name in numbers:
        assert list(numbers[name].dropna()) == [float(row[name]) for row in rows if row[name]]


def test_load_gives_what_run_gave(study):
    loaded = pickle.loads(pickle.dumps(overton.load(study.folder)))
    assert loaded.page == study.page
    pd.testing.assert_frame_equal(loaded.cells, study.cells)
    assert "cells" in dir(loaded)
    assert str(study.folder) in repr(loaded)


def test_the_report_is_one_sandboxed_frame(study):
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda name, attributes: tags.append((name, dict(attributes)))
    parser.feed(study._repr_html_())

    assert [name for name, _ in tags] == ["div", "iframe"]
    frame = tags[1][1]
    assert frame["sandbox"] == ""
    assert frame["srcdoc"] == study.page.read_text(encoding="utf-8")
    assert "&lt;script&gt;" in frame["srcdoc"]


def test_a_missing_table_says_how_to_get_it_and_a_changed_one_is_not_misread():
    first = overton.run({**TINY, "model": MODEL}, out="study", report=False)
    assert first._repr_html_() is None
    with pytest.raises(AttributeError, match='"series": "1 year"'):
        first.series

    cells = first.cells
    overton.run({**TINY, "model": MODEL, "intervention": [ELITES]}, out="study", report=False)
    assert first.cells is cells
    with pytest.raises(overton.OvertonError, match="overton.load"):
        first.runs


def test_compare_equals_the_command_lines(study):
    differences = overton.compare(study, "1").differences
    printed = command_line("compare", study.folder, "1", "baseline", "--csv")
    expected = pd.read_csv(io.StringIO(printed), float_precision="round_trip")
    pd.testing.assert_series_equal(differences.difference, expected.difference, check_exact=True)
    assert set(differences.arm) == {"1"}


def test_compare_takes_arms_that_a_spreadsheet_would_run(study):
    differences = overton.compare(study, "=x", "@y").differences
    assert set(zip(differences.arm, differences.minus)) == {("=x", "@y")}


def test_replay_repeats_a_row_as_often_as_it_is_asked(study):
    row = study.runs.iloc[4]
    for _ in range(2):
        replay = overton.replay(study, row.run, every="1 year", posts=True, figure_titles=False)
    assert "over time" not in (replay.folder / "figures" / "trajectories-topic-1.svg").read_text(encoding="utf-8")
    assert replay.folder.name == "replay-5-2"
    assert replay.answer["verified"]
    assert replay.runs.spread_1[0] == row.spread_1
    assert replay.trajectories.person.nunique() == 12
    assert len(replay.posts) == 3 * 12 * 2000


def test_threshold():
    question = {"key": "elites.strength", "from": 0, "to": 1, "confirm": 2}
    results = overton.threshold({**TINY, "model": MODEL, "intervention": [ELITES], "threshold": question})
    assert results.threshold.key[0] == results.answer["key"] == "elites.strength"
    assert results.threshold.confirmed.dtype == "boolean"
    assert len(results.candidates) == len(rows_of(results.folder / "candidates.csv")) > 0


def test_sensitivity():
    sample = {"points": 8, "pull": {"from": 0.2, "to": 0.6}, "step_size": {"from": 0.1, "to": 0.4}}
    results = overton.sensitivity({**TINY, "model": MODEL, "sample": sample, "sensitivity": {"measure": "spread"}})
    assert list(results.sensitivity.key[:2]) == ["pull", "step_size"]
    totals = [index["total"]["value"] for index in results.answer["indices"]]
    assert list(results.sensitivity.total[:2]) == pytest.approx(totals, abs=1e-6)


def test_a_finalist_of_a_search_runs_after_its_frame_is_gone():
    ring = pd.DataFrame({"source": range(12), "target": [*range(1, 12), 0]})
    question = {"minimise": ["escaped"], "budget": 300, "finalists": 2, "elites.strength": {"from": 0.1, "to": 1}}
    scenario = {"duration": "1 year", "model": {"network": ring}, "intervention": [ELITES], "search": question}
    results = overton.search(scenario)
    best = results.answer["finalists"][0]
    assert results.finalists["elites.strength"][0] == best["values"]["elites.strength"]
    assert len(overton.run(best["scenario"], report=False).people) == 12


def test_check_counts_runs_and_writes_nothing():
    plans = overton.check({**TINY, "model": MODEL, "sweep": {"pull": [0.1, 0.2, 0.3]}}).plans
    assert list(plans.runs) == [6]
    assert list(Path().iterdir()) == []


def test_describe_lists_what_a_scenario_can_say():
    description = overton.describe()
    assert "replicates" in description.keys
    assert "window_width" in set(description.parameters.key)
    assert set(description.options.kind[description.options.key == "strength"]) == set(description.kinds.kind)
    assert "escaped" in set(description.measures.name)
