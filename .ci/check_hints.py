"""Runs conform-hints, with its probe corrected for the cases in disputed-hints.txt."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOL = HERE.parent.parent / "shared" / "tools" / "conform-hints"
PROBE = (
    '<set-vectors axis="y"/>'
    '<set-coordinate coordinate="result"><point num="5 - offset"/></set-coordinate>'
)


def main() -> int:
    """Takes the fealty binary, the expression cases, and any programs."""
    fealty, expressions, *programs = sys.argv[1:]
    disputed = (HERE / "disputed-hints.txt").read_text().splitlines()
    data = json.loads(Path(expressions).read_text())
    for case in data["cases"]:
        if case["id"] in disputed:
            case["xml"] += PROBE
    with tempfile.TemporaryDirectory() as scratch:
        corrected = Path(scratch, "expressions.json")
        corrected.write_text(json.dumps(data))
        command = [sys.executable, str(TOOL), "--fealty", fealty, str(corrected), *programs]
        return subprocess.run(command, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
