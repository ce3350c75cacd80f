"""What a record is called in a list."""

import re
from functools import cache

from ..model import tables
from ..model.formats import Format
from ..model.record import Record, places_of
from ..model.schema import expand_tags
from .display import clipped

_LONGEST = 200
_MARKS = re.compile("[\x88\x89\x98\x9c\u202a-\u202e\u2066-\u2069]")
"""Of filing and of direction. Cut from its field, a title has no use for them."""


def title_of(record: Record | None, format: Format | None) -> str:
    """The title, an authority record's heading or a holdings record's location; may be empty."""
    if not record or not format:
        return ""
    tags, codes, between = _place_of_title(format)
    for field in record.fields:
        if field.tag in tags:
            title = between.join([field.values[at] for at in places_of[field.codes, codes]])
            return clipped(" ".join(_MARKS.sub("", title).split()).rstrip(" /:;=,"), _LONGEST)
    return ""


@cache
def _place_of_title(format: Format) -> tuple[frozenset[str], str, str]:
    place = tables.load("report")["title"][format.dialect.family].get(format.record_type)
    if not place:
        return frozenset(), "", ""
    return expand_tags(place["tags"]), place["subfields"], place["between"]
