"""The fealty-fontmake command."""

import sys
from importlib.util import find_spec

SEPARATOR = "--fealty"
USAGE = f"""\
usage: fealty-fontmake FONTMAKE-ARGUMENTS... [{SEPARATOR} FLAGS...]

Runs fontmake with Fealty as its feature compiler. The words after {SEPARATOR} are
flags for Fealty, such as --allow-exec, -D NAME=VALUE and -I DIR.
"""


def main() -> None:
    """Runs fontmake, which exits by itself after an error."""
    if find_spec("fontmake") is None:
        sys.exit("fealty-fontmake: fontmake is missing: install Fealty with its [fontmake] extra")
    from fontmake.__main__ import main as fontmake
    from fontTools.feaLib.error import FeatureLibError

    from ._patches import install

    arguments, flags = sys.argv[1:], []
    if SEPARATOR in arguments:
        at = arguments.index(SEPARATOR)
        arguments, flags = arguments[:at], arguments[at + 1 :]
    if "-h" in arguments or "--help" in arguments:
        print(USAGE)
    install(flags)
    try:
        fontmake(arguments)
    except FeatureLibError as error:
        sys.exit(f"fontmake: Error: {error}")
