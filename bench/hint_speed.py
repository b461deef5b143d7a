"""Times `fealty hint` beside xgridfit on one program and font."""

import argparse
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from bench import tools
from bench.timing import Command, Measured, measure

TIMEOUT_SECONDS = 120


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/hints", description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("font", type=Path)
    arguments = parser.parse_args()
    program, font = arguments.program.resolve(), arguments.font.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "hinted.ttf")
        fealty = tools.build_fealty(Path(scratch))
        xgridfit = Path(sys.executable).with_name("xgridfit")
        commands = {
            "fealty": Command([fealty, "hint", program, font, "-o", out], out),
            "xgridfit": Command([xgridfit, "-q", "-i", font, "-o", out, program], out),
        }
        outcomes = measure(commands, TIMEOUT_SECONDS)
    ours, theirs = outcomes["fealty"], outcomes["xgridfit"]
    if not isinstance(ours, Measured) or not isinstance(theirs, Measured):
        print(outcomes, file=sys.stderr)
        return 1
    print(f"fealty {tools.fealty_version()}; xgridfit {version('xgridfit')}; {tools.machine()}\n")
    print("| Compiler | Time | Peak memory |\n|---|---:|---:|")
    for name, result in (("fealty", ours), ("xgridfit", theirs)):
        print(f"| {name} | {result.seconds * 1000:.1f} ms | {result.peak_bytes / 2**20:.0f} MiB |")
    print(f"\nfealty is {theirs.seconds / ours.seconds:.0f} times as fast.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
