"""The bytes of an input: counted, checksummed, decompressed, and refused if they are filler."""

import codecs
import hashlib
import re
import zlib
from collections.abc import Iterator
from itertools import chain
from typing import Protocol

from ..errors import InputError
from .kinds import MAX_RECORD_BYTES

CHUNK = 2**18
HEAD = 2**16

_BLANKS = b" \t\r\n\v\f\0\x1a\x1d\xef\xbb\xbf"
"""What is found around records: padding, line breaks, a DOS end mark, a byte order mark."""

_PADDING = b"\0\r\n\x1a"
_GZIP = b"\x1f\x8b"
_BZIP2 = re.compile(rb"BZh[1-9]")
_XZ = b"\xfd7zXZ"
_XZ_MEMORY = 2**27

# The order matters: the UTF-32 marks start with those of UTF-16.
_WIDE = [
    (re.compile(rb"\xff\xfe\0\0|[^\0]\0\0\0[^\0]\0\0\0"), "utf-32-le"),
    (re.compile(rb"\0\0\xfe\xff|\0\0\0[^\0]\0\0\0[^\0]"), "utf-32-be"),
    (re.compile(rb"\xff\xfe|(?:[^\0]\0){3}"), "utf-16-le"),
    (re.compile(rb"\xfe\xff|(?:\0[^\0]){3}"), "utf-16-be"),
]


class Readable(Protocol):
    """A binary stream, such as those of `open(…, "rb")`, `gzip.open` and `urlopen`."""

    def read(self, size: int, /) -> bytes: ...


class Allowance:
    """How much more filler may come. Data earns it back, so that padded files of any size pass."""

    _FILLER = _BLANKS + b"\x1e,:\xc2\xa0"  # with JSON's separators and the no-break space
    _EARNED = 100
    _STRIDE = 61
    """Looking at every byte would slow down all reading."""

    def __init__(self) -> None:
        self._left = float(MAX_RECORD_BYTES)

    def charged(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """The chunks, until they have too much filler. Then raises `InputError`."""
        for chunk in filter(None, chunks):
            sample = chunk[:: self._STRIDE]
            data = len(chunk) * len(sample.translate(None, self._FILLER)) / len(sample)
            self._left = min(self._left + data * self._EARNED - len(chunk), MAX_RECORD_BYTES)
            if self._left < 0:
                raise InputError(
                    f"it is past an input limit: over {MAX_RECORD_BYTES >> 20} MiB of it is "
                    "blanks, line breaks or other filler; export the records again"
                )
            yield chunk


class Content:
    """A binary stream as chunks, decompressed."""

    def __init__(self, stream: Readable, allowance: Allowance | None = None) -> None:
        self.consumed = 0
        self.digest = hashlib.sha256()
        self.cut_short = False
        """Whether compressed data ended too early."""
        self.wide_encoding: str | None = None
        """The encoding, such as UTF-16, from which the whole input is turned into UTF-8."""
        head, chunks = _peek(self._stored(stream))
        self.is_compressed = head.startswith((_GZIP, _XZ)) or _BZIP2.match(head) is not None
        if head.startswith(_GZIP):
            chunks = self._inflated(chunks)
        elif self.is_compressed:
            chunks = self._expanded(chunks, head.startswith(_XZ))
        self.head, self.chunks = _peek((allowance or Allowance()).charged(chunks))

    def as_text(self, wide_encoding: str | None) -> None:
        """Put ASCII in its usual place in the chunks, and move `head` past any blanks."""
        found = next((name for mark, name in _WIDE if mark.match(self.head)), None)
        self.wide_encoding = found or wide_encoding
        if self.wide_encoding:
            self.chunks = _narrowed(self.chunks, self.wide_encoding)
        self.head, self.chunks = _peek(self.chunks, _BLANKS)

    def _stored(self, stream: Readable) -> Iterator[bytes]:
        try:
            while chunk := stream.read(CHUNK):
                if not isinstance(chunk, bytes):
                    raise InputError("open the file in binary mode")
                self.consumed += len(chunk)
                self.digest.update(chunk)
                yield chunk
        except UnicodeDecodeError as error:
            raise InputError("open the file in binary mode") from error
        except (OSError, EOFError, ValueError, zlib.error) as error:
            raise InputError(f"cannot read: {getattr(error, 'strerror', '') or error}") from error

    def _inflated(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Decompress every member of a gzip file, never more than a chunk at a time."""
        member = zlib.decompressobj(wbits=31)
        try:
            for chunk in chunks:
                while chunk := chunk.lstrip(_PADDING) if member.eof else chunk:
                    if member.eof:
                        member = zlib.decompressobj(wbits=31)
                    yield member.decompress(chunk, CHUNK)
                    chunk = member.unused_data if member.eof else member.unconsumed_tail
            yield member.flush()
        except zlib.error as error:
            raise InputError("the gzip data is damaged; copy it again") from error
        self.cut_short = not member.eof

    def _expanded(self, chunks: Iterator[bytes], is_xz: bool) -> Iterator[bytes]:
        """The same for xz and bzip2, whose decompressors hold on to the input themselves."""
        import bz2
        import lzma

        def another() -> bz2.BZ2Decompressor | lzma.LZMADecompressor:
            return lzma.LZMADecompressor(memlimit=_XZ_MEMORY) if is_xz else bz2.BZ2Decompressor()

        member = another()
        try:
            for chunk in chunks:
                while chunk := chunk.lstrip(_PADDING) if member.eof else chunk:
                    member = another() if member.eof else member
                    yield member.decompress(chunk, CHUNK)
                    while not (member.eof or member.needs_input):
                        yield member.decompress(b"", CHUNK)
                    chunk = member.unused_data
        except (OSError, lzma.LZMAError) as error:
            raise InputError(f"it cannot be decompressed ({error}); copy it again") from error
        self.cut_short = not member.eof


def _narrowed(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode()
    except UnicodeError as error:
        raise InputError(f"the text is not valid {encoding}") from error


def _peek(chunks: Iterator[bytes], ignored: bytes = b"") -> tuple[bytes, Iterator[bytes]]:
    """The start of the data after any `ignored` bytes, and all of the data."""
    head, seen = b"", []
    for chunk in chunks:
        seen.append(chunk)
        head = (head + chunk).lstrip(ignored)
        if len(head) >= HEAD:
            break
    return head, chain(seen, chunks)
