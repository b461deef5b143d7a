"""Times FeatureScript beside the same programs in CPython, and prints Markdown.

The exit status is 1 if a program fails, if the two print different text, or if Fealty is slower.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from bench import markdown, tools
from bench.timing import Command, Measured, measure

TIMEOUT_SECONDS = 120


def main() -> int:
    """Runs the benchmark that the command line asks for."""
    parser = argparse.ArgumentParser(prog="bench/scripts", description=__doc__)
    add = parser.add_argument
    add("--fealty", type=Path, metavar="BINARY", help="in place of a build of the work tree")
    args = parser.parse_args()
    programs = sorted(Path(__file__).with_name("script_workloads").glob("*.fs"))
    with tempfile.TemporaryDirectory() as scratch:
        fealty = args.fealty.resolve() if args.fealty else tools.build_fealty(Path(scratch))
        times = {program.stem: _measure(fealty, program) for program in programs}
    rows = [
        [name, *map(markdown.figure, (ours * 1000, theirs * 1000, theirs / ours))]
        for name, (ours, theirs) in times.items()
    ]
    print(markdown.table(["workload", "FeatureScript, ms", "CPython, ms", "ratio"], rows))
    print(f"\nMedian times of whole processes, on {tools.machine()}.")
    return int(any(ours > theirs for ours, theirs in times.values()))


def _measure(fealty: Path, program: Path) -> list[float]:
    commands = {
        "FeatureScript": Command([fealty, "run", program]),
        "CPython": Command([sys.executable, program.with_suffix(".py")]),
    }
    if len({subprocess.check_output(command.argv) for command in commands.values()}) > 1:
        sys.exit(f"bench/scripts: the two versions of {program.stem} print different text")
    seconds = []
    for name, outcome in measure(commands, TIMEOUT_SECONDS).items():
        if not isinstance(outcome, Measured):
            sys.exit(f"bench/scripts: {program.stem} in {name}: {outcome}")
        seconds.append(outcome.seconds)
    return seconds


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (subprocess.CalledProcessError, OSError) as fault:
        sys.exit(f"bench/scripts: {fault}")
