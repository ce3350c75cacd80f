"""Records pasted from the MARC views of catalogues, put into the notation of the manuals.

245 10 |a Rivers / |c A. Orlov.      Voyager, Alma, VuFind; with ‡, $ or $$ as well
24510  |a Rivers / |c A. Orlov.      Aleph
245 10 Rivers / ǂc A. Orlov.         Connexion
245 10 Rivers /|cA. Orlov.           Sierra
245 10 _aRivers /                    Koha, which puts each further subfield on its own line
245 1 0 a| Rivers / c| A. Orlov.     Blacklight
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import RecordError
from ..findings import Finding, reading
from ..model.detection import detect
from ..model.formats import Dialect, Format, RecordType
from ..model.record import LEADER, Field, Record
from ..model.schema import ALTERNATE, Definition, schema_of
from . import delimiters
from .delimiters import DOLLAR, MARK, Delimiter
from .repairs import is_coded
from .sniffing import LABELS, is_labelled
from .text import LINE_BREAK

_LEADER = re.compile(
    r"(?:LDR|LBL|leader|000(?=\D.{0,23}22)|маркер(?: записи)?|(?=\d{5}[a-z].{4}22)):?(.*)", re.I
)
_LEADER_CODES = re.compile(r"[a-z][a-z].{3}22")
_TAGGED = re.compile(r"(\d{3}|[A-Z]{3}(?=\t|\s+\S+\s*$|[\d\s_#]{1,8}(?:[|$ǂ‡]|_[a-z])))(.*)")
_TITLE = re.compile(r"(?:245|200)([ \t]+)(?=[\d#_|])(\d [\d#_\\] )?")
_RUN_ON = re.compile(r"(?![\d#_][\d#_]\s*[$|ǂ‡]|[\d#_]\s*[$|ǂ‡]a)\S")
_MARK_OR_BLANK = f"(?:{MARK}| )"
_BLANK_SIGNS = str.maketrans("#_\\^", "    ")
_EMBEDDED_HEAD = re.compile(rf"(?!00)\d{{3}}{_MARK_OR_BLANK}{{0,2}}")
_GRID = re.compile(r"OCLC:?\s|(?=.*\b(?:Rec stat|[BE]Lvl|DtSt|GPub|MRec|Srce)\b)\D")
"""A line of Connexion's grid of fixed fields, or of the head above it."""

_SPACED_SUBFIELD = re.compile(r"^\d{3} ..\$\w [^$\n]* \$\w ", re.M)
_SHOWN_BLANK = re.compile(
    r"\n(?:\d{3} (?:[_\\].|.[_\\]) ?\$|(?:LDR|LEADER|000) [^#\n_]*_[^#\n]*\n)"
)
_PADDED_HEAD = re.compile(r"(?:LDR .{24}|001 .*\S)\s+$")
_TIGHT_SUBFIELD = re.compile(r"\$[a-z]\S")
_URL_END = re.compile(r"://\S*$")

_IN_NOTATION = re.compile(
    r"(?:LDR|LEADER|000)[ \xa0].{0,24}\s*$|\d{5}[a-z].{4}22|00\w[ \xa0]|\w{3} \S*$"
    r"|\w{3}[ \xa0](?:[^\s$]{2,16}|..)\$(?!\$\w)|\w{3} .. \$\S "
)
"""A line in the manuals' own notation, or in yaz's."""


class _Line(NamedTuple):
    """A field as it is shown: all after its tag, with the line breaks that it was wrapped at."""

    tag: str
    rest: str

    @property
    def has_subfields(self) -> bool:
        return self.tag != LEADER and not self.tag.startswith("00")


class _Layout(NamedTuple):
    """Where a view puts the indicators."""

    column: int
    """That of the first, counted from the end of the tag."""
    pattern: re.Pattern[str]
    """They and their margins, in a field whose text follows with no delimiter."""


def in_notation(text: str, findings: list[Finding]) -> str:
    """The record in the notation of the manuals: the text itself, if it is no view."""
    shown = list(filter(str.strip, LINE_BREAK.split(text)))
    is_loose = _is_loose(text, shown)
    if is_loose or not all(map(_IN_NOTATION.match, shown)):
        if is_labelled(text):
            raise RecordError(reading.RECORD_UNREADABLE("", LABELS))
        noted: list[Finding] = []
        lines = _lines([line.replace("\xa0", " ") for line in shown], noted)
        usual = delimiters.usual_in([line.rest for line in lines if line.has_subfields])
        if is_loose or _is_view(shown, lines, usual):
            findings += [reading.VIEW_READ("", f"subfields start as {usual.example!r}"), *noted]
            return "\n".join(_rewritten(lines, usual, findings))
    if delimiters.STRAY.search(text):
        for found in filter(None, map(delimiters.STRAY.search, shown)):
            findings.append(reading.DELIMITER_IN_TEXT(found.string.lstrip()[:3], _around(found)))
    return text


