"""Times feax sources from UFO to font, beside SIL's makefea and fontTools, and prints Markdown.

The exit status is 1 if fealty fails.
"""

import argparse
import os
import plistlib
import re
import shlex
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from bench import markdown, tools
from bench.cases import Case, read_cases
from bench.timing import Command, Failed, Measured, Outcome, TimedOut, measure

SILFONT_VERSION = "1.8.0"
FEALTY = "fealty"
PEERS = "makefea and fontTools"


def main() -> int:
    """Runs the benchmark that the command line asks for."""
    parser = argparse.ArgumentParser(prog="bench/feax", description=__doc__)
    add = parser.add_argument
    add("cases", type=Path, help="a folder with cases.tsv")
    add("--only", type=re.compile, default="", metavar="REGEX", help="the cases to time")
    add("--fealty", type=Path, metavar="BINARY", help="in place of a build of the work tree")
    add("--timeout", type=float, default=600, metavar="SECONDS", help="of one run (default 600)")
    args = parser.parse_args()
    silfont, results = _install_silfont(), {}
    with tempfile.TemporaryDirectory() as scratch:
        fealty = args.fealty.resolve() if args.fealty else tools.build_fealty(Path(scratch))
        for case in read_cases(args.cases, args.only):
            print(case.name, file=sys.stderr)
            with tempfile.TemporaryDirectory() as folder:
                commands = _commands(case, args.cases.resolve(), Path(folder), fealty, silfont)
                results[case.name] = measure(commands, args.timeout)
            for name, outcome in results[case.name].items():
                if isinstance(outcome, Failed):
                    print(f"{name}: {outcome.message[-2000:]}", file=sys.stderr)
    rows = [[name, _cell(o[FEALTY]), _cell(o[PEERS]), _ratio(o)] for name, o in results.items()]
    print(markdown.table(["source", FEALTY, PEERS, "times as fast"], rows))
    print(f"\nMedian times of whole processes, on {tools.machine()}.")
    print(f"makefea: silfont {SILFONT_VERSION}. fontTools: {tools.fonttools_version()}.")
    return int(not all(isinstance(each[FEALTY], Measured) for each in results.values()))


def _install_silfont() -> Path:
    """Installs SIL's package in the cache. Of its many dependencies, makefea needs fontTools."""
    folder = Path(os.environ["FEALTY_BENCH_CACHE"], f"silfont-{SILFONT_VERSION}").resolve()
    if not folder.exists():
        pip = [sys.executable, "-m", "pip", "install", "-q", "--disable-pip-version-check"]
        package = f"silfont=={SILFONT_VERSION}"
        subprocess.run([*pip, "--no-deps", "--target", str(folder), package], check=True)
    return folder


def _commands(
    case: Case, cases: Path, scratch: Path, fealty: Path, silfont: Path
) -> dict[str, Command]:
    parser = argparse.ArgumentParser(prog=case.name)
    for flag in "--ufo", "--classfile", "--ignoreglyphs":
        parser.add_argument(flag)
    parser.add_argument("--allow-exec", action="store_true")
    known, flags = parser.parse_known_args(case.flags)
    if known.classfile:
        flags += ["--classfile", str(cases / known.classfile)]
    ufo = _unpack(cases / known.ufo, scratch, known.ignoreglyphs)
    ours, theirs, plain = scratch / "ours.ttf", scratch / "theirs.ttf", scratch / "plain.fea"
    makefea: list[str | Path] = [sys.executable, "-m", "silfont.scripts.psfmakefea", ufo, *flags]
    makefea += ["-i", case.source, "-o", plain, "-q", "-l", scratch / "makefea.log"]
    fonttools: list[str | Path] = [tools.fonttools_binary(), "feaLib", "-o", theirs]
    both = " && ".join(shlex.join(map(str, c)) for c in (makefea, [*fonttools, plain, case.font]))
    compile_: list[str | Path] = [fealty, "compile", case.source, case.font, "-o", ours]
    return {
        FEALTY: Command([*compile_, "--ufo", ufo, "--allow-exec", *flags], ours),
        PEERS: Command(["sh", "-c", both], theirs, {"PYTHONPATH": str(silfont)}),
    }


def _unpack(ufoz: Path, scratch: Path, ignored: str | None) -> Path:
    """Makes the UFO that both sides read, since this makefea lacks .ufoz and --ignoreglyphs."""
    with zipfile.ZipFile(ufoz) as archive:
        archive.extractall(scratch)
    ufo = next(scratch.glob("*.ufo"))
    if ignored:
        names = plistlib.loads((ufo / "glyphs" / "contents.plist").read_bytes())
        path = ufo / "lib.plist"
        lib = plistlib.loads(path.read_bytes()) if path.exists() else {}
        skipped = lib.setdefault("public.skipExportGlyphs", [])
        skipped += [name for name in names if re.search(ignored, name) and name not in skipped]
        path.write_bytes(plistlib.dumps(lib))
    return ufo


def _cell(outcome: Outcome) -> str:
    if isinstance(outcome, Measured):
        return f"{markdown.figure(outcome.seconds * 1000)} ms"
    return f"over {outcome.seconds:g} s" if isinstance(outcome, TimedOut) else "failed"


def _ratio(outcomes: Mapping[str, Outcome]) -> str:
    ours, theirs = outcomes[FEALTY], outcomes[PEERS]
    if not isinstance(ours, Measured) or isinstance(theirs, Failed):
        return ""
    ratio = markdown.figure(theirs.seconds / ours.seconds)
    return f"over {ratio}" if isinstance(theirs, TimedOut) else ratio


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (subprocess.CalledProcessError, OSError) as fault:
        sys.exit(f"bench/feax: {fault}")
