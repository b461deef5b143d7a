"""Compares fealty-fontmake with fontmake. .ci/check_wheel.py runs it on the installed wheel."""

import os
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from family import write_family
from fontTools.ttLib import TTFont

SHARED = Path(__file__).resolve().parents[3] / "shared"
BIN = Path(sys.executable).parent
OURS, THEIRS = [BIN / "fealty-fontmake"], [sys.executable, "-m", "fontmake"]
VARIABLE = ("-m", "Test.designspace", "-o", "variable")
LAYOUT = {"GDEF", "GPOS", "GSUB"}
PLAIN = """\
languagesystem DFLT dflt;
languagesystem latn dflt;
include(liga.fea);
feature ss01 { featureNames { name "Other a"; }; sub a by a.alt; } ss01;
feature kern {
    pos f i 5;
    # Automatic Code
    pos i f 7;
} kern;
table OS/2 { XHeight 444; } OS/2;
"""
MACROS = 'load("m.py", "m"); feature cpsp { pos A ${core.advance("A") / 10}; m.rule($gap); } cpsp;'
MACRO_FLAGS = ("--fealty", "--allow-exec", "-D", "gap=7")


class FontmakeTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = self.new_folder()

    def new_folder(self) -> Path:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        (folder / "liga.fea").write_text("feature liga { sub f i by f_i; } liga;")
        (folder / "m.py").write_text("def rule(gap): return f'pos V {gap};'")
        return folder

    def call(self, *argv: str | Path, status: int = 0, cwd: Path | None = None) -> str:
        env = {**os.environ, "PYTHONPATH": str(SHARED / "tools"), "SOURCE_DATE_EPOCH": "0"}
        env |= {"PYTHONDONTWRITEBYTECODE": "1", "TMPDIR": str(self.folder)}
        done = subprocess.run(
            argv, cwd=cwd or self.folder, env=env, capture_output=True, text=True, check=False
        )
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stderr

    def compare(self, *arguments: str | Path, flags: tuple = (), plain: Path | None = None) -> None:
        """Builds both ways. fontmake gets the sources in `plain`, if it is given."""
        ours, theirs = self.new_folder() / "out", self.new_folder() / "out"
        with ThreadPoolExecutor() as pool:
            other = pool.submit(self.call, *THEIRS, *arguments, "--output-dir", theirs, cwd=plain)
            self.call(*OURS, *arguments, "--output-dir", ours, *flags)
            other.result()
        (self.built,), (expected,) = ours.iterdir(), theirs.iterdir()
        self.call(sys.executable, "-m", "fontdiff", expected, self.built)
        with TTFont(self.built) as got, TTFont(expected) as want:
            self.assertEqual(got.keys(), want.keys())
            for tag in set(want.reader.keys()) - LAYOUT - {"head"}:
                self.assertEqual(got.reader[tag], want.reader[tag], tag)

    def assert_packed(self, features: str) -> None:
        """The built font has the bytes that the command makes of the final feature code."""
        with TTFont(self.built) as font:
            # Free the features' name IDs, so that they are given out again.
            del font["GSUB"], font["GPOS"]
            font["name"].removeUnusedNames(font)
            font.save(self.folder / "unnamed")
        self.call(BIN / "fealty", "compile", features, "unnamed", "-o", "again")
        with TTFont(self.built) as got, TTFont(self.folder / "again") as want:
            for tag in LAYOUT:
                self.assertEqual(got.reader[tag], want.reader[tag], tag)

    def test_real_sources(self) -> None:
        for name in "caveat", "mada", "noto-serif-tamil":
            with self.subTest(name):
                source = SHARED / "cases" / "ufo" / name / "source.ufoz"
                arguments = ("-u", source, "-o", "ttf", "--keep-overlaps", "--no-production-names")
                self.compare(*arguments, "--debug-feature-file", "all.fea", plain=self.new_folder())
                self.assert_packed("all.fea")
                with TTFont(self.built) as font:  # Packing again would have been noticed.
                    self.assertNotEqual(font.reader["GPOS"], font["GPOS"].compile(font))

    def test_static(self) -> None:
        write_family(self.folder, PLAIN)
        self.compare("-u", "Light.ufo", "-o", "ttf")
        self.compare("-u", "Light.ufo", "-o", "otf")
        self.compare("-u", "Light.ufo", "-o", "ttf", "--feature-writer", "None")
        self.compare("-m", "Test.designspace", "-i", "-o", "ttf")

    def test_variable(self) -> None:
        varying = "feature cpsp { pos A (wght=300:5 wght=400:9 wght=700:20); } cpsp;"
        write_family(self.folder, PLAIN + varying, rules=True)
        self.compare(*VARIABLE)
        self.compare("-m", "Test.designspace", "-o", "variable-cff2")

    def test_variable_packed(self) -> None:
        write_family(self.folder, PLAIN)
        self.compare(*VARIABLE)
        renamed = self.built
        unrenamed = ("--no-production-names", "--debug-feature-file", "all.fea")
        self.call(*OURS, *VARIABLE, *unrenamed, "--output-path", "vf.ttf")
        self.built = self.folder / "vf.ttf"
        self.assert_packed("all.fea")
        with TTFont(renamed) as got, TTFont(self.built) as want:
            self.assertEqual(got.reader["GPOS"], want.reader["GPOS"])

    def test_macros_answer_for_each_master(self) -> None:
        write_family(self.folder, PLAIN + MACROS)
        plain = self.new_folder()
        write_family(plain, "")

        def expect(style: str, value: int) -> None:
            code = f"feature cpsp {{ pos A {value}; pos V 7; }} cpsp;"
            (plain / f"{style}.ufo" / "features.fea").write_text(PLAIN + code)

        expect("Light", 50)
        expect("Bold", 60)
        self.compare("-u", "Bold.ufo", "-o", "ttf", flags=MACRO_FLAGS, plain=plain)
        self.compare(*VARIABLE, flags=MACRO_FLAGS, plain=plain)
        instance = ("-m", "Test.designspace", "-i", "-o", "ttf")
        self.compare(*instance, "--expand-features-to-instances", flags=MACRO_FLAGS, plain=plain)
        expect("Light", 55)
        self.compare(*instance, flags=MACRO_FLAGS, plain=plain)

    def test_macros_that_agree(self) -> None:
        code = "feature cpsp { pos A (wght=300:%s wght=700:20); } cpsp;"
        write_family(self.folder, PLAIN + code % "$gap")
        plain = self.new_folder()
        write_family(plain, PLAIN + code % "7")
        self.compare(*VARIABLE, flags=MACRO_FLAGS, plain=plain)

    def test_errors_keep_their_place(self) -> None:
        write_family(self.folder, "# one\n\nfeature liga { sub a by nothing; } liga;")
        instance = ("-m", "Test.designspace", "-i", "-o", "ttf")
        for arguments in ("-u", "Light.ufo"), VARIABLE, instance:
            said = self.call(*OURS, *arguments, status=1)
            self.assertIn("Light.ufo/features.fea:3:25: ", said)
            self.assertNotIn("Traceback", said)

    def test_python_needs_permission(self) -> None:
        write_family(self.folder, MACROS)
        self.assertIn("--allow-exec", self.call(*OURS, "-u", "Light.ufo", status=1))