def _is_loose(text: str, shown: list[str]) -> bool:
    """Whether the manuals' notation has a view's signs for blanks, or spaces for the eye.

    If the leader shows how many spaces end each line, they come off exactly, and it is no view.
    """
    if _SHOWN_BLANK.search(f"\n{text}"):
        return True
    if shown and _PADDED_HEAD.match(shown[0]):
        padding = shown[0][28:] if shown[0].startswith(LEADER) else ""
        if not (padding and all(line.endswith(padding) for line in shown)):
            return any(line[-1].isspace() and "$" in line for line in shown)
    return bool(_SPACED_SUBFIELD.search(text)) and not _TIGHT_SUBFIELD.search(text)


def _lines(shown: list[str], findings: list[Finding]) -> list[_Line]:
    """The fields. A line that is indented, or starts with a delimiter, goes on with the last."""
    tagged = (line for line in shown[1:] if _TAGGED.match(line.lstrip()))
    margin = min((len(line) - len(line.lstrip()) for line in tagged), default=0)
    is_spaced = any(_TITLE.match(line.lstrip()) for line in shown)
    fields: list[list[str]] = []
    for line in shown:
        bare = line.lstrip()
        is_indented = bool(fields) and len(line) - len(bare) > margin + 1
        match = None if is_indented else _TAGGED.match(bare)
        if match and is_spaced and _RUN_ON.match(match[2]):
            match = None  # it starts with a year, or the like
        is_at_top = all(tag == "FMT" for tag, *_ in fields[:2])  # Aleph has FMT above the leader
        if is_at_top and (leader := _LEADER.match(bare)):
            fields.append([LEADER, leader[1]])
        elif match:
            fields.append([match[1], match[2]])
        elif fields and not _GRID.match(bare):
            fields[-1].append(bare)
            if not (is_indented or delimiters.opening(bare)):
                findings.append(reading.LINE_JOINED(fields[-1][0], bare))
        else:
            findings.append(reading.BYTES_OUTSIDE_FIELDS("", bare[:200]))
    return [_Line(tag, "\n".join(parts)) for tag, *parts in fields]


def _is_view(shown: list[str], lines: list[_Line], usual: Delimiter) -> bool:
    """Whether this is more than the manuals' notation with a slip or a wrapped line."""
    if not any(line.has_subfields and line.tag.isdigit() for line in lines):
        return False
    if usual is not DOLLAR:
        return True
    if lines[0].tag == LEADER and not _IN_NOTATION.match(shown[0]):
        return True
    tagged = [line for line in map(str.lstrip, shown) if line[:3].isdigit()]
    odd = [line for line in tagged if not _IN_NOTATION.match(line)]
    is_record = lines[0].tag == LEADER or len(odd) > 2  # and no paragraph of prose
    return (is_record and 2 * len(odd) > len(tagged)) or any(
        delimiters.opening(line[3:]) for line in odd
    )


def _layout(lines: list[_Line]) -> _Layout:
    """The title shows it, as its first indicator is never blank."""
    title = next(filter(None, (_TITLE.match(line.tag + line.rest) for line in lines)), None)
    if title is None and any(re.match(MARK, line.rest) for line in lines):
        return _Layout(0, re.compile(rf"{_MARK_OR_BLANK}{{0,2}}"))
    column = len(title[1]) if title else 1
    pair = f"{_MARK_OR_BLANK} {_MARK_OR_BLANK}" if title and title[2] else f"{_MARK_OR_BLANK}{{2}}"
    # In place; with the text directly after them; or with their blanks squeezed by a browser.
    forms = rf" {{{column}}}{pair}(?:\s|$)| +{MARK}{{2}}(?=[^\W\d])|\s*(?:{MARK}{{1,2}}\s)?"
    return _Layout(column, re.compile(rf"(?:{_MARK_OR_BLANK}{{0,2}}\t)+| [a-z][#_] |{forms}"))


def _rewritten(lines: list[_Line], usual: Delimiter, findings: list[Finding]) -> Iterator[str]:
    layout = _layout(lines)
    leader = next((_leader(line.rest) for line in lines if line.tag == LEADER), "")
    format = _format(leader, lines)
    marc21 = format.dialect is Dialect.MARC21
    for line in lines:
        tag = line.tag
        opening = delimiters.opening(line.rest, usual) if line.has_subfields else None
        if opening and not layout.column and line.rest[2 : opening[0]].strip():
            opening = None  # a number after the indicators is an unwritten $a
        if tag == LEADER:
            yield f"{LEADER} {leader}"
        elif not (opening or (line.has_subfields and tag.isdigit())):
            yield f"{tag} {_spelled(_control_data(line)).replace(' ', '#')}"
        else:
            definitions = _definitions(line, format)
            at, delimiter = opening or (_text_start(line, layout, definitions), usual)
            indicators = _indicators(line, at, layout, definitions, findings)
            text = line.rest[at:].lstrip()
            parts = delimiters.subfields(text, delimiter, definitions, is_coded(tag, "a", marc21))
            if not opening and _has_second_a(parts, definitions):
                findings.append(reading.TEXT_BEFORE_SUBFIELD(tag, parts[0][1]))
            values = (_value(tag, *part, delimiter, marc21, findings) for part in parts)
            yield f"{tag} {indicators.replace(' ', '#')}{''.join(values)}"


