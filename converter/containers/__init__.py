"""The files that hold records: cutting them into frames, decoding frames, encoding records."""

from .decoder import Decoded, Decoder
from .encoder import Copied, Encoder, rejects_envelope
from .input import Choices, Input
from .iso2709 import TooLongError
from .kinds import Container, Frame, container_for, container_named
from .opening import Opened, open_inputs, size_of
from .output import atomic_output
from .sources import Folder, Source, Sources, listed

__all__ = [
    "Choices",
    "Container",
    "Copied",
    "Decoded",
    "Decoder",
    "Encoder",
    "Folder",
    "Frame",
    "Input",
    "Opened",
    "Source",
    "Sources",
    "TooLongError",
    "atomic_output",
    "container_for",
    "container_named",
    "listed",
    "open_inputs",
    "rejects_envelope",
    "size_of",
]
