"""The links of fields that come with link subfields of their own, to replace other fields."""

from collections import defaultdict
from collections.abc import Sequence

from ..model.record import Field
from ..model.schema import Schema
from .groups import Group, Links, Unlinked
from .unlink import unlink

_Heirs = dict[tuple[int, Group], Group]
"""For a newcomer and one of its own groups, the group of the record that was made from that."""


def relink(
    newcomers: Sequence[tuple[Field, Sequence[int]]],
    record: Unlinked,
    gained: set[int],
    target: Schema,
) -> list[Links | None]:
    """The links of each target field, which comes with the indexes of those that it replaces.

    Newcomers that share a number are a group. Such a group is one with the group of the record that
    was made from it, and a newcomer also inherits the groups that its fields have joined since.
    `gained` has the indexes of the fields that may have a link which their newcomer lacks.
    """
    own = unlink([field for field, _ in newcomers], target)
    if not own.spelled and not record.links:
        return [None] * len(newcomers)
    before = [_links_at(indexes, record) for _, indexes in newcomers]
    script_groups = {links.script_group for links in (*own.links.values(), *before)}
    heirs: _Heirs = {}
    for at, spelled in own.spelled.items():
        codes = newcomers[at][0].codes
        scripts = [
            group
            for place, group in spelled.items()
            if (codes[place] == "6" if target.is_marc21 else group.letter == "a")
        ]
        script_groups.update(scripts)
        if scripts and (made := before[at].script_group):
            heirs[at, scripts[0]] = made
    _match_by_members(own, before, heirs, script_groups if target.is_marc21 else set())
    replaced = {index for _, indexes in newcomers for index in indexes}
    paired = set(heirs.values())
    # A group with no member left to join is not needed, and may have been misread.
    heirs = {
        key: made
        for key, made in heirs.items()
        if not replaced.issuperset(made.members) or not gained.isdisjoint(made.members)
    }

    def is_inherited(group: Group, indexes: Sequence[int]) -> bool:
        """Where the newcomers' own subfields say what a group said, only a new member needs it."""
        if group in paired:
            return not gained.isdisjoint(indexes)
        return gained.issuperset(group.members) or not replaced.issuperset(group.members)

    def relinked(at: int, links: Links) -> Links | None:
        spelled = {place: heirs.get((at, g), g) for place, g in own.spelled.get(at, {}).items()}
        inherited = (group for group in _groups(links) if is_inherited(group, newcomers[at][1]))
        groups = dict.fromkeys([*spelled.values(), *inherited])
        if not groups:
            return None
        script_group = next((group for group in groups if group in script_groups), None)
        others = tuple(group for group in groups if group is not script_group)
        return Links(
            links.script, "", links.alternate, script_group, others, links.sequence, spelled
        )

    return [relinked(at, links) for at, links in enumerate(before)]


def _links_at(indexes: Sequence[int], record: Unlinked) -> Links:
    """Of the fields made from one original, the first had its script link."""
    links = [record.links[index] for index in indexes if index in record.links]
    return next((own for own in links if own.script_group), links[0] if links else Links())


def _groups(links: Links) -> list[Group]:
    return [links.script_group, *links.groups] if links.script_group else [*links.groups]


def _match_by_members(
    own: Unlinked, before: list[Links], heirs: _Heirs, excluded: set[Group | None]
) -> None:
    """Pair the remaining groups that hold the same newcomers, those with the same number first.

    MARC 21's script groups are `excluded`, since a $8 never became a $6.
    """
    members: dict[Group, set[int]] = defaultdict(set)
    for at, links in enumerate(before):
        for group in (*own.spelled.get(at, {}).values(), *_groups(links)):
            members[group].add(at)
    pairs = {
        (group, made): None
        for at, spelled in own.spelled.items()
        for group in spelled.values()
        for made in _groups(before[at])
        if members[group] == members[made] and excluded.isdisjoint((group, made))
    }
    taken = {*heirs.values(), *(group for _, group in heirs)}
    for group, made in sorted(pairs, key=lambda pair: pair[0].number != pair[1].number):
        if taken.isdisjoint((group, made)):
            heirs |= {(at, group): made for at in members[group]}
            taken |= {group, made}
