"""Wall time and peak memory of whole processes, side by side. Linux only; knows no fonts."""

import os
import random
import select
import signal
import statistics
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

SLOW_SECONDS = 3.0  # Past this, noise is small beside the time, and one run is enough.
BUDGET_SECONDS = 1.0  # What the timed runs of one command should add up to.
FEWEST_RUNS = 5
MOST_RUNS = 51


@dataclass(frozen=True)
class Command:
    """A process to measure."""

    argv: Sequence[str | Path]
    output: Path | None = None  # The file that it must make.
    env: Mapping[str, str] = field(default_factory=dict)  # Added to our own.


@dataclass(frozen=True)
class Measured:
    """A command that succeeded every time."""

    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class TimedOut:
    """A command that was stopped: `seconds` is a lower bound of its time."""

    seconds: float


@dataclass(frozen=True)
class Failed:
    """A command that failed, with what it said."""

    message: str


Outcome = Measured | TimedOut | Failed


def measure(commands: Mapping[str, Command], timeout: float) -> dict[str, Outcome]:
    """Each command's median time over runs that are interleaved with the others'."""
    outcomes = {name: _warm_up(command, timeout) for name, command in commands.items()}
    quick = {
        name: outcome
        for name, outcome in outcomes.items()
        if isinstance(outcome, Measured) and outcome.seconds < SLOW_SECONDS
    }
    samples: dict[str, list[float]] = {name: [] for name in quick}
    for name in _schedule({name: _run_count(first.seconds) for name, first in quick.items()}):
        if name not in samples:
            continue
        result = _run(commands[name], timeout)
        if isinstance(result, float):
            samples[name].append(result)
        else:
            outcomes[name] = result
            del samples[name]
    for name, seconds in samples.items():
        outcomes[name] = Measured(statistics.median(seconds), quick[name].peak_bytes)
    return outcomes


def _run_count(seconds: float) -> int:
    return max(FEWEST_RUNS, min(MOST_RUNS, round(BUDGET_SECONDS / seconds)))


def _schedule(counts: Mapping[str, int]) -> list[str]:
    """Spreads each command's runs over the whole series, so that drift falls on all alike."""
    jitter = random.Random(0)  # Else one command would always follow the same other.
    slots = [
        ((run + jitter.random()) / count, name)
        for name, count in counts.items()
        for run in range(count)
    ]
    return [name for _, name in sorted(slots)]


def _warm_up(command: Command, timeout: float) -> Outcome:
    """Runs once under GNU time: our own child would inherit Python's peak memory as its own."""
    with tempfile.TemporaryDirectory() as scratch:
        peak, said = Path(scratch, "peak"), Path(scratch, "stderr")
        argv = ["time", "--format=%M", f"--output={peak}", *command.argv]
        result = _run(Command(argv, command.output, command.env), timeout, said)
        if isinstance(result, float):
            return Measured(result, int(peak.read_text()) * 1024)
        if isinstance(result, Failed):
            return Failed(said.read_text(errors="replace").strip() or result.message)
        return result


def _run(
    command: Command, timeout: float, stderr: Path = Path(os.devnull)
) -> float | TimedOut | Failed:
    """The seconds from launch to exit, with no shell, pipe or polling loop in between."""
    if command.output:
        # Replacing a file costs more than making one, and by how much depends on the method.
        command.output.unlink(missing_ok=True)
    argv = [os.fspath(word) for word in command.argv]
    env = {**os.environ, **command.env}
    streams = [
        (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
        (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0),
        (os.POSIX_SPAWN_OPEN, 2, os.fspath(stderr), os.O_WRONLY | os.O_CREAT, 0o600),
    ]
    exited = False
    start = time.perf_counter()
    pid = os.posix_spawnp(argv[0], argv, env, file_actions=streams, setpgroup=0)
    try:
        exited = _exits_within(pid, timeout)
        seconds = time.perf_counter() - start
    finally:
        if not exited:
            os.killpg(pid, signal.SIGKILL)  # The group: GNU time has a child.
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    if not exited:
        return TimedOut(timeout)
    if status != 0:
        return Failed(f"exit status {status}")
    if command.output and not command.output.exists():
        return Failed("no output file")
    return seconds


def _exits_within(pid: int, timeout: float) -> bool:
    handle = os.pidfd_open(pid)
    try:
        return bool(select.select([handle], [], [], timeout)[0])
    finally:
        os.close(handle)
