"""probe.py FONT PPEM...: prints the hinted y of each glyph's first point, size by size."""

import sys

import freetype

FLAGS = freetype.FT_LOAD_PEDANTIC | freetype.FT_LOAD_NO_AUTOHINT | freetype.FT_LOAD_TARGET_MONO

face = freetype.Face(sys.argv[1])
for ppem in map(int, sys.argv[2:]):
    face.set_pixel_sizes(ppem, ppem)
    for glyph in range(1, face.num_glyphs):
        face.load_glyph(glyph, FLAGS)
        print(face.glyph.outline.points[0][1])
