"""Where results go without `out`. A call never changes the folder of another, so every result stays readable."""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FILE_KEYS = ("file", "network", "people")
BYTES_READ_AT_ONCE = 1 << 20
# In the text of a scenario file, whether TOML or JSON.
REPLICATES = re.compile(rb"""replicates["']?\s*[=:]\s*(\w+)""", re.IGNORECASE)
QUOTED = re.compile(rb"""(?=(["'])([^\n]+?)\1)""")


@dataclass(frozen=True)
class Folder:
    """The folders of one `family` differ only in how much of the same study they hold, which `extent` says."""

    family: str
    extent: str

    @property
    def path(self) -> Path:
        return Path("results", self.family + self.extent)

    def adopt_runs(self) -> None:
        """Starts a new folder with the largest journal of its family. The tool takes from it the runs that it needs."""
        journals = sorted(self.path.parent.glob(f"{self.family}*/journal"))
        if journals and not self.path.exists():
            shutil.copytree(max(journals, key=_size), self.path / "journal", ignore=shutil.ignore_patterns("*.lock"))


def name_folder(command: str, scenario: Any, overrides: Mapping[str, Any], quick: bool, scratch: Path) -> Folder | None:
    """None where the tool's own name will do, which is for the built-in comparison at its full extent."""
    scratch_prefix = json.dumps(f"{scratch}{os.sep}")[1:-1]
    text = json.dumps([_without_replicates(scenario), _without_replicates(overrides)])
    files = list(_named_files([scenario, overrides], is_file_key=False))
    if scenario is None and not files and not quick and _replicates(overrides) is None:
        return None

    digest = hashlib.sha256(text.replace(scratch_prefix, "").encode())
    replicates = _replicates(overrides) or _replicates(scenario)
    if isinstance(scenario, str):
        content = _read_scenario(scenario)
        digest.update(REPLICATES.sub(b"", content))
        files += _quoted_files(content, os.path.dirname(scenario))
        replicates = replicates or b"-".join(REPLICATES.findall(content)).decode() or None

    # What was written for this call is named by its content already.
    for file in files:
        if Path(file).parent != scratch:
            _add_content(digest, file)

    extent = ("" if replicates is None else f"-{replicates}") + ("-quick" if quick else "")
    return Folder(f"{command}-{digest.hexdigest()[:10]}", extent)


def _replicates(table: object) -> str | None:
    for key, value in table.items() if isinstance(table, dict) else ():
        if _is_replicates(key):
            return "".join(filter(str.isalnum, str(value).removesuffix(".0")))
    return None


def _without_replicates(table: object) -> object:
    return {key: value for key, value in table.items() if not _is_replicates(key)} if isinstance(table, dict) else table


def _is_replicates(key: object) -> bool:
    return str(key).lower() == "replicates"


def _named_files(value: object, is_file_key: bool) -> Iterator[str]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _named_files(item, str(key).split(".")[-1].lower() in FILE_KEYS)
    elif isinstance(value, list):
        for item in value:
            yield from _named_files(item, is_file_key)
    elif is_file_key and isinstance(value, str) and os.path.isfile(value):
        yield value


def _read_scenario(path: str) -> bytes:
    """The tool says what is wrong with a file that cannot be read."""
    return Path(path).read_bytes() if os.path.isfile(path) and os.access(path, os.R_OK) else b""


def _quoted_files(content: bytes, folder: str) -> list[str]:
    """The files that a scenario's text may name. One too many does no harm."""
    names = [text.decode(errors="replace") for _, text in QUOTED.findall(content)]
    return [path for path in (os.path.join(folder, name) for name in names) if os.path.isfile(path)]


def _add_content(digest: hashlib._Hash, path: str) -> None:
    """The tool says what is wrong with a file that cannot be read."""
    if os.access(path, os.R_OK):
        with open(path, "rb") as file:
            while block := file.read(BYTES_READ_AT_ONCE):
                digest.update(block)


def _size(journal: Path) -> int:
    return sum(file.stat().st_size for file in journal.glob("*.runs"))
