"""What one format defines: its fields, and the parts that tags and control subfields play."""

import re
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from . import tables
from .formats import Dialect, Format, RecordType

KEPT = "886"
"""The field for data from another format."""

ALTERNATE = "880"
"""The MARC 21 field that holds another field in another script."""


_SUBFIELD = re.compile(r"(\w)(!?)(\*?)")
_RANGE = re.compile(r"(.)-(.)")


class Values(NamedTuple):
    """The characters that an indicator or a coded position may have, and those it once could."""

    current: str
    obsolete: str

    @classmethod
    def parse(cls, text: str) -> "Values":
        """Read a column such as `#0-4(9)`."""
        listed = _RANGE.sub(lambda m: "".join(map(chr, range(ord(m[1]), ord(m[2]) + 1))), text)
        current, _, obsolete = listed.replace("#", " ").rstrip(")").partition("(")
        return cls(current, obsolete)


class Definition(Struct, frozen=True):
    """What a format says of one field. `mappings/definitions/README.md` has the notation."""

    codes: str
    """All subfield codes, obsolete ones included."""
    once: str
    """The subfields that cannot repeat."""
    mandatory: str
    """The subfields that the field must have."""
    obsolete: str
    """The subfields that older records have, and new ones should not."""
    indicators: tuple[Values, ...]
    repeats: bool
    is_obsolete: bool

    @classmethod
    def parse(cls, line: str) -> "Definition":
        """Read a line such as `NR 01 0-9 a!bn*(d)`."""
        status, *columns = line.split()
        subfields = columns.pop() if columns else ""
        marked = _SUBFIELD.findall(subfields)
        return cls(
            codes="".join(code for code, _, _ in marked),
            once="".join(code for code, _, repeats in marked if not repeats),
            mandatory="".join(code for code, mandatory, _ in marked if mandatory),
            obsolete="".join(filter(str.isalnum, subfields.partition("(")[2])),
            indicators=tuple(map(Values.parse, columns)),
            repeats="NR" not in status,
            is_obsolete="(" in status,
        )


class Extent(NamedTuple):
    """The part that a field plays in a statement of holdings."""

    role: str
    """`captions`, `enumeration`, `text` or `item`."""
    unit: int
    """0 for the basic unit, 1 for supplements and 2 for indexes."""


class Schema:
    """The facts of one format, from `mappings/control.toml` and `mappings/definitions/`."""

    def __init__(self, dialect: Dialect, record_type: RecordType) -> None:
        self.format = Format(dialect, record_type)
        self.dialect = dialect
        self.is_marc21 = dialect is Dialect.MARC21
        self.is_bibliographic = record_type is RecordType.BIBLIOGRAPHIC
        self.is_authority = record_type is RecordType.AUTHORITY
        self.is_holdings = record_type is RecordType.HOLDINGS
        self.family = dialect.family
        is_rusmarc = dialect is Dialect.RUSMARC and self.is_bibliographic

        control = tables.load("control")
        facts = control[self.family][record_type]
        self.name = f"{dialect if is_rusmarc else self.family}-{record_type}"
        """That of its files in `mappings/definitions/`."""
        self._fields: dict[str, str] = tables.load(f"definitions/{self.name}")
        self._definitions: dict[str, Definition] = {}
        self._scope: dict[str, str] = control["scope"] if is_rusmarc else {}
        self.before: str = facts["before"]
        self.after: str = facts["after"]
        self.subdivisions: str = facts.get("subdivisions", "")
        self.local = expand_tags(facts["local"]).difference(self._fields)
        self.titles = expand_tags(facts.get("title", "")) - self.local
        self.main_entries = expand_tags(facts.get("main_entry", ""))
        self.subjects = expand_tags(facts.get("subjects", "")) - self.local
        self.ranks = dict.fromkeys(self.subjects, "600")
        self.ranks |= dict.fromkeys(expand_tags(facts.get("holdings", "")), "852")
        """Tags that sort as another, and so keep their order among themselves."""
        self.embedding = expand_tags(facts.get("embedding", "")) - self.local
        self.sourced = expand_tags(facts.get("sourced", ""))
        self.unlinked = expand_tags(facts.get("unlinked", ""))
        self.extent = {
            tag: Extent(role, unit)
            for role, tags in facts.get("extent", {}).items()
            for unit, tag in enumerate(tags.split())
        }
        """The fields of a holdings record that say what is held, by tag."""
        self.variants: dict[str, str] = control["variants"] if is_rusmarc else {}

    def defines(self, tag: str) -> bool:
        """Whether the format has this field."""
        return tag in self._fields

    def is_local(self, tag: str) -> bool:
        """Whether each library gives this tag its own meaning."""
        return tag in self.local or not tag.isdigit()

    def definition(self, tag: str) -> Definition | None:
        """A field's definition, with the control subfields that the format allows in its block."""
        if tag in self._fields and tag not in self._definitions:
            own = Definition.parse(self._fields[tag])
            added = [c for c, tags in self._scope.items() if tag in expand_tags(tags)]
            added = [code for code in added if code not in own.codes]
            self._definitions[tag] = replace(
                own,
                codes=own.codes + "".join(added),
                once=own.once + "".join(code for code in added if code not in "14"),
            )
        return self._definitions.get(tag)

    def defines_subfield(self, tag: str, code: str) -> bool:
        """Whether the field's own definition names this subfield."""
        return code in self._fields.get(tag, "").partition(" ")[2].rpartition(" ")[2]

    @cached_property
    def mandatory(self) -> tuple[str, ...]:
        """The tags of the fields that every record must have."""
        return tuple(tag for tag, line in self._fields.items() if "R!" in line)


@cache
def schema_of(dialect: Dialect, record_type: RecordType = RecordType.BIBLIOGRAPHIC) -> Schema:
    """The one `Schema` of a format."""
    return Schema(Dialect(dialect), RecordType(record_type))


@cache
def expand_tags(patterns: str) -> frozenset[str]:
    """The tags that patterns such as `4-- 576` stand for."""
    return frozenset(
        "".join(digits)
        for pattern in patterns.split()
        for digits in product(*("0123456789" if place == "-" else place for place in pattern))
    )


def passes_through(tag: str) -> bool:
    """Whether a tag is local in every format, so that its fields are copied as they are."""
    return tag[0] == "9" or not tag.isdigit()
