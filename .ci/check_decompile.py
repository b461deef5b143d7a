"""Decompiles fonts, compiles the result, and compares the layouts with fontdiff.

Usage: check_decompile.py FEALTY [--all | FONT...]

Without fonts it takes a sample. --all takes Debian's fonts-noto-core and each expected
font of the shared cases, the smallest first.
"""

import importlib
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from fontTools.ttLib import TTFont

SHARED = Path(__file__).resolve().parent.parent.parent / "shared"
SAMPLE = ("adobe-vf-prototype-variable", "caveat", "noto-sans-hebrew", "oswald-variable")


def every_font() -> list[Path]:
    listed = subprocess.check_output(["dpkg", "-L", "fonts-noto-core"], text=True).splitlines()
    noto = [Path(line) for line in listed if line.endswith(".ttf")]
    expected = SHARED.glob("cases/fonts/*/expected.*")
    return sorted([*noto, *expected], key=lambda font: (font.stat().st_size, font))


def discount(original: Path, compiled: str, code: str) -> None:
    """Takes out of the compiled font the two differences that are meant."""
    font = TTFont(compiled, recalcBBoxes=False)
    if "OS/2" in font and hasattr(font["OS/2"], "usMaxContext"):
        # The compiler computes it, and many fonts have a stale one.
        font["OS/2"].usMaxContext = TTFont(original)["OS/2"].usMaxContext
    for tag, keyword in (("GSUB", "sub"), ("GPOS", "pos")):
        if f"lookup {keyword}_nothing {{" not in code:
            continue
        # The last lookup and the feature NONE only keep empty records in the font.
        table = font[tag].table
        table.LookupList.Lookup[-1].SubTable = []
        tags = [record.FeatureTag for record in table.FeatureList.FeatureRecord]
        for script in (record.Script for record in table.ScriptList.ScriptRecord):
            languages = [record.LangSys for record in script.LangSysRecord]
            for system in filter(None, [script.DefaultLangSys, *languages]):
                system.FeatureIndex = [i for i in system.FeatureIndex if tags[i] != "NONE"]
    font.save(compiled)


def fault(fealty: str, font: Path) -> str:
    """Returns the differences, with the decompiler's warnings, or nothing."""
    sys.path.append(str(SHARED / "tools"))
    fontdiff = importlib.import_module("fontdiff")
    with tempfile.TemporaryDirectory() as folder:
        code, compiled = Path(folder, "features.fea"), f"{folder}/compiled{font.suffix}"
        printed = []
        for arguments in (
            ["decompile", str(font), "-o", str(code)],
            ["compile", str(code), str(font), "-o", compiled],
        ):
            step = subprocess.run([fealty, *arguments], capture_output=True, text=True, check=False)
            if step.returncode:
                return f"{arguments[0]} failed\n{step.stderr}"
            printed.append(step.stderr)
        discount(font, compiled, code.read_text())
        found = fontdiff.differences(str(font), compiled)
    return printed[0] + "\n".join(found) if found else ""


def main(fealty: str, *names: str) -> int:
    fonts = every_font() if names == ("--all",) else [Path(name) for name in names]
    fonts = fonts or [SHARED / "cases/fonts" / name / "expected.ttf" for name in SAMPLE]
    failures = 0
    with ProcessPoolExecutor() as pool:
        for font, found in zip(fonts, pool.map(partial(fault, fealty), fonts), strict=True):
            print(f"DIFFERS {font}\n{found.rstrip()}" if found else f"same {font}", flush=True)
            failures += bool(found)
    print(f"{len(fonts) - failures} of {len(fonts)} fonts lay out the same")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
