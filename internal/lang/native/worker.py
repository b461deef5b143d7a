"""Runs the Python modules of one compilation. worker.go describes the protocol."""

# Importing pathlib would slow every start.
# ruff: noqa: PTH109, PTH118, PTH119, PTH120, PTH122

from __future__ import annotations

import atexit
import base64
import gc
import io
import json
import linecache
import math
import numbers
import os
import queue
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, KeysView, ValuesView
from contextlib import contextmanager, suppress
from importlib.util import decode_source
from types import ModuleType
from typing import Any, NoReturn, SupportsFloat

Message = dict[str, Any]

START_FOLDER = os.getcwd()  # A module may leave it.
GRACE_SECONDS = 5  # as in process.go
MOST_TRACE_LINES = 200
MOST_LINE_LENGTH = 1000


class FontError(Exception):
    """The compiler refused a question about the font."""


class Channel:
    """Our first standard input and output, out of the modules' reach."""

    def __init__(self) -> None:
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        for stream in sys.stdout, sys.stderr:
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        self._pid = os.getpid()
        self._lock = threading.Lock()
        self._in_call = False
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with suppress(OSError):
            for line in self._input:
                self._lines.put(line)
        # The compiler is done or dead, even if a function is still running.
        self._lines.put(b"")
        time.sleep(GRACE_SECONDS)
        os._exit(0)

    def receive(self) -> Message:
        line = self._lines.get()
        if not line:
            self._in_call = False
            finish()
        message: Message = json.loads(line)
        return message

    def send(self, message: Message) -> None:
        self._output.write(json.dumps(message).encode() + b"\n")
        self._output.flush()

    @contextmanager
    def call(self) -> Iterator[None]:
        """The time in which the compiler answers questions."""
        self._in_call = True
        try:
            yield
        finally:
            if os.getpid() != self._pid:  # a module forked, and the child ran on
                os._exit(0)
            with self._lock:  # Another thread may be waiting for its answer.
                self._in_call = False

    def ask(self, function: str, *args: object) -> object:
        if os.getpid() != self._pid:
            raise FontError(f"font.{function}: a forked process cannot ask about the font")
        # Outside the lock, since a generator may ask questions of its own.
        question = {"function": function, "args": [plain(arg) for arg in args]}
        with self._lock:
            if not self._in_call:
                raise FontError(f"font.{function}: the font is at hand only during a call")
            self.send(question)
            answer = self.receive()
        if "error" in answer:
            raise FontError(f"font.{function}: {answer['error']}")
        return answer["value"]


class Font:
    """The core library: font.advance("a") is core.advance(a)."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel

    def __getattr__(self, name: str) -> Callable[..., object]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda *args: self._channel.ask(name, *args)


def plain(value: object) -> object:
    """Converts a value for the compiler, or says why feature code cannot take it."""
    if value is None or isinstance(value, (bool, str)):
        return value
    # A Decimal is a number, but not a Real.
    if isinstance(value, numbers.Number) and isinstance(value, SupportsFloat):
        if not math.isfinite(value):
            raise ValueError(f"{value} is not a finite number")
        return float(value)
    if isinstance(value, (list, tuple, Iterator, KeysView, ValuesView)):
        names = list(value)
        for name in names:
            if not isinstance(name, str):
                raise TypeError(f"a glyph list holds names, not {type(name).__name__}")
        return names
    kind = type(value).__name__
    raise TypeError(f"expected text, a list of glyphs, a number or None, not {kind}")


def load(path: str, source: bytes) -> ModuleType:
    code = compile(source, path, "exec", dont_inherit=True)
    file = os.path.join(START_FOLDER, path)
    stem = os.path.splitext(os.path.basename(path))[0]
    # A module named like one that is imported already must not replace it.
    module = ModuleType(f"{stem}_{len(sys.modules)}" if stem in sys.modules else stem)
    module.__file__ = file
    sys.modules[module.__name__] = module
    if path != "<fealty>":  # The compiler's own modules have no folder.
        sys.path.insert(0, os.path.dirname(file))
    with suppress(SyntaxError, UnicodeError):  # compile() lets a comment have any bytes.
        lines = io.StringIO(decode_source(source)).readlines()
        linecache.cache[path] = (len(source), None, lines, path)
    exec(code, vars(module))
    return module


def public_functions(module: ModuleType) -> list[str]:
    members = vars(module)
    if "__all__" in members:
        return [name for name in members["__all__"] if callable(members.get(name))]
    return [
        name
        for name, member in list(members.items())
        if not name.startswith("_") and is_own_function(member, module)
    ]


def is_own_function(member: object, module: ModuleType) -> bool:
    if not callable(member) or isinstance(member, type):
        return False
    # What a decorator or partial() made may name another module, but is not found there.
    home = sys.modules.get(getattr(member, "__module__", ""), module)
    return home is module or not any(member is other for other in vars(home).values())


def describe(error: BaseException) -> Message:
    report = traceback.TracebackException.from_exception(error)
    link: traceback.TracebackException | None = report
    while link:
        link.stack[:] = [frame for frame in link.stack if frame.filename != "<fealty>"]
        link = link.__cause__ or link.__context__
    trace = []
    if report.stack or isinstance(error, SyntaxError):
        trace = "".join(report.format()).splitlines()
    if len(trace) > MOST_TRACE_LINES:
        trace[MOST_TRACE_LINES // 2 : -MOST_TRACE_LINES // 2] = ["..."]
    summary = str(report).partition("\n")[0]  # str(error) can fail.
    return {
        "error": type(error).__name__ + (f": {summary[:MOST_LINE_LENGTH]}" if summary else ""),
        "trace": [line[:MOST_LINE_LENGTH] for line in trace],
    }


def finish() -> NoReturn:
    """Exits without waiting for the modules' threads, but keeps what they wrote."""
    atexit._run_exitfuncs()
    for item in gc.get_objects():
        if issubclass(type(item), (io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom)):
            with suppress(OSError, ValueError):
                item.flush()
    os._exit(0)


def perform(request: Message, modules: dict[int, ModuleType]) -> object:
    number = request["module"]
    if "load" in request:
        modules[number] = load(request["load"], base64.b64decode(request.get("source", "")))
        return public_functions(modules[number])
    return plain(getattr(modules[number], request["function"])(*request.get("args", [])))


def serve() -> None:
    channel = Channel()
    package = sys.modules["fealty"] = ModuleType("fealty")
    vars(package).update(font=Font(channel), FontError=FontError)
    modules: dict[int, ModuleType] = {}
    while True:
        request = channel.receive()
        with channel.call():
            try:
                reply = {"value": perform(request, modules)}
            except BaseException as error:  # sys.exit() too is the function's fault
                reply = describe(error)
        try:
            channel.send(reply)
        except OSError:  # a module closed our descriptor
            os._exit(1)


if __name__ == "__main__":
    serve()
