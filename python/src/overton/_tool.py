"""Finds the command-line tool, which does all the computing."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

VARIABLE = "OVERTON_TOOL"


def find_tool() -> Path:
    """The tool that OVERTON_TOOL names, or else the one that came in the wheel."""
    chosen = os.environ.get(VARIABLE)
    if chosen:
        found = shutil.which(os.path.expanduser(chosen))
        if found is None:
            raise FileNotFoundError(f"{VARIABLE} is {chosen!r}, which is not a program that can be run.")
        return Path(found).absolute()

    name = "Overton.Cli.exe" if os.name == "nt" else "Overton.Cli"
    bundled = Path(__file__).absolute().parent / "tool" / name
    if not bundled.is_file():
        raise FileNotFoundError(
            f"This copy of overton has no tool at {bundled}. Install a wheel, or set {VARIABLE} to the tool's path."
        )
    return bundled
