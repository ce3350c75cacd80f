"""Findings from converting titles, numbers, the description and notes."""

from .model import Action, Kind, Level

TITLE_CUT = Kind(
    "title-cut",
    Level.INFO,
    Action.NOTED,
    "a title was divided at a mark that may be its own",
    "The source has one subfield here. A mark in it was read as ISBD's sign of a subtitle, a "
    "parallel title, a statement of responsibility or another work.",
    "Review the title. If the mark belongs to it, join the two subfields.",
)
ARTICLE_GUESSED = Kind(
    "article-guessed",
    Level.INFO,
    Action.NOTED,
    "a title's first word was taken for an article",
    "The source marks no characters to skip in filing. The word is an article in the language of "
    "the item, so 245 counts it in its second indicator.",
    "If the title files under that word, set the indicator to 0.",
)
INVALID_NUMBER = Kind(
    "invalid-number",
    Level.INFO,
    Action.NOTED,
    "an ISBN or ISMN has the wrong length or check digit",
    "The source gives it as a valid number. It was converted as it stands, and given no hyphens.",
    "Compare it with the item. If it is printed so, it belongs in $z.",
)
NOT_OF_THE_SCHEME = Kind(
    "not-of-the-scheme",
    Level.INFO,
    Action.KEPT,
    "a class number does not have the form of its field's scheme",
    "The field is for Dewey or Library of Congress numbers, and this is not one. MARC 21 has it in "
    "084, as a number of some other scheme. UNIMARC must name the scheme, so it only keeps it.",
    "Move the number to the field for its scheme in the source record.",
)
FIELDS_JOINED = Kind(
    "fields-joined",
    Level.INFO,
    Action.KEPT,
    "several fields became one",
    "All of the text was converted, but the target format says it in one field.",
    "Nothing to do.",
)
DATE_SUPPLIED = Kind(
    "date-supplied",
    Level.INFO,
    Action.FILLED,
    "an imprint with no date was given the coded years",
    "RUSMARC requires a date in 210. The years of 008 or 100 were put there in square brackets.",
    "Check the years. For a serial they may be those of its numbering.",
)
