"""What the rest of a record tells about its header, by `mappings/header/clues.toml`."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from msgspec import Struct

from ...model import tables
from ...model.record import Field, fields_with, places_of


class _Sign(NamedTuple):
    codes: str
    says: re.Pattern[str]


class Clue(Struct, frozen=True):
    """Where a clue was found, and in what words."""

    tag: str
    words: re.Match[str]


class Clues(Struct, frozen=True):
    """A whole source record, which is searched only when a question arises."""

    family: str
    fields: Sequence[Field]

    def find(self, name: str) -> Clue | None:
        """The first sign of the clue with this name."""
        signs = _signs(self.family, name)
        for field in fields_with(signs, self.fields):
            for codes, says in signs[field.tag]:
                for at in places_of[field.codes, codes or field.codes]:
                    if words := says.search(field.values[at]):
                        return Clue(field.tag, words)
        return None

    def of(self, *tags: str) -> list[Field]:
        """The fields with these tags."""
        return fields_with(tags, self.fields)

    def language(self) -> str:
        """The language of the words that the cataloguer supplied; empty if they do not tell."""
        clue = self.find("language")
        return (clue and clue.words.lastgroup) or ""

    def data(self, tag: str) -> str:
        """The data of a control field; empty if there is none."""
        fields = self.of(tag)
        return fields[0].data if fields else ""


@cache
def _signs(family: str, name: str) -> dict[str, list[_Sign]]:
    table = tables.load("header/clues")
    if name == "language":
        words = table[name]["words"].items()
        says = "|".join(f"(?P<{language}>{pattern})" for language, pattern in words)
        entries = [table[name][family] | {"says": says}]
    else:
        entries = table[family][name]
    by_tag: dict[str, list[_Sign]] = {}
    for entry in entries:
        says = entry.get("says", "")
        for word, pattern in table["words"].items():
            says = says.replace(f"<{word}>", pattern)
        for tag in entry["in"].split():
            by_tag.setdefault(tag, []).append(_Sign(entry.get("of", ""), re.compile(says, re.I)))
    return by_tag
