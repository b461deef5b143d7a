"""Feature compilers for ufo2ft: pass FeatureCompiler as its featureCompilerClass."""

# The names are those of ufo2ft.
# ruff: noqa: N802

import logging
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fontTools.feaLib.error import FeatureLibError
from ufo2ft import featureCompiler

from ._command import UNNAMED, Source, compile_into, expand

__all__ = ["FeatureCompiler", "VariableFeatureCompiler"]


class FeatureCompiler(featureCompiler.FeatureCompiler):  # type: ignore[misc]
    """Expands macros, runs ufo2ft's feature writers on the result, and compiles it with Fealty."""

    flags: Sequence[str] = ()
    """Further words for the fealty command. Set them in a subclass."""

    features: str

    def setupFeatures(self) -> None:
        if not self.featureWriters or not self.ufo.features.text:
            super().setupFeatures()
            return
        plain = expand(self.ttFont, self._source())
        try:
            with _feature_text(self.ufo, plain):
                super().setupFeatures()
        except FeatureLibError as error:
            raise self._relocated(error, plain) from None

    def buildTables(self) -> None:
        if not self.features:
            return
        if not self.featureWriters:
            compile_into(self.ttFont, self._source(self.features))
            return
        # The warnings about the author's code were given as it was expanded.
        path = _kept(self.features)
        source = Source(self.features.encode(), path, path, warning_level=logging.DEBUG)
        compile_into(self.ttFont, source, outlines="vmtx" in self.features)
        Path(path).unlink()  # After an error it stays, since the message points into it.

    def _source(self, text: str | None = None) -> Source:
        return source_of(self.ufo, self.feaIncludeDir, self.flags, text)

    def _relocated(self, error: FeatureLibError, plain: str) -> FeatureLibError:
        """Gives fontTools' complaint about expanded code a place that exists."""
        try:
            super().setupFeatures()
        except FeatureLibError as original:
            if original.args == error.args:
                return original
        if error.location:
            error.location = type(error.location)(_kept(plain), *error.location[1:])
        message = f"ufo2ft's feature writers cannot read the expanded code: {error.args[0]}"
        return FeatureLibError(message, error.location)


class VariableFeatureCompiler(FeatureCompiler, featureCompiler.VariableFeatureCompiler):  # type: ignore[misc]
    """The same for a whole designspace."""


def source_of(
    ufo: Any, include_dir: str | None, flags: Sequence[str], text: str | None = None
) -> Source:
    """A UFO's feature code as it is in memory, with includes where ufo2ft looks for them."""
    code = (ufo.features.text if text is None else text).encode()
    if ufo.path is None:
        return Source(code, str(Path(include_dir or "", UNNAMED)), UNNAMED, flags)
    folder = Path(ufo.path)
    path = label = str(folder / "features.fea")
    if include_dir or folder.suffix != ".ufo":
        path = str(Path(include_dir or folder.parent, UNNAMED))
    if folder.suffix in (".ufo", ".ufoz") and folder.exists():
        flags = [f"--ufo={folder}", *flags]
    return Source(code, path, label, flags)


@contextmanager
def _feature_text(ufo: Any, text: str) -> Iterator[None]:
    original, ufo.features.text = ufo.features.text, text
    try:
        yield
    finally:
        ufo.features.text = original


def _kept(text: str) -> str:
    """The path of a new file with generated code."""
    with tempfile.NamedTemporaryFile(prefix="fealty-", suffix=".fea", delete=False) as file:
        file.write(text.encode())
    return file.name
