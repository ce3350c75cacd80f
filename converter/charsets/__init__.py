"""Character sets: their names and declarations, telling them apart, decoding and encoding."""

from .choice import choose, choose_in_garbled, contradiction, survey
from .declaration import belies, declare, declared, declared_in, is_ascii, redeclare
from .names import (
    CODE_PAGES,
    MARC8,
    extends_ascii,
    input_encoding,
    is_unicode,
    known_as,
    output_encoding,
    registered_name,
)
from .transcoding import decode, decode_leader, decode_unknown, encode, is_utf8

__all__ = [
    "CODE_PAGES",
    "MARC8",
    "belies",
    "choose",
    "choose_in_garbled",
    "contradiction",
    "declare",
    "declared",
    "declared_in",
    "decode",
    "decode_leader",
    "decode_unknown",
    "encode",
    "extends_ascii",
    "input_encoding",
    "is_ascii",
    "is_unicode",
    "is_utf8",
    "known_as",
    "output_encoding",
    "redeclare",
    "registered_name",
    "survey",
]
