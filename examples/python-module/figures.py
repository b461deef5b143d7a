"""Functions for features.fea. A glyph list arrives as a list of names."""

from fealty import font


def widest(glyphs: list[str]) -> int:
    """A number takes the place of the call."""
    return max(int(font.advance(glyph)) for glyph in glyphs)


def centre(glyphs: list[str], width: int) -> str:
    """Text is read as feature code."""
    rules = []
    for glyph in glyphs:
        if extra := width - font.advance(glyph):
            rules.append(f"pos {glyph} <{extra // 2} 0 {extra} 0>;")
    return "\n".join(rules)
