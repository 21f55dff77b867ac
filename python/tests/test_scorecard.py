import shutil
from pathlib import Path

import pytest

import overton
from support import MODEL, ROOT, TINY

pytestmark = pytest.mark.filterwarnings("ignore::overton.OvertonWarning")


def test_results_have_verdicts_and_each_groups_scores_and_series() -> None:
    scenario = {
        **TINY,
        "model": MODEL,
        "series": "6 months",
        "judge_by": "extremity",
        "group": [{"name": "swayed", "share": 0.25}],
        "intervention": [{"arm": "elites", "kind": "moderate_elites", "at": 200}],
    }
    results = overton.run(scenario, report=False)
    verdict = results.verdicts.verdict.iloc[-1]
    assert results.answer["judge_by"] == "extremity"
    assert [row["verdict"] for row in results.answer["verdicts"]] == [verdict]
    assert all(verdict.split()[0] in repr(each) for each in (results, overton.load(results)))
    pooled = results.scorecard[results.scorecard.cell.isna()]
    assert list(pooled.difference) == [row["difference"] for row in results.answer["scores"]]
    assert set(results.scorecard_groups.group) == set(results.series_groups.group) == {"swayed", "rest"}


def test_an_old_folder_is_remeasured_only_on_request() -> None:
    shutil.copytree(ROOT / "tests/Overton.Tests/Fixtures/release-2/levers", "old")
    for remeasure in (False, True):
        results = overton.run("old/manifest.json", out="old", report=False, remeasure=remeasure)
        assert ("absent" not in set(results.scorecard.reading)) == remeasure


def test_without_out_an_edited_file_leaves_earlier_results_readable() -> None:
    def run(replicates: int, edges: str = "a,b\nb,c\nc,a\n") -> overton.Results:
        Path("in/edges.csv").write_text("source,target\n" + edges)
        Path("in/s.toml").write_text(f"replicates = {replicates}\nduration = 900\nmodel.network = 'edges.csv'\n")
        return overton.run("in/s.toml", report=False)

    Path("in").mkdir()
    kept = [run(3), run(2), run(4), run(4, "a,b\nb,a\n")]
    assert [len(results.runs) for results in kept] == [3, 2, 4, 4]
    assert [results.notes[-1].split()[1] for results in kept] == ["3", "0", "1", "4"]
