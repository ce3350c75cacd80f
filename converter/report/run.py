"""A finished run, as the answer and the page see it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ..findings import Kind
from ..model import tables
from ..model.formats import Dialect
from ..profiles import Profile
from .evidence import Evidence
from .summary import Summary


@dataclass(frozen=True)
class Run:
    """A finished run."""

    summary: Summary
    evidence: Evidence
    options: Mapping[str, object]
    profile: Profile

    @property
    def target(self) -> Dialect | None:
        """None for a copy."""
        name = self.options.get("target")
        return Dialect(str(name)) if name else None

    @property
    def family(self) -> str:
        """The target's family of formats; empty for a copy."""
        return self.target.family if self.target else ""

    @property
    def built_in(self) -> str:
        """The name of the built-in profile that the run's is, or extends; may be empty."""
        texts = self.profile.text, *self.profile.bases
        paths = tables.paths_in("profiles")
        return next((path.stem for path in paths if path.read_bytes().decode() in texts), "")

    def records(self, kind: Kind) -> int:
        """How many have this finding."""
        return sum(
            own.records for topic, own in self.evidence.shelves.items() if topic[0] == kind.code
        )

    def values(self, kind: Kind) -> Counter[str]:
        """Records by what the cure of this finding must name."""
        return self.evidence.values[kind.code]
