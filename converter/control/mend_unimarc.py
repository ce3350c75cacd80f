"""The rules of UNIMARC $6 and of embedded fields whose faults can be mended."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ..findings import Kind
from ..findings import checking as found
from ..model.record import Field, Subfield
from ..model.schema import KEPT, Schema, passes_through
from .embedded import join_embedded, split_embedded
from .groups import Group
from .link_unimarc import embedded_links
from .mending import Mend, replaced
from .numbering import number_groups
from .syntax import InterfieldLink
from .unlink import unlink


def unreadable(field: Field, schema: Schema) -> list[str]:
    """The values of $6 that are not in the format's syntax, those of embedded fields too."""
    if field.tag == KEPT:
        return []
    parts = split_embedded(field) if field.tag in schema.embedding else [field]
    values = (v for part in parts if not schema.is_local(part.tag) for v in part.get_all("6"))
    return [value for value in values if str(InterfieldLink.parse(value)) != value]


def volume_numbers(fields: Sequence[Field], schema: Schema) -> Iterator[Mend]:
    """$v belongs to the embedded title. Some systems append it to the last embedded field."""
    for index, field in enumerate(fields):
        if "v" not in field.codes or field.tag not in schema.embedding or schema.is_authority:
            continue
        outer, *parts = split_embedded(field)
        titles = [at for at, part in enumerate(parts) if part.tag in schema.titles]
        strays = [at for at, part in enumerate(parts) if has_stray_volume(part, schema)]
        if len(titles) != 1 or len(strays) != 1:
            continue
        title, stray = parts[titles[0]], parts[strays[0]]
        if (title.codes + stray.codes).count("v") == 1:
            volume = stray.get("v")
            parts[titles[0]] = replace(
                title, codes=title.codes + "v", values=(*title.values, volume)
            )
            parts[strays[0]] = stray.without("v")
            finding = found.MISPLACED_SUBFIELD(field.tag, f"$1{stray.tag} $v{volume}")
            yield Mend(index, [finding], join_embedded(outer, parts))


def has_stray_volume(part: Field, schema: Schema) -> bool:
    """Whether an embedded field has a $v that its definition lacks."""
    is_known = schema.defines(part.tag)
    return "v" in part.codes and is_known and not schema.defines_subfield(part.tag, "v")


def links(fields: Sequence[Field], schema: Schema) -> Iterator[Mend]:
    """A link is in $6, has a number of its own, and has a partner under the tag that it names."""
    spelled = unlink(fields, schema).spelled
    if not spelled:
        return
    embedded = {link[:2] for _, link in embedded_links(fields, schema)}
    named = dict.fromkeys(group for groups in spelled.values() for group in groups.values())
    groups = [group for group in named if (group.letter, group.number) not in embedded]
    groups.sort(key=lambda group: min(group.members))
    linked = [group for group in groups if len(group.members) > 1]
    numbers = number_groups(linked, range(100), {number for _, number in embedded})
    changes: dict[int, dict[int, list[Subfield]]] = defaultdict(dict)
    faults: dict[int, list[tuple[Kind, int]]] = defaultdict(list)
    for group in groups:
        for index, partners in _partners(group, fields):
            for place, own in spelled[index].items():
                subfield = fields[index].codes[place], fields[index].values[place]
                link = InterfieldLink.parse(subfield[1])
                if own is group and link:
                    written = _mended(link, numbers.get(group, link.number), partners)
                    changes[index][place] = [("6", str(written))] if written else []
                    faults[index] += ((kind, place) for kind in _faults(subfield, link, written))
    for index, own_faults in sorted(faults.items()):
        field = fields[index]
        if own_faults and (mended := replaced(field, changes[index])).codes:
            findings = [
                kind(field.tag, f"${field.codes[at]}{field.values[at]}") for kind, at in own_faults
            ]
            yield Mend(index, findings, mended)


def _partners(group: Group, fields: Sequence[Field]) -> Iterator[tuple[int, set[str]]]:
    """Each member that may be changed, with the tags of the others."""
    tags = Counter(fields[index].tag for index in group.members)
    for index in group.members:
        own = fields[index].tag
        if not passes_through(own):
            yield index, {tag for tag, count in tags.items() if tag != own or count > 1}


def _mended(link: InterfieldLink, number: int, partners: set[str]) -> InterfieldLink | None:
    if not partners:
        return None
    tag = link.tag
    if tag and tag not in partners:
        tag = min(partners) if len(partners) == 1 else ""
    return InterfieldLink(link.letter, number, tag)


def _faults(
    subfield: Subfield, link: InterfieldLink, written: InterfieldLink | None
) -> Iterator[Kind]:
    code, value = subfield
    if code != "6":
        yield found.OBSOLETE
    if value != str(link):
        yield found.WRONG_SYNTAX
    if not written or written.tag != link.tag:
        yield found.BROKEN_LINK
    if written and written.number != link.number:
        yield found.SHARED_NUMBER
