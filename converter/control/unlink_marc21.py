"""Reading MARC 21 $6, 880 and $8."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from ..findings import conversion as found
from ..model.record import Field
from ..model.schema import ALTERNATE, KEPT, Schema, passes_through
from .alternates import linkage_of, standing_apart
from .groups import Group, Links, Unlinked
from .scripts import Language, script_named, script_of_field
from .syntax import FieldLink, Linkage


class Marc21Unlinker:
    """Reads the links of one record."""

    def __init__(self, fields: Sequence[Field], schema: Schema, language: Language) -> None:
        self._source = fields
        self._schema = schema
        self._language = language
        self._result = Unlinked(list(fields), {}, {}, [], [], [])
        self._linkages: dict[int, Linkage] = {}
        self._pairs: dict[tuple[str, int], tuple[list[int], list[int]]] = defaultdict(
            lambda: ([], [])
        )
        self._numbered: dict[int, list[tuple[int, int, FieldLink]]] = defaultdict(list)
        self._unpaired: set[int] = set()

    def unlink(self, linked: list[int]) -> Unlinked:
        """Unlink the record; `linked` are the indexes of its fields with a $6 or $8."""
        for index in linked:
            self._read(index, self._source[index])
        for (tag, occurrence), (regulars, alternates) in self._pairs.items():
            self._pair(tag, occurrence, regulars, alternates)
        for number, members in self._numbered.items():
            self._group(number, members)
        if self._unpaired:
            self._check_unpaired()
        return self._result

    def _check_unpaired(self) -> None:
        returning = set(standing_apart(list(self._unpaired), self._result, self._schema))
        for index in sorted(self._unpaired):
            if index not in returning:
                tag = self._result.fields[index].tag
                self._result.losses.append((index, found.TAG_CHANGES(tag, ALTERNATE)))

    def _read(self, index: int, field: Field) -> None:
        linkage, is_alternate = linkage_of(field), field.tag == ALTERNATE
        tag = linkage.tag if linkage and is_alternate else field.tag
        if linkage:
            self._linkages[index] = linkage
            regulars, alternates = self._pairs[tag, linkage.occurrence]
            (alternates if is_alternate else regulars).append(index)
        # A local field is touched only if its script link proves real.
        if tag not in (ALTERNATE, KEPT) and not passes_through(tag):
            self._take_links(index, replace(field, tag=tag), linkage)

    def _take_links(self, index: int, field: Field, linkage: Linkage | None) -> None:
        tag, losses = field.tag, self._result.losses
        first = field.codes.find("6")
        for place, (code, value) in enumerate(field.subfields):
            if code == "6" and (place != first or not linkage or linkage.text):
                losses.append((index, found.LINK_UNREADABLE(tag, f"$6{value}", "6")))
            elif code == "8":
                self._read_field_link(index, tag, place, value)
        bare = field.without("68")
        if linkage and linkage.text and "a" not in bare.codes:
            bare = Field(tag, bare.indicators, "a" + bare.codes, (linkage.text, *bare.values))
        self._result.fields[index] = bare

    def _read_field_link(self, index: int, tag: str, place: int, value: str) -> None:
        link = None if tag in self._schema.unlinked else FieldLink.parse(value)
        if link:
            self._numbered[link.number].append((index, place, link))
        else:
            self._result.losses.append((index, found.LINK_DETAIL(tag, f"$8{value}", "8")))

    def _pair(self, tag: str, occurrence: int, regulars: list[int], alternates: list[int]) -> None:
        if not occurrence or not regulars or not alternates:
            groups = [[index] for index in regulars + alternates]
        elif len(regulars) == 1:
            groups = [regulars + alternates]
        elif len(regulars) == len(alternates):  # a number used twice pairs its fields in order
            groups = [list(pair) for pair in zip(regulars, alternates, strict=True)]
        else:
            groups = [[regulars[0], *alternates], *([index] for index in regulars[1:])]
        for members in groups:
            group = Group(occurrence, members)
            if len(members) == 1:
                self._leave_unpaired(tag, group)
            else:
                for index in members:
                    self._spell_script(index, tag, group, group)

    def _leave_unpaired(self, tag: str, group: Group) -> None:
        [index] = group.members
        field = self._source[index]
        if passes_through(tag):
            return
        if field.tag == ALTERNATE:
            kind = found.MISSING_REGULAR if group.number else found.UNPAIRED_ALTERNATE
            self._spell_script(index, tag, group, None)
            self._unpaired.add(index)
        else:
            kind = found.MISSING_ALTERNATE
            self._result.spelled[index] = {field.codes.index("6"): group}
        self._result.findings.append(kind(tag, f"$6{field.get('6')}"))

    def _spell_script(self, index: int, tag: str, spelled: Group, group: Group | None) -> None:
        result, field = self._result, self._source[index]
        place = field.codes.index("6")
        if passes_through(tag):  # `_read` has left it alone
            others = (subfield for at, subfield in enumerate(field.subfields) if at != place)
            result.fields[index] = Field.of(tag, field.indicators, others)
        declared = script_named(self._linkages[index].script_code)
        script = script_of_field(result.fields[index], self._language, declared)
        result.spelled[index] = {place: spelled}
        result.links[index] = Links(script, "", field.tag == ALTERNATE, group)

    def _group(self, number: int, members: list[tuple[int, int, FieldLink]]) -> None:
        result = self._result
        group = Group(number, list(dict.fromkeys(index for index, _, _ in members)))
        joins = len(group.members) > 1
        if joins:
            result.join(group)
        # In UNIMARC, a link to a lone field with $7 would read as a script link.
        is_plain = (
            joins
            and len(members) == len(group.members)
            and self._unpaired.isdisjoint(group.members)
        )
        for index, place, link in members:
            result.spelled.setdefault(index, {})[place] = group
            if joins and link.sequence and result.links[index].groups[0] is group:
                result.links[index].sequence = int(link.sequence)
            if not is_plain or link.sequence or link.link_type != "u":
                tag = result.fields[index].tag
                result.losses.append((index, found.LINK_DETAIL(tag, f"$8{link}")))
