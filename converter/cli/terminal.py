"""Lines for people. All pass through `printable`, so that no record can drive the screen."""

import io
import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ..charsets import MARC8, output_encoding
from ..report.display import printable

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_WIDEST_PROSE = 100


def prepare_streams() -> None:
    """Escape the letters that a Windows code page or an ASCII locale lacks, instead of failing."""
    # A service may start us with a stream closed. Then messages vanish, but writing records fails.
    sys.stderr = sys.stderr or Path(os.devnull).open("w")  # noqa: SIM115
    sys.stdout = sys.stdout or Path(os.devnull).open()  # noqa: SIM115
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def say(*lines: str) -> None:
    """Write to standard error. A run does not fail because nobody is listening."""
    with suppress(OSError):
        sys.stderr.write(_text(lines))
        sys.stderr.flush()


def answer(*lines: str) -> None:
    """Write to standard output."""
    sys.stdout.write(_text(lines))


def _text(lines: Iterable[str]) -> str:
    return "".join(f"{printable(line)}\n" for line in lines)


def width() -> int:
    """The columns of the terminal, also when standard output is redirected."""
    try:
        of_errors = os.get_terminal_size(sys.stderr.fileno()).columns
    except (OSError, ValueError):
        of_errors = 0
    return max(shutil.get_terminal_size((of_errors or _WIDEST_PROSE, 0)).columns, 40)


def paragraph(text: str, label: str = "") -> list[str]:
    """Prose wrapped to the terminal, hanging from its label."""
    return textwrap.wrap(
        text,
        min(width(), _WIDEST_PROSE) - 1,
        initial_indent=label,
        subsequent_indent=" " * len(label),
        break_on_hyphens=False,
        break_long_words=False,
    )


def columns(rows: Sequence[Sequence[str]], alignments: str) -> list[str]:
    """Rows as aligned lines; `alignments` has a `<` or a `>` for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "".join(
            f"  {cell:{alignment}{size}}"
            for cell, alignment, size in zip(row, alignments, widths, strict=True)
        ).rstrip()
        for row in rows
    ]


class Screen(io.BytesIO):
    """Stands for standard output when records would be written straight to a terminal."""

    def __init__(self, encoding: str) -> None:
        super().__init__()
        known = output_encoding(encoding)
        self._encoding = "ascii" if known == MARC8 else known

    def write(self, data: "ReadableBuffer", /) -> int:
        """Show the bytes as text."""
        raw = bytes(data)
        lines = raw.decode(self._encoding, "replace").replace("\r\n", "\n").split("\n")
        sys.stdout.write("\n".join(map(printable, lines)))
        sys.stdout.flush()
        return len(raw)
