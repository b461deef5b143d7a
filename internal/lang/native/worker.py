"""Runs the Python modules of one compilation. worker.go describes the protocol."""

from __future__ import annotations

import io
import json
import linecache
import math
import numbers
import os
import queue
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, KeysView
from types import ModuleType
from typing import Any

Message = dict[str, Any]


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
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        for line in self._input:
            self._lines.put(line)
        # The compiler is done or dead, even if a function is still running.
        os._exit(0)

    def receive(self) -> Message:
        message: Message = json.loads(self._lines.get())
        return message

    def send(self, message: Message) -> None:
        if os.getpid() != self._pid:  # a module forked, and the child ran on
            os._exit(0)
        self._output.write(json.dumps(message).encode() + b"\n")
        self._output.flush()

    def ask(self, function: str, *args: object) -> object:
        with self._lock:
            self.send({"function": function, "args": [plain(arg) for arg in args]})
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
    if isinstance(value, numbers.Real):
        if not math.isfinite(value):
            raise ValueError(f"{value} is not a finite number")
        return float(value)
    if isinstance(value, (list, tuple, Iterator, KeysView)):
        names = list(value)
        for name in names:
            if not isinstance(name, str):
                raise TypeError(f"a glyph list holds names, not {type(name).__name__}")
        return names
    raise TypeError(f"expected text, a list of glyphs, a number or None, not {type(value).__name__}")


def load(path: str, source: str) -> ModuleType:
    stem = os.path.splitext(os.path.basename(path))[0]
    # A module named like one that is imported already must not replace it.
    module = ModuleType(f"{stem}_{len(sys.modules)}" if stem in sys.modules else stem)
    module.__file__ = path
    sys.modules[module.__name__] = module
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    linecache.cache[path] = (len(source), None, source.splitlines(keepends=True), path)
    exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    return module


def public_functions(module: ModuleType) -> list[str]:
    members = vars(module)
    names = members.get("__all__", [name for name in members if not name.startswith("_")])
    return [name for name in names if callable(members.get(name))]


def describe(error: BaseException) -> Message:
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if frame.filename != "<fealty>"]
    summary = str(error).partition("\n")[0]
    return {
        "error": type(error).__name__ + (f": {summary}" if summary else ""),
        "trace": "".join(report.format()).splitlines() if report.stack or isinstance(error, SyntaxError) else [],
    }


def serve() -> None:
    channel = Channel()
    package = sys.modules["fealty"] = ModuleType("fealty")
    vars(package).update(font=Font(channel), FontError=FontError)
    modules: dict[int, ModuleType] = {}
    while True:
        request = channel.receive()
        try:
            if "load" in request:
                module = modules[request["module"]] = load(request["load"], request.get("source", ""))
                value: object = public_functions(module)
            else:
                function = getattr(modules[request["module"]], request["function"])
                value = plain(function(*request.get("args", [])))
            reply = {"value": value}
        except BaseException as error:  # sys.exit() too is the function's fault
            reply = describe(error)
        channel.send(reply)


if __name__ == "__main__":
    serve()
