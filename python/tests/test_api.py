"""Tests the functions that stand for fontTools'."""

import copy
import tempfile
import unittest
from io import BytesIO, StringIO
from pathlib import Path

import ufo2ft
from family import master
from fontTools import subset
from fontTools.feaLib.error import FeatureLibError, IncludedFeaNotFound
from fontTools.feaLib.parser import Parser
from fontTools.ttLib import TTFont

from fealty import addOpenTypeFeatures, addOpenTypeFeaturesFromString
from fealty.ufo2ft import FeatureCompiler

SUB = "feature ss01 { sub a by a.alt; } ss01;"
POS = "feature kern { pos A V -5; } kern;"


def new_font() -> TTFont:
    return ufo2ft.compileTTF(master("Light", 0, ""), featureWriters=[])


def mapping(font: TTFont) -> dict[str, str]:
    return font["GSUB"].table.LookupList.Lookup[0].SubTable[0].mapping


def reloaded(font: TTFont) -> TTFont:
    file = BytesIO()
    font.save(file)
    return TTFont(file)


class APITest(unittest.TestCase):
    def test_kinds_of_source(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "main.fea")
            path.write_text("include(sub.fea);")
            Path(folder, "sub.fea").write_text(SUB)
            with path.open() as file:
                for source in path, str(path), file, StringIO(SUB), Parser(StringIO(SUB)).parse():
                    font = TTFont()
                    font.setGlyphOrder([".notdef", "a", "a.alt"])
                    addOpenTypeFeatures(font, source)
                    self.assertEqual(mapping(font), {"a": "a.alt"})

    def test_tables(self) -> None:
        font = new_font()
        addOpenTypeFeaturesFromString(font, SUB + POS, tables=[])
        self.assertNotIn("GSUB", font)
        addOpenTypeFeaturesFromString(font, SUB + POS, tables={"GPOS"}, debug=True)
        self.assertEqual([tag in font for tag in ("GSUB", "GPOS", "Debg")], [False, True, True])
        addOpenTypeFeaturesFromString(font, SUB)
        self.assertNotIn("GPOS", font)
        with self.assertRaises(NotImplementedError):
            addOpenTypeFeaturesFromString(font, SUB, tables=["glyf"])

    def test_fields_change_in_place(self) -> None:
        font = new_font()
        head, os2 = font["head"], font["OS/2"]
        addOpenTypeFeaturesFromString(font, POS + "table head { FontRevision 2.5; } head;")
        self.assertEqual((head.fontRevision, os2.usMaxContext), (2.5, 2))

    def test_later_edits_are_saved(self) -> None:
        font = new_font()
        addOpenTypeFeaturesFromString(font, SUB)
        copy.deepcopy(font["GSUB"]).toXML  # noqa: B018
        mapping(font)["f"] = "i"
        self.assertEqual(mapping(reloaded(font)), {"a": "a.alt", "f": "i"})

    def test_subsetting(self) -> None:
        font = new_font()
        addOpenTypeFeaturesFromString(font, SUB)
        subsetter = subset.Subsetter(subset.Options(layout_features=["*"], glyph_names=True))
        subsetter.populate(text="a")
        subsetter.subset(font)
        self.assertEqual(mapping(reloaded(font)), {"a": "a.alt"})

    def test_macros_see_outlines(self) -> None:
        for build in ufo2ft.compileTTF, ufo2ft.compileOTF:
            font = build(master("Light", 0, ""), useProductionNames=False)
            addOpenTypeFeaturesFromString(font, "feature cpsp { pos A core.xmax(A); } cpsp;")
            value = font["GPOS"].table.LookupList.Lookup[0].SubTable[0].Value
            self.assertEqual(value.XAdvance, 400)

    def test_errors(self) -> None:
        with self.assertRaises(FeatureLibError) as caught:
            addOpenTypeFeaturesFromString(new_font(), "\n@x = [nothing];", filename="x.fea")
        self.assertEqual(caught.exception.location, ("x.fea", 2, 7))
        self.assertRegex(str(caught.exception), r"^x\.fea:2:7: the font has no glyph")
        with self.assertRaises(IncludedFeaNotFound):
            addOpenTypeFeaturesFromString(new_font(), "include(absent.fea);")
        with self.assertRaisesRegex(FeatureLibError, "nonsense"):
            addOpenTypeFeaturesFromString(new_font(), SUB, flags=["--nonsense"])

    def test_feature_compiler(self) -> None:
        class Compiler(FeatureCompiler):
            flags = ("-Dto=a.alt",)

        text = SUB.replace("a.alt", "$to")
        ufo = master("Light", 0, text)
        font = ufo2ft.compileTTF(ufo, featureCompilerClass=Compiler)
        self.assertEqual(mapping(font), {"a": "a.alt"})
        self.assertEqual(ufo.features.text, text)
