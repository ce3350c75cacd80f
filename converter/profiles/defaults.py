"""A profile's `[defaults]`: values for the subfields that a format requires."""

import re

from ..crosswalk.entries import check_keys
from ..errors import OptionError
from ..model.requirements import SubfieldDefault, is_ever_required
from ..model.schema import expand_tags
from ..model.tables import Table

_KEY = re.compile(r"([0-9-]{3}) ?\$([a-z0-9])")


def parse_defaults(table: Table) -> tuple[SubfieldDefault, ...]:
    """One default for each tag. An exact tag wins over a pattern."""
    check_keys(table, {"marc21": dict, "unimarc": dict})
    values: dict[tuple[str, str, str], str] = {}
    for family, own in table.items():
        for key in sorted(own, key=lambda key: -key.count("-")):
            if not isinstance(own[key], str) or not own[key].strip():
                raise OptionError(f'"{key}" must be text in quotes')
            values |= dict.fromkeys(_places(family, key), own[key])
    return tuple(SubfieldDefault(*place, value) for place, value in values.items())


def _places(family: str, key: str) -> list[tuple[str, str, str]]:
    match = _KEY.fullmatch(key)
    if not match:
        raise OptionError(f'"{key}" must be a tag and a subfield, as in "606 $2"')
    places = [(family, tag, match[2]) for tag in sorted(expand_tags(match[1]))]
    if places := [place for place in places if is_ever_required(*place)]:
        return places
    raise OptionError(f'{family} does not require "{key}"; add it with implies in a [[field]]')
