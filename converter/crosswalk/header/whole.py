"""The header of a whole record: its codes, its own number, and what it says of its title."""

from collections.abc import Sequence

from msgspec.structs import replace

from ...control.groups import Loss
from ...control.scripts import script_of_field
from ...findings.header import CODE_UNMAPPED
from ...model import tables
from ...model.record import LEADER, Field
from ..direction import Direction
from ..institutions import Institutions
from ..worksheet import Worksheet
from . import Header, HeaderResult, header_for
from .control_fields import CONVERSION, convert_number, convert_version, is_address, owner_of
from .model import NUMBER, NUMBER_SOURCE, VERSION
from .siblings import SiblingHeader


class WholeHeader:
    """Converts the fields that draw on one another, and so cannot be converted one by one."""

    def __init__(self, direction: Direction) -> None:
        source, target = direction.source, direction.target
        self._direction = direction
        self._codes: Header = SiblingHeader(direction)
        self.tags = self._codes.tags | {VERSION}
        if direction.crosses:
            defaults = direction.overlay.defaults
            defaults = replace(defaults, agency=Institutions(direction).code(defaults.agency))
            record_type = source.format.record_type
            self._codes = header_for(source.dialect, target.dialect, record_type, defaults)
            self.tags = self._codes.tags | {NUMBER, NUMBER_SOURCE, VERSION}
        has_address = source.is_marc21 and target.defines(NUMBER_SOURCE)
        self._candidates = self.tags | {CONVERSION} if has_address else self.tags

    def indexes(self, sheet: Worksheet) -> list[int]:
        """The fields of a record that are its header."""
        indexes, addresses = [], []
        for at, field in sheet.regular(self._candidates):
            if field.tag != CONVERSION:
                indexes.append(at)
            elif is_address(field) and at not in sheet.links:
                addresses.append(at)
        return indexes + addresses[:1]

    def language(self, fields: Sequence[Field]) -> str:
        """The language of the resource, or of cataloguing in an authority record; or empty."""
        return self._codes.language([field for field in fields if field.tag in self.tags])

    def convert(self, sheet: Worksheet, indexes: list[int]) -> HeaderResult:
        """Convert the header, once the other fields are. The result has the worksheet's indexes."""
        coded, given, versions, numbers = [], [], [], []
        for at in indexes:
            field = sheet.fields[at]
            if field.tag in self._codes.tags:
                coded.append(at)
                given.append(field)
            elif field.tag == VERSION:
                versions.append((at, field))
            else:
                numbers.append((at, field))
        made = () if sheet.title is None else sheet.results[sheet.title]
        script = self._title_script(sheet, made[0]) if made else ""
        record, owner = _title_first(sheet), owner_of(self._direction, numbers)
        if owner:  # a 003 that every such record is given tells nothing of this one
            record = [f for f in record if f.tag != NUMBER_SOURCE or f.data != owner]
        result = self._codes.convert(sheet.leader, given, script, record)
        leader, findings = result.leader, result.findings
        fields = [(field, tuple([coded[at] for at in own])) for field, own in result.fields]
        losses = [(coded[at] if at >= 0 else at, finding) for at, finding in result.losses]
        if self._direction.crosses and self._direction.source.is_authority:
            headings = sheet.heading, made[0].tag if made else ""
            leader = self._with_entity(sheet.leader, leader, headings, losses)
        result = HeaderResult(leader, fields, losses, findings)
        convert_version(versions, result)
        if self._direction.crosses:
            convert_number(self._direction, numbers, owner, result)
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


def _title_first(sheet: Worksheet) -> Sequence[Field]:
    """The source's fields. An 880 that is linked to the title outranks one that is not."""
    if sheet.title is None or sheet.title not in sheet.links:
        return sheet.sources
    own = sheet.scripts_of(sheet.title)
    others = (field for at, field in enumerate(sheet.sources) if at not in own)
    return [*(sheet.sources[at] for at in own), *others]
