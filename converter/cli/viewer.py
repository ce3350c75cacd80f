"""Records on a terminal, in line notation and in colour."""

import re
import sys
from collections.abc import Iterator
from itertools import zip_longest

from rich.cells import cell_len, chop_cells
from rich.console import Console
from rich.text import Text

from ..batch.passage import Passage
from ..findings import Finding, Level
from ..model.formats import Dialect, Format
from ..model.record import LEADER, Field, Record
from ..report.display import clipped, printable, spelled, spelled_subfields, with_blanks_shown
from ..report.summary import format_name
from .terminal import width

_LEVEL_STYLES = {Level.INFO: "dim", Level.WARNING: "yellow", Level.ERROR: "bold red"}
_INDENT = "    "
_UNBROKEN = re.compile(r"\$?[^ $]* *")
"""A row may end after a word or before a subfield."""


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise  # It ends like any other command's, not as rich would have it.


class Viewer:
    """Prints records to standard output. Colour is left out when that is not a terminal."""

    def __init__(self) -> None:
        self._width = width() - 1
        self._console = _Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
        self._divider = " │ " if self._console.encoding.startswith("utf") else " | "

    def show(self, passage: Passage) -> None:
        """One record, beside its result if it has one, with the findings below."""
        lines = [_text(str(passage.place), "bold")]
        if passage.source and passage.source_format and passage.encodings:
            left = _lines(passage.source, passage.source_format, f", {passage.encodings[1]}")
            if passage.result and passage.result_format:
                lines += self._side_by_side(left, _lines(passage.result, passage.result_format))
            else:
                lines += left
        lines += _rows(list(map(_finding, passage.heard)), self._width)
        for one in passage.holdings:
            heading = _text(
                f"Holdings {'rejected' if one.is_rejected else 'embedded'}: {one.place}"
            )
            lines += _rows([heading, *map(_finding, one.heard)], self._width)
        self._console.print(Text("\n").join(lines), end="\n\n")

    def _side_by_side(self, left: list[Text], right: list[Text]) -> Iterator[Text]:
        column = (self._width - len(self._divider)) // 2
        pairs = zip_longest(_rows(left, column), _rows(right, column), fillvalue=Text())
        for before, after in pairs:
            padding = " " * (column - before.cell_len)
            row = Text.assemble(before, padding, (self._divider, "dim"), after)
            row.rstrip()
            yield row


def _rows(lines: list[Text], columns: int) -> Iterator[Text]:
    """The lines, wrapped so that they hang from their tags."""
    for line in lines:
        for number, row in enumerate(line.divide(_breaks(line.plain, columns))):
            row.rstrip()
            yield Text.assemble(_INDENT, row) if number else row


def _breaks(line: str, columns: int) -> Iterator[int]:
    room = columns - len(_INDENT)
    at, used = len(_INDENT), 0
    for word in _UNBROKEN.findall(line, at):
        for piece in [word] if cell_len(word.rstrip()) <= room else chop_cells(word, room):
            if used and piece.strip() and used + cell_len(piece.rstrip()) > room:
                yield at
                used = 0
            at, used = at + len(piece), used + cell_len(piece)


def _text(text: str, style: str = "") -> Text:
    """Escaped here rather than by the stream, so that columns stay aligned on any code page."""
    encoding = sys.stdout.encoding
    return Text(printable(text).encode(encoding, "backslashreplace").decode(encoding), style)


def _lines(record: Record, format: Format, remark: str = "") -> list[Text]:
    fields = (Field.control(LEADER, record.leader), *record.fields)
    heading = _text(format_name(format) + remark, "underline")
    return [heading, *(_line(field, format.dialect) for field in fields)]


def _line(field: Field, dialect: Dialect) -> Text:
    """Control subfields, whose codes are digits, have a colour of their own."""
    head = with_blanks_shown(field.data or field.indicators)
    parts = [_text(field.tag, "bold blue"), _text(f" {head}")]
    for code, value in spelled_subfields(field, dialect):
        is_control = code.isdigit()
        parts.append(_text(f"${code}", "bold magenta" if is_control else "bold cyan"))
        parts.append(_text(value.replace("$", "{dollar}"), "magenta" if is_control else ""))
    return Text.assemble(*parts)


def _finding(finding: Finding) -> Text:
    return Text.assemble(
        _text(f"  {finding.level}: ", _LEVEL_STYLES[finding.level]),
        _text(clipped(spelled(finding.message), 300)),
        _text(f" [{finding.code}, {finding.action}]", "dim"),
    )
