"""Saying what the target format requires and a converted record lacks."""

from ..findings import checking as found
from ..findings import conversion
from ..findings.header import MANDATORY_DATA_FILLED
from ..model.record import Field
from ..model.requirements import requirements_of
from .direction import Direction
from .mapped import Made, Mapped
from .whole_record.origins import dated

_RECORD_NUMBER = "001"
_ORIGIN = "801"


class Completion:
    """The step between restoring and linking, for the records of one direction."""

    def __init__(self, direction: Direction) -> None:
        target, agency = direction.target, direction.overlay.defaults
        self._requirements = requirements_of(target)
        self._said_elsewhere = {_RECORD_NUMBER, *target.titles, self._requirements.heading}
        named = [("a", agency.country), ("b", agency.agency)]
        origin = Field.of(_ORIGIN, " 0", (subfield for subfield in named if subfield[1]))
        self._origin = origin if agency.agency and not direction.crosses else None
        """To and from MARC 21 the header supplies the agency; between the other two, this does."""

    def __call__(self, mapped: Mapped) -> Mapped:
        """Add the findings. A restored original is the library's own, and is left as it was."""
        tags = {made.field.tag for made in mapped.fields}
        for tag in self._requirements.missing_fields(mapped.leader, tags):
            if tag == _ORIGIN and self._origin:
                mapped.fields.append(Made(dated(self._origin, mapped.unlinked.fields), ()))
                mapped.findings.append(MANDATORY_DATA_FILLED(tag, self._origin.get("b")))
            elif tag not in self._said_elsewhere:
                mapped.findings.append(found.MANDATORY_FIELD("", tag))
        missing = self._requirements.missing_subfields
        for made in mapped.fields:
            if codes := missing[made.field.tag, made.field.codes]:
                self._report(made, codes, mapped)
        return mapped

    @staticmethod
    def _report(made: Made, codes: str, mapped: Mapped) -> None:
        """Like any finding of a conversion, this one has the source's tag."""
        index = made.sources[0] if made.sources else -1
        if index in mapped.settled or (made.links and made.links.alternate):
            return
        tag = mapped.unlinked.fields[index].tag if index >= 0 else ""
        said = (note.code for at, note in mapped.notes if at == index)
        for code in codes.replace("a", "") if conversion.MISSING_SUBFIELD.code in said else codes:
            mapped.findings.append(found.MANDATORY_SUBFIELD(tag, f"{made.field.tag} ${code}"))
