"""Times the language server from an edit to its messages, beside a compile, and prints Markdown.

The exit status is 1 if an edit takes longer than two compiles.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import IO, Any

from bench import markdown, tools
from bench.timing import Command, Measured, measure

EDITS = 21
FAULT = "@bench = [no.such.glyph];"


def main() -> int:
    """Runs the benchmark that the command line asks for."""
    parser = argparse.ArgumentParser(prog="bench/lsp", description=__doc__)
    add = parser.add_argument
    add("features", type=Path)
    add("font", type=Path)
    add("--fealty", type=Path, metavar="BINARY", help="in place of a build of the work tree")
    args = parser.parse_args()
    features, font = args.features.resolve(), args.font.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        fealty = args.fealty.resolve() if args.fealty else tools.build_fealty(Path(scratch))
        output = Path(scratch, "out.ttf")
        command = Command([fealty, "compile", features, font, "-o", output], output)
        compiled = measure({"compile": command}, 600)["compile"]
        if not isinstance(compiled, Measured):
            sys.exit(f"the compile failed: {compiled}")
        times = {"fealty compile": compiled.seconds, **_time_edits(fealty, features, font)}
    rows = [
        [name, markdown.figure(seconds * 1000), markdown.figure(seconds / compiled.seconds)]
        for name, seconds in times.items()
    ]
    print(markdown.table(["job", "ms", "compiles"], rows))
    print(f"\nMedian times, on {tools.machine()}.")
    return int(max(times.values()) > 2 * compiled.seconds)


def _time_edits(fealty: Path, features: Path, font: Path) -> dict[str, float]:
    """Adds a fault to the last line and takes it away, in turns."""
    text, uri = features.read_text(encoding="utf-8") + "\n", features.as_uri()
    last = text.count("\n")
    place = {"start": {"line": last, "character": 0}, "end": {"line": last, "character": 99}}
    turns = {"an edit that makes an error": FAULT, "an edit that mends it": ""}
    samples: dict[str, list[float]] = {name: [] for name in turns}
    with subprocess.Popen([fealty, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        _send(server.stdin, "initialize", {"initializationOptions": {"font": str(font)}}, id=1)
        _send(server.stdin, "textDocument/didOpen", {"textDocument": {"uri": uri, "text": text}})
        _messages(server.stdout, 0)
        for version, (name, line) in enumerate([*turns.items()] * EDITS, start=1):
            edit = {
                "textDocument": {"uri": uri, "version": version},
                "contentChanges": [{"range": place, "text": line}],
            }
            start = time.perf_counter()
            _send(server.stdin, "textDocument/didChange", edit)
            messages = _messages(server.stdout, version)
            samples[name].append(time.perf_counter() - start)
            if any(message["severity"] == 1 for message in messages) != bool(line):
                sys.exit(f"wrong messages after {name}")
    return {name: statistics.median(seconds) for name, seconds in samples.items()}


def _send(pipe: IO[bytes], method: str, params: object, **more: int) -> None:
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
    pipe.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    pipe.flush()


def _messages(pipe: IO[bytes], version: int) -> list[dict[str, Any]]:
    while True:
        length = int(pipe.readline().split(b":")[1])
        pipe.readline()
        params = json.loads(pipe.read(length)).get("params", {})
        if params.get("version") == version:
            return list(params["diagnostics"])


if __name__ == "__main__":
    sys.exit(main())
