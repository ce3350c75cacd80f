"""What a finding is, and the register of its kinds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple


class Level(StrEnum):
    """How much a finding should worry the reader. Levels compare by gravity."""

    INFO = "info"
    WARNING = "warning"
    ERROR = "error"

    def reaches(self, least: "Level") -> bool:
        """Whether this level is `least` or a graver one."""
        return self >= least

    def __lt__(self, other: str) -> bool:
        return _GRAVITY[self] < _GRAVITY[other] if other in _GRAVITY else NotImplemented

    def __le__(self, other: str) -> bool:
        return _GRAVITY[self] <= _GRAVITY[other] if other in _GRAVITY else NotImplemented

    def __gt__(self, other: str) -> bool:
        return _GRAVITY[self] > _GRAVITY[other] if other in _GRAVITY else NotImplemented

    def __ge__(self, other: str) -> bool:
        return _GRAVITY[self] >= _GRAVITY[other] if other in _GRAVITY else NotImplemented


_GRAVITY: dict[str, int] = {level: rank for rank, level in enumerate(Level)}


class Action(StrEnum):
    """What became of the data that a finding is about."""

    NOTED = "noted"
    REPAIRED = "repaired"
    FILLED = "filled"
    KEPT = "kept"
    DROPPED = "dropped"
    RESTORED = "restored"
    REJECTED = "rejected"


class Finding(NamedTuple):
    """One thing to be said about a record."""

    code: str
    tag: str
    value: str
    action: Action
    subfields: str = ""
    """The codes of the source subfields that did not reach a native field."""

    @property
    def level(self) -> Level:
        """The level of the finding's kind; data that is dropped is at least a warning."""
        level = KINDS[self.code].level
        return Level.WARNING if level is Level.INFO and self.action is Action.DROPPED else level

    @property
    def mendable(self) -> bool:
        """Whether converting to the record's own dialect puts the fault right."""
        return self.action is Action.REPAIRED

    @property
    def message(self) -> str:
        """A sentence for people. Programs should rely on `code` instead."""
        place = f"field {self.tag}: " if self.tag else ""
        value = f": {self.value}" if self.value else ""
        return f"{place}{KINDS[self.code].summary}{value}"

    def as_dict(self) -> dict[str, Any]:
        """The finding as plain values, for JSON or a data frame."""
        return {
            "tag": self.tag,
            "code": self.code,
            "level": self.level.value,
            "action": self.action.value,
            "value": self.value,
            "message": self.message,
            "mendable": self.mendable,
        }


def heard(findings: Iterable[Finding], mutes: Callable[[Finding], bool]) -> list[Finding]:
    """A record's findings as they are listed and counted: each once, and none that is muted."""
    return list({finding[:4]: finding for finding in findings if not mutes(finding)}.values())


class Mendable(Finding):
    """A fault that `check` only notes, and that a conversion would mend."""

    __slots__ = ()

    @property
    def mendable(self) -> bool:
        return True


@dataclass(frozen=True, slots=True)
class Kind:
    """A kind of finding. Its code is stable from release to release."""

    code: str
    level: Level
    action: Action
    summary: str
    meaning: str
    cure: str

    def __post_init__(self) -> None:
        if KINDS.setdefault(self.code, self) is not self:
            raise ValueError(f"the finding code {self.code} is taken")

    def __call__(self, tag: str = "", value: str = "", subfields: str = "") -> Finding:
        """A finding of this kind."""
        return Finding(self.code, tag, value, self.action, subfields)


KINDS: dict[str, Kind] = {}
