"""The bytes of an input: counted, checksummed, decompressed and seen through a bounded window."""

import codecs
import hashlib
import re
import zlib
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

from ..errors import InputError
from ..findings import Finding, reading
from .kinds import MAX_RECORD_BYTES

CHUNK = 2**18
OVERSIZE: Finding = reading.RECORD_OVER_LIMIT("", f"it is over {MAX_RECORD_BYTES >> 20} MiB long")

_GZIP = b"\x1f\x8b"
_HEAD = 2**16
_LONGEST_MARK = 512
"""No pattern that `Window.search` looks for needs more bytes than this to match."""

# The order matters: the UTF-32 marks start with those of UTF-16.
_WIDE = [
    (re.compile(rb"\xff\xfe\0\0|[^\0]\0\0\0[^\0]\0\0\0"), "utf-32-le"),
    (re.compile(rb"\0\0\xfe\xff|\0\0\0[^\0]\0\0\0[^\0]"), "utf-32-be"),
    (re.compile(rb"\xff\xfe|(?:[^\0]\0){3}"), "utf-16-le"),
    (re.compile(rb"\xfe\xff|(?:\0[^\0]){3}"), "utf-16-be"),
]


class Source:
    """A binary stream as chunks in an encoding that has ASCII in its usual place."""

    def __init__(self, stream: BinaryIO, name: str, wide_encoding: str | None) -> None:
        self.consumed = 0
        self.digest = hashlib.sha256()
        self.cut_short = False
        """Whether compressed data ended too early."""
        self._stream = stream
        self._name = name
        self.head, self.chunks = _peek(self._raw())
        if self.head.startswith(_GZIP):
            self.head, self.chunks = _peek(self._inflated(self.chunks))
        found = next((name for mark, name in _WIDE if mark.match(self.head)), None)
        self.wide_encoding = found or wide_encoding
        """The encoding, such as UTF-16, from which the whole input is turned into UTF-8."""
        if self.wide_encoding:
            self.head, self.chunks = _peek(self._narrowed(self.chunks, self.wide_encoding))

    def _raw(self) -> Iterator[bytes]:
        try:
            while chunk := self._stream.read(CHUNK):
                if not isinstance(chunk, bytes):
                    raise InputError(f"{self._name}: open the file in binary mode")
                self.consumed += len(chunk)
                self.digest.update(chunk)
                yield chunk
        except OSError as error:
            raise InputError(f"{self._name}: cannot read: {error.strerror or error}") from error

    def _inflated(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Decompress every member of a gzip file, never more than a chunk at a time."""
        member = zlib.decompressobj(wbits=31)
        try:
            for chunk in chunks:
                while chunk := chunk.lstrip(b"\0\r\n\x1a") if member.eof else chunk:
                    if member.eof:
                        member = zlib.decompressobj(wbits=31)
                    yield member.decompress(chunk, CHUNK)
                    chunk = member.unused_data if member.eof else member.unconsumed_tail
            yield member.flush()
        except zlib.error as error:
            raise InputError(f"{self._name}: the gzip data is damaged; copy it again") from error
        self.cut_short = not member.eof

    def _narrowed(self, chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            for chunk in chunks:
                yield decoder.decode(chunk).encode()
        except UnicodeError as error:
            raise InputError(f"{self._name}: the text is not valid {encoding}") from error


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The start of the data, and all of the data."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= _HEAD:
            break
    return head, chain([head], chunks)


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
