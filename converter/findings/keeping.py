"""Findings from keeping originals in 886 and from restoring them."""

from .model import Action, Kind, Level

_NOTHING = "Nothing to do."

KEPT_FOR_EXACTNESS = Kind(
    "kept-for-exactness",
    Level.INFO,
    Action.KEPT,
    "the field would not come back character for character",
    "Nothing of substance was lost; punctuation or the like would differ on the way back.",
    _NOTHING,
)
NOT_EXACT = Kind(
    "not-exact",
    Level.WARNING,
    Action.NOTED,
    "the field will not come back the same, even with every field kept",
    "The record's links are so tangled that a trial of the way back gave another result.",
    "Run `marcbridge check` on the source and mend its links.",
)
FIELDS_MERGED = Kind(
    "fields-merged",
    Level.INFO,
    Action.KEPT,
    "the field was converted as one with a field that is kept",
    "Several fields went into one result, as 801s go into 040. Only together can they take its "
    "place again.",
    _NOTHING,
)
KEPT_AS_CONTEXT = Kind(
    "kept-as-context",
    Level.INFO,
    Action.KEPT,
    "the field is needed to restore another (release 0.1 only)",
    "Release 0.1 kept some fields only so that others could be converted again. A sealed original "
    "needs no such copy, so the code is found in old reports and profiles alone.",
    _NOTHING,
)
ORIGINAL_RESTORED = Kind(
    "original-restored",
    Level.INFO,
    Action.RESTORED,
    "the field was restored from 886",
    "An earlier conversion kept this field, and what was made of it has not changed since. An 886 "
    "with no seal was matched by its words, and the finding then says so.",
    _NOTHING,
)
ORIGINAL_STALE = Kind(
    "original-stale",
    Level.WARNING,
    Action.NOTED,
    "a kept original stays in 886: what was made from it has been edited or deleted",
    "The record no longer has the fields that the original's seal names or, if it has no seal, "
    "fields with its words. The edit wins.",
    "Delete the 886, or copy from it what you still need.",
)
