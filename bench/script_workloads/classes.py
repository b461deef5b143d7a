"""Glyphs grouped into classes by their side bearings, each sorted by advance."""

from typing import Any


def main() -> None:
    seed = 1
    for _ in range(10):
        groups: dict[str, list[dict[str, Any]]] = {}
        for i in range(30000):
            seed = seed * 16807 % 2147483647
            glyph = {"name": f"glyph{i}", "advance": 300 + seed % 701}
            groups.setdefault(f"L{seed % 37}_R{seed % 29}", []).append(glyph)
        for key, members in sorted(groups.items()):
            names = [g["name"] for g in sorted(members, key=lambda g: g["advance"])]
            print(f"@{key} = [{' '.join(names)}];")


main()
