"""Builds the self-contained tool into the wheel, and tags the wheel with the oldest system that its binaries allow."""

import os
import platform
import re
import shutil
import struct
import subprocess
import sysconfig
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# .NET's name for each platform, and the wheel's name for its processor.
PROCESSORS = {
    "linux-x64": "x86_64",
    "linux-arm64": "aarch64",
    "osx-x64": "x86_64",
    "osx-arm64": "arm64",
    "win-x64": "amd64",
}

NO_SDK = """Building Overton from source needs the .NET 10 SDK, and {reason}.
Install the SDK from https://dotnet.microsoft.com/download, or install a built wheel, which needs no .NET:
    pip install overton-VERSION-py3-none-PLATFORM.whl"""

ELF = b"\x7fELF"
MACH_O = b"\xcf\xfa\xed\xfe"
UNIVERSAL = b"\xca\xfe\xba\xbe"
MACH_O_PROCESSORS = {"x86_64": 0x01000007, "arm64": 0x0100000C}
MACH_O_HEADER_SIZE = 32
UNIVERSAL_ENTRY_SIZE = 20
LC_CODE_SIGNATURE = 0x1D
# The two load commands that can state the oldest macOS, and where in them it stands.
MINIMUM_OFFSETS = {0x24: 8, 0x32: 12}


class SystemVersion(NamedTuple):
    major: int
    minor: int


class ToolHook(BuildHookInterface):  # type: ignore[type-arg]
    """Builds for this machine, or for the platform that OVERTON_PLATFORM names."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name != "wheel":
            raise SystemExit("Overton has no source distribution, since its engine is outside python/. Build a wheel.")

        runtime = os.environ.get("OVERTON_PLATFORM") or this_platform()
        if runtime not in PROCESSORS:
            raise SystemExit(f"Overton has no wheel for {runtime}. It has them for {', '.join(PROCESSORS)}.")

        repository = Path(self.root).parent
        self.work = tempfile.TemporaryDirectory(prefix="overton-tool-")
        tool = Path(self.work.name)
        if version == "editable":
            return

        publish(repository, runtime, tool)
        build_data["force_include"][str(tool)] = "overton/tool"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag(runtime, tool)}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.work.cleanup()
        # An older hatchling leaves the wheel readable by its builder alone.
        Path(artifact_path).chmod(0o644)


def this_platform() -> str:
    processor = {"x86_64": "x64", "aarch64": "arm64"}.get(platform.machine(), platform.machine())
    if platform.system() == "Windows":
        return sysconfig.get_platform().replace("amd64", "x64")
    if platform.system() == "Darwin":
        return f"osx-{processor}"
    if platform.system() == "Linux" and platform.libc_ver()[0] != "glibc":
        return "Linux without glibc"
    return f"{platform.system().lower()}-{processor}"


def publish(repository: Path, runtime: str, tool: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise SystemExit(NO_SDK.format(reason="there is no dotnet on the PATH"))

    # In the repository, global.json makes this fail unless an SDK fits.
    if subprocess.run([dotnet, "--version"], cwd=repository, capture_output=True).returncode != 0:
        raise SystemExit(NO_SDK.format(reason=f"{dotnet} does not have it"))

    command = [dotnet, "publish", "src/Overton.Cli", "--runtime", runtime, "--self-contained", "--output", str(tool)]
    # A reused build process would outlive pip, and hold on to its output and its temporary clone.
    command += ["-p:PublishReadyToRun=true", "-nodeReuse:false", "--verbosity", "quiet"]
    if subprocess.run(command, cwd=repository).returncode != 0:
        raise SystemExit(f"The .NET SDK could not build Overton for {runtime}. Its reasons are above.")

    # NuGet marks every file as executable, licences too.
    for file in tool.rglob("*"):
        if file.is_file():
            file.chmod(0o755 if file.name in ("Overton.Cli", "Overton.Cli.exe") else 0o644)


def platform_tag(runtime: str, tool: Path) -> str:
    processor = PROCESSORS[runtime]
    if runtime.startswith("linux"):
        glibc = max(glibc_needed(binary) for binary in binaries(tool, ELF))
        return f"manylinux_{glibc.major}_{glibc.minor}_{processor}"
    if runtime.startswith("osx"):
        macos = max(macos_needed(binary, processor) for binary in binaries(tool, MACH_O, UNIVERSAL))
        # From macOS 11 on, pip knows only whole versions.
        major = macos.major if macos.minor == 0 else macos.major + 1
        return f"macosx_{major}_0_{processor}"
    return f"win_{processor}"


def binaries(tool: Path, *signatures: bytes) -> Iterator[Path]:
    for file in tool.iterdir():
        if file.is_file() and file.read_bytes().startswith(signatures):
            yield file


def glibc_needed(binary: Path) -> SystemVersion:
    names = re.findall(rb"\0GLIBC_(\d+)\.(\d+)", binary.read_bytes())
    return max(SystemVersion(int(major), int(minor)) for major, minor in names)


def macos_needed(binary: Path, processor: str) -> SystemVersion:
    commands = load_commands(code_for(binary, processor))
    if processor == "arm64" and LC_CODE_SIGNATURE not in commands:
        raise SystemExit(f"{binary.name} is not signed, so macOS would not start it on arm64.")

    for kind, offset in MINIMUM_OFFSETS.items():
        if kind in commands:
            minor, major = struct.unpack_from("<xBH", commands[kind], offset)
            return SystemVersion(major, minor)
    raise SystemExit(f"{binary.name} does not say which macOS it needs.")


def code_for(binary: Path, processor: str) -> bytes:
    """A universal binary holds one Mach-O file for each processor."""
    content = binary.read_bytes()
    if content.startswith(MACH_O):
        return content

    (count,) = struct.unpack_from(">I", content, 4)
    for entry in range(count):
        kind, _, start, size = struct.unpack_from(">4I", content, 8 + entry * UNIVERSAL_ENTRY_SIZE)
        if kind == MACH_O_PROCESSORS[processor]:
            return content[start:start + size]
    raise SystemExit(f"{binary.name} has no code for {processor}.")


def load_commands(code: bytes) -> dict[int, bytes]:
    (count,) = struct.unpack_from("<I", code, 16)
    commands = {}
    start = MACH_O_HEADER_SIZE
    for _ in range(count):
        kind, size = struct.unpack_from("<2I", code, start)
        commands[kind] = code[start:start + size]
        start += size
    return commands
