"""Builds Overton's wheel and plain archive for each platform. Needs the .NET 10 SDK and hatchling."""

import argparse
import os
import shutil
import tarfile
import tempfile
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

REPOSITORY = Path(__file__).resolve().parent.parent
PLATFORMS = ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platforms", nargs="*", metavar="PLATFORM", help=f"{', '.join(PLATFORMS)}; by default, all")
    parser.add_argument("--out", type=Path, default=REPOSITORY / "dist", help="where to write; by default, dist")
    arguments = parser.parse_args()

    for platform in arguments.platforms or PLATFORMS:
        os.environ["OVERTON_PLATFORM"] = platform
        builder = WheelBuilder(str(REPOSITORY / "python"))
        (wheel,) = builder.build(directory=str(arguments.out.resolve()), versions=["standard"])
        archive = write_archive(Path(wheel), f"overton-{builder.metadata.version}-{platform}")
        for file in (Path(wheel), archive):
            print(f"{file.stat().st_size / 1e6:5.1f} MB  {file}", flush=True)


def write_archive(wheel: Path, name: str) -> Path:
    """Takes the tool out of the wheel, so that the two cannot differ."""
    with tempfile.TemporaryDirectory(prefix="overton-archive-") as work:
        with zipfile.ZipFile(wheel) as contents:
            contents.extractall(work)
        folder = Path(work, "overton", "tool").rename(Path(work, name))

        # The program holds the name of its assembly, so its own name is free.
        if (folder / "Overton.Cli.exe").exists():
            (folder / "Overton.Cli.exe").rename(folder / "overton.exe")
            return Path(shutil.make_archive(str(wheel.parent / name), "zip", work, name))

        (folder / "Overton.Cli").rename(folder / "overton")
        archive = wheel.parent / f"{name}.tar.gz"
        with tarfile.open(archive, "w:gz", compresslevel=6) as tar:
            tar.add(folder, name, filter=for_any_user)
        return archive


def for_any_user(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    """Leaves out the builder's account and umask."""
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mode = 0o755 if entry.isdir() or entry.name.endswith("/overton") else 0o644
    return entry


if __name__ == "__main__":
    main()
