"""`check` for a pymarc record."""

from typing import TYPE_CHECKING

from ..checking import check_record
from ..findings import Finding, Level
from ..findings.running import OTHER_DIALECT
from ..model.detection import contradicts, detect
from ..model.formats import Dialect, DialectName, LevelName, choose

if TYPE_CHECKING:
    import pymarc


def check(
    record: "pymarc.Record",
    dialect: Dialect | DialectName | None = None,
    *,
    all: bool = False,
    level: Level | LevelName = Level.INFO,
) -> list[Finding]:
    """Check a record's control subfields and links or, with `all`, the whole record.

    Without `dialect` it is detected. Findings below `level` are left out.
    """
    from .interop import from_pymarc  # the command line starts faster without pymarc

    least = choose(Level, level, "level")
    named = choose(Dialect, dialect, "dialect") if dialect else None
    findings: list[Finding] = []
    own = from_pymarc(record, findings)
    if named and contradicts(own, named):
        return [OTHER_DIALECT("", f"it is {detect(own).dialect.label}")]
    findings += check_record(own, named, all)
    return [finding for finding in dict.fromkeys(findings) if finding.level >= least]
