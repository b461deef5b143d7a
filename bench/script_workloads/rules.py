"""A large block of rule text from names."""


def main() -> None:
    names = [f"glyph{i}" for i in range(1000)]
    lines = [
        f"pos {left} {right}.sc {(i * 7 + j) % 90 - 45};\n"
        for i, left in enumerate(names)
        for j, right in enumerate(names)
    ]
    print("".join(lines), end="")


main()
