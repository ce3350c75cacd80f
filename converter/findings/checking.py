"""Findings from `check`. A conversion uses a few of them for the same faults."""

from .model import Action, Kind, Level

_CONVERT = "Converting to the record's own dialect mends this."

# Control subfields

WRONG_ORDER = Kind(
    "wrong-order",
    Level.ERROR,
    Action.NOTED,
    "control subfields are out of order",
    "Each format fixes the place of its control subfields before and after the data.",
    "Converting to the record's own dialect mends this, except in 886.",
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
    "Restore the partner. Converting to the record's own dialect removes such a $6 instead.",
)
SCRIPT_CONTRADICTED = Kind(
    "script-contradicted",
    Level.WARNING,
    Action.NOTED,
    "the text is not in the script that the field declares",
    "No letter of the field belongs to the script named in $7 or $6.",
    "Correct the code. A conversion goes by the text.",
)
AMBIGUOUS_LINK = Kind(
    "ambiguous-link",
    Level.ERROR,
    Action.NOTED,
    "two groups of one tag share an occurrence number",
    "Nothing tells which 880 belongs to which of the regular fields.",
    "Converting to the record's own dialect pairs them in order and renumbers them. Look at the "
    "result.",
)
SHARED_NUMBER = Kind(
    "shared-number",
    Level.WARNING,
    Action.NOTED,
    "two groups share a link number",
    "Each group should have a number of its own. A system that goes by the number alone joins "
    "them.",
    _CONVERT,
)
WRONG_SCRIPT_CODE = Kind(
    "wrong-script-code",
    Level.WARNING,
    Action.NOTED,
    "a script code is unknown or missing",
    "MARC 21 $6 takes a MARC-8 or ISO 15924 code, and needs one before /r. Fields that UNIMARC "
    "links as one in two scripts need $7.",
    "Give the code. Converting to the record's own dialect supplies the one before /r.",
)
WRONG_DIRECTION = Kind(
    "wrong-direction",
    Level.WARNING,
    Action.NOTED,
    "the direction code does not suit the text",
    "An 880 that reads from right to left has /r in $6. Text that reads from left to right has "
    "none, in $6 or in $7.",
    "Converting to the record's own dialect mends an 880. Correct the others.",
)
INDICATORS_DIFFER = Kind(
    "indicators-differ",
    Level.WARNING,
    Action.NOTED,
    "an 880 has other indicators than its regular field",
    "The two may differ only in the count of non-filing characters, and in a subject whose 880 "
    "names no thesaurus.",
    "Correct the indicators of one of them.",
)
SUBFIELDS_DIFFER = Kind(
    "subfields-differ",
    Level.WARNING,
    Action.NOTED,
    "an 880 has a subfield that its regular field cannot have",
    "An 880 has the subfields of the field that its $6 names.",
    "Correct the subfield's code, or the tag in $6.",
)
LONG_OCCURRENCE = Kind(
    "long-occurrence",
    Level.WARNING,
    Action.NOTED,
    "an occurrence number has more than two digits",
    "A system that cuts $6 at fixed positions misreads it. It is let pass only where a record has "
    "more than 99 groups.",
    _CONVERT,
)
UNLINKED_PARALLEL = Kind(
    "unlinked-parallel",
    Level.WARNING,
    Action.NOTED,
    "fields in two scripts are not linked",
    "A field that is repeated in another script has $6 as well as $7.",
    "Give both fields the same $6, such as a01.",
)
WRONG_LINK_TYPE = Kind(
    "wrong-link-type",
    Level.WARNING,
    Action.NOTED,
    "a field link lacks its type, or has an unknown one",
    "Outside the holdings fields, MARC 21 $8 ends in a backslash and one of a, c, p, r, u and x.",
    "Add the type; u leaves the reason for the link open.",
)
WRONG_SEQUENCE = Kind(
    "wrong-sequence",
    Level.WARNING,
    Action.NOTED,
    "a field link lacks its sequence number",
    "If one field of a group has a sequence number, all have. Type x and the enumeration of "
    "holdings always need one.",
    "Number the fields of the group.",
)
CONTROL_REPEATED = Kind(
    "control-repeated",
    Level.WARNING,
    Action.NOTED,
    "a control subfield is repeated that cannot be",
    "The field's definition allows it once, and a system may read only the first.",
    "Repeat the field instead, or remove the subfield.",
)
WRONG_IDENTIFIER = Kind(
    "wrong-identifier",
    Level.WARNING,
    Action.NOTED,
    "an ID does not say whose it is",
    "MARC 21 $0 and $w hold a URI, or the code of an organisation in parentheses and then its "
    "number. $1 holds a URI.",
    "Add the prefix. When converting from RUSMARC or UNIMARC, --id-source does.",
)
WRONG_RELATOR = Kind(
    "wrong-relator",
    Level.WARNING,
    Action.NOTED,
    "a relator is not a code of the format",
    "$4 is three letters or a URI in MARC 21. In UNIMARC it is three digits, unless $2 names "
    "another list.",
    "Use a code from the format's list. A term belongs in MARC 21 $e or $j.",
)
WRONG_CONTROL_VALUE = Kind(
    "wrong-control-value",
    Level.WARNING,
    Action.NOTED,
    "a control subfield is empty or does not hold a code",
    "MARC 21 $5 is the code of an organisation, and $2 of a subject that of a thesaurus. In "
    "authority records, MARC 21 $w and UNIMARC $5 and $8 are coded by position.",
    "Correct or remove the subfield.",
)
SOURCE_MISMATCH = Kind(
    "source-mismatch",
    Level.WARNING,
    Action.NOTED,
    "$2 and the indicator disagree",
    "One value of an indicator says that $2 names the source. Then $2 is needed, and otherwise it "
    "is out of place.",
    "Add $2, or correct the indicator.",
)
MISPLACED_SUBFIELD = Kind(
    "misplaced-subfield",
    Level.WARNING,
    Action.NOTED,
    "a subfield stands with the wrong embedded field",
    "A volume number belongs to the embedded title. An embedded control field has no subfields, "
    "and no data precedes the first $1.",
    "Converting to the record's own dialect moves $v to a title that has none. Move the others.",
)
SUBFIELD_MOVED = Kind(
    "subfield-moved",
    Level.INFO,
    Action.REPAIRED,
    "a volume number was moved to the embedded title",
    "$v stood in an embedded field that has no such subfield.",
    "Nothing to do.",
)
UNPAIRED_NON_SORT = Kind(
    "unpaired-non-sort",
    Level.WARNING,
    Action.NOTED,
    "a non-sort mark has no partner",
    "Text that is not filed on stands between a beginning and an end mark, within one subfield.",
    "Add the other mark, or remove this one.",
)
WRONG_PUNCTUATION = Kind(
    "wrong-punctuation",
    Level.WARNING,
    Action.NOTED,
    "a meeting or a summary is not punctuated as the format asks",
    "MARC 21 611 and 520 end in a mark, before any closing control subfields or $u. No mark or "
    "dash precedes a subdivision, initials have no space between them, and a display constant is "
    "not typed in.",
    "Correct the text.",
)
WRONG_SUBFIELD_CODE = Kind(
    "wrong-subfield-code",
    Level.ERROR,
    Action.NOTED,
    "a subfield code is not a small letter or a digit",
    "The code may have been lost or mistyped, or a delimiter typed into the text.",
    "Give the subfield its code.",
)
NOT_CHECKED = Kind(
    "not-checked",
    Level.WARNING,
    Action.NOTED,
    "only bibliographic, authority and holdings records can be checked",
    "Classification and community records use the same tags with other meanings.",
    "Move these records separately: a conversion rejects them.",
)

