"""Findings from converting fields and their control subfields.

Those whose action is `kept` become `dropped` under `--keep none`. Under `--keep data` they become
`noted` if the field is not kept.
"""

from .model import Action, Kind, Level

_MAP_IT = "If the target system needs it outside 886, map it in a profile."
_NOTHING = "Nothing to do."

UNSUPPORTED_RECORD = Kind(
    "unsupported-record-type",
    Level.ERROR,
    Action.REJECTED,
    "a record of this type is not converted",
    "Holdings, classification and community records use the same tags with other meanings.",
    "For holdings, give --holdings embed or --holdings convert. Move the others separately: "
    "without --to they are copied as they are.",
)
MISSING_FIELD = Kind(
    "missing-field",
    Level.WARNING,
    Action.NOTED,
    "the record lacks a mandatory field",
    "The source has no record number, title or heading, and none is invented.",
    "Add the field in the source system.",
)
MISSING_SUBFIELD = Kind(
    "missing-subfield",
    Level.WARNING,
    Action.NOTED,
    "a name, title or subject has no entry element",
    "The field lacks its $a. What it does have was converted.",
    "Add $a in the source system.",
)

# What has no exact counterpart

FIELD_UNMAPPED = Kind(
    "field-unmapped",
    Level.INFO,
    Action.KEPT,
    "the field has no counterpart",
    "The target format has no field for this data, or the tag is a local one.",
    _MAP_IT,
)
SUBFIELD_UNMAPPED = Kind(
    "subfield-unmapped",
    Level.INFO,
    Action.KEPT,
    "a subfield has no counterpart",
    "The field was converted without it: the target has no such subfield, or allows only one.",
    _MAP_IT,
)
OUT_OF_SCOPE = Kind(
    "subfield-out-of-scope",
    Level.INFO,
    Action.KEPT,
    "a control subfield stands where the source format does not define it",
    "It was converted by its usual meaning if the target allows, but could not be written back.",
    "Check that the subfield means here what it means elsewhere.",
)
SUBFIELDS_MERGED = Kind(
    "subfields-merged",
    Level.INFO,
    Action.KEPT,
    "subfields were merged",
    "All of the text was converted, but the target format divides it less finely.",
    _NOTHING,
)
INDICATOR_UNMAPPED = Kind(
    "indicator-unmapped",
    Level.INFO,
    Action.KEPT,
    "an indicator has no counterpart",
    "The field was converted, but the target format cannot say what this indicator says.",
    _NOTHING,
)
INDICATOR_UNDEFINED = Kind(
    "indicator-undefined",
    Level.INFO,
    Action.NOTED,
    "an indicator that the format leaves undefined was ignored",
    "The format wants a blank here. Another value is obsolete or local, and is not converted.",
    "Use --keep exact if the value matters to you.",
)
TAG_CHANGES = Kind(
    "tag-changes",
    Level.INFO,
    Action.KEPT,
    "the field would come back under another tag",
    "The field was converted to its nearest equivalent, which stands for other fields too.",
    _NOTHING,
)
HEADING_CHANGES = Kind(
    "heading-changes",
    Level.INFO,
    Action.KEPT,
    "the name would come back as another heading",
    "RUSMARC does not tell a heading with full forenames from initials with a fuller form.",
    _NOTHING,
)
TECHNIQUE_CHANGES = Kind(
    "technique-changes",
    Level.INFO,
    Action.KEPT,
    "the field would come back in the other linking technique",
    "RUSMARC is written with embedded fields, and UNIMARC with standard subfields.",
    _NOTHING,
)
REPEATED_FIELD = Kind(
    "repeated-field",
    Level.WARNING,
    Action.KEPT,
    "a second title, heading or main entry became an added one",
    "A record has only one of each, apart from linked forms in other scripts.",
    "Link the two fields if they are one in two scripts; otherwise change the tag of one.",
)
NAME_TYPE_GUESSED = Kind(
    "name-type-guessed",
    Level.INFO,
    Action.NOTED,
    "the form of a name decided whether it is a person or a body",
    "The source gives the name as plain text. `Surname, Forename` and names with dates are "
    "taken for persons, all others for bodies.",
    "Review these names if the target system indexes them.",
)
RELATOR_UNMAPPED = Kind(
    "relator-unmapped",
    Level.INFO,
    Action.KEPT,
    "a relator has no exact counterpart",
    "The code or term is unknown, or would come back as another code or in another spelling.",
    "Use a code from the format's own list in the source record.",
)
RELATIONSHIP_UNMAPPED = Kind(
    "relationship-unmapped",
    Level.INFO,
    Action.KEPT,
    "a relationship code has no exact counterpart",
    "MARC 21 $w and UNIMARC $5 use the same letters for different relationships, so a code that "
    "is not in the table is never mapped by its letter.",
    "Review the reference if the target system acts on its code.",
)
INSTITUTION_UNMAPPED = Kind(
    "institution-unmapped",
    Level.WARNING,
    Action.KEPT,
    "a statement about one copy now reads as true of all, as the target field has no place for $5",
    "$5 confines a field to one institution or copy. The field was converted without it.",
    "Review the field before sharing the record with other libraries.",
)

