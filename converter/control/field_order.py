"""The order of a record's fields."""

from collections import defaultdict

from ..record import Field, tag_of
from ..schema import ALTERNATE, Schema
from .groups import Links


def field_order(
    fields: list[Field], links: dict[int, Links], families: list[list[int]], schema: Schema
) -> list[int]:
    """The indexes of the linked fields in the order of the record.

    Fields go by tag, but subjects keep their order. The members of a script group, which
    `families` lists, stand together, and 880s follow the order of their regular fields.
    """
    tags = list(map(tag_of, fields))
    ranked = schema.ranks
    rank = [ranked.get(tag, tag) for tag in tags].__getitem__
    if not links:
        return sorted(range(len(tags)), key=rank)
    following = {index for members in families for index in members[1:]}
    leading = [index for index in _in_sequence(tags, links, following) if index not in following]
    leading.sort(key=rank)
    if not families:
        return leading
    family_of = {members[0]: members for members in families}
    together: list[int] = []
    alone: list[int] = []  # an 880 with no partner comes after those that have one
    for index in leading:
        if index in family_of:
            together += family_of[index]
        else:
            (alone if tags[index] == ALTERNATE else together).append(index)
    return sorted(together + alone, key=rank)


def _in_sequence(tags: list[str], links: dict[int, Links], following: set[int]) -> list[int]:
    """All indexes, with the fields of one group and tag exchanged into their sequence."""
    indexes = list(range(len(tags)))
    runs = defaultdict(list)
    for index, own in links.items():
        if own.sequence is not None and own.groups and index not in following:
            runs[own.groups[0], tags[index]].append((own.sequence, index))
    for run in runs.values():
        for place, (_, index) in zip(sorted(i for _, i in run), sorted(run)):
            indexes[place] = index
    return indexes
