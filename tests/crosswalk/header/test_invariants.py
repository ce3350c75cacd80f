"""Sound, damaged and senseless headers all give valid ones."""

import random

import pytest
from lines import format_record, parse_record
from msgspec.structs import astuple, replace

from marcbridge.crosswalk.header import Defaults, header_for
from marcbridge.model import tables
from marcbridge.model.formats import Dialect, RecordType
from marcbridge.model.notation import parse_field
from marcbridge.model.record import Field, Record

ROUNDS = 600
CODES = "abcdefghijklmnopqrstuvwxyz0123 |#-  |||uxс"
WORDS = (
    "rus eng und mul engfre ENG ||| ru xx xxu nyu vp hk gw XX ZZ RU us HK AX DE-BY XA-DE-BY AX-1 "
    "DLC NLR DE-101 Ours AACR2 aacr/2 rda RCR rpk PSBO lc lcsh ram rameau 20240102 # ? a 0 "
    "639-2 iso639-3 рус tar ka01 oa 01kpf#### uucmi"
)
VALUES = [*WORDS.split(), "", " "]
SUBFIELDS = {"040": "aabbccddeef3", "041": "aaabdhkm2", "044": "aaccb2", "101": "aaacdfg2"}
SUBFIELDS |= {"048": "aab2", "145": "abc", "146": "abcde"}
SUBFIELDS |= {"102": "aaacb2", "152": "aabb2", "801": "aabbbcggh2"}
NOT_REPEATABLE = {"008", "040", "044", "100", "102", "105", "106", "110", "120", "121"}
NOT_REPEATABLE |= {"124", "125", "126", "150", "152"}
LENGTHS = {"006": 18, "008": 40}
DIRECTIONS = [
    (*pair, kind)
    for dialect in (Dialect.UNIMARC, Dialect.RUSMARC)
    for pair in ((Dialect.MARC21, dialect), (dialect, Dialect.MARC21))
    for kind in (RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY)
]
DEFAULTS = [Defaults(), Defaults("Ours", "UA", "ukr"), Defaults(country="UA")]
MORE_FIELDS = {
    Dialect.MARC21: [
        "006 aab####b####001#1#",
        "006 smr#p|##s##f0###a0",
        "006 eag##bd#a###|#0#||",
        "006 jsynng|e#####p##|#",
        "006 g095#g######|###vl",
        "007 gs#cj##jc",
        "007 mr#caaadmnartnnac198512",
    ],
    Dialect.UNIMARC: [
        "106 ##$a2$b1$c0",
        "115 ##$ab024byxlkx|||||xxaa#",
        "115 ##$aa095baadaba####xxxx#$bdxxaaaxyb198512",
        "117 ##$aasba####c",
        "125 ##$aay$bab",
        "150 ##$aa",
    ],
}


class Headers:
    """Makes headers out of the examples in the tables, by mixing and damaging them."""

    def __init__(self, dialect, kind, tags):
        self.random = random.Random(f"{dialect} {kind}")
        family = Dialect.MARC21 if dialect is Dialect.MARC21 else Dialect.UNIMARC
        authority = kind is RecordType.AUTHORITY
        names = [n for n in tables.names_in("header") if (n == "header/authority") == authority]
        self.records = [parse_record(e[family]) for n in names for e in tables.load(n)["example"]]
        fields = [field for record in self.records for field in record.fields]
        fields += map(parse_field, MORE_FIELDS[family])
        self.fields = [field for field in fields if field.tag in tags]
        self.tags = tags
        self.variable = sorted(tags & SUBFIELDS.keys())

    def make(self):
        leader, fields = astuple(self.random.choice(self.records))
        fields = [f for f in fields if f.tag in self.tags and self.random.random() < 0.85]
        fields += self.random.choices(self.fields, k=self.random.randrange(4))
        fields += (self.invent() for _ in range(self.random.randrange(4)))
        self.random.shuffle(fields)
        return Record(self.damage(leader), tuple(map(self.damage_field, fields)))

    def invent(self):
        choice, tag = self.random.choice, self.random.choice(self.variable)
        subfields = [(choice(SUBFIELDS[tag]), choice(VALUES)) for _ in range(choice(range(6)))]
        return Field.of(tag, choice("  012|") + choice("  01237"), subfields)

    def damage(self, text):
        rate = self.random.choice([0, 0, 0.05, 0.3, 1])
        codes = self.random.choice([CODES, CODES, "| "])
        text = "".join(
            self.random.choice(codes) if self.random.random() < rate else c for c in text
        )
        return self.random.choice([text] * 12 + [text[: len(text) // 2], text + "ab", ""])

    def damage_field(self, field):
        if self.random.random() < 0.02:
            data = Field(field.tag, "  ", "a", field.values)
            return data if field.is_control else Field.control(field.tag, "rus")
        if field.tag in self.variable:
            return field
        return replace(field, values=tuple(map(self.damage, field.values)))


def record_of(result):
    return Record(result.leader, tuple(field for field, _ in result.fields))


def assert_valid(record, dialect, kind):
    tags = [field.tag for field in record.fields]
    assert tags == sorted(tags)
    assert all(tags.count(tag) == 1 for tag in NOT_REPEATABLE.intersection(tags))
    assert all(field.values and all(field.values) for field in record.fields)
    leader = record.leader
    assert (leader[:5], leader[10:17], "|" in leader) == ("00000", "2200000", False)
    if dialect is Dialect.MARC21:
        assert (leader[9], leader[20:]) == ("a", "4500")
        assert {"008", "040"} <= set(tags)
        assert all(len(f.data) == LENGTHS[f.tag] for f in record.fields if f.tag in LENGTHS)
        assert all(record.get("040").codes.count(code) < 2 for code in "abcf")
        return
    authority = kind is RecordType.AUTHORITY
    general = record.get("100").get("a")
    assert leader[20:] == "450 "
    assert {"100", "152" if authority else "101", "801"} <= set(tags)
    assert len(general) == (24 if authority else 36)
    assert general[13 if authority else 26 :].startswith("50      ")
    lengths = tables.load(f"header/{kind}")["lengths"]
    for field in record.fields:
        assert all(len(v) == lengths.get(field.tag + c, len(v)) for c, v in field.subfields)


@pytest.mark.parametrize(("source", "target", "kind"), DIRECTIONS)
def test_what_is_generated_is_valid_and_converts_back(source, target, kind):
    headers = Headers(source, kind, header_for(source, target, kind, Defaults()).tags)
    for _ in range(ROUNDS):
        defaults = headers.random.choice(DEFAULTS)
        script = headers.random.choice(["ba", "ca", "ha", "ma", ""])
        forward = header_for(source, target, kind, defaults)
        backward = header_for(target, source, kind, defaults)
        given = headers.make()
        there = forward.convert(given.leader, given.fields, script, given.fields)
        leader, fields = astuple(record_of(there))
        back = backward.convert(leader, [f for f in fields if f.tag != "182"], script, fields)
        story = "\n".join(
            "\n".join([*format_record(r), ""]) for r in (given, record_of(there), record_of(back))
        )

        assert_valid(record_of(there), target, kind)
        assert_valid(record_of(back), source, kind)
        assert all(-1 <= index < len(given.fields) for index, _ in there.losses), story
        assert all(0 <= i < len(given.fields) for _, s in there.fields for i in s), story
