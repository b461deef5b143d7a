"""Reads a folder of cases."""

import csv
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

# Comments and strings are matched only so that an include inside one is passed over.
_INCLUDE = re.compile(rb'#[^\r\n]*|"[^"]*"|\binclude\s*\(([^)]*)\)')


@dataclass(frozen=True)
class Case:
    """A feature file and the font to compile it into."""

    name: str
    source: Path
    font: Path
    flags: list[str]  # Further flags for fealty.


def read_cases(folder: Path, only: re.Pattern[str]) -> list[Case]:
    """The cases of folder/cases.tsv that should compile and whose name matches."""
    with (folder / "cases.tsv").open(newline="", encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))
    return [
        Case(
            name=row["name"],
            source=(folder / row["source"]).resolve(),
            font=(folder / row["font"]).resolve(),
            flags=shlex.split(row["note"]) if row["note"].startswith("--") else [],
        )
        for row in rows
        if only.search(row["name"]) and not re.fullmatch(r"any|error(:\d+)?", row["expected"])
    ]


def source_files(source: Path) -> list[Path]:
    """The feature file and, once each, all that it includes."""
    files = [source]
    for file in files:  # The list grows as we go.
        for name in filter(None, _INCLUDE.findall(file.read_bytes())):
            places = (folder / name.decode().strip() for folder in (source.parent, file.parent))
            found = next((place.resolve() for place in places if place.is_file()), None)
            if found and found not in files:
                files.append(found)
    return files
