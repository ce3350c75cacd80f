"""Findings from running a batch."""

from .model import Action, Kind, Level

OTHER_DIALECT = Kind(
    "other-dialect",
    Level.ERROR,
    Action.REJECTED,
    "the record is not in the dialect named as the source",
    "Its fields are plainly those of the other family of formats. Read as the named dialect, "
    "its tags and subfields would mean the wrong things. A run rejects it; `Converter.convert` "
    "converts it as what it is.",
    "Leave out --from (`source` in the library), so that each record's dialect is detected.",
)
INTERNAL_ERROR = Kind(
    "internal-error",
    Level.ERROR,
    Action.REJECTED,
    "marcbridge failed on this record",
    "The record met a fault in marcbridge itself. No other record is affected.",
    "Report the message and the record to the project; --report saves the record for you.",
)
NOTE_SPLIT = Kind(
    "note-split",
    Level.WARNING,
    Action.REPAIRED,
    "a note too long for ISO 2709 was split",
    "ISO 2709 allows 9,999 bytes a field. The whole text is there, in several fields of one tag "
    "tied by $8 (MARC 21) or $6z (RUSMARC, UNIMARC). The way back does not join them.",
    "To keep the note in one field, write XML, which has no such limit.",
)
KEPT_FIELD_DROPPED = Kind(
    "kept-field-dropped",
    Level.WARNING,
    Action.DROPPED,
    "no room in ISO 2709 for the original in 886",
    "ISO 2709 allows 9,999 bytes a field and 99,999 a record. The copy of this source field in "
    "886 was left out so that the record could be written. What only the copy held is lost.",
    "Write XML, which has no such limit, or use --keep exact to have such records rejected.",
)
