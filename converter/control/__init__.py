"""The control subfields: links, scripts, identifiers and order.

The names exported here are public, for people who have a crosswalk of their own.
"""

from .census import census
from .identifiers import Identifiers
from .order import order_subfields
from .parts import link_parts
from .scripts import Script, script_named, script_of
from .syntax import FieldLink, InterfieldLink, Linkage, format_script_code, parse_script_code

__all__ = [
    "FieldLink",
    "Identifiers",
    "InterfieldLink",
    "Linkage",
    "Script",
    "census",
    "format_script_code",
    "link_parts",
    "order_subfields",
    "parse_script_code",
    "script_named",
    "script_of",
]
