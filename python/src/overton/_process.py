"""Runs the tool under its JSON contract, and sees that it never outlives the call."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import IO, Any

from ._errors import OvertonError, Problem, warn
from ._progress import Progress
from ._tool import find_tool

CONTRACT = 1
SECONDS_TO_STOP = 10


def call(command: str, arguments: Sequence[str], stdin: str = "", progress: bool | None = False) -> dict[str, Any]:
    """The tool's object, with the notes that it sent added as `notes`."""
    line = [str(find_tool()), command, "--json", *arguments]
    # With files for two of the three streams, neither side can block on a full pipe.
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as output, closing(Progress(progress)) as bar:
        source.write(stdin.encode())
        source.seek(0)
        listener = _Listener(bar)
        with _started(line, source, output) as child:
            for text in child.stderr or ():
                listener.hear(text.decode(errors="replace"))
            child.wait()
        output.seek(0)
        reply = _parse(output.read().decode(errors="replace"))

    if reply.get("contract") != CONTRACT:
        raise OvertonError([Problem(_explain_silence(line[0], child.returncode, reply, listener.other))], "error")
    if not reply["ok"]:
        problems = [Problem(each["message"], each["file"], each["line"], each["key"]) for each in reply["problems"]]
        raise OvertonError(problems, reply["failure"])
    return {**reply, "notes": listener.notes}


class _Listener:
    """Acts on each line of the tool's standard error."""

    def __init__(self, bar: Progress) -> None:
        self._bar = bar
        self.notes: list[str] = []
        self.other: list[str] = []

    def hear(self, line: str) -> None:
        event = _parse(line)
        kind = event.get("event")
        if kind == "progress":
            self._bar.advance(event)
        elif kind == "warning":
            self._bar.close()
            warn(event["message"])
        elif kind == "note":
            self.notes.append(event["message"])
            self._bar.note(event["message"])
        elif kind is None:
            self.other.append(line.rstrip())


@contextmanager
def _started(line: list[str], source: IO[bytes], output: IO[bytes]) -> Iterator[subprocess.Popen[bytes]]:
    # In our session, the tool would get a terminal's Ctrl-C and then our own signal, and a second one ends it at once.
    with subprocess.Popen(line, stdin=source, stdout=output, stderr=subprocess.PIPE, start_new_session=True) as child:
        try:
            with _tied_to_this_process(child.pid):
                yield child
        finally:
            _stop(child)


def _stop(child: subprocess.Popen[bytes]) -> None:
    """Gently at first. A kill, after a wait or a second Ctrl-C, loses only the runs in flight."""
    if child.poll() is not None:
        return
    try:
        child.terminate()
        child.communicate(timeout=SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
        child.wait()


@contextmanager
def _tied_to_this_process(pid: int) -> Iterator[None]:
    """If Python is killed, no code of ours runs. A shell then sees its input end, and stops the tool."""
    if not os.path.exists("/bin/sh"):
        yield
        return
    watcher = subprocess.Popen(
        ["/bin/sh", "-c", 'read line || kill "$0"', str(pid)],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        yield
    finally:
        watcher.communicate(b"\n")


def _parse(text: str) -> dict[str, Any]:
    try:
        value = json.loads(text)
    except ValueError:
        return {}
    return value if isinstance(value, dict) else {}


def _explain_silence(tool: str, code: int, reply: dict[str, Any], said: list[str]) -> str:
    if "contract" in reply:
        return f"{tool} speaks version {reply['contract']} of the JSON contract, and this package version {CONTRACT}"
    if code < 0:
        return "\n".join([f"{tool} was killed by signal {-code}; finished runs are kept for the same call", *said])
    return "\n".join([f"{tool} ended with exit code {code} and gave no answer in JSON", *said])
