"""Seeded random feature files, clear of the places where Fealty rules against fontTools."""

import random
from collections.abc import Callable, Iterator

BASES = [f"b{number:02}" for number in range(60)]
MARKS = [f"m{number}" for number in range(8)]
AXES = [("wght", 100, 400, 900), ("wdth", 50, 100, 200)]
LOCATIONS = ["wght=100", "wght=650", "wght=900", "wdth=50", "wdth=200", "wght=900,wdth=200"]
SYSTEMS = [("DFLT", "dflt"), ("latn", "dflt"), ("latn", "TRK"), ("cyrl", "dflt"), ("cyrl", "SRB")]
FLAGS = [
    *["0"] * 4,
    "IgnoreMarks",
    "RightToLeft IgnoreLigatures",
    "MarkAttachmentType [m0 m1 m2]",
    "UseMarkFilteringSet [m1 m5]",
]


class Source:
    """One file. Each method named for a kind of lookup gives that lookup's rules."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.glyphs = self.random.sample(BASES, self.random.choice([6, 12, 60]))
        self.callable: dict[str, list[str]] = {"sub": [], "pos": []}

    def count(self, most: int) -> range:
        return range(self.random.randint(1, most))

    def some(self, most: int) -> list[str]:
        return self.random.sample(self.glyphs, self.random.randint(1, min(most, len(self.glyphs))))

    def glyph(self) -> str:
        return self.random.choice(self.glyphs)

    def item(self) -> str:
        return self.glyph() if self.random.random() < 0.6 else f"[{' '.join(self.some(5))}]"

    def items(self, least: int, most: int) -> str:
        return " ".join(self.item() for _ in range(self.random.randint(least, most)))

    def classes(self) -> list[str]:
        """Disjoint ones."""
        glyphs, size = self.random.sample(self.glyphs, len(self.glyphs)), self.random.randint(1, 3)
        return [f"[{' '.join(glyphs[i : i + size])}]" for i in range(0, len(glyphs), size)]

    def number(self) -> int:
        return self.random.choice([0, 10, -10, self.random.randint(-400, 400)])

    def metric(self) -> str:
        if self.random.random() < 0.85:
            return str(self.number())
        locations = ["wght=400", *self.random.sample(LOCATIONS, self.random.randint(1, 4))]
        return f"({' '.join(f'{at}:{self.number()}' for at in locations)})"

    def value(self) -> str:
        choice = self.random.random()
        if choice < 0.7:
            return self.metric()
        if choice < 0.95:
            return f"<{' '.join(self.metric() for _ in range(4))}>"
        device = f"<device 11 {self.random.randint(-9, 9)}, 14 1>"
        return f"<{self.number()} 0 5 0 {device} <device NULL> {device} <device NULL>>"

    def anchor(self) -> str:
        if self.random.random() < 0.1:
            return f"<anchor {self.number()} {self.number()} contourpoint 2>"
        return f"<anchor {self.metric()} {self.metric()}>"

    def single(self) -> Iterator[str]:
        shift = self.random.randrange(len(BASES))
        regular = self.random.random()
        for glyph in self.some(60):
            shifted = BASES[(BASES.index(glyph) + shift) % len(BASES)]
            yield f"sub {glyph} by {shifted if self.random.random() < regular else self.glyph()};"

    def multiple(self) -> Iterator[str]:
        for glyph in self.some(8):
            yield f"sub {glyph} by {' '.join(self.some(3)) if self.number() else 'NULL'};"

    def alternate(self) -> Iterator[str]:
        for glyph in self.some(8):
            yield f"sub {glyph} from [{' '.join(self.some(4))}];"

    def ligature(self) -> Iterator[str]:
        for components in dict.fromkeys(" ".join(self.some(4)) for _ in self.count(20)):
            yield f"sub {components} by {self.glyph()};"
            if self.random.random() < 0.05:
                yield "subtable;"

    def reverse(self) -> Iterator[str]:
        for _ in self.count(4):
            yield f"rsub {self.items(0, 2)} {self.item()}' {self.items(0, 2)} by {self.glyph()};"

    def context(self, verb: str) -> Iterator[str]:
        classes = self.classes()
        picks: list[Callable[[], str]] = [
            self.glyph,
            self.item,
            lambda: self.random.choice(classes),
        ]
        pick = self.random.choice(picks)

        def run(most: int) -> str:
            return " ".join(pick() for _ in range(self.random.randint(0, most)))

        def call() -> str:
            names = self.callable[verb]
            return " ".join(f"lookup {self.random.choice(names)}" for _ in self.count(2))

        for _ in self.count(self.random.choice([4, 40])):
            choice = self.random.random()
            if choice < 0.15:
                yield f"ignore {verb} {run(2)} {pick()}' {run(2)};"
            elif choice < 0.6 and self.callable[verb]:
                marked = " ".join(f"{pick()}' {call()}" for _ in self.count(3))
                yield f"{verb} {run(2)} {marked} {run(2)};"
            elif verb == "pos":
                yield f"pos {run(2)} {pick()}' {self.value()} {run(2)};"
            else:
                # Inline ligatures all have two components, so none is a prefix of another.
                inputs, by = self.random.choice([(1, 1), (1, 1), (2, 1), (1, 2)])
                target = " ".join(f"{pick()}'" for _ in range(inputs))
                replacement = " ".join(self.glyph() for _ in range(by))
                yield f"sub {run(2)} {target} {run(2)} by {replacement};"

    def adjustment(self) -> Iterator[str]:
        shared = self.value()
        for glyph in self.some(30):
            yield f"pos {glyph} {shared if self.number() else self.value()};"

    def pair(self) -> Iterator[str]:
        for _ in self.count(10):
            if self.random.random() < 0.9:
                yield f"enum pos {self.item()} {self.item()} {self.value()};"
            else:
                yield f"pos {self.glyph()} {self.value()} {self.glyph()} {self.value()};"
        for _ in self.count(2):
            firsts, seconds = self.classes(), self.classes()
            for _ in self.count(self.random.choice([5, 300])):
                row = self.random.randrange(len(firsts))
                # Rows keep to bands of columns, as scripts do.
                second = self.random.choice(seconds[row % 2 :: 2])
                yield f"pos {firsts[row]} {second} {self.value()};"
            yield "subtable;"

    def cursive(self) -> Iterator[str]:
        for glyph in self.some(8):
            entry = self.anchor() if self.number() else "<anchor NULL>"
            yield f"pos cursive {glyph} {entry} {self.anchor()};"

    def clauses(self) -> str:
        names = self.random.sample(["@TOP", "@BOTTOM"], self.random.randint(1, 2))
        return " ".join(f"{self.anchor()} mark {name}" for name in names)

    def base(self) -> Iterator[str]:
        for _ in self.count(8):
            yield f"pos base {self.item()} {self.clauses()};"

    def component(self) -> Iterator[str]:
        for _ in self.count(4):
            clauses = " ligComponent ".join(self.clauses() for _ in self.count(3))
            yield f"pos ligature {self.item()} {clauses};"

    def mark(self) -> Iterator[str]:
        for _ in self.count(4):
            yield f"pos mark {self.random.choice(MARKS)} {self.clauses()};"

    def lookup(self, name: str) -> Iterator[str]:
        kinds: dict[str, list[Callable[[], Iterator[str]]]] = {
            "sub": [self.single, self.multiple, self.alternate, self.ligature, self.reverse],
            "pos": [self.adjustment, self.pair, self.cursive, self.base, self.component, self.mark],
        }
        verb = self.random.choice(list(kinds))
        kinds[verb] += [lambda: self.context(verb)] * 2
        rules = self.random.choice(kinds[verb])
        yield f"lookup {name} {'' if self.number() else 'useExtension '}{{"
        yield f"lookupflag {self.random.choice(FLAGS)};"
        yield from rules()
        yield f"}} {name};"
        if rules != self.reverse:
            self.callable[verb].append(name)

    def feature(self, tag: str, names: list[str]) -> Iterator[str]:
        def references() -> Iterator[str]:
            return (f"lookup {self.random.choice(names)};" for _ in self.count(3))

        yield f"feature {tag} {{"
        yield from references()
        for script, language in SYSTEMS[2::2]:
            if self.random.random() < 0.4:
                yield f"script {script};"
                yield from references()
                yield f"language {language} {self.random.choice(['', 'exclude_dflt'])};"
                yield from references()
        yield f"}} {tag};"

    def lines(self) -> Iterator[str]:
        for script, language in SYSTEMS:
            yield f"languagesystem {script} {language};"
        for number, mark in enumerate(MARKS):
            yield f"markClass {mark} {self.anchor()} {'@TOP' if number % 2 else '@BOTTOM'};"
        names = [f"L{number}" for number in self.count(8)]
        for name in names:
            yield from self.lookup(name)
        for tag in self.random.sample(["calt", "kern", "liga", "ss01"], self.random.randint(1, 4)):
            yield from self.feature(tag, names)


def source(seed: int) -> str:
    """The file of a seed."""
    return "\n".join(Source(seed).lines()) + "\n"
