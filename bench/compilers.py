"""How each compiler is called on a case."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from bench import fea_rs, tools
from bench.cases import Case

FEALTY = "fealty"
BASELINE = "baseline"
FEA_RS = "fea-rs"
FONTTOOLS = "fontTools"


@dataclass(frozen=True)
class Compiler:
    """A program that compiles feature code into the file named after `-o`."""

    name: str
    version: str
    # The rest of its command line. Preparing files in the given folder is not timed.
    argv: Callable[[Case, Path], list[str | Path]]


def fealty(name: str, binary: Path, version: str) -> Compiler:
    """A build of fealty."""
    return Compiler(
        name, version, lambda case, _: [binary, "compile", case.source, case.font, *case.flags]
    )


def _fea_rs() -> Compiler:
    binary = tools.install_fea_rs()
    return Compiler(
        FEA_RS,
        f"{tools.FEA_RS_VERSION}, release build",
        lambda case, scratch: [binary, *fea_rs.prepare(case, scratch)],
    )


def _fonttools() -> Compiler:
    binary = tools.fonttools_binary()
    return Compiler(
        FONTTOOLS,
        tools.fonttools_version(),
        lambda case, _: [binary, "feaLib", case.source, case.font],
    )


PEERS = {"fea-rs": _fea_rs, "fonttools": _fonttools}
