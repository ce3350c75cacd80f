"""Findings from `check`."""

from .model import Action, Kind, Level

_CONVERT = "Converting to the record's own dialect mends this."

WRONG_ORDER = Kind(
    "wrong-order",
    Level.ERROR,
    Action.NOTED,
    "control subfields are out of order",
    "Each format fixes the place of its control subfields before and after the data.",
    _CONVERT,
)
WRONG_SCOPE = Kind(
    "wrong-scope",
    Level.ERROR,
    Action.NOTED,
    "a control subfield is not allowed in this field",
    "The format does not define the subfield here. It may have been copied from another format, "
    "in which the same digit means something else.",
    "Move or remove the subfield.",
)
WRONG_SYNTAX = Kind(
    "wrong-syntax",
    Level.ERROR,
    Action.NOTED,
    "a control subfield is malformed",
    "$6, $7, $8 and an embedding $1 each have a fixed syntax.",
    "Converting to the record's own dialect mends a link that can be read. Correct the others.",
)
BROKEN_LINK = Kind(
    "broken-link",
    Level.ERROR,
    Action.NOTED,
    "a link has no partner",
    "No other field carries the link's number, or none under the tag that the link names.",
    "Restore the partner. Converting to the record's own dialect removes the link instead.",
)
SCRIPT_CONTRADICTED = Kind(
    "script-contradicted",
    Level.WARNING,
    Action.NOTED,
    "the text is not in the script that the field declares",
    "No letter of the field belongs to the script named in $7 or $6.",
    "Correct the code. A conversion goes by the text.",
)
NOT_CHECKED = Kind(
    "not-checked",
    Level.WARNING,
    Action.NOTED,
    "only bibliographic and authority records can be checked",
    "Holdings, classification and community records use the same tags with other meanings.",
    "Move these records separately: a conversion rejects them.",
)
