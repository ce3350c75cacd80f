"""Write an invented MARC 21 catalogue: catalogue.py FILE RECORDS.

The records are about 2 KB each. Their text, their fields, the subfields of each field, their coded
data and their agencies vary, so that no record recurs. The same arguments give the same bytes.
"""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

import pymarc

LATIN = "aaabcdeeefghiiklmnnooprrssttuvé"
SCRIPTS = {
    "rus": ("(N", "аабвгдеежзииклмннооппрсттуфчшыя"),
    "ara": ("(3/r", "ابتثجحخدرزسشصعفقكلمنهوي"),
    "chi": ("$1", "中國文學史研究社會經濟書院新編人民山水天地"),
}
LANGUAGES = ["eng", "eng", "fre", "ger", *SCRIPTS]

# Each line: how many such fields a record has on average, the tag, the possible indicators, and
# the subfields. A subfield that starts with ? is there half of the time. {t} is some words,
# {w} a word, {s} a sentence, {y} a year, {n} a number and {a} one of a thousand agencies.
FIELDS = """
0.5 010 ## a  {y}{n}
0.9 020 ## a978{n}{n}|?q{w}|?c{n}
1.5 035 ## a(OCoLC){n}{n}
1.0 040 ## aDLC|beng|?erda|cDLC|?dOCLCO|?d{a}|?d{a}
0.2 041 1# aeng|hrus
0.5 043 ## ae-ur---
0.8 050 00,#4 aPG{n}|b.A{n} {y}
0.5 082 04,00 a891.{n}|?223
0.8 100 1#,0# a{w}, {w},|?d{y}-|?eauthor.|?0(DLC)n{n}{n}
0.2 240 10 a{t}.|?lEnglish
1.0 245 10,00,14 a{t} :|?b{t} {t} /|c{w} {w}.
0.4 246 3#,30,31 a{t}
0.3 250 ## a{t}.
1.0 264 #1 a{w} :|b{t},|c{y}.
1.0 300 ## a{n} pages :|?billustrations ;|c24 cm
0.7 336 ## atext|btxt|2rdacontent
0.7 337 ## aunmediated|bn|2rdamedia
0.7 338 ## avolume|bnc|2rdacarrier
0.4 490 0#,1# a{t} ;|v{n}
1.5 500 ## a{s}|?5NNC
0.6 504 ## a{s}
0.2 505 0# a{t} -- {t} -- {t} -- {t} -- {t} -- {t}.
0.5 520 ##,3# a{s} {s} {s} {s}
0.2 561 ## ?3Copy {n}|a{s}|5DLC
0.2 583 1# a{w}|c{y}|5DLC
0.4 600 10 a{w}, {w},|?d{y}-|?x{t}.
2.5 650 #0 a{t}|?z{w}|?x{t}|?y{y}|?v{w}.|?0(DLC)sh{n}{n}
1.0 650 #7 a{t}.|2fast|0(OCoLC)fst{n}{n}
0.5 651 #0 a{w}|x{t}.
0.4 655 #7 a{t}.|2lcgft
1.0 700 1# a{w}, {w},|?d{y}-|?eeditor.|?4edt|?0(DLC)n{n}{n}
0.4 710 2# a{t}.|?b{t}.
0.3 776 08 iOnline version:|t{t}|?z978{n}{n}|w(OCoLC){n}{n}
0.3 830 #0 a{t} ;|v{n}.
0.5 856 40,42 ?3{w}|uhttps://example.org/{n}/{n}
0.6 852 0# aNNC|b{w}|hPG{n}|?i.A{n}
1.5 949 ## a{w}|?b{n}|?c{t}
"""
BOOK_CODES = [
    "    |a   |ab  |ac  |af  ",
    " | |j",
    " |o",
    "    |b   |bm  ",
    " | |f",
    "00",
    "0|1",
    " 0 ",
]
"""The runs of 008/18-34, each with its choices."""
TRANSCRIBED = {"100", "245", "246", "250", "264", "490", "700", "710"}
"""The fields that have an 880 in a record whose language has another script."""


class Text:
    """Fills the placeholders of a pattern with random words of one alphabet."""

    def __init__(self, chance: random.Random, alphabet: str) -> None:
        self.chance = chance
        self.alphabet = alphabet

    def __getitem__(self, kind: str) -> str:
        if kind == "y":
            return str(self.chance.randint(1850, 2024))
        if kind == "n":
            return str(self.chance.randint(100, 99999))
        if kind == "a":
            return "".join(self.chance.choices("ABCDEFGHIJ", k=3))
        count = self.chance.randint(*{"w": (1, 1), "t": (2, 5), "s": (6, 16)}[kind])
        lengths = (self.chance.randint(3, 9) for _ in range(count))
        words = ("".join(self.chance.choices(self.alphabet, k=length)) for length in lengths)
        return " ".join(words).capitalize() + "." * (kind == "s")

    def field(self, tag: str, indicators: str, patterns: list[str]) -> pymarc.Field:
        """A data field."""
        subfields = [pymarc.Subfield(p[0], p[1:].format_map(self)) for p in patterns]
        return pymarc.Field(tag, pymarc.Indicators(*indicators.replace("#", " ")), subfields)


def shapes(chance: random.Random) -> Iterator[tuple[str, str, list[str]]]:
    """The tags, indicators and subfield patterns of one record."""
    for line in FIELDS.strip().splitlines():
        mean, tag, indicators, subfields = line.split(" ", 3)
        for _ in range(int(float(mean) + chance.random())):
            patterns = [p for p in subfields.split("|") if p[0] != "?" or chance.random() < 0.5]
            yield tag, chance.choice(indicators.split(",")), [p.lstrip("?") for p in patterns]


def record(number: int, chance: random.Random) -> pymarc.Record:
    """One record."""
    language, latin = chance.choice(LANGUAGES), Text(chance, LATIN)
    entered = f"{chance.randint(0, 24):02}{chance.randint(1, 12):02}{chance.randint(1, 28):02}"
    place = chance.choice(["nyu", "enk", "ru ", "fr ", "cc "])
    material = "".join(chance.choice(codes.split("|")) for codes in BOOK_CODES)
    coded = f"{entered}s{latin['y']}    {place}{material}"
    fields = [
        pymarc.Field("001", data=f"bench{number:09}"),
        pymarc.Field("005", data=f"20{entered}120000.0"),
        pymarc.Field("008", data=f"{coded}{language} d"),
    ]
    partners: list[pymarc.Field] = []
    for tag, indicators, patterns in shapes(chance):
        if language in SCRIPTS and tag in TRANSCRIBED:
            (script, alphabet), link = SCRIPTS[language], f"{len(partners) + 1:02}"
            linked = [f"6{tag}-{link}/{script}", *(p for p in patterns if p[0] not in "04e")]
            partners.append(Text(chance, alphabet).field("880", indicators, linked))
            patterns.insert(0, f"6880-{link}")
        fields.append(latin.field(tag, indicators, patterns))
    fields = sorted(fields + partners, key=lambda field: field.tag)
    return pymarc.Record(fields=fields, leader="00000cam a2200000 i 4500", force_utf8=True)


if __name__ == "__main__":
    seeded = random.Random(2709)
    with Path(sys.argv[1]).open("wb") as catalogue:
        for position in range(int(sys.argv[2])):
            catalogue.write(record(position, seeded).as_marc())
