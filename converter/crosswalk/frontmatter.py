"""What is converted as a whole and not field by field: the header, and the record's own number."""

from collections.abc import Sequence

from .. import tables
from ..comparison import declaring_unicode
from ..findings import conversion as found
from ..record import Field
from ..schema import Schema
from .direction import Direction
from .header import Defaults, Header, HeaderResult, header_for

NUMBER, NUMBER_SOURCE = "001", "003"


class FrontMatter:
    """The header of one direction, with 001 and 003 and an authority's type of entity."""

    def __init__(self, direction: Direction) -> None:
        source, target, profile = direction.source, direction.target, direction.profile
        self._direction = direction
        self.header: Header = _SiblingHeader(target)
        self._number_tags: tuple[str, ...] = ()
        if direction.crosses:
            defaults = Defaults(profile.agency, profile.country, profile.language)
            record_type = source.format.record_type
            self.header = header_for(source.dialect, target.dialect, record_type, defaults)
            self._number_tags = (NUMBER, NUMBER_SOURCE)
        self.tags = self.header.tags.union(self._number_tags)
        self._names_entity = source.is_marc21 and source.is_authority

    def convert(
        self, leader: str, fields: Sequence[Field], indexes: list[int], title_script: str
    ) -> HeaderResult:
        """Convert the fields at these indexes. The result refers to them by the same indexes."""
        numbers = [index for index in indexes if fields[index].tag in self._number_tags]
        own = [index for index in indexes if index not in numbers] if numbers else indexes
        result = self.header.convert(leader, [fields[index] for index in own], title_script)
        made = [(field, tuple([own[at] for at in origins])) for field, origins in result.fields]
        losses = [(own[at] if at >= 0 else at, finding) for at, finding in result.losses]
        converted = HeaderResult(result.leader, made, losses, list(result.findings))
        if numbers:
            self._convert_number(fields, numbers, converted)
        return converted

    def with_entity(self, leader: str, heading: Field | None) -> str:
        """UNIMARC's leader/09 says what kind of heading an authority record has."""
        if not self._names_entity or heading is None:
            return leader
        entity: str = tables.load("crosswalk")["entity_types"].get(heading.tag, " ")
        return leader[:9] + entity + leader[10:]

    def _convert_number(
        self, fields: Sequence[Field], numbers: list[int], to: HeaderResult
    ) -> None:
        """In MARC 21 003 says whose number 001 is. UNIMARC's 003 is another thing, an address."""
        source, identifiers = self._direction.source, self._direction.identifiers
        first = next((index for index in numbers if fields[index].tag == NUMBER), None)
        owner = ""
        if first is not None:
            named = identifiers.source if source.is_authority else ""
            owner = identifiers.organisation(fields[first].data) or named
        for index in numbers:
            field = fields[index]
            if field.tag == NUMBER:
                to.fields.append((field, (index,)))
            elif not source.is_marc21 or not owner or field.data != owner:
                is_foreign = source.is_marc21 and source.is_authority and identifiers.source
                kind = found.FOREIGN_RECORD_NUMBER if is_foreign else found.FIELD_UNMAPPED
                to.losses.append((index, kind(field.tag, field.data, field.codes)))
        if owner and first is not None and not source.is_marc21:
            to.fields.append((Field.control(NUMBER_SOURCE, owner), (first,)))


class _SiblingHeader:
    """RUSMARC and UNIMARC share their header; only the character set is declared anew."""

    tags = frozenset({"100"})

    def __init__(self, target: Schema) -> None:
        self._target = target

    def convert(self, leader: str, fields: Sequence[Field], title_script: str) -> HeaderResult:
        made = [(declaring_unicode(f, self._target), (at,)) for at, f in enumerate(fields)]
        return HeaderResult(leader, list(made), [], [])

    def language(self, fields: Sequence[Field]) -> str:
        return ""
