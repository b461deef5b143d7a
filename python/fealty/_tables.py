"""Carries tables from a TTFont to the compiler, and back."""

import struct
from io import BytesIO
from typing import Any

from fontTools.misc.timeTools import timestampSinceEpoch
from fontTools.ttLib import TTFont, getTableClass, newTable
from fontTools.ttLib.sfnt import SFNTWriter
from fontTools.ttLib.standardGlyphOrder import standardGlyphOrder

# Compiling a table updates some that follow it, so the order matters.
OUTLINES = ("glyf", "loca", "CFF ", "CFF2")
OTHERS = (
    *("hmtx", "vmtx", "VORG", "maxp", "hhea", "vhea", "cmap", "OS/2", "head", "name"),
    *("fvar", "avar", "MVAR", "VVAR", "STAT", "BASE", "GDEF", "GSUB", "GPOS", "Debg"),
)
LAYOUT = ("BASE", "GDEF", "GSUB", "GPOS")
RECORDS = ("head", "hhea", "vhea", "OS/2", "name")
POST_HEADER_SIZE = 32
LONGEST_NAME = 255


def font_for_compiler(font: TTFont, *, outlines: bool = True) -> bytes:
    """A font file with what the compiler reads. The TTFont needs only a glyph order."""
    names = font.getGlyphOrder()
    tags = (*OUTLINES, *OTHERS) if outlines else OTHERS
    tables = {tag: font.getTableData(tag) for tag in tags if tag in font}
    tables.setdefault("head", _blank_head())
    tables.setdefault("maxp", struct.pack(">IH", 0x5000, len(names)))
    tables["post"] = _post(names)
    file = BytesIO()
    version = "OTTO" if "CFF " in tables or "CFF2" in tables else "\0\1\0\0"
    writer = SFNTWriter(file, len(tables), version)
    for tag, data in tables.items():
        writer[tag] = data
    writer.close()
    return file.getvalue()


def _blank_head() -> bytes:
    version, magic, units_per_em = 0x10000, 0x5F0F3CF5, 1000
    date = timestampSinceEpoch(0)  # fontTools warns about an earlier one.
    return struct.pack(">I8xI2xH2Q18x", version, magic, units_per_em, date, date)


def _post(names: list[str]) -> bytes:
    """Names the glyphs as the TTFont does, which its own post table may not."""
    first = len(standardGlyphOrder)
    if first + len(names) > 0x10000:
        raise ValueError(f"a post table cannot name {len(names)} glyphs")
    data = bytearray(struct.pack(">I", 0x20000).ljust(POST_HEADER_SIZE, b"\0"))
    data += struct.pack(f">{len(names) + 1}H", len(names), *range(first, first + len(names)))
    for name in names:
        encoded = name.encode()
        if len(encoded) > LONGEST_NAME:
            raise ValueError(f"a glyph name has more than {LONGEST_NAME} bytes: {name}")
        data += bytes([len(encoded)]) + encoded
    return bytes(data)


def adopt_changes(font: TTFont, before: bytes, after: bytes) -> None:
    """Changes in the font what differs between the compiler's input and output."""
    names = list(font.getGlyphOrder())
    old, new = TTFont(BytesIO(before)), TTFont(BytesIO(after))
    old.setGlyphOrder(names)
    new.setGlyphOrder(names)
    for tag in OTHERS:
        if tag not in new:
            if tag in font:
                del font[tag]
        elif tag in LAYOUT:
            if tag not in old or old.reader[tag] != new.reader[tag]:
                font[tag] = PackedTable(tag, new.reader[tag], names)
        elif tag not in old:
            font[tag] = new[tag]
        elif old.reader[tag] == new.reader[tag]:
            continue
        elif tag in RECORDS:
            _adopt_fields(font, tag, old[tag], new[tag])
        else:
            font[tag] = new[tag]


def _adopt_fields(font: TTFont, tag: str, old: object, new: object) -> None:
    """Changes a table in place, since the caller may hold it."""
    for field, value in vars(new).items():
        if field != "checkSumAdjustment" and value != getattr(old, field, None):
            if tag not in font:
                font[tag] = new
            setattr(font[tag], field, value)


class PackedTable:
    """A layout table that is saved as Fealty packed it. Any other use makes it fontTools' own."""

    def __init__(self, tag: str, data: bytes, glyph_order: list[str]) -> None:
        self.tableTag = tag
        self._data = data
        self._glyph_order = glyph_order

    def compile(self, font: TTFont) -> bytes:
        if "table" not in vars(self) and font.getGlyphOrder() == self._glyph_order:
            return self._data
        self._unpack()
        return self.compile(font)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # Copying and pickling look for hooks.
            raise AttributeError(name)
        self._unpack()
        return getattr(self, name)

    def _unpack(self) -> None:
        font = TTFont()
        font.setGlyphOrder(self._glyph_order)
        table = newTable(self.tableTag)
        table.decompile(self._data, font)
        del self._data, self._glyph_order
        vars(self).setdefault("table", table.table)
        self.__class__ = getTableClass(self.tableTag)
