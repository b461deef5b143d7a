"""Times HarfBuzz on our fonts beside the expected fonts of a folder of cases."""

import argparse
import csv
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import uharfbuzz

from bench import markdown, tools

RUNS = 41


def _texts(characters: list[int]) -> list[list[int]]:
    """Each draws on neighbouring characters, which tend to be of one script."""
    pick = random.Random(1)
    centres = [pick.randrange(len(characters)) for _ in range(60)]
    return [pick.choices(characters[max(0, at - 30) : at + 30], k=40) for at in centres]


def _seconds(font: Any, texts: list[list[int]]) -> float:
    start = time.process_time()
    for text in texts:
        buffer = uharfbuzz.Buffer()
        buffer.add_codepoints(text)
        buffer.guess_segment_properties()
        uharfbuzz.shape(font, buffer)
    return time.process_time() - start


def _ratio(ours: Path, theirs: Path) -> float:
    fonts = [uharfbuzz.Font(uharfbuzz.Face(path.read_bytes())) for path in (ours, theirs)]
    texts = _texts(sorted(fonts[0].face.unicodes))
    times = [[_seconds(font, texts) for font in fonts] for _ in range(RUNS)]
    return min(pair[0] for pair in times) / min(pair[1] for pair in times)


def main() -> None:
    """Runs the benchmark that the command line asks for."""
    parser = argparse.ArgumentParser(prog="bench/shaping", description=__doc__)
    parser.add_argument("cases", type=Path, metavar="CASES_FOLDER")
    parser.add_argument("--fealty", type=Path, help="in place of a build of the work tree")
    args = parser.parse_args()
    ratios = {}
    with tempfile.TemporaryDirectory() as scratch, (args.cases / "cases.tsv").open() as table:
        fealty = args.fealty.resolve() if args.fealty else tools.build_fealty(Path(scratch))
        ours = Path(scratch, "ours")
        for case in csv.DictReader(table, delimiter="\t"):
            source, font, expected = (args.cases / case[k] for k in ("source", "font", "expected"))
            if expected.exists():
                argv = [fealty, "compile", source, font, "-o", ours]
                subprocess.run(argv, check=True, capture_output=True)
                ratios[case["name"]] = _ratio(ours, expected)
    rows = [[name, markdown.figure(ratio)] for name, ratio in ratios.items()]
    print(markdown.table(["case", "shaping time, ours / expected"], rows))
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios.values()):.2f}.")


if __name__ == "__main__":
    main()
