"""Runs the fealty command, and turns its messages into log records and exceptions."""

import json
import logging
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from fontTools.feaLib.error import FeatureLibError, IncludedFeaNotFound
from fontTools.feaLib.location import FeatureLibLocation
from fontTools.ttLib import TTFont

from ._tables import adopt_changes, font_for_compiler

UNNAMED = "<features>"  # as in fontTools
TABLES = ("BASE", "GDEF", "GPOS", "GSUB", "OS/2", "STAT", "head", "hhea", "name", "vhea", "vmtx")

log = logging.getLogger("fealty")


@dataclass(frozen=True)
class Source:
    """Feature code, and how to read it."""

    text: bytes
    path: str  # Includes resolve as if the text were in this file.
    label: str  # Messages call it this.
    flags: Sequence[str] = ()
    warning_level: int = logging.WARNING

    def __post_init__(self) -> None:
        if isinstance(self.flags, str):
            raise TypeError("flags is a list of words, not one string")


def expand(font: TTFont, source: Source) -> str:
    """The source as plain feature code."""
    return _run("expand", source, font_for_compiler(font)).decode()


def compile_into(
    font: TTFont,
    source: Source,
    *,
    tables: Iterable[str] | None = None,
    debug: bool = False,
    outlines: bool = True,
) -> None:
    """Gives the font the tables that the source describes."""
    chosen = None if tables is None else sorted(set(tables))
    if unknown := [tag for tag in chosen or () if tag not in TABLES]:
        raise NotImplementedError(f"Fealty cannot build these tables: {', '.join(unknown)}")
    options = [f"--tables={tag}" for tag in chosen or ()]
    if debug or os.environ.get("FONTTOOLS_LOOKUP_DEBUGGING"):
        options.append("--debug")
    before = font_for_compiler(font, outlines=outlines)
    after = _run("compile", source, before, options)
    if chosen != []:
        adopt_changes(font, before, after)


@cache
def _binary() -> Path:
    """The command that was installed with this package, whatever is on the PATH."""
    name = "fealty.exe" if os.name == "nt" else "fealty"
    places = [Path(str(f.locate())) for f in metadata.files("fealty") or () if f.name == name]
    places.append(Path(__file__).parent.parent / "bin" / name)  # after pip install --target
    for place in places:
        if place.is_file():
            return place
    raise FileNotFoundError("the fealty command is missing: install the fealty package again")


def _run(command: str, source: Source, font: bytes, options: Sequence[str] = ()) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        font_path = Path(folder, "font")
        font_path.write_bytes(font)

        def call(*words: str) -> subprocess.CompletedProcess[bytes]:
            inputs = ["-", str(font_path), f"--stdin-name={source.path}"]
            return subprocess.run(
                [_binary(), *words, *inputs, *options, *source.flags],
                input=source.text,
                env={"FEALTY_PYTHON": sys.executable, **os.environ},
                capture_output=True,
                check=False,
            )

        done = call(command, "--output=-") if command == "compile" else call(command)
        said = done.stderr.decode(errors="replace").replace(source.path, source.label).rstrip()
        if done.returncode == 1:
            raise _error(source, said, call("check", "--format=json").stdout)
    if done.returncode != 0:
        raise FeatureLibError(said or f"fealty ended with status {done.returncode}", None)
    if said:
        log.log(source.warning_level, "%s", said)
    return done.stdout


def _error(source: Source, said: str, report: bytes) -> FeatureLibError:
    """An exception at the place of the first error, whose text has every message."""
    diagnostics = json.loads(report)["diagnostics"] if report else []
    first: dict[str, Any] = next((d for d in diagnostics if d["severity"] == "error"), {})
    if "start" not in first:
        return FeatureLibError(said, None)
    file = source.label if first["file"] == source.path else first["file"]
    location = FeatureLibLocation(file, first["start"]["line"], first["start"]["column"])
    # The exception prints its location itself.
    heading = f"{location}: error: "
    text = said.removeprefix(heading) if said.startswith(heading) else f"{first['message']}\n{said}"
    kind = _MissingIncludeError if first["code"] == "include" else FeatureLibError
    return kind(text, location)


class _MissingIncludeError(IncludedFeaNotFound):  # type: ignore[misc]
    """Is caught as fontTools' exception, but holds a whole message and not a file's name."""

    __str__ = FeatureLibError.__str__
