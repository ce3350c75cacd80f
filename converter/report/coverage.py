"""How much of each source tag and subfield was carried, kept or dropped."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..findings import Action, Finding
from ..findings.conversion import FIELD_UNMAPPED
from ..model.formats import Format
from ..model.record import LEADER, Record
from .tags import real_tag, tag_order

WHOLE = ""
"""The subfield code under which the leader or a control field is counted, as one piece."""

Piece = tuple[Format, str, str]
"""A source format, a tag and a subfield code."""


class Share(NamedTuple):
    """What became of some subfields."""

    carried: int = 0
    kept: int = 0
    dropped: int = 0

    @classmethod
    def of_all(cls, shares: Iterable["Share"]) -> "Share":
        """The sum."""
        return cls(*map(sum, zip(*shares, strict=True)))


@dataclass
class Coverage:
    """Counts of the subfields of written records. An 880 counts under the tag it stands for."""

    seen: Counter[Piece] = field(default_factory=Counter)
    kept: Counter[Piece] = field(default_factory=Counter)
    dropped: Counter[Piece] = field(default_factory=Counter)

    def count(self, source: Record, format: Format, findings: list[Finding]) -> None:
        """Count a record. What no finding names was carried."""
        shapes = [(LEADER, ""), *((real_tag(field), field.codes) for field in source.fields)]
        pieces = [(tag, code) for tag, codes in shapes for code in codes or (WHOLE,)]
        self.seen.update([(format, *piece) for piece in pieces])
        # Two findings may name one subfield. It is counted once, and under the worse action.
        uncounted = Counter(pieces)
        kept = [finding for finding in findings if finding.action is Action.KEPT]
        for lost, counter in (filter(_is_dropped, findings), self.dropped), (kept, self.kept):
            for piece in _named(lost, shapes):
                if uncounted[piece]:
                    uncounted[piece] -= 1
                    counter[format, *piece] += 1

    def add(self, other: "Coverage") -> None:
        """Take in the counts of the next chunk."""
        self.seen.update(other.seen)
        self.kept.update(other.kept)
        self.dropped.update(other.dropped)

    def total(self) -> Share:
        """For all tags together."""
        kept, dropped = self.kept.total(), self.dropped.total()
        return Share(self.seen.total() - kept - dropped, kept, dropped)

    def table(self) -> dict[Format, dict[str, dict[str, Share]]]:
        """By format, tag and code, in the order of a cataloguer's manual."""
        table: dict[Format, dict[str, dict[str, Share]]] = {}
        for piece in sorted(self.seen, key=_manual_order):
            format, tag, code = piece
            kept, dropped = self.kept[piece], self.dropped[piece]
            share = Share(self.seen[piece] - kept - dropped, kept, dropped)
            table.setdefault(format, {}).setdefault(tag, {})[code] = share
        return table


def _is_dropped(finding: Finding) -> bool:
    """Under `--keep data` a subfield that is neither converted nor kept is only noted."""
    is_left_out = bool(finding.subfields) or finding.code == FIELD_UNMAPPED.code
    return finding.action is Action.DROPPED or (finding.action is Action.NOTED and is_left_out)


def _named(findings: Iterable[Finding], shapes: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    for finding in findings:
        codes = finding.subfields
        if not codes and finding.code == FIELD_UNMAPPED.code:
            codes = next((codes for tag, codes in shapes if tag == finding.tag), "")
        for code in codes or (WHOLE,):
            yield finding.tag, code


def _manual_order(piece: Piece) -> tuple[Format, bool, str, bool, str]:
    format, tag, code = piece
    return format, *tag_order(tag), code.isdigit(), code
