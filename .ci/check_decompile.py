"""Decompiles fonts, compiles the result, and compares the layouts with fontdiff.

Usage: check_decompile.py FEALTY [--all | FONT...]

Without fonts it takes a sample. --all takes Debian's fonts-noto-core and each expected
font of the shared cases, the smallest first.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

SHARED = Path(__file__).resolve().parent.parent.parent / "shared"
SAMPLE = ("adobe-vf-prototype-variable", "caveat", "noto-sans-hebrew", "oswald-variable")


def every_font() -> list[Path]:
    listed = subprocess.check_output(["dpkg", "-L", "fonts-noto-core"], text=True).splitlines()
    noto = [Path(line) for line in listed if line.endswith(".ttf")]
    expected = SHARED.glob("cases/fonts/*/expected.*")
    return sorted([*noto, *expected], key=lambda font: (font.stat().st_size, font))


def fault(fealty: str, font: Path) -> str:
    """Returns what the steps printed if one fails, or else nothing."""
    with tempfile.TemporaryDirectory() as folder:
        code, compiled = f"{folder}/features.fea", f"{folder}/compiled{font.suffix}"
        printed = ""
        for command in (
            [fealty, "decompile", str(font), "-o", code],
            [fealty, "compile", code, str(font), "-o", compiled],
            [sys.executable, "-m", "fontdiff", str(font), compiled],
        ):
            environment = {**os.environ, "PYTHONPATH": str(SHARED / "tools")}
            step = subprocess.run(command, capture_output=True, text=True, env=environment)
            # The compiler's warnings are about the font's own rules.
            if step.returncode or command[1] != "compile":
                printed += step.stdout + step.stderr
            if step.returncode:
                return printed or f"{command[1]} failed"
    return ""


def main(fealty: str, *names: str) -> int:
    fonts = every_font() if names == ("--all",) else [Path(name) for name in names]
    fonts = fonts or [SHARED / "cases/fonts" / name / "expected.ttf" for name in SAMPLE]
    failures = 0
    for font in fonts:
        found = fault(fealty, font)
        print(f"DIFFERS {font}\n{found.rstrip()}" if found else f"same {font}", flush=True)
        failures += bool(found)
    print(f"{len(fonts) - failures} of {len(fonts)} fonts lay out the same")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
