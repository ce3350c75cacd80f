"""The order of a record's fields."""

from collections.abc import Callable, Sequence

from ..model.record import Field
from ..model.schema import ALTERNATE, Schema
from .groups import Group, Links


def field_order(
    fields: list[Field], links: dict[int, Links], families: list[list[int]], schema: Schema
) -> list[int]:
    """The indexes of the linked fields in the order of the record.

    Fields go by tag, but subjects keep their order. The members of a script group, which
    `families` lists, stand together, and 880s follow the order of their regular fields.
    """
    tags = [field.tag for field in fields]
    rank_of: Callable[[str, str], str] = schema.ranks.get
    rank = list(map(rank_of, tags, tags)).__getitem__
    if not links:
        return sorted(range(len(tags)), key=rank)
    brings: dict[int, Sequence[int]] = {}  # a regular field brings its whole script group
    for members in families:
        for index in members:
            brings[index] = ()
        brings[members[0]] = members
    order = sorted(_in_sequence(tags, links, brings), key=rank)
    if not families:
        return order
    together: list[int] = []
    alone: list[int] = []  # an 880 with no partner comes after those that have one
    for index in order:
        if index in brings:
            together += brings[index]
        else:
            (alone if tags[index] == ALTERNATE else together).append(index)
    return sorted(together + alone, key=rank)


def _in_sequence(
    tags: list[str], links: dict[int, Links], brings: dict[int, Sequence[int]]
) -> list[int]:
    """All indexes, with the fields of one group and tag exchanged into their sequence."""
    indexes = list(range(len(tags)))
    runs: dict[tuple[Group, str], list[tuple[int, int]]] = {}
    for index, own in links.items():
        if own.sequence is not None and own.groups and brings.get(index) != ():
            runs.setdefault((own.groups[0], tags[index]), []).append((own.sequence, index))
    for run in runs.values():
        for place, (_, index) in zip(sorted(i for _, i in run), sorted(run)):
            indexes[place] = index
    return indexes
