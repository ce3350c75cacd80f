"""Findings from writing records in an encoding, and from reading its spellings back."""

from .model import Action, Kind, Level

# Characters

CHARACTER_UNWRITABLE = Kind(
    "character-unwritable",
    Level.ERROR,
    Action.REJECTED,
    "the output encoding lacks a character",
    "The record has characters that the encoding cannot hold. The message names each of them, "
    "with the fields of the source that have it.",
    "Use --unwritable escape, which loses nothing, or --unwritable simplify; or write UTF-8.",
)
CHARACTER_ESCAPED = Kind(
    "character-escaped",
    Level.INFO,
    Action.REPAIRED,
    "characters were written as references",
    "The encoding lacks them, so é is written as &#x00E9;, which marcbridge reads back as é. "
    "Where the text itself looks like a reference, its & is written as &#x0026;.",
    "If the receiving system shows references as they are, use --unwritable simplify or UTF-8.",
)
CHARACTER_SIMPLIFIED = Kind(
    "character-simplified",
    Level.WARNING,
    Action.REPAIRED,
    "characters were replaced by plainer ones",
    "The encoding lacks them, so é is written as e. In coded data a reference would move the "
    "codes after it, so there this is done under escape too, with | if nothing plainer exists.",
    "The way back does not undo this, unless the field's original is in 886. "
    "To lose nothing, use --unwritable escape or write UTF-8.",
)
REFERENCE_READ = Kind(
    "reference-read",
    Level.INFO,
    Action.REPAIRED,
    "references were read as the characters that they stand for",
    "A record in a code page has references such as &#x00E9;, as --unwritable escape writes them.",
    "Nothing.",
)
NON_SORT_SPELLED = Kind(
    "non-sort-spelled",
    Level.INFO,
    Action.REPAIRED,
    "non-sort marks were spelled out",
    "The code pages lack U+0098 and U+009C. An article is written as <<The >>, any other mark as "
    "&#x98; or &#x9C;. Both are read back as the marks.",
    "Write UTF-8 if the receiving system does not know these spellings.",
)

# Declarations

ENCODING_DECLARED = Kind(
    "encoding-declared",
    Level.INFO,
    Action.REPAIRED,
    "the copy declares the encoding that it is in",
    "The record was in UTF-8 already, but leader/09 or 100 $a named another character set or none.",
    "Nothing.",
)
ENCODING_UNDECLARED = Kind(
    "encoding-undeclared",
    Level.WARNING,
    Action.NOTED,
    "the record cannot declare its encoding",
    "MARC 21 has no code for a Cyrillic code page. RUSMARC and UNIMARC declare theirs in 100 $a, "
    "which may be missing, too short, or shifted so that other data stands in the place.",
    "Tell the receiver the encoding. Write MARC 21 in UTF-8 or MARC-8; mend 100 $a in the source.",
)
MARC8_NEEDS_MARC21 = Kind(
    "marc8-needs-marc21",
    Level.ERROR,
    Action.REJECTED,
    "only MARC 21 can be written in MARC-8",
    "RUSMARC and UNIMARC have no code for MARC-8, so no reader could tell it from their own sets.",
    "Add --to marc21, or choose another --output-encoding.",
)
CHARACTER_SETS_REPLACED = Kind(
    "character-sets-replaced",
    Level.INFO,
    Action.REPAIRED,
    "the list of MARC-8 character sets was brought up to date",
    "Field 066 lists the sets to which a MARC-8 record switches. It is made anew for MARC-8, "
    "and removed from a record that leaves MARC-8. The finding shows what it said.",
    "Nothing.",
)
CHARACTER_SETS_STALE = Kind(
    "character-sets-stale",
    Level.INFO,
    Action.NOTED,
    "the record lists MARC-8 character sets, but is not in MARC-8",
    "The source had field 066 although it was not in MARC-8. Some systems keep the field as a "
    "list of the record's scripts, so it was left.",
    "Delete 066 if the receiving system takes it for a declaration.",
)
SCRIPT_CODE_RESPELLED = Kind(
    "script-code-respelled",
    Level.INFO,
    Action.REPAIRED,
    "the script in $6 was given its MARC-8 code",
    "A MARC-8 record names a script by its character set, such as (N, and not by ISO 15924.",
    "Nothing.",
)
