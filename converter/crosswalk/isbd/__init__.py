"""ISBD and heading punctuation: removed going to UNIMARC, generated going to MARC 21."""

from .generating import Generator, display
from .marks import closed, joined, with_mark
from .parsing import parse, parser
from .schemes import Scheme, scheme_named

__all__ = [
    "Generator",
    "Scheme",
    "closed",
    "display",
    "joined",
    "parse",
    "parser",
    "scheme_named",
    "with_mark",
]
