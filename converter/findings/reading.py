"""Findings from reading and writing containers and character sets."""

from .model import Action, Kind, Level

# Files

FILE_SKIPPED = Kind(
    "file-skipped",
    Level.WARNING,
    Action.NOTED,
    "a file that holds no records was skipped",
    "A folder or an archive has a README, a document or an empty file among its files of records. "
    "The finding names that file, and stands with the nearest record.",
    "If it should hold records, export it again.",
)

# Character sets

ENCODING_MISDECLARED = Kind(
    "encoding-misdeclared",
    Level.INFO,
    Action.NOTED,
    "the record is not in the encoding that it declares",
    "Leader/09 or 100 $a names one character set and the bytes are in another. The bytes decide.",
    "Nothing, if the text reads well. A converted record declares its real encoding.",
)
ENCODING_GUESSED = Kind(
    "encoding-guessed",
    Level.WARNING,
    Action.NOTED,
    "the encoding is a guess",
    "The record is not UTF-8, and its text is too short or too unusual to settle the encoding.",
    "Look at the text. If it is wrong, name the encoding with --input-encoding.",
)
ENCODING_UNTOLD = Kind(
    "encoding-untold",
    Level.WARNING,
    Action.NOTED,
    "the encoding cannot be told; try --input-encoding",
    "The file's text reads well in none of the encodings that are detected: it is in another, "
    "or was garbled before it came. Its records that are not UTF-8 are read in the least bad one. "
    "This is said once, with the file's first record.",
    "Name the code page of the system that made it, such as cp850 or cp852 for DOS and cp1250 or "
    "cp1253 for Windows. If none gives good text, the file itself is garbled: "
    "export it again in UTF-8.",
)
ENCODING_CONTRADICTED = Kind(
    "encoding-contradicted",
    Level.WARNING,
    Action.NOTED,
    "the bytes contradict --input-encoding",
    "The record was read in the encoding that was named, though it is plainly in another, "
    "so its text is garbled.",
    "Leave out --input-encoding, or name the encoding that the finding gives.",
)
ENCODING_UNSUPPORTED = Kind(
    "encoding-unsupported",
    Level.ERROR,
    Action.REJECTED,
    "the record is in a character set that cannot be read",
    "The record declares or switches to a set such as ISO 5427, and its text fits no other.",
    "Export it in UTF-8. If the declaration is wrong, name the encoding with --input-encoding.",
)
ENCODING_WRONG = Kind(
    "encoding-wrong",
    Level.ERROR,
    Action.REJECTED,
    "the text cannot be decoded",
    "Many of the record's bytes mean nothing in the encoding that was named or found.",
    "Name another encoding with --input-encoding, or leave the option out to have it detected.",
)
BYTES_UNDECODABLE = Kind(
    "bytes-undecodable",
    Level.WARNING,
    Action.REPAIRED,
    "bytes that are no character were replaced by U+FFFD",
    "A few bytes mean nothing in the record's encoding, as when a field was cut inside a letter.",
    "Search the output for U+FFFD and retype the letter.",
)
LETTERS_LOST = Kind(
    "letters-lost",
    Level.WARNING,
    Action.NOTED,
    "the source has U+FFFD in place of letters",
    "An earlier program could not decode them, and wrote the replacement character. "
    "The letters are not in the file.",
    "Export the records again in their true encoding, or retype the letters.",
)
MNEMONIC_UNKNOWN = Kind(
    "mnemonic-unknown",
    Level.WARNING,
    Action.NOTED,
    "a name in braces is not a known mnemonic, and stays in the text",
    "In .mrk a name such as {acute} stands for a character. This one is not on the Library of "
    "Congress's list, or is a MARC-8 byte such as {E2} in a record that is not in MARC-8.",
    "Type the character itself, or write a real brace as {lcub}. "
    "If the file is in MARC-8, give --input-encoding marc-8.",
)
DOUBLE_ENCODING = Kind(
    "double-encoding",
    Level.WARNING,
    Action.NOTED,
    "the text seems to be UTF-8 encoded twice",
    "UTF-8 was once read as a code page and saved again, so that é became Ã©.",
    "Run again with --repair-double-encoding.",
)
DOUBLE_ENCODING_REPAIRED = Kind(
    "double-encoding-repaired",
    Level.INFO,
    Action.REPAIRED,
    "text that was UTF-8 encoded twice was repaired",
    "UTF-8 was once read as a code page and saved again. That was undone, as requested.",
    "Nothing.",
)
NON_SORT_READ = Kind(
    "non-sort-read",
    Level.INFO,
    Action.REPAIRED,
    "spelled-out non-sort marks were read as U+0098 and U+009C",
    "A record in a code page has an article written as <<The >>, or the references &#x98; &#x9C;.",
    "Nothing.",
)
CONTROL_CHARACTER_REMOVED = Kind(
    "control-character-removed",
    Level.WARNING,
    Action.REPAIRED,
    "control characters that the container cannot hold were removed",
    "XML has no place for most characters below U+0020, nor ISO 2709 for its own separators. "
    "In the leader, an indicator or a control field a blank keeps the position.",
    "Nothing, as a rule: they are left over from pasting or from an earlier conversion.",
)

