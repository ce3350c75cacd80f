"""Reading UNIMARC and RUSMARC $6 and $7."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from ..findings import conversion as found
from ..model.memo import Memo
from ..model.record import Field, places_of
from ..model.schema import KEPT, Schema, passes_through
from .alternates import standing_apart
from .embedded import split_embedded
from .groups import Group, Links, LinkStyle, Unlinked
from .link_unimarc import link_letter
from .order import Picker, picker
from .scripts import LATIN, Language, Script, script_named, script_of_field
from .syntax import InterfieldLink, format_script_code, parse_script_code


def is_old_link(field: Field, value: str, schema: Schema) -> bool:
    """Whether a $9 is a link: before RUSMARC had $6, names were linked there."""
    if field.tag not in schema.variants and field.tag not in schema.variants.values():
        return False
    link = InterfieldLink.parse(value)
    return link is not None and str(link) == value


def _without(codes: str, places: tuple[int, ...]) -> tuple[str, Picker, list[int]]:
    """The codes that are left, a function that takes their values, and the places of $7."""
    left = sorted(set(range(len(codes))).difference(places))
    declaring = [at for at in places if codes[at] == "7"]
    return "".join([codes[at] for at in left]), picker(left), declaring


_WITHOUT: Memo[tuple[str, tuple[int, ...]], tuple[str, Picker, list[int]]] = Memo(_without)


class UnimarcUnlinker:
    """Reads the links of one record. Links inside embedded fields stay where they are."""

    def __init__(
        self, fields: Sequence[Field], schema: Schema, language: Language, style: LinkStyle
    ) -> None:
        self._source = fields
        self._schema = schema
        self._language = language
        self._style = style
        self._result = Unlinked(list(fields), {}, {}, [], [], [])
        self._numbered: dict[tuple[str, int], dict[int, list[int]]] = defaultdict(dict)

    def unlink(self, linked: list[int]) -> Unlinked:
        """Unlink the record; `linked` are the indexes of its fields with a $6, $7 or $9."""
        result = self._result
        for index in linked:
            self._read(index, self._source[index])
        # The a links come first: they say that they are about script, the others only may be.
        for letter, number in sorted(self._numbered, key=lambda link: link[0] != "a"):
            self._group(letter, number, self._numbered[letter, number])
        lone = [i for i, links in result.links.items() if links.script and not links.script_group]
        for index in standing_apart(lone, result, self._schema):
            result.links[index].alternate = True
        for index, links in result.links.items():
            if links.script_code and links.script_code != self._returning_code(index, links):
                detail = found.LINK_DETAIL(result.fields[index].tag, f"$7{links.script_code}", "7")
                result.details.append((index, detail))
        return result

    def _returning_code(self, index: int, links: Links) -> str:
        """The $7 that a field would have after a trip to MARC 21, where only an 880 has a code."""
        script = links.script
        if not script or not (links.alternate or links.script_group):
            return ""
        if script is not LATIN:
            code = script.iso15924 if self._style.iso15924 else script.marc21
            declared = script_named(code) if links.alternate else None
            script = script_of_field(self._result.fields[index], self._language, declared)
        return format_script_code(script)

    def _read(self, index: int, field: Field) -> None:
        tag = field.tag
        if tag == KEPT:
            return
        if passes_through(tag):  # a local field is touched only if its script link proves real
            link = InterfieldLink.parse(field.get("6"))
            if link and link.letter == "a" and "7" in field.codes:
                self._numbered["a", link.number][index] = [field.codes.index("6")]
            return
        outer = split_embedded(field)[0] if tag in self._schema.embedding else field
        taken = places_of[outer.codes, "67"]
        if "9" in outer.codes:
            nines = places_of[outer.codes, "9"]
            old = [at for at in nines if is_old_link(field, field.values[at], self._schema)]
            taken = tuple(sorted([*taken, *old]))
        if taken:
            self._take(index, taken)
            for place in taken:
                if field.codes[place] != "7":
                    self._read_link(index, place)

    def _take(self, index: int, places: tuple[int, ...]) -> None:
        """Take the link subfields at these places out of a field, and note its $7."""
        field, result = self._source[index], self._result
        values = field.values
        left, pick, declaring = _WITHOUT[field.codes, places]
        result.fields[index] = Field(field.tag, field.indicators, left, pick(values))
        if declaring:
            links = result.links_of(index)
            links.script_code = values[declaring[0]]
            links.script = self._script(index)
            for place in declaring[1:]:
                detail = found.LINK_DETAIL(field.tag, f"$7{values[place]}", "7")
                result.losses.append((index, detail))

    def _read_link(self, index: int, place: int) -> None:
        field = self._source[index]
        code, value = field.codes[place], field.values[place]
        link = InterfieldLink.parse(value)
        if link is None:
            self._result.losses.append((index, found.LINK_UNREADABLE(field.tag, f"$6{value}", "6")))
            return
        places = self._numbered[link.letter, link.number].setdefault(index, [])
        places.append(place)
        if code == "9" or len(places) > 1:
            self._result.losses.append((index, found.LINK_DETAIL(field.tag, f"${code}{value}")))

    def _script(self, index: int) -> Script:
        links = self._result.links.get(index)
        if links and links.script:
            return links.script
        declared = parse_script_code(links.script_code) if links else None
        return script_of_field(self._result.fields[index], self._language, declared)

    def _group(self, letter: str, number: int, places: dict[int, list[int]]) -> None:
        """Divide the fields that share a letter and number into script groups and the rest."""
        scripts = self._script_groups(letter, places)
        if scripts and len(scripts[0]) == len(places):  # as a rule, there is no rest
            self._spell(self._make_script_group(number, scripts[0], letter, places), places)
            return
        # A z link may join a script group to further fields. An a link that recurs does not.
        first_apart = 0 if letter == "a" else 1
        apart = {index for members in scripts for index in members[first_apart:]}
        rest = [i for i in places if i not in apart and not passes_through(self._source[i].tag)]
        is_mixed = letter != "a" and bool(scripts) and len(rest) > 1

        whole = Group(number, list(places) if is_mixed else rest, letter)
        self._spell(whole, places)
        for members in scripts:
            group = self._make_script_group(number, members, letter, places)
            if not is_mixed:
                self._spell(group, places)
        if len(rest) > 1:
            self._result.join(Group(number, rest, letter) if is_mixed else whole)
        if letter == "a" or is_mixed or not scripts:
            self._note_details(whole, is_lost=is_mixed or len(rest) < 2)

    def _spell(self, group: Group, places: dict[int, list[int]]) -> None:
        for index in group.members:
            spelled = self._result.spelled.setdefault(index, {})
            for place in places[index]:
                spelled[place] = group

    def _script_groups(self, letter: str, indexes: Iterable[int]) -> list[list[int]]:
        by_family: dict[str, list[int]] = {}
        for index in indexes:
            tag = self._source[index].tag
            family = tag if letter == "a" else self._schema.variants.get(tag, tag)
            by_family.setdefault(family, []).append(index)
        if letter == "a" and len(by_family) > 1:
            self._adopt_variants(by_family)
        return [
            members
            for family in by_family.values()
            if len(family) > 1 and (members := self._scripts_among(family, letter))
        ]

    def _adopt_variants(self, by_family: dict[str, list[int]]) -> None:
        """Put each 79X with the first name field that it can be a variant of."""
        for tag in list(by_family):
            variant = self._schema.variants.get(tag)
            if variant and variant in by_family:
                by_family[tag] += by_family.pop(variant)

    def _scripts_among(self, family: list[int], letter: str) -> list[int]:
        """The members that are one field in several scripts, the regular one first."""
        links = self._result.links
        family = [i for i in family if i not in links or not links[i].script_group]
        if len(family) < 2:
            return []
        source, variants = self._source, self._schema.variants
        regular = ([index for index in family if source[index].tag in variants] or family)[0]
        is_declared = letter != "a" and "7" in "".join([source[index].codes for index in family])
        members = [regular]
        for index in family:
            tag = source[index].tag
            is_repeated = tag == source[regular].tag
            may_be = is_declared if is_repeated else tag not in variants
            if index != regular and (
                (is_repeated and letter == "a")
                or (may_be and self._script(index) is not self._script(regular))
            ):
                members.append(index)
        return members if len(members) > 1 else []

    def _make_script_group(
        self, number: int, members: list[int], letter: str, places: dict[int, list[int]]
    ) -> Group:
        result, group = self._result, Group(number, members, letter)
        tag = self._source[members[0]].tag
        is_local = passes_through(tag)
        tags = []
        for index in members:
            if is_local:
                declaring = self._source[index].codes.index("7")
                self._take(index, tuple(sorted([*places[index], declaring])))
            links = result.links_of(index)
            links.script = self._script(index)
            links.script_group, links.alternate = group, index != members[0]
            field = result.fields[index]
            if field.tag != tag:
                result.fields[index] = replace(field, tag=tag)
            tags.append(self._source[index].tag)
        variant = "" if self._style.repeat_names else self._schema.variants.get(tag, "")
        if set(tags[1:]) != {variant or tag} or letter != ("z" if variant else "a"):
            self._note_details(group, is_lost=True)
        return group

    def _note_details(self, group: Group, is_lost: bool) -> None:
        tags = [self._source[index].tag for index in group.members]
        if is_lost or group.letter not in ("z", link_letter(tags, self._schema)):
            notes = self._result.losses if is_lost else self._result.details
            link = InterfieldLink(group.letter, group.number)
            for index in group.members:
                notes.append((index, found.LINK_DETAIL(self._source[index].tag, f"$6{link}")))
