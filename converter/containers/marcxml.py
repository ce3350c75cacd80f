"""One record as XML: MARCXML, MarcXchange and, for reading, Ruslan's own schema."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from ..errors import RecordError
from ..findings import Finding, reading
from ..model.record import Field, Record
from . import shape
from .controls import code_points, without_controls
from .kinds import MAX_DEPTH, TOO_DEEP, Container

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

NAMESPACES = {
    Container.MARCXML: "http://www.loc.gov/MARC21/slim",
    Container.MARCXCHANGE: "info:lc/xmlns/marcxchange-v2",
}

_ILLEGAL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ILLEGAL_REFERENCE = re.compile(r"&#(?:x0*(1?[\da-f])|0*([12]?\d|3[01]));", re.I)
_PREFIXES = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,63}):[A-Za-z_]", re.A)
_MARKUP = re.compile("[&<>\r]")

# Ruslan gives each element of the leader a name, and leaves blanks out.
_RUSLAN_LEADER = {
    "length": 5,
    "status": 1,
    "type": 1,
    "leader07": 1,
    "leader08": 1,
    "leader09": 1,
    "indicatorCount": 1,
    "identifierLength": 1,
    "dataBaseAddress": 5,
    "leader17": 1,
    "leader18": 1,
    "leader19": 1,
    "entryMap": 4,
}


# Reading


def parse(text: str, findings: list[Finding]) -> Record:
    """Make the record from the text of its element."""
    root = _tree(text, findings)
    leader, fields = "", []
    for child in root:
        if _name(child.tag) == "leader" and not leader:
            leader = _leader(child)
        elif field := _field(child, findings):
            fields.append(field)
    if not fields:
        raise RecordError(reading.RECORD_UNREADABLE("", "it has no fields"))
    if loose := _loose_text(root):
        findings.append(reading.BYTES_OUTSIDE_FIELDS("", loose[:200]))
    return shape.record(leader, fields, findings)


def _tree(text: str, findings: list[Finding]) -> "Element":
    """Parse a record apart from its document: with no DTD, so that no entity has a value."""
    from lxml import etree

    def parsed(text: str, prefixes: list[str]) -> "Element":
        declared = "".join(f' xmlns:{name}="x:x"' for name in set(prefixes) - {"xml", "xmlns"})
        parser = etree.XMLParser(
            resolve_entities=False, huge_tree=True, remove_comments=True, remove_pis=True
        )
        return etree.fromstring(f"<frame{declared}>{text}</frame>".encode(), parser)

    try:
        try:
            frame = parsed(text, _PREFIXES.findall(text, 0, 300))
        except etree.XMLSyntaxError:
            frame = parsed(_without_illegal(text, findings), _PREFIXES.findall(text))
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise RecordError(TOO_DEEP) from None
        cause = error.msg.partition(", line")[0].strip()
        raise RecordError(reading.RECORD_UNREADABLE("", f"the XML is broken: {cause}")) from None
    if len(frame) != 1:
        raise RecordError(reading.RECORD_UNREADABLE("", "its fields are in no record element"))
    if frame.xpath("*/*/*/*") and frame.xpath("*" + "/*" * MAX_DEPTH):
        raise RecordError(TOO_DEEP)
    return frame[0]


def _without_illegal(text: str, findings: list[Finding]) -> str:
    """Exports that escape nothing let control characters into XML, raw or as references."""

    def resolved(match: re.Match[str]) -> str:
        character = chr(int(match[1], 16) if match[1] else int(match[2]))
        return character if _ILLEGAL.match(character) else match[0]

    text = _ILLEGAL_REFERENCE.sub(resolved, text)
    if found := _ILLEGAL.findall(text):
        findings.append(reading.CONTROL_CHARACTER_REMOVED("", code_points(found)))
    # A blank keeps the positions in the leader and in control fields.
    fixed = re.compile(r"""(?:leader|tag=["']00[678]["'])>[^<]+""")
    return _ILLEGAL.sub("", fixed.sub(lambda match: _ILLEGAL.sub(" ", match[0]), text))


@lru_cache(maxsize=256)
def _name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _text(element: "Element") -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def _loose_text(element: "Element") -> str:
    """The text that stands between an element's children."""
    return "".join([element.text or "", *[child.tail or "" for child in element]]).strip()


def _leader(element: "Element") -> str:
    if not len(element):
        return element.text or ""
    parts = {_name(child.tag): _text(child).strip() for child in element}
    return "".join(parts.get(name, "").ljust(width) for name, width in _RUSLAN_LEADER.items())


def _field(element: "Element", findings: list[Finding]) -> Field | None:
    name = _name(element.tag)
    tag = element.get("tag") or element.get("id") or ""
    if name == "controlfield" or (name == "field" and not len(element)):
        return shape.control_field(tag, _text(element), findings)
    if name not in ("datafield", "field"):
        findings.append(reading.BYTES_OUTSIDE_FIELDS("", f"<{name}> {_text(element)[:200]}"))
        return None
    indicators = _indicators(tag, element, findings)
    codes, values = [], []
    if loose := _loose_text(element):
        findings.append(reading.TEXT_BEFORE_SUBFIELD(tag, loose))
        codes, values = ["a"], [loose]
    for child in element:
        code = child.get("code")
        if code is not None and not len(child):
            codes.append(code)
            values.append(child.text or "")
        else:
            for code, value in _odd_subfields(child, findings):
                codes.append(code)
                values.append(value)
    return shape.data_field(tag, indicators, codes, values, findings)


def _indicators(tag: str, element: "Element", findings: list[Finding]) -> str:
    first, second = element.get("ind1", ""), element.get("ind2", "")
    if len(first) == len(second) == 1 and element.get("ind3") is None:
        return first + second
    given = {c.get("id"): _text(c).strip() for c in element if _name(c.tag) == "indicator"}
    if given:
        first, second = given.get("1", ""), given.get("2", "")
    else:
        marks = [element.get(f"ind{n}", "") for n in range(1, 10)]
        findings.append(reading.INDICATORS_REPAIRED(tag, repr("".join(marks))))
    return (first.strip()[:1] or " ") + (second.strip()[:1] or " ")


def _odd_subfields(element: "Element", findings: list[Finding]) -> Iterator[tuple[str, str]]:
    """Ruslan's subfields, and the embedded fields that it and MarcXchange nest."""
    name = _name(element.tag)
    nested = any(_name(child.tag).endswith("field") for child in element)
    if nested:
        for field in filter(None, (_field(child, findings) for child in element)):
            yield "1", field.tag + field.indicators + field.data
            yield from field.subfields
    elif name == "subfield":
        yield element.get("code") or element.get("id") or "", _text(element)
    elif name != "indicator":
        yield name, _text(element)


# Writing


def envelope(container: Container, encoding: str) -> tuple[str, str]:
    """What stands before the first record and after the last."""
    prolog = f'<?xml version="1.0" encoding="{encoding}"?>\n'
    return f'{prolog}<collection xmlns="{NAMESPACES[container]}">\n', "</collection>\n"


def write(record: Record, findings: list[Finding]) -> str:
    """The record's element, in the namespace of the collection around it."""
    values = [record.leader, *[value for field in record.fields for value in field.values]]
    if _MARKUP.search("".join(values)):
        values = list(map(_escaped, values))
    fields = "".join([_template(*field.shape) for field in record.fields])
    text = f"<record>\n  <leader>%s</leader>\n{fields}</record>\n" % tuple(values)
    if _ILLEGAL.search(text):
        return write(without_controls(record, _ILLEGAL, findings), findings)
    return text


def write_marcxchange(record: Record, findings: list[Finding]) -> str:
    """As `write`. MarcXchange wants digits wherever the leader describes ISO 2709's structure."""
    pairs = zip(record.leader, "00000     2200000   450 ", strict=True)
    leader = "".join(given if usual == " " or given.isdigit() else usual for given, usual in pairs)
    return write(Record(leader, record.fields), findings)


@lru_cache(maxsize=4096)
def _template(tag: str, indicators: str, codes: str) -> str:
    if not indicators:
        return f'  <controlfield tag="{_attribute(tag)}">%s</controlfield>\n'
    first, second = map(_attribute, indicators)
    subfields = "".join(f'    <subfield code="{_attribute(c)}">%s</subfield>\n' for c in codes)
    start = f'<datafield tag="{_attribute(tag)}" ind1="{first}" ind2="{second}">'
    return f"  {start}\n{subfields}  </datafield>\n"


def _escaped(text: str) -> str:
    # A parser turns a raw carriage return into a line feed.
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace("\r", "&#13;")


def _attribute(text: str) -> str:
    return _escaped(text).replace('"', "&quot;").replace("%", "%%")
