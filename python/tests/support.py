import csv
import subprocess
from pathlib import Path

import pytest

import overton
from overton._tool import find_tool

ROOT = Path(__file__).parents[2]
ARMS = ["NA", "1", "=x", "@y", "-z", "'=w"]
MODEL = {"agents": 12, "window_width": 1, "attention_bias": 0.75}
TINY = {"replicates": 2, "duration": "1 year"}
STUDY = {
    "name": '"></iframe><script>alert("é")</script>',
    "replicates": 3,
    "duration": "3 years",
    "series": "1 year",
    "model": MODEL,
    "intervention": [{"arm": arm, "kind": "moderate_elites", "at": "1 year"} for arm in ARMS],
    "sweep": {"pull": [0.1, 0.1 + 0.2]},
}


def command_line(*arguments):
    return subprocess.run([find_tool(), *arguments], check=True, capture_output=True, encoding="utf-8").stdout


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def problems_of(scenario, **options):
    with pytest.raises(overton.OvertonError) as caught:
        overton.run(scenario, **options)
    assert caught.value.failure == "input"
    return caught.value.problems
