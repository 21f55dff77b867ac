"""The `overton` command."""

from __future__ import annotations

import os
import signal
import subprocess
import sys

from ._tool import find_tool


def main() -> int:
    """Hands over to the tool, with this process's arguments, streams and signals."""
    try:
        command = [str(find_tool()), *sys.argv[1:]]
        if os.name == "nt":
            # Windows cannot replace a process. Its console sends Ctrl-C to the tool too, so wait for that to stop.
            signal.signal(signal.SIGINT, lambda number, frame: None)
            return subprocess.call(command)
        os.execv(command[0], command)
    except OSError as error:
        print(f"overton: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
