"""Find out what a file is, and hand out its frames."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import NamedTuple, Self

from .. import charsets
from ..errors import InputError, OptionError, RecordError, require
from ..findings import reading
from ..model.formats import NormalFormName
from .content import Content
from .decoder import NORMAL_FORMS, Decoder
from .kinds import MAX_RECORD_BYTES, Container, Cut, Frame, container_named
from .sniffing import NoRecordsError, prolog_encoding, sniff
from .syntaxes import cutter_of
from .window import Window

_SAMPLE_RECORDS = 200
_SAMPLE_BYTES = 2**18
_MAX_SKIPPED = 16 * MAX_RECORD_BYTES


class Choices(NamedTuple):
    """What the user has said about the inputs. What is None is detected."""

    container: Container | None = None
    encoding: str | None = None
    repair_double_encoding: bool = False
    normalize: NormalFormName | None = None

    @classmethod
    def of(
        cls,
        container: str | None = None,
        encoding: str | None = None,
        repair_double_encoding: bool = False,
        normalize: str | None = None,
    ) -> Self:
        """The choices that these names stand for. Raises `OptionError`."""
        require(repair_double_encoding, int | None, "repair_double_encoding", "True or False")
        kind = container_named(container) if container else None
        encoding = charsets.input_encoding(str(encoding)) if encoding else None
        form = NORMAL_FORMS.get(str(normalize).upper()) if normalize else None
        if normalize and not form:
            raise OptionError(f"unknown normal form {normalize!r}: use {', '.join(NORMAL_FORMS)}")
        return cls(kind, encoding, repair_double_encoding, form)


class Input:
    """An open file that is known to hold records."""

    def __init__(self, name: str, content: Content, choices: Choices, is_member: bool) -> None:
        """Raises `InputError`, which is a `NoRecordsError` if the file is something else."""
        self.name = name
        self.is_member = is_member
        """Whether it was found in a folder or an archive."""
        self._content = content
        self._position = 0
        self._uninformed = _decoder(content, choices, is_member)
        self.container = self._uninformed.container
        self._unread = self._numbered(cutter_of(self.container)(Window(self._chunks())))
        self._sample = _sample(self._unread)
        if not self._sample:
            raise NoRecordsError(f"no MARC records were found in it, read as {self.container}")

    @cached_property
    def decoder(self) -> Decoder:
        """Decodes this input's frames, in any process. Weighing its encoding takes a while."""
        return self._uninformed.informed_by(self._sample)

    @property
    def consumed(self) -> int:
        """How many bytes have been read so far, before any decompression."""
        return self._content.consumed

    @property
    def sha256(self) -> str:
        """The checksum of the bytes read so far: that of the input, once the frames are spent."""
        return self._content.digest.hexdigest()

    def frames(self) -> Iterator[Frame]:
        """The frames, once and in order. Raises `InputError` if the rest cannot be read."""
        frame, *others = self._sample
        if self.decoder.is_garbled:
            cause = f"{self.name} is read as {self.decoder.usual_encoding}"
            frame = frame._replace(notes=(reading.ENCODING_UNTOLD("", cause),))
        yield frame
        for frame in chain(others, self._unread):
            yield frame
        if self._content.cut_short:
            with suppress(RecordError):  # a broken last record tells of the cut by itself
                self.decoder.decode(frame)
                fault = reading.RECORD_CUT_SHORT("", "the compressed data ends too early")
                yield Frame(frame.position + 1, None, b"", fault)

    def _chunks(self) -> Iterator[bytes]:
        """The content. A record that is too large is skipped, but not without end."""
        position = skipped = 0
        for chunk in self._content.chunks:
            skipped = skipped + len(chunk) if position == self._position else 0
            position = self._position
            if skipped > _MAX_SKIPPED:
                raise InputError(
                    f"it is past an input limit: no record ends in the {_MAX_SKIPPED >> 20} MiB "
                    f"after record {position}; export the records again"
                )
            yield chunk

    def _numbered(self, cuts: Iterator[Cut]) -> Iterator[Frame]:
        has_offsets = not self._content.wide_encoding
        try:
            for self._position, (offset, data, fault) in enumerate(cuts, 1):
                yield Frame(self._position, offset if has_offsets else None, data, fault)
        except NoRecordsError:
            raise  # in a folder or an archive, the file is only skipped
        except InputError as error:
            raise named(self.name, error) from error


def named(name: str, error: InputError) -> InputError:
    """The same error, with the name of its input before the cause."""
    is_named = str(error).startswith((f"{name}: ", f"{name}/"))
    return InputError(str(error) if is_named else f"{name}: {error}")


def _decoder(content: Content, choices: Choices, is_member: bool) -> Decoder:
    encoding = choices.encoding
    content.as_text(encoding if encoding and not charsets.extends_ascii(encoding) else None)
    container = _container(content.head, choices.container, is_member)
    return Decoder(
        container,
        "utf-8" if content.wide_encoding else encoding,
        charsets.known_as(prolog_encoding(content.head)) if container.is_xml else "",
        repair_double_encoding=choices.repair_double_encoding,
        normalize=choices.normalize,
    )


def _container(head: bytes, chosen: Container | None, is_member: bool) -> Container:
    if not head:
        raise NoRecordsError("the input is empty: it has no records")
    try:
        found = sniff(head)
    except NoRecordsError:
        if chosen is None or is_member:
            raise
        return chosen
    if chosen and found.extension != chosen.extension:
        raise InputError(f"it is {found}, not {chosen}; leave out --input-format")
    return chosen or found


def _sample(frames: Iterator[Frame]) -> list[Frame]:
    sample, size = [], 0
    for frame in frames:
        sample.append(frame)
        size += len(frame.data)
        if len(sample) == _SAMPLE_RECORDS or size >= _SAMPLE_BYTES:
            break
    return sample