# Records that cannot be read or written

RECORD_UNREADABLE = Kind(
    "record-unreadable",
    Level.ERROR,
    Action.REJECTED,
    "this is not a readable record",
    "The bytes at this place do not have the structure of a record, and cannot be mended safely.",
    "Mend the record in the rejects file, or export it again.",
)
RECORD_CUT_SHORT = Kind(
    "record-cut-short",
    Level.ERROR,
    Action.REJECTED,
    "the data is cut short",
    "A record or the file ends too early. If it is the file, more records may be missing.",
    "Copy or export the file again.",
)
RECORD_OVER_LIMIT = Kind(
    "record-over-limit",
    Level.ERROR,
    Action.REJECTED,
    "the record is past an input limit",
    "A record may take 16 MiB and be nested 100 deep. One that is larger is skipped unread, "
    "and is not in the rejects file.",
    "Look at the input at this offset: it is probably damaged, or holds an embedded file.",
)
TOO_LONG = Kind(
    "too-long-for-iso2709",
    Level.ERROR,
    Action.REJECTED,
    "too long for ISO 2709 (XML has no such limit)",
    "ISO 2709 allows 9,999 bytes in a field and 99,999 in a record. Cyrillic takes twice as many "
    "bytes in UTF-8 as in a code page, so a legal input can overflow.",
    "Write XML or JSON, or shorten the record.",
)

# Repairs

