"""What one format defines: its fields, and the parts that tags and control subfields play."""

import re
from functools import cache
from itertools import product
from typing import NamedTuple

from . import tables
from .formats import Dialect, Format, RecordType

KEPT = "886"
"""The field for data from another format."""

ALTERNATE = "880"
"""The MARC 21 field that holds another field in another script."""


class Definition(NamedTuple):
    """The subfield codes of a field, and those among them that cannot repeat."""

    codes: str
    once: str


class Schema:
    """The facts of one format, from `mappings/control.toml` and `mappings/definitions/`."""

    def __init__(self, dialect: Dialect, record_type: RecordType) -> None:
        self.format = Format(dialect, record_type)
        self.dialect = dialect
        self.is_marc21 = dialect is Dialect.MARC21
        self.is_authority = record_type is RecordType.AUTHORITY
        self.family = "marc21" if self.is_marc21 else "unimarc"
        is_rusmarc = dialect is Dialect.RUSMARC and not self.is_authority

        control = tables.load("control")
        facts = control[self.family][record_type]
        self._fields: dict[str, str] = tables.load(
            f"definitions/{dialect if is_rusmarc else self.family}-{record_type}"
        )
        self._definitions: dict[str, Definition] = {}
        self._scope: dict[str, str] = control["scope"] if is_rusmarc else {}
        self.before: str = facts["before"]
        self.after: str = facts["after"]
        self.subdivisions: str = facts.get("subdivisions", "")
        self.local = expand_tags(facts["local"]).difference(self._fields)
        self.titles = expand_tags(facts["title"]) - self.local
        self.main_entries = expand_tags(facts.get("main_entry", ""))
        self.subjects = expand_tags(facts.get("subjects", "")) - self.local
        self.ranks = dict.fromkeys(self.subjects, "600")
        """Tags that sort as another: subjects keep their order among themselves."""
        self.embedding = expand_tags(facts.get("embedding", "")) - self.local
        self.unlinked = expand_tags(facts.get("unlinked", ""))
        self.variants: dict[str, str] = control["variants"] if is_rusmarc else {}

    def defines(self, tag: str) -> bool:
        """Whether the format has this field."""
        return tag in self._fields

    def is_local(self, tag: str) -> bool:
        """Whether each library gives this tag its own meaning."""
        return tag in self.local or not tag.isdigit()

    def definition(self, tag: str) -> Definition | None:
        """The subfields that a field may have, control subfields included."""
        if tag in self._fields and tag not in self._definitions:
            listed = self._fields[tag]
            codes, once = listed.replace("*", ""), re.sub(r".\*", "", listed)
            for code, patterns in self._scope.items():
                if code not in codes and tag in expand_tags(patterns):
                    codes += code
                    once += "" if code in "14" else code
            self._definitions[tag] = Definition(codes, once)
        return self._definitions.get(tag)

    def defines_subfield(self, tag: str, code: str) -> bool:
        """Whether the field's own definition names this subfield."""
        return code in self._fields.get(tag, "")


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
