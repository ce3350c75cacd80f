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
    "the converter failed on this record",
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
HOLDINGS_PLACED_BY_POSITION = Kind(
    "holdings-placed-by-position",
    Level.WARNING,
    Action.NOTED,
    "holdings were put into the record that they directly follow",
    "Their 004 is missing or names no record of the inputs. Many systems export a record's "
    "holdings right after it, so that record was taken to be theirs.",
    "Check that the file is in that order. If it is not, correct 004 or add the missing records.",
)
HOLDINGS_ID_AMBIGUOUS = Kind(
    "holdings-id-ambiguous",
    Level.WARNING,
    Action.NOTED,
    "several records have the ID that these holdings name",
    "They were put into the nearest of those records before them, or else into the first.",
    "Remove the duplicates, or convert the files of each system in a run of their own.",
)
HOLDINGS_WITHOUT_RECORD = Kind(
    "holdings-without-record",
    Level.ERROR,
    Action.REJECTED,
    "these holdings have no record to go into",
    "Their 004 is missing or names no record of the inputs, and they directly follow none.",
    "Name the file of bibliographic records in the same run, or use --holdings convert.",
)
HOLDINGS_OF_REJECTED_RECORD = Kind(
    "holdings-of-rejected-record",
    Level.ERROR,
    Action.REJECTED,
    "the record that these holdings belong to was rejected",
    "They are in the rejects with it.",
    "Mend that record, and convert the rejects with --holdings embed.",
)
HOLDINGS_DELETED = Kind(
    "holdings-deleted",
    Level.ERROR,
    Action.REJECTED,
    "deleted holdings are not embedded",
    "Leader/05 says that the holdings record is deleted. In a bibliographic record its copies "
    "would seem to be on the shelf.",
    "Nothing, unless the target system must learn of the deletion: then use --holdings convert.",
)
TOO_MANY_HOLDINGS = Kind(
    "too-many-holdings",
    Level.ERROR,
    Action.REJECTED,
    "the holdings of one record take more than 16 MiB",
    "With them the record would be too large to read again. It is rejected, and so are they.",
    "If they do not all belong to it, correct their 004. Otherwise use --holdings convert.",
)
