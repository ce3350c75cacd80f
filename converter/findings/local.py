"""Findings from applying a library's own rules."""

from .model import Action, Kind, Level

NOT_IN_TABLE = Kind(
    "value-not-in-table",
    Level.WARNING,
    Action.NOTED,
    "a look-up table lacks a value, which was left out",
    'A rule of the profile looks this value up, and the table has no result for it and no "*".',
    'Add the value to the table, or give the table a "*" for any other value.',
)
TABLE_DEFAULT = Kind(
    "table-default",
    Level.INFO,
    Action.NOTED,
    'a value got the "*" of its look-up table',
    "The table does not list this value, so the result for any other value was written.",
    "Add the value to the table if it needs a result of its own.",
)
UNEVEN_LISTS = Kind(
    "uneven-lists",
    Level.WARNING,
    Action.NOTED,
    "a list that a rule splits is empty, or shorter than another",
    "The parts were paired in their order, so at least one field was written without its part.",
    "Complete the list in the source, or give the rule a `when` that leaves such fields out.",
)
WRITTEN_TWICE = Kind(
    "field-written-twice",
    Level.WARNING,
    Action.NOTED,
    "a rule wrote a second field where the target allows one",
    "A rule adds its field beside those that the record has, and replaces none but the one read.",
    "Have the rule read the field that it should replace, give it a `when`, or write another tag.",
)
DROPPED_BY_RULE = Kind(
    "dropped-by-rule",
    Level.INFO,
    Action.NOTED,
    "a rule of the profile dropped the field, or what no other rule used of it",
    "The rule reads the field and has no `write`. Only --keep exact keeps such a field in 886.",
    "Nothing to do.",
)
CODE_SET = Kind(
    "code-set-by-rule",
    Level.INFO,
    Action.NOTED,
    "a rule of the profile changed a code in the leader",
    "The record would have had another code here. Only --keep exact keeps the source's leader.",
    "Nothing to do.",
)
