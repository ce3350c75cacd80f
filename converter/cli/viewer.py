"""Records on a terminal, in line notation and in colour."""

import sys
from collections.abc import Iterator
from itertools import zip_longest

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ..batch.display import clipped, printable, spelled
from ..batch.notices import Place
from ..batch.passage import Passage
from ..batch.summary import is_heard
from ..findings import Finding, Level
from ..formats import Format
from ..record import LEADER, Field, Record
from .terminal import width

_LEVEL_STYLES = {Level.INFO: "dim", Level.WARNING: "yellow", Level.ERROR: "bold red"}
_INDENT = "    "


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise  # It ends like any other command's, not as rich would have it.


class Viewer:
    """Prints records to standard output. Colour is left out when that is not a terminal."""

    def __init__(self, muted: frozenset[str]) -> None:
        self._muted = muted
        self._width = width() - 1
        self._console = _Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
        self._divider = " │ " if self._console.encoding.startswith("utf") else " | "

    def show(self, place: Place, passage: Passage) -> None:
        """One record, beside its result if it has one, with the findings below."""
        lines = [_text(str(place), "bold")]
        if passage.source and passage.source_format:
            encoding = passage.encodings[1] if passage.encodings else ""
            left = [_heading(passage.source_format, encoding), *_lines(passage.source)]
            if passage.result and passage.result_format:
                right = [_heading(passage.result_format), *_lines(passage.result)]
                lines += self._side_by_side(left, right)
            else:
                lines += left
        for finding in passage.findings:
            if is_heard(finding, self._muted):
                lines += self._wrapped(_finding(finding), self._width)
        self._console.print(Text("\n").join(lines), end="\n\n")

    def _side_by_side(self, left: list[Text], right: list[Text]) -> Iterator[Text]:
        column = (self._width - len(self._divider)) // 2
        sides = [
            [row for line in side for row in self._wrapped(line, column)] for side in (left, right)
        ]
        for before, after in zip_longest(*sides, fillvalue=Text()):
            padding = " " * (column - cell_len(before.plain))
            row = Text.assemble(before, padding, (self._divider, "dim"), after)
            row.rstrip()
            yield row

    def _wrapped(self, line: Text, columns: int) -> list[Text]:
        """Rows that hang from the tag."""
        if line.cell_len <= columns:
            return [line]
        tag, rest = line[: len(_INDENT)], line[len(_INDENT) :]
        rows = rest.wrap(self._console, columns - len(_INDENT), overflow="fold")
        return [Text.assemble(_INDENT if n else tag, row) for n, row in enumerate(rows)]


def _text(text: str, style: str = "") -> Text:
    """Escaped here rather than by the stream, so that columns stay aligned on any code page."""
    encoding = sys.stdout.encoding
    return Text(printable(text).encode(encoding, "backslashreplace").decode(encoding), style)


def _heading(format: Format, encoding: str = "") -> Text:
    return _text(
        f"{format.dialect.label} {format.record_type}, {encoding}".strip(", "), "underline"
    )


def _lines(record: Record) -> Iterator[Text]:
    return map(_line, (Field.control(LEADER, record.leader), *record.fields))


def _line(field: Field) -> Text:
    """Control subfields, whose codes are digits, have a colour of their own."""
    parts = [_text(field.tag, "bold blue"), Text(" ")]
    coded = spelled(field.data) if field.is_control else field.indicators
    parts.append(_text(coded.replace(" ", "#")))
    for code, value in field.subfields:
        is_control = code.isdigit()
        parts.append(_text(f"${code}", "bold magenta" if is_control else "bold cyan"))
        parts.append(_text(spelled(value).replace("$", "{dollar}"), "magenta" * is_control))
    return Text.assemble(*parts)


def _finding(finding: Finding) -> Text:
    return Text.assemble(
        _text(f"  {finding.level}: ", _LEVEL_STYLES[finding.level]),
        _text(clipped(spelled(finding.message), 300)),
        _text(f" [{finding.code}, {finding.action}]", "dim"),
    )
