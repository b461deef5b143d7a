"""Times fealty beside its peers on a folder of cases, and prints a report in Markdown.

The peers are installed on first use into $FEALTY_BENCH_CACHE (default ~/.cache/fealty/bench).
The exit status is 1 if fealty does not compile every case.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from fontTools.ttLib.sfnt import SFNTReader

from bench import tools
from bench.cases import Case, read_cases, source_files
from bench.compile_report import FLOOR, Result, report
from bench.compilers import BASELINE, FEALTY, PEERS, Compiler, fealty
from bench.timing import Command, Measured, measure


def main() -> int:
    """Runs the benchmark that the command line asks for."""
    parser = _parser()
    args = parser.parse_args()
    cases = read_cases(args.cases, args.only)
    if not cases:
        parser.error("no case matches")
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        compilers = _compilers(args, Path(scratch))
        for number, case in enumerate(cases, 1):
            print(f"[{number}/{len(cases)}] {case.name}", file=sys.stderr)
            results.append(_measure_case(case, compilers, args.timeout))
    print(report(results, compilers, tools.machine()))
    return int(not all(isinstance(result.outcomes[FEALTY], Measured) for result in results))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add("cases", type=Path, metavar="CASES_FOLDER", help="a folder with a cases.tsv")
    add("--only", type=_pattern, default="", metavar="REGEX", help="the names of the cases to run")
    add("--peers", type=_peers, default=",".join(PEERS), help="some of %(default)s, or ''")
    add("--timeout", type=_seconds, default=60.0, metavar="SECONDS", help="per run (default 60)")
    add("--fealty", type=_binary, metavar="BINARY", help="in place of a build of the work tree")
    add("--baseline", type=_binary, metavar="BINARY", help="another build of fealty, as a peer")
    return parser


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def _peers(text: str) -> list[str]:
    chosen = set(text.lower().split(",")) - {""}
    if unknown := chosen - PEERS.keys():
        raise argparse.ArgumentTypeError(f"unknown peer: {', '.join(sorted(unknown))}")
    return [peer for peer in PEERS if peer in chosen]


def _seconds(text: str) -> float:
    if not re.fullmatch(r"\d*\.?\d+", text) or float(text) == 0:
        raise argparse.ArgumentTypeError(f"not a positive number: {text}")
    return float(text)


def _binary(text: str) -> Path:
    found = shutil.which(text)
    if not found:
        raise argparse.ArgumentTypeError(f"no such program: {text}")
    return Path(found).absolute()


def _compilers(args: argparse.Namespace, scratch: Path) -> list[Compiler]:
    if args.fealty:
        compilers = [fealty(FEALTY, args.fealty, f"the given `{args.fealty.name}`")]
    else:
        compilers = [fealty(FEALTY, tools.build_fealty(scratch), tools.fealty_version())]
    if args.baseline:
        compilers.append(fealty(BASELINE, args.baseline, f"the given `{args.baseline.name}`"))
    return compilers + [PEERS[peer]() for peer in args.peers]


def _measure_case(case: Case, compilers: Sequence[Compiler], timeout: float) -> Result:
    sources = source_files(case.source)
    # In other locales wc decodes characters, and is no longer a floor.
    commands = {FLOOR: Command([_binary("wc"), "-w", *sources], env={"LC_ALL": "C"})}
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        fonts = {each.name: scratch / (each.name + case.font.suffix) for each in compilers}
        for compiler in compilers:
            font = fonts[compiler.name]
            commands[compiler.name] = Command([*compiler.argv(case, scratch), "-o", font], font)
        outcomes = measure(commands, timeout)
        sizes = {
            name: _layout_bytes(font)
            for name, font in fonts.items()
            if isinstance(outcomes[name], Measured)
        }
    return Result(case.name, sum(file.stat().st_size for file in sources), outcomes, sizes)


def _layout_bytes(font: Path) -> int:
    with font.open("rb") as file:
        tables = SFNTReader(file).tables
    return sum(tables[tag].length for tag in ("GSUB", "GPOS", "GDEF") if tag in tables)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except subprocess.CalledProcessError as fault:
        sys.exit(f"bench/run: {fault.cmd[0]} {fault.cmd[1]} failed")
    except OSError as fault:
        sys.exit(f"bench/run: {fault}")
