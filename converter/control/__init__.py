"""The control subfields: links, scripts, identifiers and order.

The names exported here are public, for people who have a crosswalk of their own.
"""

from .identifiers import Identifiers
from .order import order_subfields
from .scripts import Script, script_named, script_of
from .syntax import FieldLink, InterfieldLink, Linkage, format_script_code, parse_script_code

__all__ = [
    "FieldLink",
    "Identifiers",
    "InterfieldLink",
    "Linkage",
    "Script",
    "format_script_code",
    "order_subfields",
    "parse_script_code",
    "script_named",
    "script_of",
]
