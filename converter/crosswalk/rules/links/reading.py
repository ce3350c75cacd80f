"""What the whole-record rules for links and series need to know of a record."""

from ....model.record import Field, Subfield, indexes_with
from ....model.schema import expand_tags
from ...direction import Direction
from ...numbering import is_numbering, words
from ...worksheet import Worksheet
from .citations import UNIFORM_TITLE
from .unembedding import name_and_rest


def built_in(direction: Direction, patterns: str) -> frozenset[str]:
    """The source tags of these patterns, less those that a profile maps in its own way."""
    tags = expand_tags(patterns)
    for entry in direction.overlay.entries if direction.crosses else ():
        side = entry.left if direction.source.is_marc21 else entry.right
        if side and entry.only != side.family:
            tags -= side.tags
    return frozenset() if direction.source.is_authority else tags


def places_with(tags: frozenset[str], sheet: Worksheet) -> list[int]:
    """The indexes of the source's fields with these tags, in every script."""
    return [at for at in indexes_with(tags, sheet.sources) if sheet.sources[at].codes]


def cited(link: Field, sheet: Worksheet) -> Field:
    """A UNIMARC link in standard subfields and without its author, to be looked at only."""
    return name_and_rest(link, sheet.aside())[1]


def title_of(link: Field) -> list[Subfield]:
    """The title in a link of standard subfields, with its parts."""
    title = [subfield for subfield in link.subfields if subfield[0] in "thi"]
    return title or [("t", value) for value in link.get_all(UNIFORM_TITLE)[:1]]


def title_words(link: Field) -> list[str]:
    """The words of `title_of`."""
    return words(*[value for _, value in title_of(link)])


def with_subset(title: list[Subfield], subset: Field) -> list[Subfield]:
    """The title of a set, then that of its subset, which may repeat it."""
    own, common = title_of(subset), words(*[value for _, value in title[:1]])
    if title_words(subset)[: len(common)] == common:
        return own
    return title + [(("h" if is_numbering(v) else "i") if c == "t" else c, v) for c, v in own]
