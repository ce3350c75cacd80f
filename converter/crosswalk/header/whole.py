"""The header of a whole record: its codes, its own number, and what it says of its title."""

from collections.abc import Sequence

from ...control.groups import Loss
from ...control.scripts import script_of_field
from ...findings import conversion as found
from ...findings.header import CODE_UNMAPPED
from ...model import tables
from ...model.general_data import GENERAL_DATA, declaring_script, declaring_unicode
from ...model.record import LEADER, Field
from ..direction import Direction
from ..institutions import Institutions
from ..worksheet import Worksheet
from . import Header, HeaderResult, header_for

NUMBER, NUMBER_SOURCE = "001", "003"


class WholeHeader:
    """Converts the fields that draw on one another, and so cannot be converted one by one."""

    def __init__(self, direction: Direction) -> None:
        source, target = direction.source, direction.target
        self._direction = direction
        self._codes: Header = _SiblingHeader(direction)
        self.tags = self._codes.tags
        if direction.crosses:
            defaults = direction.overlay.defaults
            defaults = defaults._replace(agency=Institutions(direction).code(defaults.agency))
            record_type = source.format.record_type
            self._codes = header_for(source.dialect, target.dialect, record_type, defaults)
            self.tags = self._codes.tags | {NUMBER, NUMBER_SOURCE}

    def indexes(self, sheet: Worksheet) -> list[int]:
        """The fields of a record that are its header."""
        return [index for index, _ in sheet.regular(self.tags)]

    def language(self, fields: Sequence[Field]) -> str:
        """The language of the resource, or of cataloguing in an authority record; or empty."""
        return self._codes.language([field for field in fields if field.tag in self.tags])

    def convert(self, sheet: Worksheet, indexes: list[int]) -> HeaderResult:
        """Convert the header, once the other fields are. The result has the worksheet's indexes."""
        coded = [index for index in indexes if sheet.fields[index].tag in self._codes.tags]
        made = () if sheet.title is None else sheet.results[sheet.title]
        script = self._title_script(sheet, made[0]) if made else ""
        result = self._codes.convert(sheet.leader, [sheet.fields[at] for at in coded], script)
        leader, findings = result.leader, result.findings
        fields = [(field, tuple([coded[at] for at in own])) for field, own in result.fields]
        losses = [(coded[at] if at >= 0 else at, finding) for at, finding in result.losses]
        if self._direction.crosses and self._direction.source.is_authority:
            headings = sheet.heading, made[0].tag if made else ""
            leader = self._with_entity(sheet.leader, leader, headings, losses)
        result = HeaderResult(leader, fields, losses, findings)
        if self._direction.crosses:
            self._convert_number(sheet.fields, [at for at in indexes if at not in coded], result)
        return result

    def _title_script(self, sheet: Worksheet, title: Field) -> str:
        """The UNIMARC code for the script of the title that will stand first."""
        own = None if sheet.title is None else sheet.links.get(sheet.title)
        if not (own and own.script):
            return script_of_field(title, lambda: self.language(sheet.sources)).unimarc
        primary, group = self._direction.style.primary_script, own.script_group
        if primary and group and any(sheet.links[at].script is primary for at in group.members):
            return primary.unimarc
        return own.script.unimarc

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
        self, fields: Sequence[Field], numbers: list[int], result: HeaderResult
    ) -> None:
        """In MARC 21 003 says whose number 001 is. UNIMARC's 003 is another thing, an address."""
        source, identifiers = self._direction.source, self._direction.identifiers
        named = identifiers.source if source.is_authority else ""
        owner = None
        for index in numbers:
            field = fields[index]
            if field.tag == NUMBER:
                result.fields.append((field, (index,)))
                if owner is None:
                    owner = identifiers.organisation(field.data) or named
                    if owner and not source.is_marc21:
                        result.fields.append((Field.control(NUMBER_SOURCE, owner), (index,)))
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
