"""`--keep data`: a field is kept only if some of its data is nowhere else in the record."""

import re
from collections.abc import Iterable
from functools import cached_property

from ..control.groups import Loss
from ..crosswalk.mapped import LEADER_INDEX, Made, Mapped
from ..findings import Action, Finding
from ..findings.conversion import FIELD_UNMAPPED, TOO_MANY_LINKS
from ..model import tables
from ..model.record import Subfield
from ..model.schema import KEPT, Schema, passes_through
from .words import words

_DATE = re.compile("(?:19|20)([0-9]{6})")
_SHORTEST_TELLING = 3
"""A shorter value may well stand in another field by chance."""


def lean_losses(losses: list[Loss], mapped: Mapped, source: Schema) -> list[Loss]:
    """The losses, of which those of a field that need not be kept are only noted."""
    result = _Result(mapped, source)
    needed = {index for index, finding in losses if result.lacks(index, finding)}
    return [
        (index, finding._replace(action=Action.KEPT if index in needed else Action.NOTED))
        for index, finding in losses
    ]


class _Result:
    """What a converted record says outside 886."""

    def __init__(self, mapped: Mapped, source: Schema) -> None:
        self._mapped = mapped
        self._facts = tables.load("keeping")["data"][source.family]

    def lacks(self, index: int, loss: Finding) -> bool:
        """Whether a loss is one of data that the record does not have."""
        if index == LEADER_INDEX or loss.code == TOO_MANY_LINKS.code:
            return True
        is_whole = loss.code == FIELD_UNMAPPED.code
        field = (self._mapped.unlinked if is_whole else self._mapped.source).fields[index]
        if field.is_control:
            return not (is_whole and self._has(("a", field.data), index))
        derived = self._facts["derived"].get("---", "") + self._facts["derived"].get(field.tag, "")
        lost = [s for s in field.subfields if is_whole or s[0] in loss.subfields]
        if passes_through(field.tag) and any(code.isdigit() for code, _ in lost):
            return True  # a copy's status is a bare 0 or 1, which any other may equal
        return not all(
            self._has(subfield, index) for subfield in lost if subfield[0] not in derived
        )

    def _has(self, subfield: Subfield, index: int) -> bool:
        code, value = subfield
        wanted = _spaced([value])
        if code in self._facts["bound"] or len(wanted.strip()) < _SHORTEST_TELLING:
            own = (made for made in self._mapped.fields if index in made.sources)
            return not wanted.strip() or wanted in _text(own)
        if date := _DATE.fullmatch(value):  # dates begin 005, 008 and 100, in 008 with no century
            return f" {value}" in self._whole or f" {date[1]}" in self._whole
        return wanted in self._whole

    @cached_property
    def _whole(self) -> str:
        return _text(made for made in self._mapped.fields if made.field.tag != KEPT)


def _text(fields: Iterable[Made]) -> str:
    return "\n".join(_spaced(made.field.values) for made in fields)


def _spaced(values: Iterable[str]) -> str:
    return f" {' '.join(words(' '.join(values)))} ".lower()
