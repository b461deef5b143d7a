"""Times sources with macros beside the plain sources that they stand for, and prints Markdown.

The exit status is 1 if a command fails, or if the two sources give different fonts.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib.tables._g_l_y_f import Glyph

from bench import markdown, tools
from bench.macro_workloads import WORKLOADS, Workload
from bench.timing import Command, Failed, Measured, Outcome, TimedOut, measure

MACROS = "with macros"
PLAIN = "plain source"
SCRIPT = "CPython, printing it"
TIMEOUT_SECONDS = 120


def main() -> int:
    """Runs the benchmark that the command line asks for."""
    parser = argparse.ArgumentParser(prog="bench/macros", description=__doc__)
    add = parser.add_argument
    add("--glyphs", type=int, default=1000, help="N glyphs give N² expansions (default 1000)")
    add("--fealty", type=Path, metavar="BINARY", help="in place of a build of the work tree")
    args = parser.parse_args()
    if args.glyphs < 1:
        parser.error("--glyphs is at least 1")
    glyphs = [f"g{number}" for number in range(args.glyphs)]
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        fealty = args.fealty.resolve() if args.fealty else tools.build_fealty(Path(scratch))
        font = Path(scratch, "font.ttf")
        write_font(font, glyphs)
        for make in WORKLOADS:
            workload = make(glyphs)
            print(workload.name, file=sys.stderr)
            results.append((workload, _measure(workload, fealty, font)))
    version = f"the given `{fealty.name}`" if args.fealty else tools.fealty_version()
    print(f"{_table(results)}\n\nMedian times of whole processes, on {tools.machine()}.")
    print(f"fealty: {version}.")
    return int(not all(isinstance(o, Measured) for _, each in results for o in each.values()))


def write_font(path: Path, glyphs: Sequence[str]) -> None:
    """A font of empty glyphs."""
    names = [".notdef", *glyphs]
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({})
    builder.setupGlyf({name: Glyph() for name in names})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (500, 0)))
    builder.setupHorizontalHeader()
    builder.setupPost()
    builder.save(path)


def _measure(workload: Workload, fealty: Path, font: Path) -> dict[str, Outcome]:
    with tempfile.TemporaryDirectory() as scratch:

        def write(name: str, text: str) -> Path:
            path = Path(scratch, name)
            path.write_text(text, encoding="utf-8")
            return path

        for name, text in workload.files.items():
            write(name, text)
        expanded, plain = Path(scratch, "macros.ttf"), Path(scratch, "plain.ttf")
        with_macros: list[str | Path] = [
            write("macros.fea", workload.macros),
            font,
            *workload.flags,
        ]
        without = [write("plain.fea", workload.plain), font]
        commands = {
            MACROS: Command([fealty, "compile", *with_macros, "-o", expanded], expanded),
            PLAIN: Command([fealty, "compile", *without, "-o", plain], plain),
        }
        if workload.script:
            commands[SCRIPT] = Command([sys.executable, write("peer.py", workload.script)])
        outcomes = measure(commands, TIMEOUT_SECONDS)
        compiled = all(isinstance(outcomes[name], Measured) for name in (MACROS, PLAIN))
        if compiled and expanded.read_bytes() != plain.read_bytes():
            outcomes[MACROS] = Failed("the font differs from that of the plain source")
    for name, outcome in outcomes.items():
        if isinstance(outcome, Failed):
            print(f"{name}: {outcome.message}", file=sys.stderr)
    return outcomes


def _table(results: Sequence[tuple[Workload, Mapping[str, Outcome]]]) -> str:
    columns = list(dict.fromkeys(name for _, outcomes in results for name in outcomes))
    rows = [
        [workload.name, f"{workload.expansions:,}", *(_cell(outcomes.get(c)) for c in columns)]
        for workload, outcomes in results
    ]
    return markdown.table(["workload", "expansions", *columns], rows)


def _cell(outcome: Outcome | None) -> str:
    if isinstance(outcome, Measured):
        milliseconds, megabytes = outcome.seconds * 1000, outcome.peak_bytes / 1e6
        return f"{markdown.figure(milliseconds)} ms, {markdown.figure(megabytes)} MB"
    if isinstance(outcome, TimedOut):
        return f"over {outcome.seconds:g} s"
    return "failed" if outcome else ""


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (subprocess.CalledProcessError, OSError) as fault:
        sys.exit(f"bench/macros: {fault}")
