"""What can be said about a record: stable codes, levels and explanations.

Each module beside `model` lists the kinds of one stage; importing it puts them in `KINDS`.
"""

from . import (
    checking,
    conversion,
    copies,
    description,
    header,
    headings,
    keeping,
    links,
    local,
    reading,
    running,
    writing,
)
from .model import KINDS, Action, Finding, Kind, Level, heard

__all__ = [
    "KINDS",
    "Action",
    "Finding",
    "Kind",
    "Level",
    "checking",
    "conversion",
    "copies",
    "description",
    "header",
    "headings",
    "heard",
    "keeping",
    "links",
    "local",
    "reading",
    "running",
    "writing",
]
