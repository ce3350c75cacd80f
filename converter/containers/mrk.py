"""MarcEdit's mnemonic format: `=245  10$aTitle`, with a backslash for a blank."""

import re
from collections.abc import Callable
from functools import partial

from ..charsets import mnemonics
from ..charsets.mnemonics import spell_code, spell_mrk, unspell
from ..findings import Finding, reading
from ..model.record import LEADER, Field, Record
from . import shape
from .text import split_subfields, tagged_lines, writable_fields

_FIELD = re.compile(r"=(\w{3})(?:[ \xa0]{1,2}|\t|$)(.*)", re.A)


def parse(text: str, findings: list[Finding], is_marc8: bool = False) -> Record:
    """Make the record from its lines."""
    # The dollar in the escape sequence for CJK is often left unescaped.
    lines = tagged_lines(text.replace("{esc}$", "{esc}{dollar}"), _split, findings)
    leader = next((unspell(_unblanked(rest)) for tag, rest in lines if tag == LEADER), "")
    if "{" in text:
        is_declared = leader[9:10] == " " and leader[20:24] == "4500"
        is_marc8 = is_marc8 or mnemonics.spells_marc8(text, is_declared)
        for tag, rest in lines:
            mnemonics.report_unknown(tag, rest, is_marc8, findings)
    read = partial(mnemonics.unspell_marc8, findings=findings) if is_marc8 else unspell
    fields = [_field(tag, rest, read, findings) for tag, rest in lines if tag != LEADER]
    return shape.record(leader, fields, findings)


def parse_marc8(data: bytes, findings: list[Finding]) -> Record:
    """Make the record from MARC-8, which is decoded anew: a script lasts only for its subfield."""
    findings[:] = [f for f in findings if f.code != reading.BYTES_UNDECODABLE.code]
    return parse(mnemonics.spell_bytes(data), findings, is_marc8=True)


def _split(line: str) -> tuple[str, str] | None:
    match = _FIELD.match(line)
    if match is None:
        return None
    return LEADER if match[1] == "000" and match[2][10:12] == "22" else match[1], match[2]


def _field(tag: str, text: str, read: Callable[[str], str], findings: list[Finding]) -> Field:
    if "$" not in text or (tag.startswith("00") and text[2:3] != "$"):
        # Only a fixed field is sure to have no backslash of its own: RU\NLR\bibl\1 is an ID.
        literal = tag == "001" and re.search(r"[A-Za-z]\\+[^\\]*[A-Za-z]", text)
        return shape.undivided_field(tag, read(text if literal else _unblanked(text)), findings)
    head, codes, values = split_subfields(tag, text)
    codes, values = list(map(unspell, codes)), list(map(read, values))
    return shape.data_field(tag, read(_unblanked(head)), codes, values, findings)


def _unblanked(text: str) -> str:
    return text.replace("\\", " ")


def write(record: Record, findings: list[Finding]) -> str:
    """The record's lines."""
    lines = [f"={LEADER}  {_blanked(record.leader)}\n"]
    for field in writable_fields(record, findings):
        subfields = "".join(f"${spell_code(c)}{spell_mrk(v)}" for c, v in field.subfields)
        is_identifier = field.tag == "001" and field.is_control
        head = spell_mrk(field.data) if is_identifier else _blanked(field.indicators or field.data)
        lines.append(f"={field.tag}  {head}{subfields}\n")
    return "".join(lines)


def _blanked(text: str) -> str:
    return spell_mrk(text).replace(" ", "\\")