# Identifiers

BARE_IDENTIFIER = Kind(
    "bare-identifier",
    Level.INFO,
    Action.NOTED,
    "an ID was written without the prefix that MARC 21 wants (see --id-source)",
    "The ID does not say which organisation gave it, and a guessed prefix would be a false link.",
    "Name the organisation with --id-source.",
)
IDENTIFIER_CHANGES = Kind(
    "identifier-changes",
    Level.INFO,
    Action.KEPT,
    "an ID would come back in another spelling or place",
    "The ID was converted, but the way back would change its prefix or the element it belongs to.",
    "Check that --id-source names the organisation whose numbers have no prefix.",
)
FOREIGN_RECORD_NUMBER = Kind(
    "foreign-record-number",
    Level.WARNING,
    Action.KEPT,
    "the authority record is numbered by another organisation than --id-source",
    "A bare $3 leads to the 001 of an authority record. This record's 001 is from another series.",
    "Convert the authority file that the bibliographic records point to, or change --id-source.",
)

# Links

LINK_UNREADABLE = Kind(
    "link-unreadable",
    Level.WARNING,
    Action.KEPT,
    "a link subfield cannot be read",
    "$6 or $8 is not in the syntax of its format, or has other text typed into it.",
    "Correct the subfield in the source record.",
)
LINK_DETAIL = Kind(
    "link-detail",
    Level.INFO,
    Action.KEPT,
    "a detail of a link has no counterpart",
    "The target format has no place for a sequence number, a link type or letter, a script code "
    "on this field, or a link with only one end.",
    _NOTHING,
)
TOO_MANY_LINKS = Kind(
    "too-many-links",
    Level.WARNING,
    Action.KEPT,
    "no link number is left",
    "A link number has two digits, so a record has room for 99 groups.",
    "Divide the record if every link must be native.",
)
MISSING_ALTERNATE = Kind(
    "missing-880",
    Level.WARNING,
    Action.REPAIRED,
    "$6 points to an 880 that is not there",
    "The field was converted without its link.",
    "Restore the 880 in the source record, if it was lost.",
)
MISSING_REGULAR = Kind(
    "orphan-880",
    Level.WARNING,
    Action.REPAIRED,
    "an 880 points to a field that is not there",
    "The 880 was converted as a field in its own script with no link, like occurrence 00.",
    "Restore the partner or its $6 in the source record, if it was lost.",
)
UNPAIRED_ALTERNATE = Kind(
    "unpaired-880",
    Level.INFO,
    Action.NOTED,
    "an 880 has occurrence 00",
    "The field has no partner by design. It was converted with its script and no link.",
    _NOTHING,
)
LINK_REPAIRED = Kind(
    "link-repaired",
    Level.INFO,
    Action.REPAIRED,
    "a link was respelled, renumbered or removed",
    "The link was irregular, shared its number with another group, or had no partner.",
    _NOTHING,
)
ORDER_REPAIRED = Kind(
    "order-repaired",
    Level.INFO,
    Action.REPAIRED,
    "control subfields were put in order",
    "The control subfields were not in the documented order. Data subfields did not move.",
    _NOTHING,
)