# The whole record

UNDEFINED_FIELD = Kind(
    "undefined-field",
    Level.ERROR,
    Action.NOTED,
    "the format has no such field",
    "The tag is neither defined nor one of those left to local use, or a control field stands in "
    "the place of a data field or the other way round.",
    "Move the data to a defined field, or to a local one.",
)
UNIMARC_FIELD = Kind(
    "unimarc-field",
    Level.INFO,
    Action.NOTED,
    "the field is defined in UNIMARC, but not in RUSMARC",
    "Russian libraries use some of these. The field was held to UNIMARC's definition.",
    "Nothing, if the receiving system knows the field.",
)
UNDEFINED_SUBFIELD = Kind(
    "undefined-subfield",
    Level.ERROR,
    Action.NOTED,
    "the field has no such subfield",
    "The field's definition lacks this code. $9 is local, and is allowed everywhere.",
    "Move the data to a defined subfield.",
)
UNDEFINED_INDICATOR = Kind(
    "undefined-indicator",
    Level.ERROR,
    Action.NOTED,
    "an indicator has a value that the field does not define",
    "An indicator that the format leaves undefined must be blank.",
    "Correct the indicator.",
)
INDICATOR_MISSING = Kind(
    "indicator-missing",
    Level.WARNING,
    Action.NOTED,
    "an indicator is blank that should have a value",
    "The field defines values for this indicator, and a blank is not one of them.",
    "Give the indicator.",
)
EMPTY_SUBFIELD = Kind(
    "empty-subfield",
    Level.WARNING,
    Action.NOTED,
    "a subfield has no data",
    "It may be left over from a cataloguing template.",
    "Fill it in, or remove it.",
)
FIELD_NOT_REPEATABLE = Kind(
    "field-not-repeatable",
    Level.ERROR,
    Action.NOTED,
    "a field is repeated that cannot be",
    "The format allows one such field, and one main entry or heading, apart from linked forms in "
    "other scripts.",
    "Merge the fields, or give one another tag.",
)
SUBFIELD_NOT_REPEATABLE = Kind(
    "subfield-not-repeatable",
    Level.ERROR,
    Action.NOTED,
    "a subfield is repeated that cannot be",
    "The field's definition allows it once.",
    "Merge the subfields, or repeat the field.",
)
WRONG_LENGTH = Kind(
    "wrong-length",
    Level.ERROR,
    Action.NOTED,
    "coded data has the wrong length",
    "Its codes are found by position, so those after the fault are misread. They were not checked.",
    "Restore the missing positions, or remove those in excess.",
)
UNDEFINED_CODE = Kind(
    "undefined-code",
    Level.WARNING,
    Action.NOTED,
    "coded data has a value that is not in its list",
    "The code, date, language or country is not one that the format allows here. A position that "
    "is not coded takes the fill character |, not a blank.",
    "Correct the value. Look for Cyrillic letters that resemble Latin ones, and for a # typed in "
    "place of a blank.",
)
WRONG_NUMBER = Kind(
    "wrong-number",
    Level.WARNING,
    Action.NOTED,
    "a standard number is not valid",
    "The ISBN, ISSN or other number has the wrong check digit, length or characters.",
    "Correct it. If the item itself has it so, move it to the subfield for invalid numbers.",
)
OBSOLETE = Kind(
    "obsolete",
    Level.WARNING,
    Action.NOTED,
    "a field, subfield, indicator or code is obsolete",
    "The format once defined it, and older records have it. New records should not.",
    "Nothing, if the receiving system still reads it.",
)
MANDATORY_FIELD = Kind(
    "mandatory-field",
    Level.WARNING,
    Action.NOTED,
    "a field that the format requires is missing",
    "The format requires it in every record, or in every record for this kind of material. A "
    "conversion invents none.",
    "Add the field.",
)
MANDATORY_SUBFIELD = Kind(
    "mandatory-subfield",
    Level.WARNING,
    Action.NOTED,
    "a subfield that the format requires is missing",
    "The format requires it in this field. If a conversion says so, the source had nothing to "
    "make it from.",
    "Add it in the source, or give its value under [defaults] in a profile.",
)
DEFAULT_SUPPLIED = Kind(
    "default-supplied",
    Level.INFO,
    Action.FILLED,
    "a subfield that the source lacks was given the profile's default",
    "The profile has a value for it under [defaults].",
    "Nothing to do.",
)
