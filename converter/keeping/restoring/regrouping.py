"""The links of restored fields.

A restored field inherits the groups of the field that it replaces, and originals that share a
source number form one group.
"""

from collections import defaultdict

from ...control.groups import Group, Links, Unlinked
from ...model.record import Record
from ...model.schema import Schema


def regroup(
    places: dict[int, int],
    replaced: set[int],
    hybrid: Record,
    originals: Unlinked,
    record: Unlinked,
    target: Schema,
) -> None:
    """Give the restored fields their links in `record`.

    `places` has the index that each original, by its place in `hybrid`, now stands at, and
    `replaced` those of all the fields that gave way.
    """
    members: dict[Group, list[int]] = defaultdict(list)
    script_groups = {own.script_group for own in originals.links.values()}
    for at, index in places.items():
        for place, group in originals.spelled.get(at, {}).items():
            members[group].append(index)
            if target.is_marc21 and hybrid.fields[at].codes[place] == "6":
                script_groups.add(group)
    restored = set(places.values())
    heirs = _match(members, script_groups, restored, record, target)
    script_groups |= {own.script_group for own in record.links.values()}
    linked = {index for indexes in members.values() for index in indexes}
    is_said: dict[Group, bool] = {}
    """Whether the originals' own links already say all that a group of the record says."""

    for at, index in places.items():
        before = record.links.get(index, Links())
        spelled = {place: heirs.get(g, g) for place, g in originals.spelled.get(at, {}).items()}
        groups = dict.fromkeys(spelled.values())
        for group in filter(None, (before.script_group, *before.groups)):
            if group not in is_said:
                is_said[group] = replaced.issuperset(group.members) and not linked.isdisjoint(
                    group.members
                )
            if not is_said[group]:
                groups[group] = None
        script_group = next((group for group in groups if group in script_groups), None)
        record.links[index] = Links(
            script=before.script,
            alternate=before.alternate,
            script_group=script_group,
            groups=tuple(group for group in groups if group is not script_group),
            sequence=before.sequence,
            spelled=spelled,
        )


def _match(
    members: dict[Group, list[int]],
    script_groups: set[Group | None],
    restored: set[int],
    record: Unlinked,
    target: Schema,
) -> dict[Group, Group]:
    """The group of the record that each group of originals became, where there is one."""
    heirs: dict[Group, Group] = {}
    taken: set[Group] = set()
    for group, indexes in sorted(members.items(), key=lambda item: -len(item[1])):
        first = record.links.get(indexes[0], Links())
        candidates = [first.script_group, *first.groups]
        if target.is_marc21:  # $6 and $8 are not interchangeable, as UNIMARC's letters are
            candidates = candidates[:1] if group in script_groups else candidates[1:]
        fitting = [
            candidate
            for candidate in candidates
            if candidate and candidate not in taken
            if restored.intersection(candidate.members) == set(indexes)
        ]
        if fitting:
            heirs[group] = min(fitting, key=lambda candidate: candidate.number != group.number)
            taken.add(heirs[group])
    return heirs
