"""The files that hold records: cutting them into frames, decoding frames, encoding records."""

from .decoder import Decoded, Decoder
from .encoder import Copied, Encoder, rejects_envelope
from .input import Input, open_input
from .iso2709 import TooLongError
from .kinds import Container, Frame, container_for
from .output import atomic_output

__all__ = [
    "Container",
    "Copied",
    "Decoded",
    "Decoder",
    "Encoder",
    "Frame",
    "Input",
    "TooLongError",
    "atomic_output",
    "container_for",
    "open_input",
    "rejects_envelope",
]
