"""Findings from converting the leader, the coded data and the cataloguing source."""

from .model import Action, Kind, Level

CODE_UNMAPPED = Kind(
    "code-unmapped",
    Level.INFO,
    Action.KEPT,
    "coded data has no exact counterpart",
    "A code, a date or a subfield of the leader, a coded field or the cataloguing source would not "
    "come back from the target format. The target has the nearest code, or the fill character.",
    "Nothing, while the original is kept in 886. If the source format does not define the code, "
    "correct it in the source.",
)
CODED_DATA_MALFORMED = Kind(
    "coded-data-malformed",
    Level.WARNING,
    Action.REPAIRED,
    "coded data is malformed",
    "A field of fixed length is too short or too long, or has Cyrillic letters in place of the "
    "Latin codes that look the same. Missing positions were read as not coded, and the letters as "
    "Latin.",
    "Correct the source. If blanks were lost inside the field, the codes after them were misread.",
)
CODE_INFERRED = Kind(
    "code-inferred",
    Level.INFO,
    Action.FILLED,
    "a code was inferred from the rest of the record",
    "The source does not code this, or codes it against its own description. The value written is "
    "what its other fields or its agency point to.",
    "Check the value. To settle it, code it in the source.",
)
MANDATORY_DATA_FILLED = Kind(
    "mandatory-data-filled",
    Level.INFO,
    Action.FILLED,
    "mandatory data is not in the source",
    "The target format requires a date, a language, an agency or rules that the source does not "
    "give. The profile's default was written, or else the format's value for unknown.",
    "Name the cataloguing agency, its country and its language in a profile, or complete the "
    "source.",
)

NO_AGENCY, NO_COUNTRY, NO_LANGUAGE = "agency", "country of the agency", "language of cataloguing"
"""The values of `MANDATORY_DATA_FILLED` where a placeholder stands that a profile would replace."""
