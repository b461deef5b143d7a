"""Fealty in the place of fontTools.feaLib.builder."""

# The names are those of fontTools.
# ruff: noqa: N802

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from fontTools.feaLib.ast import FeatureFile
from fontTools.feaLib.error import FeatureLibError
from fontTools.ttLib import TTFont

from ._command import UNNAMED, Source, compile_into

__all__ = ["FeatureLibError", "addOpenTypeFeatures", "addOpenTypeFeaturesFromString"]

if TYPE_CHECKING:
    # A macro module imports these. They exist only in the compiler's worker process.
    __all__ += ["FontError", "font"]

    class FontError(Exception):
        """The compiler refused a question about the font."""

    class _Font:
        def __getattr__(self, name: str) -> Callable[..., Any]: ...

    font: _Font


def addOpenTypeFeatures(
    font: TTFont,
    featurefile: str | os.PathLike[str] | IO[str] | FeatureFile,
    tables: Iterable[str] | None = None,
    debug: bool = False,
    *,
    flags: Sequence[str] = (),
) -> None:
    """Compiles a path, an open file or a feaLib tree into the font, replacing its layout.

    `tables` limits the tables that are built, `debug` adds a Debg table, and `flags` are further
    words for the fealty command. After a FeatureLibError the font has the tables that it had.
    """
    if isinstance(featurefile, FeatureFile):
        text, name = featurefile.asFea(), None
    elif isinstance(featurefile, (str, os.PathLike)):
        text, name = Path(featurefile).read_bytes(), featurefile
    else:
        text, name = featurefile.read(), getattr(featurefile, "name", None)
    if not isinstance(name, (str, os.PathLike)):  # A file's name may be its descriptor.
        name = None
    addOpenTypeFeaturesFromString(font, text, name, tables, debug, flags=flags)


def addOpenTypeFeaturesFromString(
    font: TTFont,
    features: str | bytes,
    filename: str | os.PathLike[str] | None = None,
    tables: Iterable[str] | None = None,
    debug: bool = False,
    *,
    flags: Sequence[str] = (),
) -> None:
    """Is addOpenTypeFeatures for text. `filename` names it in messages and locates its includes."""
    text = features.encode() if isinstance(features, str) else features
    name = os.fspath(filename) if filename else UNNAMED
    compile_into(font, Source(text, name, name, flags), tables=tables, debug=debug)
