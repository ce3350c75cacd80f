"""Generated fields and records: plausible ones with tangled links, and arbitrary ones."""

from hypothesis import strategies as st
from lines import record_of

from marcbridge.model.record import Field, Record

DIALECTS = ("marc21", "rusmarc", "unimarc")
PAIRS = [(source, target) for source in DIALECTS for target in DIALECTS]
CROSSINGS = [(source, target) for source, target in PAIRS if source != target]

_WORDS = ["Orlov", "Trudy, t. 2.", "Орлов, Петр", "Труды :", "הערה", "بيروت", "東京", "1982"]
# A tag with its indicators and data subfields, then the control subfields that it may take.
_MARC21 = [
    ("100 1#", "ad", "014"),
    ("245 10", "abc", ""),
    ("246 3#", "a", "5"),
    ("260 ##", "abc", "3"),
    ("490 0#", "av", "3"),
    ("500 ##", "a", "35"),
    ("561 ##", "a", "35"),
    ("650 #0", "axz", "013"),
    ("700 1#", "aqt", "01345"),
    ("710 2#", "ab", "045"),
    ("773 0#", "tgw", "3"),
    ("830 #0", "av", "0"),
    ("881 ##", "a", "3"),
]
_UNIMARC = [
    ("200 1#", "aef", ""),
    ("210 ##", "acd", "8"),
    ("225 1#", "av", ""),
    ("300 ##", "a", "8"),
    ("305 ##", "a", ""),
    ("317 ##", "a", "58"),
    ("461 #0", "tv", ""),
    ("517 1#", "a", ""),
    ("606 ##", "axy", "23"),
    ("700 #1", "abg", "34"),
    ("702 #1", "abf", "3458"),
    ("712 02", "ab", "345"),
    ("790 #1", "ab", "3"),
]
_MARC21_CONTROL = {
    "0": "(DE-588)1",
    "1": "http://example.org/1",
    "3": "v. 1",
    "4": "edt",
    "5": "DLC",
}
_UNIMARC_CONTROL = {"2": "lc", "3": "123", "4": "340", "5": "NLR:1", "8": "Т. 1"}


def _marc21_lines(random):
    head, codes, controls = random.choice(_MARC21)
    tail = "".join(f"${c}{_MARC21_CONTROL[c]}" for c in controls if random.random() < 0.3)
    link = random.choice(["", "", "", "$81\\u", "$82\\c", "$81.2\\a$82\\u"])
    if random.random() < 0.5:
        return [f"{head}{link}{_data(random, codes)}{tail}"]
    number = random.randint(1, 4)
    lines = [f"{head}$6880-{number:02}{link}{_data(random, codes)}{tail}"]
    for _ in range(random.choice([0, 1, 1, 1, 2])):
        linkage = f"{head[:3]}-{random.choice([number, number, number, 0]):02}"
        lines.append(f"880{head[3:]}$6{linkage}{_data(random, codes)}")
    return lines


def _unimarc_lines(random):
    head, codes, controls = random.choice(_UNIMARC)
    link = random.choice(["", "", "$6a01", "$6a02", "$6z01", "$6z03790", "$6z03700", "$6b01$6z04"])
    return [
        f"{head}{link}{random.choice(['', '', '$7ba', '$7ca'])}{_data(random, codes)}"
        + "".join(f"${c}{_UNIMARC_CONTROL[c]}" for c in controls if random.random() < 0.3)
        for _ in range(random.choice([1, 1, 2]))
    ]


def _data(random, codes):
    chosen = [code for code in codes if code == codes[0] or random.random() < 0.5]
    return "".join(f"${code}{random.choice(_WORDS)}" for code in chosen)


def linked_records(dialect):
    """Records of well-formed fields whose links may be shared, reused or broken."""
    lines = _marc21_lines if dialect == "marc21" else _unimarc_lines
    return st.randoms(use_true_random=True).map(
        lambda random: record_of(
            [line for _ in range(random.randint(1, 5)) for line in lines(random)], dialect
        )
    )


_TAGS = """001 008 010 020 040 041 100 101 102 105 110 111 130 181 200 210 225 240 245 260 264 300
327 336 461 463 490 500 505 520 576 600 604 606 611 650 700 702 710 773 790 791 800 801 852 856 880
886 899 952 CAT""".split()  # noqa: SIM905
_VALUES = [
    *_WORDS,
    *("", " ", ".", "(", "\x98", "880-01", "245-01/(N", "700-00", "1\\u", "a01", "z01790", "ca"),
    *("2001 ", "700 1", "001x", "marc21", "rusmarc", "unimarc", "245", "880", "10", "(X)1"),
]

subfields = st.lists(
    st.tuples(st.sampled_from("aabcdtvwx0112345667789"), st.sampled_from(_VALUES) | st.text()),
    max_size=7,
)
data_fields = st.builds(
    Field.of,
    st.sampled_from(_TAGS),
    st.sampled_from(["  ", "1 ", " 1", "02", "2 ", "|x"]),
    subfields,
)
control_fields = st.builds(Field.control, st.sampled_from(_TAGS), st.text("0a| #ru", max_size=41))
arbitrary_records = st.builds(
    Record,
    st.sampled_from(["00000nam  2200000   450 ", "00000cas a2200000 i 4500"]),
    st.lists(data_fields | data_fields | control_fields, max_size=6).map(tuple),
)

link_values = st.text("0123456789-/\\.()$ abzruNBCyl\u200f", max_size=14) | st.builds(
    "{}{}{}".format,
    st.sampled_from(["880-", "245-", "", "a", "z", "ba0y", "fa"]),
    st.text("0123456789", max_size=5),
    st.sampled_from(["", "/(N", "/(3/r", "//r", "/Cyrl.", "/160", ".2\\a", "\\u", "ca0y", "/r"]),
)
