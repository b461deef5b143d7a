"""Evaluates the Python of a feax source, as a module in the worker. python.go calls it."""

from __future__ import annotations

import json
import math
import os
import re
import sys
from collections.abc import Callable
from functools import cache
from types import CodeType
from typing import Any

__all__ = ["define", "run"]

Row = dict[str, Any]  # variables
Clause = dict[str, Any]

compiler = sys.modules["fealty"].font


@cache
def glyph(name: str) -> Any:
    return compiler.glyph(name)


@cache
def bounds(name: str) -> Any:
    return compiler.bounds(name)


@cache
def all_glyphs() -> dict[str, None]:
    return dict.fromkeys(compiler.allglyphs(""))


@cache
def kerning() -> list[tuple[str, str, float]]:
    return [(pair["First"], pair["Second"], pair["Value"]) for pair in compiler.kerninfo("")]


def anchor(axis: int) -> Callable[..., int]:
    def coordinate(g: str, a: str, d: float = 0) -> int:
        return int(glyph(g)[1].get(a, (d, d))[axis])

    return coordinate


def edge(index: int) -> Callable[[str], int]:
    return lambda name: int(bounds(name)[index])


shared: Row = {
    "re": re,
    "math": math,
    "APx": anchor(0),
    "APy": anchor(1),
    "ADVx": lambda name: int(glyph(name)[0]),
    "MINx": edge(0),
    "MINy": edge(1),
    "MAXx": edge(2),
    "MAXy": edge(3),
    "feaclass": lambda name: tuple(compiler.feaclass(name)),
    "allglyphs": lambda: all_glyphs().keys(),
    "info": cache(compiler.info),
    "opt": cache(compiler.opt),
    "kerninfo": lambda _=None: list(kerning()),
    "lf": lambda: "\n",
    "fileexists": os.path.exists,
}
kept_rows: list[Row] = [{}]  # for nested statements, by a turn's state


def compile_in_place(code: Clause, text: str, mode: str) -> CodeType:
    """Gives the code the line numbers of the author's file."""
    result: CodeType = compile(
        "\n" * (code["line"] - 1) + text, code["path"], mode, dont_inherit=True
    )
    return result


def define(request: str) -> None:
    code = json.loads(request)
    exec(compile_in_place(code, code["text"], "exec"), shared)


def evaluator(clause: Clause) -> Callable[[Row], Any]:
    if "text" not in clause:
        return lambda _: clause.get("words", []) if clause["kind"] == "for" else True
    code = compile_in_place(clause, f"({clause['text']}\n)", "eval")
    if any(isinstance(constant, CodeType) for constant in code.co_consts):
        # A lambda or a generator sees only globals, and may outlive the call.
        return lambda row: eval(code, {**shared, **row})
    return lambda row: eval(code, shared, row)


def bind(row: Row, names: list[str], value: Any) -> Row:
    if len(names) == 1:
        row[names[0]] = value
    else:
        values = [*value, *[None] * len(names)]
        for index, name in enumerate(names):
            row[name] = values[index]
    return row


def apply(clause: Clause, rows: list[Row]) -> list[Row]:
    value, names = evaluator(clause), clause["names"]
    if clause["kind"] == "let":
        return [bind(row, names, value(row)) for row in rows]
    return [bind(row.copy(), names, item) for row in rows for item in value(row)]


def turn_maker(index: int, clause: Clause, names: list[str]) -> Callable[[Row], Row]:
    block = clause.get("block", "")
    # Spelling every value could take far longer than the loop did.
    unseen = re.search(r"\w\s*\(|\$\{", block)
    used = [name for name in names if unseen or f"${name}" in block]
    may_nest = unseen or re.search(r"\bdo\b", block)

    def turn(row: Row) -> Row:
        values = [{"Name": name, "Text": str(row[name])} for name in used]
        if may_nest:
            kept_rows.append(row)
        return {"Clause": index, "State": len(kept_rows) - 1 if may_nest else 0, "Values": values}

    return turn


def run(request: str) -> str:
    """Returns the blocks to read, each with its variables."""
    outer, clauses = json.loads(request)
    rows: list[Row] = [{}]
    for state in outer:
        if isinstance(state, int):
            rows[0].update(kept_rows[state])
        else:
            rows[0].update({value["Name"]: value["Text"] for value in state or []})
    names = list(dict.fromkeys(name for clause in clauses for name in clause.get("names", [])))
    index, blocks, turns = 0, [], []
    try:
        for index, clause in enumerate(clauses):
            if clause["kind"] == "if":
                blocks.append((index, evaluator(clause), turn_maker(index, clause, names)))
            else:
                rows = apply(clause, rows)
        for row in rows:
            for index, holds, turn in blocks:  # noqa: B007 (a fault's index is used below)
                if holds(row):
                    turns.append(turn(row))
    except BaseException:
        compiler.blame(str(index))
        raise
    return json.dumps(turns)
