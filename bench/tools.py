"""Builds or finds the programs to measure, and names their versions and the machine."""

import os
import platform
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

FEA_RS_VERSION = "2.0.0"

_ROOT = Path(__file__).resolve().parent.parent


def build_fealty(folder: Path) -> Path:
    """Builds the work tree's fealty as it is released."""
    binary = folder / "fealty"
    subprocess.run(
        ["go", "build", "-trimpath", "-o", binary, "./cmd/fealty"],
        cwd=_ROOT,
        env={**os.environ, "CGO_ENABLED": "0"},
        check=True,
    )
    return binary


def install_fea_rs() -> Path:
    """Makes a release build of fea-rs in the cache, unless it is there."""
    root = Path(os.environ["FEALTY_BENCH_CACHE"], f"fea-rs-{FEA_RS_VERSION}").resolve()
    binary = root / "bin" / "fea-rs"
    if not binary.exists():
        print(f"Building fea-rs in {root}: this takes minutes, once", file=sys.stderr)
        crate = f"fea-rs@{FEA_RS_VERSION}"
        subprocess.run(
            ["cargo", "install", crate, "--features", "cli", "--bin", "fea-rs", "--root", root],
            check=True,
        )
    return binary


def fonttools_binary() -> Path:
    """The `fonttools` command of the environment that we run in."""
    return Path(sys.executable).with_name("fonttools")


def fealty_version() -> str:
    """The work tree's commit and the Go that builds it."""
    commit = _ask("git", "describe", "--always", "--dirty")
    return f"{commit}, built with {_ask('go', 'env', 'GOVERSION')}"


def fonttools_version() -> str:
    """The versions of fontTools and of what its speed depends on."""
    return (
        f"{version('fonttools')} with uharfbuzz {version('uharfbuzz')}"
        f" on Python {platform.python_version()}"
    )


def machine() -> str:
    """The processor, the cores that we may use, and the system."""
    model = re.search(r"^model name\s*: (.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    cpu = model[1] if model else platform.machine()
    return f"{cpu}, {len(os.sched_getaffinity(0))} cores, {platform.system()}"


def _ask(*argv: str) -> str:
    answer = subprocess.run(argv, cwd=_ROOT, capture_output=True, text=True, check=False)
    return answer.stdout.strip() or "unknown"