LENGTH_WRONG = Kind(
    "record-length-wrong",
    Level.INFO,
    Action.REPAIRED,
    "the record's length or base address was wrong",
    "The leader disagrees with the terminators, or the last one is missing. No data is affected.",
    "Nothing.",
)
DIRECTORY_WRONG = Kind(
    "directory-wrong",
    Level.INFO,
    Action.REPAIRED,
    "the directory does not fit, so the fields were cut at their terminators",
    "Lengths were counted in characters, or the file was edited or re-encoded as plain text.",
    "Nothing, if the fields have the right tags.",
)
ENTRY_MAP_UNUSUAL = Kind(
    "entry-map-unusual",
    Level.INFO,
    Action.REPAIRED,
    "the directory's entries have unusual widths",
    "Leader/20-22 is not 450, and the directory agrees with it. It was read so, "
    "and the record is written with the usual map.",
    "Nothing.",
)
FIELD_CONTINUED = Kind(
    "field-continued",
    Level.INFO,
    Action.REPAIRED,
    "the parts of a long field were joined",
    "Aleph cuts a long field into lines, and starts each further one with $$9^ or $$9^^.",
    "Nothing.",
)
SEPARATOR_STRAY = Kind(
    "separator-stray",
    Level.INFO,
    Action.REPAIRED,
    "a stray separator was removed",
    "A field has a terminator inside it or a subfield delimiter with no code after it, "
    "or the record was wrapped into lines.",
    "Nothing.",
)
BYTES_OUTSIDE_FIELDS = Kind(
    "bytes-outside-fields",
    Level.WARNING,
    Action.DROPPED,
    "the record has data that belongs to no field",
    "No directory entry points to these bytes, or an element or key is not part of the format.",
    "If the data matters, put it in a field in the source.",
)
LEADER_REPAIRED = Kind(
    "leader-repaired",
    Level.WARNING,
    Action.REPAIRED,
    "the leader was missing or malformed",
    "A leader is 24 ASCII characters. Lost blanks were put back; with no leader at all, "
    "the type of record is taken from its fields, and a bibliographic record is taken for a book.",
    "Check the type of record and the bibliographic level in the result.",
)
TAG_REPAIRED = Kind(
    "tag-repaired",
    Level.WARNING,
    Action.REPAIRED,
    "the tag is not one that the container can hold",
    "A tag is three letters or digits. A short number gets its zeros. "
    "Any other tag becomes its first three letters, or XXX, "
    "and is kept in a subfield $?.",
    "Give the field a proper tag in the source.",
)
INDICATORS_REPAIRED = Kind(
    "indicators-repaired",
    Level.INFO,
    Action.REPAIRED,
    "the field does not have two indicators",
    "A missing indicator is taken as blank. A surplus one is removed; the finding shows it.",
    "Check the indicators in the result.",
)
TEXT_BEFORE_SUBFIELD = Kind(
    "text-before-subfield",
    Level.WARNING,
    Action.REPAIRED,
    "text outside any subfield was put in $a",
    "A data field has text before its first subfield code, or has no codes at all.",
    "Check that $a is the right place for the text.",
)
SUBFIELD_CODE_REPAIRED = Kind(
    "subfield-code-repaired",
    Level.WARNING,
    Action.REPAIRED,
    "the subfield code is not one ASCII character",
    "The subfield becomes $?, with the original code and an equals sign before its text.",
    "Give the subfield a proper code in the source.",
)
LOOK_ALIKE = Kind(
    "look-alike-repaired",
    Level.INFO,
    Action.REPAIRED,
    "a Cyrillic letter stood for the Latin letter or digit that it resembles",
    "A code, an indicator or the leader was typed with the keyboard in the Cyrillic layout.",
    "Nothing.",
)
BLANK_REPAIRED = Kind(
    "blank-repaired",
    Level.INFO,
    Action.REPAIRED,
    "a sign that stood for a blank was replaced",
    "Manuals and editors show a blank as #, ^ or -, and the sign got into the record.",
    "Nothing.",
)
CODED_DATA_RESPACED = Kind(
    "coded-data-respaced",
    Level.WARNING,
    Action.REPAIRED,
    "collapsed blanks were put back",
    "Runs of blanks in 100 $a were squeezed to one, which moved every code after them.",
    "Check the dates and the language in the result.",
)
VIEW_READ = Kind(
    "view-read",
    Level.INFO,
    Action.REPAIRED,
    "the record was read as a catalogue's MARC view",
    "Its lines have another delimiter or layout than the manuals'. Signs for blanks and the spaces "
    "around delimiters were removed, and text before the first delimiter is $a.",
    "Nothing. An export is safer than a view, which may hide fields and blanks.",
)
DELIMITER_IN_TEXT = Kind(
    "delimiter-in-text",
    Level.WARNING,
    Action.NOTED,
    "what may be a subfield delimiter was left in the text",
    "A sign such as | or ǂ stands before a letter or digit, but not as the record's delimiters do, "
    "or the field has no such subfield.",
    "If a subfield starts there, type its delimiter as in the rest of the record.",
)
LINE_JOINED = Kind(
    "line-joined",
    Level.WARNING,
    Action.REPAIRED,
    "a line with no tag was joined to the field before it",
    "In a text notation every field starts with its tag. Other lines are taken as wrapped text.",
    "If the line is a field of its own, give it a tag.",
)
