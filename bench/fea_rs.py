"""Prepares what fea-rs needs in place of a font: a glyph order, axes, and names for CIDs."""

import os
import re
from pathlib import Path

from fontTools.ttLib import TTFont

from bench.cases import Case, source_files

# Comments and strings are matched only so that they are kept as they are.
_CID_OR_RANGE = re.compile(rb'#[^\r\n]*|"[^"]*"|\\(\d+)(?:\s*-\s*\\(\d+))?')


def prepare(case: Case, scratch: Path) -> list[str | Path]:
    """Writes fea-rs's inputs into scratch, and returns the arguments that name them."""
    with TTFont(case.font, lazy=True) as font:
        names: list[str] = font.getGlyphOrder()
        axes = font["fvar"].axes if "fvar" in font else []
        cid_keyed = "CFF " in font and hasattr(font["CFF "].cff.topDictIndex[0], "ROS")

    source = case.source
    if cid_keyed:
        # Its command line has no way to declare CIDs, so they become names of the same length.
        names = [_cid_name(int(name[3:]) if name.startswith("cid") else 0) for name in names]
        source = _copy_with_cids_named(source, scratch / "named")

    # A list is as quick for it as --font, and serves fonts without names in post too.
    order = scratch / "glyph-order.txt"
    order.write_text("".join(f"{name}\n" for name in names), encoding="utf-8")
    arguments: list[str | Path] = [source, "--glyph-order", order]

    if axes:
        info = scratch / "axes.txt"
        info.write_text(
            "".join(f"{a.axisTag} {a.minValue} {a.defaultValue} {a.maxValue}\n" for a in axes)
        )
        arguments += ["--axis-info", info]
    return arguments


def _copy_with_cids_named(source: Path, folder: Path) -> Path:
    files = source_files(source)
    top = os.path.commonpath([file.parent for file in files])
    for file in files:
        copy = folder / file.relative_to(top)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(_CID_OR_RANGE.sub(_name_cids, file.read_bytes()))
    return folder / source.relative_to(top)


def _name_cids(match: re.Match[bytes]) -> bytes:
    if not match[1]:
        return match[0]
    # A range of names must keep its number of digits, so ranges are written out.
    cids = range(int(match[1]), int(match[2] or match[1]) + 1)
    # A backslash ends the token before it, and a letter does not.
    gap = b"" if match.string[match.start() - 1 : match.start()].isspace() else b" "
    return gap + " ".join(map(_cid_name, cids)).encode()


def _cid_name(cid: int) -> str:
    return f"c{cid}" if cid else ".notdef"
