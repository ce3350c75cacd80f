"""A bounded view of an input, in which the containers look for the ends of records."""

import re
from collections.abc import Iterator

from ..findings import Finding, reading
from .kinds import MAX_RECORD_BYTES

OVERSIZE: Finding = reading.RECORD_OVER_LIMIT("", f"it is over {MAX_RECORD_BYTES >> 20} MiB long")

_LONGEST_MARK = 512
"""No pattern that `Window.search` looks for needs more bytes than this to match."""


class Window:
    """The part of an input that is being cut. All positions are offsets in the whole input.

    Bytes before `keep` are let go when more are read, and so are bytes that lie more than the
    size of the largest record behind: that is what bounds memory.
    """

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.keep = 0
        self.start = 0
        self.data = b""
        self._chunks = chunks

    @property
    def end(self) -> int:
        """The offset after the last byte read so far."""
        return self.start + len(self.data)

    def search(
        self, pattern: re.Pattern[bytes], at: int
    ) -> tuple[int, int, re.Match[bytes] | None]:
        """The start and end of the next match, and the match; twice the input's end if none."""
        while True:
            match = pattern.search(self.data, max(at - self.start, 0))
            start = self.start
            if match and match.end() + _LONGEST_MARK <= len(self.data):
                break
            resume = start + len(self.data) - _LONGEST_MARK
            if match:
                resume = min(resume, start + match.start())
            at = max(at, resume)
            if not self._read():
                break
        if match is None:
            return self.end, self.end, None
        return start + match.start(), start + match.end(), match

    def cut(self, start: int, end: int) -> bytes | None:
        """The bytes between two offsets, or None if they are too many for one record."""
        if end - start > MAX_RECORD_BYTES or start < self.start:
            return None
        return self.data[start - self.start : end - self.start]

    def peek(self, start: int, size: int) -> bytes:
        """Up to `size` bytes from an offset, reading on if need be."""
        while self.end < start + size and self._read():
            pass
        return self.cut(start, start + size) or b""

    def _read(self) -> bool:
        """Read on, by as much as is held, so that a long record is not copied over and over."""
        if self.end - self.keep > MAX_RECORD_BYTES + _LONGEST_MARK:
            self.keep = self.end - 2 * _LONGEST_MARK
        keep = min(max(self.keep, self.start), self.end)
        wanted, more = min(self.end - keep, MAX_RECORD_BYTES // 4), []
        for chunk in filter(None, self._chunks):
            more.append(chunk)
            wanted -= len(chunk)
            if wanted <= 0:
                break
        if more:
            self.data = b"".join([memoryview(self.data)[keep - self.start :], *more])
            self.start = keep
        return bool(more)
