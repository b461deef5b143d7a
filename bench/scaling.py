"""Times each kind of input at two sizes, the second ten times the first, and prints Markdown."""

import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench import markdown, tools
from bench.macro_speed import write_font
from bench.timing import Command, Measured, measure

GLYPHS = 60_000
SIZES = (5_000, 50_000)
HEAD = 'markClass g59999 <anchor 0 0> @M;\nload("m.fs", "fs") load("m.edl", "edl")\n'
MODULES = {
    "m.fs": 'export function rule(g) { return "pos " ~ g ~ " g1 5;"; }',
    "m.edl": "define kern (\\w+);\n\tpos $1 g1 5;\n",
    "m.py": 'def rule(g):\n    return f"pos {g} g1 5;"\n',
}


def _anchor(i: int) -> str:
    return f"<anchor {i % 500} 0>"


# Each gives the rule of a number.
RULES: dict[str, Callable[[int], str]] = {
    "single": lambda i: f"sub g{i} by g{i * 7 % GLYPHS};",
    "multiple": lambda i: f"sub g{i} by g{i} g{i + 1};",
    "alternate": lambda i: f"sub g{i} from [g{i + 1} g{i + 2}];",
    "ligature": lambda i: f"sub g{i % 100} g{i} by g{i + 1};",
    "contextual": lambda i: f"sub g{i % 100} g{i}' g{i % 7} by g{i + 1};",
    "reverse": lambda i: f"rsub g{i // 500} g{i}' by g{i + 1};",
    "single positioning": lambda i: f"pos g{i} {i % 300};",
    "glyph pairs": lambda i: f"pos g{i // 100} g{i % 100} {i % 300};",
    "class pairs": lambda i: f"pos [g{i // 100}] [g{i % 100}] {i * i % 299};",
    "cursive": lambda i: f"pos cursive g{i // 4} {_anchor(i // 4)} {_anchor(i // 4 + 1)};",
    "marks": lambda i: f"pos base g{i} {_anchor(i)} mark @M;",
    "ligature marks": lambda i: f"pos ligature g{i} {_anchor(i)} mark @M;",
    "define": lambda i: f"pair(g{i})",
    "FeatureScript": lambda i: f"fs.rule(g{i})",
    "Eredmel": lambda i: f"kern g{i};",
    "Python": lambda i: f"py.rule(g{i})",
}


def _source(kind: str, size: int) -> str:
    head = HEAD + ('load("m.py", "py")' if kind == "Python" else "")
    rules = "\n".join(map(RULES[kind], range(size)))
    return f'{head} define("pair", "g") {{ pos $g g1 5; }}\nfeature test {{\n{rules}\n}} test;\n'


def _row(name: str, commands: dict[str, Command]) -> list[str]:
    small, large = measure(commands, 60).values()
    if not isinstance(small, Measured) or not isinstance(large, Measured):
        sys.exit(f"bench/scaling: {name}: {small}, {large}")
    figures = [
        *(1000 * each.seconds for each in (small, large)),
        large.seconds / small.seconds,
        large.peak_bytes / small.peak_bytes,
    ]
    return [name, *map(markdown.figure, figures)]


def main() -> None:
    """Runs the benchmark that the command line asks for."""
    parser = argparse.ArgumentParser(prog="bench/scaling", description=__doc__)
    parser.add_argument("--fealty", type=Path, help="in place of a build of the work tree")
    args = parser.parse_args()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        fealty = args.fealty.resolve() if args.fealty else tools.build_fealty(scratch)
        font = scratch / "font.ttf"
        write_font(font, [f"g{number}" for number in range(GLYPHS)])
        for name, text in MODULES.items():
            (scratch / name).write_text(text)
        for kind in RULES:
            commands = {}
            for size in SIZES:
                source, out = scratch / f"{kind}{size}.fea", scratch / f"{kind}{size}.ttf"
                source.write_text(_source(kind, size))
                argv: list[str | Path] = [fealty, "compile", source, font, "--allow-exec"]
                commands[str(size)] = Command([*argv, "-o", out], out)
            rows.append(_row(kind, commands))
        for job, suffix in ("fmt", "fea"), ("decompile", "ttf"):
            paths = [scratch / f"contextual{size}.{suffix}" for size in SIZES]
            rows.append(_row(job, {path.name: Command([fealty, job, path]) for path in paths}))
    head = ["input", *(f"{size:,} rules, ms" for size in SIZES), "time ratio", "memory ratio"]
    print(markdown.table(head, rows))


if __name__ == "__main__":
    main()
