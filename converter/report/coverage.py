"""How much of each source tag and subfield was carried, kept or dropped."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..control.mend_marc21 import own_tag
from ..findings import Action, Finding
from ..findings.conversion import FIELD_UNMAPPED
from ..model.formats import Format
from ..model.record import LEADER, Record
from ..model.schema import ALTERNATE
from .tags import tag_order

WHOLE = ""
"""The subfield code under which the leader or a control field is counted, as one piece."""

Piece = tuple[Format, str, str]
"""A source format, a tag and a subfield code."""

Shape = tuple[str, str]
"""A field's tag and its subfield codes."""

_MOST_SHAPES = 5000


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
    shapes: defaultdict[Format, Counter[Shape]] = field(
        default_factory=lambda: defaultdict(Counter)
    )
    """Fields that are not in `seen` yet. Shapes recur, so each is taken apart once for many."""

    def count(self, source: Record, format: Format, findings: list[Finding]) -> None:
        """Count a record. What no finding names was carried."""
        shapes = [(LEADER, "")]
        shapes += [(own_tag(f) if f.tag == ALTERNATE else f.tag, f.codes) for f in source.fields]
        self.shapes[format].update(shapes)
        kept = [finding for finding in findings if finding.action is Action.KEPT]
        dropped = [f for f in findings if f.action is not Action.KEPT and _is_dropped(f)]
        # Two findings may name one subfield. It is counted once, and under the worse action.
        uncounted: dict[str, list[str]] = {finding.tag: [] for finding in kept + dropped}
        for tag, codes in shapes:
            if tag in uncounted:
                uncounted[tag] += codes or [WHOLE]
        for lost, counter in (dropped, self.dropped), (kept, self.kept):
            for finding in lost:
                tag = finding.tag
                for code in _named(finding, shapes) or [WHOLE]:
                    if code in uncounted[tag]:
                        uncounted[tag].remove(code)
                        counter[format, tag, code] += 1

    def add(self, other: "Coverage") -> None:
        """Take in the counts of the next chunk."""
        self.kept.update(other.kept)
        self.dropped.update(other.dropped)
        for format, shapes in other.shapes.items():
            self.shapes[format].update(shapes)
        if sum(map(len, self.shapes.values())) > _MOST_SHAPES:
            self._take_shapes_apart()

    def _take_shapes_apart(self) -> None:
        for format, shapes in self.shapes.items():
            for (tag, codes), number in shapes.items():
                for code in codes or [WHOLE]:
                    self.seen[format, tag, code] += number
        self.shapes.clear()

    def total(self) -> Share:
        """For all tags together."""
        self._take_shapes_apart()
        kept, dropped = self.kept.total(), self.dropped.total()
        return Share(self.seen.total() - kept - dropped, kept, dropped)

    def table(self) -> dict[Format, dict[str, dict[str, Share]]]:
        """By format, tag and code, in the order of a cataloguer's manual."""
        self._take_shapes_apart()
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


def _named(finding: Finding, shapes: list[Shape]) -> str:
    codes = finding.subfields
    if not codes and finding.code == FIELD_UNMAPPED.code:
        codes = next((codes for tag, codes in shapes if tag == finding.tag), "")
    return codes


def _manual_order(piece: Piece) -> tuple[Format, bool, str, bool, str]:
    format, tag, code = piece
    return format, *tag_order(tag), code.isdigit(), code