def _has_second_a(parts: list[tuple[str, str]], definitions: list[Definition]) -> bool:
    """Whether what was taken for an unwritten $a is something else, such as a label."""
    is_once = bool(definitions) and "a" in definitions[0].once
    return is_once and any(code == "a" for code, _ in parts[1:])


def _format(leader: str, lines: list[_Line]) -> Format:
    """Told by a rough draft of the record: its tags, and whether 100 has coded data."""
    draft = (
        Field(line.tag, "  ", "a", (re.sub(r"^.{0,12}?(?=\d{8})", "", line.rest),))
        if line.has_subfields
        else Field.control(line.tag, _control_data(line))
        for line in lines
    )
    return detect(Record(f"{leader:24}", tuple(draft)))


def _leader(shown: str) -> str:
    """Its codes show where it starts, as the length before them may be blank."""
    text = shown.translate(_BLANK_SIGNS).rstrip().replace("\t", " ")
    if codes := _LEADER_CODES.search(text):
        return (text[: codes.start()].strip().rjust(5) + text[codes.start() :]).ljust(24)
    return text.strip()


def _control_data(line: _Line) -> str:
    text = _unwrapped(line.rest).lstrip()
    if line.tag not in ("006", "007", "008"):
        return text.replace("#", "{num}")
    text = text.translate(_BLANK_SIGNS).rstrip()
    # Blanks at the end of a line cannot be seen, and come or go in pasting.
    width = {"006": 18, "008": 40}.get(line.tag, 0)
    return text.ljust(width) if line.tag == "006" or len(text) > 34 else text


def _definitions(line: _Line, format: Format) -> list[Definition]:
    """What the formats of the record's family say of the field, that of its own type first."""
    linked = re.search(r"(\d{3})-\d\d", line.rest) if line.tag == ALTERNATE else None
    marc21 = format.dialect is Dialect.MARC21
    dialects = [Dialect.MARC21] if marc21 else [Dialect.UNIMARC, Dialect.RUSMARC]
    types = [RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY]
    if format.record_type is RecordType.AUTHORITY:
        types.reverse()
    schemas = (schema_of(dialect, kind) for kind in types for dialect in dialects)
    found = (schema.definition(linked[1] if linked else line.tag) for schema in schemas)
    return [definition for definition in found if definition and definition.indicators]


def _allows(definition: Definition, indicators: str) -> bool:
    pairs = zip(indicators, definition.indicators, strict=False)
    return all(mark in "".join(values) for mark, values in pairs)


def _text_start(line: _Line, layout: _Layout, definitions: list[Definition]) -> int:
    """Where an unwritten $a starts. With blanks squeezed, `300 25 p.` has no indicators."""
    has_none = definitions and all(values.current == " " for values in definitions[0].indicators)
    if has_none and re.match(r" \d\d?(?: \S|[^\W\d_])", line.rest) and layout.column:
        return 0
    return head.end() if (head := layout.pattern.match(line.rest)) else 0


def _indicators(
    line: _Line, end: int, layout: _Layout, definitions: list[Definition], findings: list[Finding]
) -> str:
    head = line.rest[:end]
    marks = re.sub("[.-]", " ", "".join(head.split())).translate(_BLANK_SIGNS)
    if len(marks) != 1:
        if len(marks) > 2:
            findings.append(reading.INDICATORS_REPAIRED(line.tag, repr(head)))
        return f"{marks:2.2}"
    if len(head) - len(head.lstrip()) > layout.column:
        return f" {marks}"
    if definitions and layout.column and len(head) <= layout.column + 2:
        # A browser leaves one of several blanks, so only the format tells which this is.
        first, second = (_allows(definitions[0], pair) for pair in (f"{marks} ", f" {marks}"))
        if second and not first:
            findings.append(reading.INDICATORS_REPAIRED(line.tag, repr(marks)))
            return f" {marks}"
    return f"{marks} "


def _value(
    tag: str, code: str, shown: str, delimiter: Delimiter, marc21: bool, findings: list[Finding]
) -> str:
    """A subfield in the notation of the manuals."""
    value = _unwrapped(shown)
    if is_coded(tag, code, marc21):
        value = value.translate(_BLANK_SIGNS)
    elif code == "1" and not marc21 and _EMBEDDED_HEAD.fullmatch(value.strip()):
        value = value.strip().translate(_BLANK_SIGNS).ljust(5)
    else:
        value = value.strip()
        if found := delimiters.stray(value, delimiter):
            findings.append(reading.DELIMITER_IN_TEXT(tag, _around(found)))
    return f"${code}{_spelled(value)}"


def _spelled(text: str) -> str:
    return text.replace("$", "{dollar}")


def _unwrapped(text: str) -> str:
    """Views wrap at a blank, but inside a URL where they must."""
    parts, in_url = [], False
    for line in text.split("\n"):
        in_url = _URL_END.search(line) is not None or (in_url and " " not in line)
        parts.append(line if in_url else line.rstrip() + " ")
    return "".join(parts).rstrip()


def _around(match: re.Match[str]) -> str:
    return match.string[max(match.start() - 20, 0) : match.end() + 20]
