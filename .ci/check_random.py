"""Compiles random feature files with fealty and with fontTools, and compares the fonts."""

import argparse
import importlib
import logging
import subprocess
import sys
import tempfile
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeatures
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph
from random_features import AXES, BASES, MARKS, source

TOOLS = Path(__file__).resolve().parent.parent.parent / "shared" / "tools"
PURE_PYTHON = {"fontTools.ttLib.tables.otBase:USE_HARFBUZZ_REPACKER": False}


def write_font(path: Path) -> None:
    names = [".notdef", *BASES, *MARKS]
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({})
    builder.setupGlyf({name: Glyph() for name in names})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (500, 0)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Random", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.setupFvar([(*axis, axis[0]) for axis in AXES], [])
    builder.save(path)


def unshare_class_defs(font: TTFont) -> None:
    """HarfBuzz 6 misreads a backtrack whose ClassDef is stored once with the input's."""
    for tag in {"GSUB", "GPOS"} & set(font.keys()):
        for lookup in font[tag].table.LookupList.Lookup:
            for subtable in lookup.SubTable:
                inner = getattr(subtable, "ExtSubTable", subtable)
                if hasattr(inner, "BacktrackClassDef"):
                    inner.DontShare = True


def faults(fealty: str, seed: int, font: Path) -> list[str]:
    features, ours, theirs = (font.with_name(name) for name in ("x.fea", "ours.ttf", "theirs.ttf"))
    features.write_text(source(seed))
    command = [fealty, "compile", str(features), str(font), "-o", str(ours)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode:
        return [line for line in run.stderr.splitlines() if "error" in line] or [run.stderr]
    with TTFont(font, recalcTimestamp=False, cfg=PURE_PYTHON) as expected:
        addOpenTypeFeatures(expected, str(features))
        unshare_class_defs(expected)
        expected.save(theirs)
    return list(importlib.import_module("fontdiff").differences(str(theirs), str(ours)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fealty")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=150)
    args = parser.parse_args()
    sys.path.append(str(TOOLS))
    logging.disable(logging.WARNING)
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        font = Path(scratch, "font.ttf")
        write_font(font)
        for seed in range(args.first, args.first + args.count):
            if found := faults(args.fealty, seed, font):
                failed += 1
                print(f"seed {seed}: {found[0][:300]}", flush=True)
    print(f"{args.count - failed} of {args.count} random files give the same layout")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
