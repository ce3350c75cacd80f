"""Findings from converting linking fields and series."""

from .model import Action, Kind, Level

CITATION_DIVIDED = Kind(
    "citation-divided",
    Level.INFO,
    Action.NOTED,
    "the text of a link was divided at its own marks",
    "MARC 21 gives the title, the imprint and the issue of a linked resource each as one text. "
    "Its parts were told by their punctuation, which may belong to the text itself.",
    "Review these links if the target system indexes or displays their parts.",
)
NAME_TAKEN_FOR_TITLE = Kind(
    "name-taken-for-title",
    Level.INFO,
    Action.KEPT,
    "the $a of a link without a title was taken for its title",
    "$a is meant for the author, but many systems put the title there.",
    "Give the link a $t in the source record.",
)
ISSN_IN_TITLE = Kind(
    "issn-in-title",
    Level.INFO,
    Action.KEPT,
    "an ISSN typed after the title of a link was given its own subfield",
    "The title ended in a number that has the label ISSN, or its form and brackets.",
    "Move the number to $x in the source record.",
)
RELATIONSHIP_IN_NOTE = Kind(
    "relationship-in-note",
    Level.INFO,
    Action.KEPT,
    "the $i or $n of a link became a note",
    "A UNIMARC link has no subfield for the words of a relationship, or for a note. They stand "
    "with the citation in 311.",
    "Nothing to do.",
)
TITLE_OF_SET = Kind(
    "title-of-set",
    Level.INFO,
    Action.NOTED,
    "a volume was given the title of its set",
    "The volume's own title is a number, or is coded as no access point. In MARC 21 such a title "
    "is a part of the title of the set, which was taken from 461.",
    "Review the title if the volume can stand alone.",
)
AUTHOR_OF_SET = Kind(
    "author-of-set",
    Level.INFO,
    Action.KEPT,
    "a volume was given an entry for the author of its set",
    "The author stood in 461 alone, and a MARC 21 link is no access point.",
    "Nothing to do.",
)
