"""Findings from converting names, uniform titles and subjects."""

from .model import Action, Kind, Level

RESPONSIBILITY_GUESSED = Kind(
    "responsibility-guessed",
    Level.INFO,
    Action.NOTED,
    "the statement of responsibility decided that a name is a co-author",
    "The name has no relator. It stands with no other role in the first statement of "
    "responsibility, or in one that calls it an author, so it became 701, 711 or 721. Any other "
    "name of unknown role is 702, 712 or 722.",
    "Give the name a relator in the source record if it is not an author's.",
)
NAME_DIVIDED = Kind(
    "name-divided",
    Level.INFO,
    Action.KEPT,
    "words typed after the forenames were given a subfield of their own",
    "An addition such as Jr., a fuller form or dates stood in $a, and would have given initials.",
    "Nothing to do.",
)
