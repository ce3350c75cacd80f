"""A library's own overlay on the tables, as `docs/profiles.md` describes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..crosswalk.entries import Entry
from ..findings import Action, Finding
from ..model.formats import RecordType
from ..model.record import LEADER
from ..model.requirements import SubfieldDefault

if TYPE_CHECKING:
    from ..crosswalk.local_rules import LocalRule
    from ..crosswalk.templates import LookUp


@dataclass(frozen=True)
class Profile:
    """A checked profile. Two are equal if their texts are, and all that these refer to."""

    text: str = ""
    name: str = field(default="", compare=False)
    muted: frozenset[str] = frozenset()
    """The finding codes that are muted for every tag."""
    agency: str = ""
    country: str = ""
    language: str = ""
    id_source: str = ""
    id_prefixes: tuple[tuple[str, str], ...] = ()
    id_subfields: tuple[tuple[str, str], ...] = ()
    institutions: tuple[tuple[str, str], ...] = ()
    repeat_names: bool = False
    iso15924: bool = False
    fields: Mapping[RecordType, tuple[Entry, ...]] = field(default_factory=dict, compare=False)
    defaults: tuple[SubfieldDefault, ...] = ()
    muted_tags: frozenset[tuple[str, str]] = frozenset()
    """Each code and tag that are muted together."""
    rules: tuple["LocalRule", ...] = field(default=(), compare=False)
    tables: Mapping[str, "LookUp"] = field(default_factory=dict, hash=False)
    bases: tuple[str, ...] = ()
    """The texts of the profiles that it extends."""

    def mutes(self, finding: Finding) -> bool:
        """Whether a finding is not shown. The reason for a rejection cannot be muted."""
        is_listed = finding.code in self.muted or finding[:2] in self.muted_tags
        return is_listed and finding.action is not Action.REJECTED

    def entries(self, record_type: RecordType) -> tuple[Entry, ...]:
        """The profile's own field mappings."""
        return self.fields.get(record_type, ())

    def reads(self, tag: str) -> bool:
        """Whether a rule or an entry takes fields with this tag, in any format."""
        entries = (entry for own in self.fields.values() for entry in own)
        return any(rule.read == tag and rule.write != LEADER for rule in self.rules) or any(
            tag in entry.tags_read(side) for entry in entries for side in ("marc21", "unimarc")
        )
