"""Conversions written in line notation, so that a test reads as before and after."""

from msgspec.structs import replace

from marcbridge import Converter, Dialect
from marcbridge.keeping.comparison import differences
from marcbridge.keeping.field886 import unsealed
from marcbridge.model.notation import format_field, parse_field
from marcbridge.model.record import LEADER, Field, Record

# What a test leaves out is filled in from here: (is MARC 21, is authority).
SKELETONS = {
    (True, False): """
        LDR 00000nam#a2200000#i#4500
        001 test
        008 240102s2020####ru############000#0#rus##
        040 ##$aDLC$beng$cDLC
        245 00$aTitle.""",
    (False, False): """
        LDR 00000nam##2200000###450#
        001 test
        100 ##$a20240102d2020####u##y0rusy50######ca
        101 0#$arus
        106 ##$ar
        200 1#$aЗаглавие
        801 #0$aRU$bNLR$c20240102""",
    (True, True): """
        LDR 00000nz##a2200000n##4500
        001 test
        008 240102n|#azannaabn##########|a#aaa######
        040 ##$aDLC$beng$cDLC""",
    (False, True): """
        LDR 00000nx##a2200000###450#
        001 test
        100 ##$a20240102arusy50######ca0
        152 ##$aRCR
        801 #0$aRU$bNLR$c20240102""",
}
HOLDINGS = {
    True: """
        LDR 00000ny##a22000003n#4500
        001 test
        004 b1
        008 240102||||||||||||||||||||||||||
        040 ##$aDLC$beng
        852 ##$aDLC""",
    False: """
        LDR 00000nc###220000030#450#
        001 test
        004 b1
        100 ##$a20240102eng|50######|||
        252 ##$aDLC
        801 #0$aUS$bDLC$c20240102""",
}


def format_record(record):
    return [format_field(field) for field in (Field.control(LEADER, record.leader), *record.fields)]


def parse_record(text):
    """Well-formed lines, the first of them the leader."""
    leader, *fields = (parse_field(line.strip()) for line in text.strip().splitlines())
    return Record(leader.data, tuple(fields))


def lines_of(text):
    lines = text if isinstance(text, list) else text.strip().splitlines()
    return [line.strip() for line in lines]


def spelled(text):
    """Lines as `Outcome.lines` spells them, so that `#` may stand for any blank."""
    return [format_field(parse_field(line)) for line in lines_of(text)]


def record_of(text, dialect, authority=False):
    """The fields, in the order of their tags, among the mandatory ones that they leave out."""
    return _filled_in(text, SKELETONS[dialect == "marc21", authority])


def holdings_of(text, dialect):
    """The same for a holdings record."""
    return _filled_in(text, HOLDINGS[dialect == "marc21"])


def _filled_in(text, skeleton):
    given = lines_of(text)
    tags = {line[:3] for line in given}
    lines = [line for line in lines_of(skeleton) if line[:3] not in tags] + given
    return parse_record("\n".join(sorted(lines, key=lambda line: line[:3].replace(LEADER, ""))))


class Outcome:
    """A record converted from `source` to `target`."""

    def __init__(self, record, source, target, **options):
        self.given, self.source, self.target, self.options = record, source, target, options
        self.record, self.findings, _ = Converter(source, target, **options).convert_record(record)

    def lines(self, *tags):
        """The fields whose tags begin with any of these, in order, and 886s without their seals.

        The leader is `LDR`.
        """
        fields = (Field.control(LEADER, self.record.leader), *map(unsealed, self.record.fields))
        return [format_field(field) for field in fields if field.tag.startswith(tags or "")]

    @property
    def kept(self):
        """The tags of the fields in 886."""
        return [field.get("a", LEADER) for field in self.record.fields if field.tag == "886"]

    def codes(self, tag=None):
        """The codes of the findings, or of those for one tag."""
        return [finding.code for finding in self.findings if tag in (None, finding.tag)]

    def edited(self, remove="", add=""):
        """This outcome after a cataloguer has deleted and added fields."""
        gone = [parse_field(line) for line in lines_of(remove)]
        assert all(field in self.record.fields for field in gone)
        fields = [field for field in self.record.fields if field not in gone]
        fields = sorted(fields + [parse_field(line) for line in lines_of(add)], key=lambda f: f.tag)
        self.record = replace(self.record, fields=tuple(fields))
        return self

    def to(self, target, **options):
        """The result converted further, with the same options unless others are given."""
        return Outcome(self.record, self.target, target, **(options or self.options))

    def back(self):
        """The result converted back."""
        return self.to(self.source)

    def returns_exactly(self):
        """Whether the way back gives the same record."""
        return differences(self.given, self.back().record, Dialect(self.source)) == ([], [])


def convert(text, source, target, authority=False, **options):
    """Convert some fields as part of a small record."""
    return Outcome(record_of(text, source, authority), source, target, **options)


def convert_holdings(text, source, target, **options):
    """Convert some fields as part of a small holdings record."""
    return Outcome(holdings_of(text, source), source, target, holdings="convert", **options)
