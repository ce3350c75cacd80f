"""What can be said about a record: stable codes, levels and explanations.

Each module beside `model` lists the kinds of one stage; importing it puts them in `KINDS`.
"""

from . import checking, conversion, description, header, headings, keeping, links, reading, running
from .model import KINDS, Action, Finding, Kind, Level

__all__ = [
    "KINDS",
    "Action",
    "Finding",
    "Kind",
    "Level",
    "checking",
    "conversion",
    "description",
    "header",
    "headings",
    "keeping",
    "links",
    "reading",
    "running",
]
