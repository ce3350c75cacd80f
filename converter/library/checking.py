"""`check` for a pymarc record."""

from typing import TYPE_CHECKING

from ..checking import check_record
from ..findings import Finding, Level
from ..model.formats import Dialect, choose

if TYPE_CHECKING:
    import pymarc


def check(
    record: "pymarc.Record",
    dialect: Dialect | str | None = None,
    *,
    all: bool = False,
    level: Level | str = Level.INFO,
) -> list[Finding]:
    """Check a record's control subfields and links or, with `all`, the whole record.

    Without `dialect` it is detected. Findings below `level` are left out.
    """
    from .interop import from_pymarc  # the command line starts faster without pymarc

    least = choose(Level, level, "level")
    findings: list[Finding] = []
    own = from_pymarc(record, findings)
    findings += check_record(own, choose(Dialect, dialect, "dialect") if dialect else None, all)
    return [finding for finding in findings if finding.level.reaches(least)]
