import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import overton
from support import MODEL, TINY

LONG = {"replicates": 150, "duration": "2 years", "model": MODEL}
ENDLESS = {**LONG, "replicates": 1_000_000}
COMMAND = [sys.executable, "-m", "overton"]
SIGNAL_COUNTER = """
import pathlib, signal
stops = {signal.SIGINT, signal.SIGTERM}
signal.pthread_sigmask(signal.SIG_BLOCK, stops)
pathlib.Path("study/journal").mkdir(parents=True)
pathlib.Path("study/journal/ready.runs").write_bytes(bytes(3000))
got = [signal.sigwait(stops)]
while more := signal.sigtimedwait(stops, 0.5):
    got.append(more.si_signo)
pathlib.Path("signals").write_text(" ".join(signal.Signals(number).name for number in got))
"""


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_stored_runs():
    return any(journal.stat().st_size > 2000 for journal in Path("study/journal").glob("*.runs"))


def is_alive(pid):
    """A process that has ended, and only waits to be collected, has no command line."""
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes() != b""
    except OSError:
        return False


@pytest.fixture
def start():
    """Starts a process in a group of its own, and leaves nothing of that group behind."""
    started = []

    def start(command):
        process = subprocess.Popen(
            command,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        wait_until(has_stored_runs)
        return process

    yield start
    for process in started:
        try:
            os.killpg(process.pid, signal.SIGKILL)
        except ProcessLookupError:
            pass
        process.communicate()


def python_running(scenario):
    return [sys.executable, "-c", f"import overton; overton.run({scenario!r}, 'study', threads=1, report=False)"]


def children_of(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    assert children
    return children


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to Python alone", "as a terminal does"])
def test_ctrl_c_stops_the_tool_and_the_same_call_resumes(start, send):
    python = start(python_running(LONG))
    children = children_of(python)
    send(python.pid, signal.SIGINT)
    assert "KeyboardInterrupt: Overton has stopped" in python.communicate(timeout=60)[1]
    assert not any(map(is_alive, children))

    with pytest.warns(overton.OvertonWarning):
        missing = overton.load("study").answer["missing"]
    assert 0 < missing < 150
    results = overton.run(LONG, "study", report=False)
    assert len(results.runs) == 150
    assert any(note.startswith(f"Computed {missing} run") for note in results.notes)


def test_ctrl_c_in_a_terminal_signals_the_tool_once(start, monkeypatch):
    Path("tool").write_text(f"#!{sys.executable}\n{SIGNAL_COUNTER}")
    Path("tool").chmod(0o755)
    monkeypatch.setenv("OVERTON_TOOL", "./tool")
    python = start(python_running(LONG))
    os.killpg(python.pid, signal.SIGINT)
    python.communicate(timeout=60)
    assert Path("signals").read_text() == "SIGTERM"


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGHUP])
def test_the_tool_stops_when_python_is_killed(start, number):
    python = start(python_running(ENDLESS))
    children = children_of(python)
    os.killpg(python.pid, number)
    wait_until(lambda: not any(map(is_alive, children)))


def test_the_bar_shows_on_request_and_not_in_a_log(capsys):
    overton.run({**TINY, "model": MODEL}, "quiet", report=False)
    assert capsys.readouterr() == ("", "")
    overton.run({**TINY, "model": MODEL}, "shown", report=False, progress=True)
    shown = capsys.readouterr().err
    assert "100%" in shown
    assert "2 of 2 runs" in shown


def test_a_tool_that_is_missing_or_gives_no_json_is_named(monkeypatch):
    monkeypatch.setenv("OVERTON_TOOL", "./tool")
    with pytest.raises(FileNotFoundError, match="OVERTON_TOOL"):
        overton.describe()

    Path("tool").write_text("#!/bin/sh\necho 'no such option' >&2\nexit 3\n")
    Path("tool").chmod(0o755)
    with pytest.raises(overton.OvertonError, match="exit code 3.*\nno such option"):
        overton.describe()


def test_the_command_passes_on_input_and_the_exit_code():
    done = subprocess.run([*COMMAND, "check", "-", "--json"], input="replicats = 2", capture_output=True, text=True)
    assert done.returncode == 2
    assert json.loads(done.stdout)["problems"][0]["key"] == "replicats"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_the_command_passes_on_signals(start, number):
    Path("scenario.json").write_text(json.dumps(ENDLESS))
    command = start([*COMMAND, "run", "scenario.json", "--out", "study", "--threads", "1"])
    command.send_signal(number)
    assert command.wait(timeout=60) == 128 + number


def test_the_command_does_not_wait_for_pandas():
    code = "import overton.__main__, sys; assert 'pandas' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
