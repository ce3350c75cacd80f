"""`check` for a pymarc record."""

from typing import TYPE_CHECKING

from ..checking import check_record
from ..findings import Finding
from ..model.formats import Dialect, choose

if TYPE_CHECKING:
    import pymarc


def check(record: "pymarc.Record", dialect: Dialect | str | None = None) -> list[Finding]:
    """Check the order, scope and syntax of a record's control subfields, and its links.

    Without `dialect` it is detected.
    """
    from .interop import from_pymarc  # the command line starts faster without pymarc

    repairs: list[Finding] = []
    own = from_pymarc(record, repairs)
    return repairs + check_record(own, choose(Dialect, dialect, "dialect") if dialect else None)
