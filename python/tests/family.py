"""Writes a small family with two masters."""

from pathlib import Path

from fontTools.designspaceLib import DesignSpaceDocument
from ufoLib2 import Font

GLYPHS = {"A": 0x41, "V": 0x56, "a": 0x61, "f": 0x66, "i": 0x69, "acutecomb": 0x301}
UNENCODED = ("f_i", "a.alt", "unused")


def write_family(folder: Path, features: str, *, rules: bool = False) -> Path:
    """Returns the designspace. The masters are Light.ufo and Bold.ufo, beside it."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(
        name="Weight",
        tag="wght",
        minimum=300,
        default=300,
        maximum=700,
        map=[(300, 0), (400, 40), (700, 100)],
    )
    for style, weight in ("Light", 0), ("Bold", 100):
        path = folder / f"{style}.ufo"
        master(style, weight, features).save(path)
        space.addSourceDescriptor(path=str(path), name=style, location={"Weight": weight})
    space.addInstanceDescriptor(familyName="Test", styleName="Medium", location={"Weight": 50})
    space.lib["public.skipExportGlyphs"] = ["unused"]
    if rules:
        heavy = {"name": "Weight", "minimum": 60, "maximum": 100}
        space.addRuleDescriptor(name="heavy", conditionSets=[[heavy]], subs=[("a", "a.alt")])
    space.write(folder / "Test.designspace")
    return folder / "Test.designspace"


def master(style: str, weight: int, features: str) -> Font:
    """Each glyph is a box with an advance of 500 + weight."""
    ufo = Font()
    ufo.info.familyName, ufo.info.styleName, ufo.info.unitsPerEm = "Test", style, 1000
    ufo.info.ascender, ufo.info.descender = 800, -200
    ufo.info.xHeight, ufo.info.capHeight = 500, 700
    for name in (*GLYPHS, *UNENCODED):
        glyph = ufo.newGlyph(name)
        glyph.width, glyph.unicode = 500 + weight, GLYPHS.get(name)
        pen = glyph.getPen()
        pen.moveTo((50, 0))
        for point in (400 + weight, 0), (400 + weight, 600), (50, 600):
            pen.lineTo(point)
        pen.closePath()
    ufo["a"].appendAnchor({"name": "top", "x": 250 + weight, "y": 600})
    ufo["acutecomb"].appendAnchor({"name": "_top", "x": 200, "y": 0})
    ufo.groups["public.kern1.a"] = ["a", "a.alt"]
    ufo.kerning.update({("A", "V"): -40 - weight, ("public.kern1.a", "V"): -10 - weight})
    ufo.lib["public.postscriptNames"] = {"f_i": "uniFB01", "acutecomb": "uni0301"}
    ufo.lib["public.skipExportGlyphs"] = ["unused"]
    ufo.features.text = features
    return ufo
