"""Findings from embedding holdings, and converting the copies in a record."""

from .model import Action, Kind, Level

NOT_EMBEDDABLE = Kind(
    "holdings-not-embeddable",
    Level.ERROR,
    Action.REJECTED,
    "only MARC 21 holdings can be embedded, in a MARC 21 record; use --holdings convert",
    "A RUSMARC or UNIMARC bibliographic record has no fields for captions, numbers and items.",
    "Use --holdings convert. To embed them, convert both kinds of record to MARC 21 first.",
)
NOT_EMBEDDED = Kind(
    "holdings-fields-apart",
    Level.INFO,
    Action.KEPT,
    "some fields of a holdings record have no place in a bibliographic record",
    "Its number, dates and codes would be taken for those of the bibliographic record. They are "
    "in 886 with $2marc21-holdings.",
    "If the target system needs them, use --holdings convert.",
)
NO_LOCATION = Kind(
    "holdings-without-location",
    Level.WARNING,
    Action.NOTED,
    "a holdings record has no 852",
    "Its fields were put before all locations, so that they are not taken for another's.",
    "Add the location in the source system.",
)
HOLDINGS_TWICE = Kind(
    "holdings-repeated",
    Level.WARNING,
    Action.NOTED,
    "several holdings records of this record have the same ID",
    "All were embedded, so their copies may now be counted twice.",
    "See whether an export was named twice, or two exports overlap.",
)
LOCATION_UNCERTAIN = Kind(
    "location-uncertain",
    Level.WARNING,
    Action.NOTED,
    "an item or a statement follows several locations, and names none of them",
    "It was given the last of them. If the record is in the order of its tags, which says nothing "
    "of locations, it was given only what they have in common.",
    "Put each 852 directly before its own fields, or give both the same $3.",
)
COPIES_RESTATED = Kind(
    "copies-restated",
    Level.INFO,
    Action.KEPT,
    "an item or a statement of holdings became part of an 852",
    "RUSMARC and UNIMARC have no fields for them. An item's number is in $m, and a statement in "
    "$y, as text that cannot be turned into codes again.",
    "If the target system wants items in a field of its own, write a [[local]] rule.",
)
NO_CAPTIONS = Kind(
    "numbers-without-captions",
    Level.WARNING,
    Action.NOTED,
    "the numbers of a holdings statement have no captions",
    "No 853-855 of their location has their link number in $8. They are stated as bare numbers.",
    "Add the captions, or correct $8, in the source system.",
)
