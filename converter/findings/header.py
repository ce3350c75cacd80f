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
