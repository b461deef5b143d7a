"""Checks that fontTools compiles what `fealty expand` prints to the layout of `fealty compile`.

It takes the examples, and those of ../shared/cases/fonts that fontTools compiles quickly.
"""

import argparse
import csv
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
QUICK_SECONDS = 0.8


@dataclass(frozen=True)
class Case:
    """A feature file and the font to compile it into."""

    name: str
    source: Path
    font: Path


class StepError(Exception):
    """A program failed."""


def main() -> int:
    """Checks each case, and returns 1 if any fails."""
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("fealty", type=Path, help="the binary to check")
    add("--all", action="store_true", help="take every font that fontTools can compile")
    add("--only", default="", metavar="REGEX", help="the names of the cases to check")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        cases = [*examples(Path(scratch)), *real_fonts(args.all)]
        cases = [case for case in cases if re.search(args.only, case.name)]
        if not cases:
            parser.error("no case matches")
        failed = 0
        faults = pool.map(lambda case: fault_of(case, args.fealty.resolve()), cases)
        for case, fault in zip(cases, faults, strict=True):
            if fault:
                failed += 1
                print(f"FAIL {case.name}: {fault}", flush=True)
    print(f"{len(cases) - failed} of {len(cases)} expansions give the same layout")
    return int(failed > 0)


def examples(scratch: Path) -> list[Case]:
    """The examples, whose fonts it writes into a folder."""
    run("writing the examples' fonts", "go", "run", "./examples/fonts", scratch)
    return [
        Case(f"examples/{source.parent.name}", source, scratch / font_name(source))
        for source in sorted(ROOT.glob("examples/*/features.fea"))
    ]


def font_name(example: Path) -> str:
    """The font that a comment names, as examples/README.md describes."""
    named = re.search(r"^# font: (\S+)", example.read_text(encoding="utf-8"), re.MULTILINE)
    return named[1] if named else "Boxes.ttf"


def real_fonts(slow_too: bool) -> list[Case]:
    """The cases whose note says that fontTools finished."""
    folder = SHARED / "cases" / "fonts"
    with (folder / "cases.tsv").open(newline="", encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    cases = [
        Case(row["name"], folder / row["source"], folder / row["font"])
        for row in rows
        if (took := re.search(r"fontTools took ([\d.]+) s", row["note"]))
        and (slow_too or float(took[1]) < QUICK_SECONDS)
    ]
    if not cases:
        raise StepError(f"no note in {folder}/cases.tsv gives the time of fontTools")
    return cases


def fault_of(case: Case, fealty: Path) -> str | None:
    """What is wrong with the case's expansion, if anything."""
    inputs = [case.source, case.font]
    with tempfile.TemporaryDirectory() as scratch:
        plain, ours, theirs = (Path(scratch, name) for name in ("plain.fea", "ours", "theirs"))
        python = sys.executable
        try:
            run("fealty compile", fealty, "compile", *inputs, "--allow-exec", "-o", ours)
            plain.write_bytes(run("fealty expand", fealty, "expand", *inputs, "--allow-exec"))
            run("fontTools", python, "-m", "fontTools.feaLib", plain, case.font, "-o", theirs)
            run("fontdiff", python, "-B", "-m", "fontdiff", theirs, ours)
        except StepError as error:
            return str(error)
    return None


def run(step: str, *argv: str | Path) -> bytes:
    """The output of a program that must succeed."""
    env = {**os.environ, "PYTHONPATH": str(SHARED / "tools")}
    done = subprocess.run(argv, cwd=ROOT, env=env, capture_output=True, check=False)
    if done.returncode != 0:
        said = (done.stdout + done.stderr).decode(errors="replace")
        raise StepError("\n    ".join([step, *said.splitlines()[-20:]]))
    return done.stdout


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (StepError, OSError) as error:
        sys.exit(f"check_expand: {error}")
