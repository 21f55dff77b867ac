"""compare_main_job.py OUT EXPECTED: runs the main job from Python, and compares it with the command line's folder."""

import sys
from pathlib import Path

import overton
import pandas

out = Path(sys.argv[1])
expected = Path(sys.argv[2])
results = overton.run(out=out)

for name in ("runs", "cells", "effects", "summary", "series"):
    table = pandas.read_csv(expected / f"{name}.csv", float_precision="round_trip")
    numbers = table.select_dtypes("number").dropna(axis="columns", how="all")
    assert not numbers.empty, name
    found = getattr(results, name)[numbers.columns]
    pandas.testing.assert_frame_equal(found.astype(float), numbers.astype(float), check_exact=True, obj=name)
    print(f"{name}: {numbers.size} numbers are the same as the command line's.")
