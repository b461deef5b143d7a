"""For each pair of profiles, the kerning that brings their gaps nearest to a target."""

import math


def cost(right: list[int], left: list[int], kern: int) -> int:
    total = 0
    for y in range(len(right)):
        gap = right[y] + left[y] + kern
        total += 1000 if gap < 20 else abs(min(gap, 200) - 100)
    return total


def main() -> None:
    profiles = [[30 + (g * 31 + y * y * (g + 3)) % (40 + g) for y in range(24)] for g in range(80)]
    for i, right in enumerate(profiles):
        for j, left in enumerate(profiles):
            best, least = 0, math.inf
            for kern in range(-100, 21, 5):
                c = cost(right, left, kern)
                if c < least:
                    best, least = kern, c
            print(f"pos glyph{i} glyph{j} {best};")


main()
