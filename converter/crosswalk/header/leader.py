"""The leader."""

import re
from collections.abc import Mapping

from ...model.formats import Dialect
from ...model.record import LEADER
from ...model.tables import Table
from ..mapped import LEADER_INDEX
from .elements import compile_elements
from .model import Part
from .positions import Source, Target, transfer

_CODES = re.compile(r"[^- |]+")


class Leader:
    """Converts the codes of a leader in one direction."""

    def __init__(self, table: Table, source: Dialect, target: Dialect) -> None:
        self._elements = compile_elements(table["elements"], LEADER, source, target)
        self._template = table["template"]["marc21" if target is Dialect.MARC21 else "unimarc"]
        # Leader/09 is the character set in MARC 21, and in UNIMARC authorities the kind of heading.
        self._reads_09 = any(e.source == (LEADER, 9, 10) for e in self._elements)

    def convert(
        self,
        codes: str,
        sources: Mapping[str, Source] | None = None,
        targets: Mapping[str, Target] | None = None,
    ) -> Part:
        """Convert `codes`, which is leader/05-09 and 17-19.

        `sources` and `targets` have any other string that holds an element of the leader.
        """
        codes = codes.ljust(8)
        text = f"     {codes[:4]}{codes[4] if self._reads_09 else ' '}       {codes[5:]}"
        source, target = Source(LEADER_INDEX, LEADER, text, _CODES), Target(self._template)
        transfer(
            self._elements, {LEADER: source, **(sources or {})}, {LEADER: target, **(targets or {})}
        )
        return Part(target.text, losses=tuple(source.losses()))
