"""What is converted as a whole and not field by field: the header, and the record's own number."""

from collections.abc import Sequence

from ..control.groups import Loss
from ..findings import conversion as found
from ..findings.header import CODE_UNMAPPED
from ..model import tables
from ..model.general_data import GENERAL_DATA, declaring_script, declaring_unicode
from ..model.record import LEADER, Field
from .direction import Direction
from .header import Header, HeaderResult, header_for
from .institutions import Institutions

NUMBER, NUMBER_SOURCE = "001", "003"


class FrontMatter:
    """The header of one direction, with 001 and 003 and an authority's type of entity."""

    def __init__(self, direction: Direction) -> None:
        source, target = direction.source, direction.target
        self._direction = direction
        self.header: Header = _SiblingHeader(direction)
        self._number_tags: tuple[str, ...] = ()
        if direction.crosses:
            defaults = direction.overlay.defaults
            defaults = defaults._replace(agency=Institutions(direction).code(defaults.agency))
            record_type = source.format.record_type
            self.header = header_for(source.dialect, target.dialect, record_type, defaults)
            self._number_tags = (NUMBER, NUMBER_SOURCE)
        self.tags = self.header.tags.union(self._number_tags)
        self._has_entity = direction.crosses and source.is_authority

    def convert(
        self,
        leader: str,
        fields: Sequence[Field],
        indexes: list[int],
        headings: tuple[str, str],
        title_script: str | None,
    ) -> tuple[HeaderResult, list[int]]:
        """Convert the fields at these indexes. `headings` are the tags of the title in each format.

        The made fields name their sources by their place in the list of indexes that is returned.
        """
        own, numbers, own_fields = [], [], []
        for index in indexes:
            field = fields[index]
            if field.tag in self._number_tags:
                numbers.append(index)
            else:
                own.append(index)
                own_fields.append(field)
        label, made, lost, findings = self.header.convert(leader, own_fields, title_script or "")
        losses = [(own[at] if at >= 0 else at, finding) for at, finding in lost] if lost else []
        if self._has_entity:
            label = self._with_entity(leader, label, headings, losses)
        result = HeaderResult(label, made, losses, findings)
        if self._number_tags:
            self._convert_number(fields, numbers, len(own), result)
        return result, own + numbers

    def _with_entity(
        self, source: str, target: str, headings: tuple[str, str], losses: list[Loss]
    ) -> str:
        """The target leader. UNIMARC's leader/09 is the kind of heading; MARC 21 has the tag."""
        entities: dict[str, str] = tables.load("crosswalk")["entity_types"]
        if self._direction.source.is_marc21:
            return target[:9] + entities.get(headings[1], " ") + target[10:]
        if source[9] not in (" ", entities.get(headings[0])):
            losses.append((-1, CODE_UNMAPPED(LEADER, f"/09 {source[9]} (type of entity)")))
        return target

    def _convert_number(
        self, fields: Sequence[Field], numbers: list[int], start: int, result: HeaderResult
    ) -> None:
        """In MARC 21 003 says whose number 001 is. UNIMARC's 003 is another thing, an address."""
        source, identifiers = self._direction.source, self._direction.identifiers
        named = identifiers.source if source.is_authority else ""
        owner = None
        for place, index in enumerate(numbers, start):
            field = fields[index]
            if field.tag == NUMBER:
                result.fields.append((field, (place,)))
                if owner is None:
                    owner = identifiers.organisation(field.data) or named
                    if owner and not source.is_marc21:
                        result.fields.append((Field.control(NUMBER_SOURCE, owner), (place,)))
        if owner is None:
            result.findings.append(found.MISSING_FIELD(NUMBER, "no record number"))
        for index in numbers:
            tag, _, codes, values = fields[index]
            if tag == NUMBER_SOURCE and not (source.is_marc21 and owner and values == (owner,)):
                is_foreign = source.is_marc21 and named
                kind = found.FOREIGN_RECORD_NUMBER if is_foreign else found.FIELD_UNMAPPED
                result.losses.append((index, kind(tag, " ".join(values), codes)))


class _SiblingHeader:
    """RUSMARC and UNIMARC share their header. Only what a conversion changes is declared anew."""

    tags = frozenset({GENERAL_DATA})

    def __init__(self, direction: Direction) -> None:
        self._target, self._primary = direction.target, direction.style.primary_script

    def convert(self, leader: str, fields: Sequence[Field], title_script: str) -> HeaderResult:
        made = [declaring_unicode(field, self._target) for field in fields]
        if self._primary and self._primary.unimarc == title_script:
            made = [declaring_script(field, self._target, title_script) for field in made]
        return HeaderResult(leader, [(field, (at,)) for at, field in enumerate(made)], [], [])

    def language(self, fields: Sequence[Field]) -> str:
        return ""
