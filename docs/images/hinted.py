"""Draws a glyph without and with its hints: hinted.py FONT CHARACTER OUT.png. Needs freetype-py."""

import struct
import sys
import zlib
from pathlib import Path

import freetype

SIZES = (10, 12, 14, 16)
CELL = 12  # Pixels of the font, each way, around one glyph.
ZOOM = 14
GRID = 225  # The gray of the lines between pixels.

Picture = list[bytearray]


def render(face: freetype.Face, character: str, ppem: int, flags: int) -> Picture:
    """The glyph in a cell, black on white, with its baseline one pixel above the bottom."""
    face.set_pixel_sizes(ppem, ppem)
    face.load_char(character, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_AUTOHINT | flags)
    glyph = face.glyph
    cell = [bytearray([255] * CELL) for _ in range(CELL)]
    for i, ink in enumerate(glyph.bitmap.buffer):
        row, column = divmod(i, glyph.bitmap.pitch)
        y, x = CELL - 1 - glyph.bitmap_top + row, 2 + glyph.bitmap_left + column
        if 0 <= y < CELL and 0 <= x < CELL:
            cell[y][x] = 255 - ink
    return cell


def enlarge(picture: Picture) -> Picture:
    """Each pixel as a square on a grid."""
    large = []
    for row in picture:
        line = bytearray(b"".join(bytes([gray] * (ZOOM - 1) + [GRID]) for gray in row))
        large += [line] * (ZOOM - 1) + [bytearray([GRID] * len(line))]
    return large


def png(picture: Picture) -> bytes:
    """An 8-bit gray PNG file."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        check = zlib.crc32(kind + data)
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", check)

    header = struct.pack(">IIBBBBB", len(picture[0]), len(picture), 8, 0, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in picture), 9)
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunks


def main() -> None:
    font, character, output = sys.argv[1:]
    face = freetype.Face(font)
    picture: Picture = []
    for flags in (freetype.FT_LOAD_NO_HINTING, freetype.FT_LOAD_PEDANTIC):
        cells = [render(face, character, ppem, flags) for ppem in SIZES]
        picture += [bytearray().join(rows) for rows in zip(*cells, strict=True)]
    Path(output).write_bytes(png(enlarge(picture)))


if __name__ == "__main__":
    main()
