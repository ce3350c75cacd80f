"""The code of each container, imported on first use: most runs need only ISO 2709."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from ..findings import Finding
from ..model.record import Record
from . import iso2709_cutting
from .kinds import Container, Cut
from .window import Window

Cutter = Callable[[Window], Iterator[Cut]]


class Syntax(NamedTuple):
    """How a container of text is cut into frames, and how a record is parsed and written."""

    cuts: Cutter
    parse: Callable[[str, list[Finding]], Record]
    write: Callable[[Record, list[Finding]], str]


def cutter_of(container: Container) -> Cutter:
    """What cuts any container into frames."""
    return iso2709_cutting.cuts if container is Container.ISO2709 else syntax_of(container).cuts


@cache
def syntax_of(container: Container) -> Syntax:
    """That of any container but ISO 2709, whose directory counts bytes and so is no text."""
    if container.is_xml:
        from . import marcxml, xml_cutting

        write = marcxml.write if container is Container.MARCXML else marcxml.write_marcxchange
        return Syntax(xml_cutting.cuts, marcxml.parse, write)
    if container is Container.JSON:
        from . import marcjson

        return Syntax(marcjson.cuts, marcjson.parse, marcjson.write)
    from . import aleph, line, mrk, text

    return {
        Container.MRK: Syntax(text.cuts, mrk.parse, mrk.write),
        Container.LINE: Syntax(text.cuts, line.parse, line.write),
        Container.ALEPH: Syntax(aleph.cuts, aleph.parse, line.write),  # a copy is in line notation
    }[container]
