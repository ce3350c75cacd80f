"""Cutting a stream of ISO 2709 into records, whatever lies between them."""

import re
from collections.abc import Iterator

from .kinds import Cut
from .window import OVERSIZE, Window

RECORD_START = re.compile(
    rb"\d{5}[a-z][^\x1d-\x1f]{4,6}22\d{5}[^\x1d-\x1f]{3}(?:45..\w{3}\d{9}|[3-9]{2}\d.\w{3}\d{6})",
    re.S,
)

# Line breaks, padding, spare terminators, DOS end marks and byte order marks lie around records.
_CONTENT = re.compile(rb"[^\r\n\t \0\x1a\x1d\x1e\xef\xbb\xbf]")
_BLANK_LENGTH = re.compile(rb" {5}[a-z].{4}22")
_RECORD_END = re.compile(rb"\x1d")


def cuts(window: Window) -> Iterator[Cut]:
    """Cut at record terminators. The stated length is only a witness, as it is often wrong."""
    at = 0
    while True:
        data, base = window.data, window.start
        start = at - base
        while (end := data.find(b"\x1d", start) + 1) and data.startswith(
            b"%05d" % (end - start), start
        ):
            yield base + start, data[start:end], None
            start = end
        window.keep = base + start
        at, _, content = window.search(_CONTENT, window.keep)
        if content is None:
            return
        window.keep = at = _with_blank_length(window, at)
        _, end, terminated = window.search(_RECORD_END, at)
        piece = window.cut(at, end)
        if piece is None:
            yield at, b"", OVERSIZE
            at = end
        else:
            piece = _past_stray_terminator(window, at, piece) if terminated else piece
            yield from _separated(at, piece)
            at += len(piece)


def _with_blank_length(window: Window, at: int) -> int:
    """Where the record starts: five blanks before a leader's codes are its length, not padding."""
    return at - 5 if _BLANK_LENGTH.match(window.cut(at - 5, at + 7) or b"") else at


def _past_stray_terminator(window: Window, at: int, piece: bytes) -> bytes:
    """The whole record, if its length shows that the terminator found is inside a field."""
    if piece[:5].isdigit() and int(piece[:5]) > len(piece) and not piece.endswith(b"\x1e\x1d"):
        whole = window.peek(at, int(piece[:5]))
        if whole.endswith(b"\x1e\x1d") and not RECORD_START.search(whole, 24):
            return whole
    return piece


def _separated(at: int, piece: bytes) -> Iterator[Cut]:
    """Part records that ran together, so that junk or a lost end does not cost the next one."""
    start = 0
    if not piece.startswith(b"%05d" % len(piece)):
        for match in RECORD_START.finditer(piece, 1):
            yield at + start, piece[start : match.start()], None
            start = match.start()
    yield at + start, piece[start:], None
