"""The tables and the summary of the compile benchmark."""

import re
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bench.compilers import FEALTY, FONTTOOLS, Compiler
from bench.markdown import figure, table
from bench.timing import Failed, Measured, Outcome, TimedOut

FLOOR = "wc -w"

# Under a second, much of fontTools' time is Python starting, which would flatter us.
_COUNTED_FROM_SECONDS = {FONTTOOLS: 1.0}


@dataclass(frozen=True)
class Result:
    """What one case gave, by the name of each program."""

    case: str
    source_bytes: int
    outcomes: dict[str, Outcome]
    layout_bytes: dict[str, int]


def report(results: Sequence[Result], compilers: Sequence[Compiler], machine: str) -> str:
    """The whole report, in Markdown."""
    names = [compiler.name for compiler in compilers]
    peers = [name for name in names if name != FEALTY]
    summary = [
        *(line for peer in peers for line in _against(peer, results)),
        *(f"{compiler.name}: {compiler.version}." for compiler in compilers),
        f"Machine: {machine}.",
    ]
    sections = {
        "Wall time in ms (> marks a time-out: a lower bound)": _time_table(results, peers),
        "Peak memory in MiB, and GSUB + GPOS + GDEF in bytes": _space_table(results, names),
        "Not compiled": "\n".join(f"- {line}" for line in _failures(results)),
        "Summary": "\n".join(f"- {line}" for line in summary),
    }
    return "\n\n".join(f"### {title}\n\n{body}" for title, body in sections.items() if body)


def _time_table(results: Sequence[Result], peers: Sequence[str]) -> str:
    timed = [FLOOR, FEALTY, *peers]
    head = ["case", "source KiB", *timed, *(f"{peer} / {FEALTY}" for peer in peers)]
    rows = [
        [
            result.case,
            f"{result.source_bytes / 1024:,.0f}",
            *(_time_cell(result.outcomes[name]) for name in timed),
            *(_speed_up_cell(result, peer) for peer in peers),
        ]
        for result in results
    ]
    return table(head, rows)


def _time_cell(outcome: Outcome) -> str:
    if isinstance(outcome, Failed):
        return "fails"
    return _bound(outcome) + figure(outcome.seconds * 1000)


def _speed_up_cell(result: Result, peer: str) -> str:
    ratio = _speed_up(result, peer)
    return "-" if ratio is None else _bound(result.outcomes[peer]) + figure(ratio)


def _bound(*outcomes: Outcome) -> str:
    return "> " if any(isinstance(outcome, TimedOut) for outcome in outcomes) else ""


def _speed_up(result: Result, peer: str, from_seconds: float = 0) -> float | None:
    ours, theirs = result.outcomes[FEALTY], result.outcomes[peer]
    if not isinstance(ours, Measured) or isinstance(theirs, Failed):
        return None
    return theirs.seconds / ours.seconds if theirs.seconds > from_seconds else None


def _space_table(results: Sequence[Result], names: Sequence[str]) -> str:
    head = ["case", *(f"{name} {unit}" for unit in ("MiB", "bytes") for name in names)]
    rows = [
        [
            result.case,
            *(_memory_cell(result.outcomes[name]) for name in names),
            *(_size_cell(result.layout_bytes.get(name)) for name in names),
        ]
        for result in results
    ]
    return table(head, rows)


def _memory_cell(outcome: Outcome) -> str:
    return f"{outcome.peak_bytes / 2**20:,.1f}" if isinstance(outcome, Measured) else "-"


def _size_cell(size: int | None) -> str:
    return "-" if size is None else f"{size:,}"


def _failures(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        for name, outcome in result.outcomes.items():
            if isinstance(outcome, Failed):
                yield f"{name}, {result.case}: {_reason(outcome.message)}"
            elif isinstance(outcome, TimedOut):
                yield f"{name}, {result.case}: stopped after {outcome.seconds:g} s"


def _reason(message: str) -> str:
    """The first error of a compiler's messages, with its place where fea-rs gives one."""
    error = re.search(r"\berror: *(.+)(?:\nin .*?([^/\n]+) at (\d+):)?", message, re.IGNORECASE)
    if not error:
        return f"`{message.splitlines()[-1][:120]}`"
    return f"`{error[1][:120]}`" + (f" at {error[2]}:{error[3]}" if error[2] else "")


def _against(peer: str, results: Sequence[Result]) -> Iterator[str]:
    from_seconds = _COUNTED_FROM_SECONDS.get(peer, 0)
    speed, memory, size = {}, {}, {}
    for result in results:
        ours, theirs = result.outcomes[FEALTY], result.outcomes[peer]
        if ratio := _speed_up(result, peer, from_seconds):
            speed[result.case] = ratio
        if isinstance(ours, Measured) and isinstance(theirs, Measured):
            memory[result.case] = ours.peak_bytes / theirs.peak_bytes
            if result.layout_bytes[FEALTY] and result.layout_bytes[peer]:
                size[result.case] = result.layout_bytes[FEALTY] / result.layout_bytes[peer]

    if speed:
        outcomes = {result.case: result.outcomes[peer] for result in results}
        bound = _bound(*(outcomes[case] for case in speed))
        scope = f"where it takes over {from_seconds:g} s" if from_seconds else "that it compiles"
        worst = min(speed, key=speed.__getitem__)
        yield (
            f"Speed against {peer}: {bound}{figure(statistics.geometric_mean(speed.values()))}"
            f" times as fast (geometric mean of {len(speed)} cases {scope});"
            f" worst {_bound(outcomes[worst])}{figure(speed[worst])} ({worst})."
        )
    for what, ratios in (("Peak memory", memory), ("Table size", size)):
        if ratios:
            worst = max(ratios, key=ratios.__getitem__)
            yield (
                f"{what}, {FEALTY} / {peer}: {statistics.geometric_mean(ratios.values()):.3f}"
                f" (geometric mean of {len(ratios)} cases); worst {ratios[worst]:.3f} ({worst})."
            )
