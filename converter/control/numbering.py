"""Giving each group of a record a number of its own."""

from collections.abc import Collection, Iterable
from itertools import count

from .groups import Group

TWO_DIGITS = range(1, 100)
ANY_NUMBER = range(1, 1_000_000)


def number_groups(
    groups: Iterable[Group], fitting: range, reserved: Collection[int] = ()
) -> dict[Group, int]:
    """A group keeps its number where that is free and fits; otherwise it takes the lowest free one.

    When the numbers run out, the remaining groups are missing from the result.
    """
    numbers: dict[Group, int] = {}
    taken = set(reserved)
    waiting = []
    for group in groups:
        if group.number in fitting and group.number not in taken:
            numbers[group] = group.number
            taken.add(group.number)
        else:
            waiting.append(group)
    if waiting:
        free = (number for number in count(1) if number not in taken)
        numbers.update((g, n) for g, n in zip(waiting, free, strict=False) if n in fitting)
    return numbers
