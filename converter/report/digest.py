"""The findings of `check`, grouped by rule and tag."""

from collections import Counter, defaultdict
from typing import NamedTuple

from ..findings import Finding, Level


class RuleCount(NamedTuple):
    """How often one rule was broken."""

    code: str
    level: Level
    number: int
    mendable: int
    """How many of these a conversion to the same dialect mends."""
    tags: dict[str, int]
    """Commonest first."""


class Digest:
    """Counts findings as they come."""

    def __init__(self) -> None:
        self._tags: dict[tuple[str, Level], Counter[str]] = defaultdict(Counter)
        self._mendable = Counter[tuple[str, Level]]()

    def add(self, finding: Finding) -> None:
        """Count one."""
        rule = finding.code, finding.level
        self._tags[rule][finding.tag] += 1
        self._mendable[rule] += finding.mendable

    def rules(self) -> list[RuleCount]:
        """Errors first, and within a level the commonest."""
        counts = (
            RuleCount(*rule, tags.total(), self._mendable[rule], dict(tags.most_common()))
            for rule, tags in self._tags.items()
        )
        return sorted(counts, key=lambda count: (count.level, count.number), reverse=True)
