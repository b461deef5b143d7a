"""Generated sources that use macros, each with the plain source that it stands for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Workload:
    """One job, written in several ways."""

    name: str
    expansions: int
    macros: str
    plain: str
    # A CPython program that prints `plain`, for jobs that an author might script instead.
    script: str | None = None
    files: Mapping[str, str] = field(default_factory=dict)  # What `macros` loads, by name.
    flags: Sequence[str] = ()  # Further flags for compiling `macros`.


def _feature(rules: str) -> str:
    return f"feature kern {{\n{rules}}} kern;\n"


def _pairs(glyphs: Sequence[str], line: str) -> str:
    return _feature("".join(line.format(left, right) for left in glyphs for right in glyphs))


_DEFINITION = 'define("pair", "left", "right") { pos $left $right -10; }\n'
_RULE = "pos {} {} -10;\n"


def _calls(glyphs: Sequence[str]) -> Workload:
    macros = _DEFINITION + _pairs(glyphs, "pair({}, {});\n")
    return Workload("a call on each line", len(glyphs) ** 2, macros, _pairs(glyphs, _RULE))


def _loops(glyphs: Sequence[str]) -> Workload:
    loops = 'for("left", @all) { for("right", @all) { pos $left $right -10; } }\n'
    macros = f"@all = [{' '.join(glyphs)}];\n{_feature(loops)}"
    return Workload("two nested loops", len(glyphs) ** 2, macros, _pairs(glyphs, _RULE))


# Each is given the glyphs of the font.
WORKLOADS: Sequence[Callable[[Sequence[str]], Workload]] = (_calls, _loops)
