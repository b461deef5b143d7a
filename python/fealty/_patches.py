"""Puts Fealty into fontmake, which has no option for another feature compiler."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from io import StringIO
from pathlib import Path
from typing import Any

from fontmake import font_project
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.feaLib.error import FeatureLibError
from fontTools.feaLib.parser import Parser
from fontTools.fontBuilder import addFvar
from ufo2ft import featureCompiler
from ufo2ft._compilers import baseCompiler
from ufo2ft.filters import dottedCircle
from ufo2ft.outlineCompiler import OutlineOTFCompiler
from ufo2ft.preProcessor import OTFPreProcessor

from ._command import Source, expand, log
from .ufo2ft import FeatureCompiler, VariableFeatureCompiler, source_of

SKIPPED_GLYPHS = "public.skipExportGlyphs"


def install(fealty_flags: Sequence[str]) -> None:
    """Replaces, for the rest of the process, each part of the build that reads feature code."""
    origins: dict[str, str] = {}  # the file that first had each text
    open_ufo = font_project.FontProject.open_ufo
    compile_features = baseCompiler.BaseCompiler.compileFeatures

    def open_and_note(project: Any, path: Any) -> Any:
        ufo = open_ufo(project, path)
        origins.setdefault(ufo.features.text, str(Path(path, "features.fea")))
        return ufo

    class Static(FeatureCompiler):
        flags = fealty_flags

        def _source(self, text: str | None = None) -> Source:
            source = super()._source(text)
            if self.ufo.path is not None:
                return source
            # An instance has a master's code, but no file.
            return replace(source, label=origins.get(self.ufo.features.text, source.label))

    class Variable(VariableFeatureCompiler):
        flags = fealty_flags

    class Master(Static):
        """varLib merges only tables of one structure, and Fealty fits the structure to the data."""

        def buildTables(self) -> None:  # noqa: N802
            if not self.features:
                return
            if not self.featureWriters:
                self.features = expand(self.ttFont, self._source())
            log.info("fontTools builds this master's expanded code, so that varLib can merge it")
            addOpenTypeFeaturesFromString(self.ttFont, self.features)

    def choose_and_compile(compiler: Any, *args: Any, **kwargs: Any) -> Any:
        merged = isinstance(compiler, baseCompiler.BaseInterpolatableCompiler)
        baseCompiler.FeatureCompiler = Master if merged else Static
        return compile_features(compiler, *args, **kwargs)

    def compatible(designspace: Any, include_dir: str | None = None) -> bool:
        return _masters_agree(designspace, include_dir, fealty_flags)

    def parse(ufo: Any, includeDir: str | None = None) -> Any:  # noqa: N803
        try:
            return featureCompiler.parseLayoutFeatures(ufo, includeDir)
        except FeatureLibError:
            plain = _expand_early(ufo, includeDir, fealty_flags)
            log.warning("macros are expanded early: they see a master's glyphs before any filter")
            return Parser(StringIO(plain), set(ufo.keys())).parse()

    font_project.FontProject.open_ufo = open_and_note
    font_project.parseLayoutFeatures = dottedCircle.parseLayoutFeatures = parse
    baseCompiler.BaseCompiler.compileFeatures = choose_and_compile
    baseCompiler.VariableFeatureCompiler = Variable
    baseCompiler._featuresCompatible = compatible


def _masters_agree(designspace: Any, include_dir: str | None, flags: Sequence[str]) -> bool:
    """Whether the default master's code stands for all. Macros may give each master its own."""
    default = designspace.default.font
    others = [
        source.font
        for source in designspace.sources
        if source.font is not default and source.layerName is None
    ]
    if not any(ufo.features.text for ufo in others):
        return True
    try:
        featureCompiler.parseLayoutFeatures(default, include_dir)
        return bool(featureCompiler._featuresCompatible(designspace, include_dir))
    except FeatureLibError:
        pass  # It has macros, or an error that Fealty reports next.
    skipped = set(designspace.lib.get(SKIPPED_GLYPHS, ()))
    exported = set(default.keys()) - skipped - {".notdef"}
    expected = _expand_early(default, include_dir, flags, designspace)
    return all(
        # A sparse master cannot answer for the glyphs that it lacks.
        (ufo.features.text == default.features.text and not exported <= set(ufo.keys()))
        or _expand_early(ufo, include_dir, flags, designspace) == expected
        for ufo in others
    )


def _expand_early(
    ufo: Any, include_dir: str | None, flags: Sequence[str], designspace: Any = None
) -> str:
    """Expands a UFO's code before the build has made a font of it."""
    if not ufo.features.text:
        return ""
    skipped = (designspace or ufo).lib.get(SKIPPED_GLYPHS, [])
    # Without the UFO's filters, since one of them may be the caller.
    glyphs = OTFPreProcessor(ufo, skipExportGlyphs=skipped, filters=[]).process()
    font = OutlineOTFCompiler(ufo, glyphSet=glyphs, optimizeCFF=False).compile()
    if designspace:
        axes = [(a.tag, a.minimum, a.default, a.maximum, a.name) for a in designspace.axes]
        addFvar(font, axes, [])
    source = source_of(ufo, include_dir, flags)
    return expand(font, replace(source, warning_level=logging.DEBUG) if designspace else source)
