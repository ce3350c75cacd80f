"""Fields embedded in a UNIMARC field behind $1."""

import re
from collections.abc import Iterable

from ..model.record import Field

_EMBEDS = re.compile(r"00[1-9].+|(?!00)[0-9]{3}..", re.DOTALL)


def embeds(value: str) -> bool:
    """Whether a $1 begins a field: a tag and two indicators, or 00X and its data."""
    return bool(_EMBEDS.fullmatch(value))


def split_embedded(field: Field) -> list[Field]:
    """The outer field with its own subfields, then each embedded field.

    An embedded control field has its data where the indicators would be, since untidy records
    put subfields after it.
    """
    codes, values = field.codes, field.values
    starts = [at for at, code in enumerate(codes) if code == "1" and embeds(values[at])]
    ends = [*starts, len(codes)]
    parts = [Field(field.tag, field.indicators, codes[: ends[0]], values[: ends[0]])]
    for start, end in zip(starts, ends[1:], strict=True):
        head = values[start]
        parts.append(Field(head[:3], head[3:], codes[start + 1 : end], values[start + 1 : end]))
    return parts


def join_embedded(outer: Field, parts: Iterable[Field]) -> Field:
    """The opposite of `split_embedded`."""
    codes, values = outer.codes, list(outer.values)
    for part in parts:
        codes += "1" + part.codes
        values.append(part.tag + part.indicators)
        values += part.values
    return Field(outer.tag, outer.indicators, codes, tuple(values))
