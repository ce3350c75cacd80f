"""The words that a conversion adds to a record, in its language of cataloguing."""

from collections.abc import Mapping

from ...model import tables
from ...model.schema import Schema
from ..worksheet import Worksheet

_USUAL_LANGUAGE = "eng"


def in_language(label: Mapping[str, str], source: Schema, sheet: Worksheet) -> str:
    """Of a label's forms, that for the language in 040 $b or 100 $a/22-24, or else the English."""
    if source.is_marc21:
        stated = (field.get("b") for field in sheet.sources if field.tag == "040")
    else:
        stated = (field.get("a")[22:25] for field in sheet.sources if field.tag == "100")
    return label.get(next(stated, "").lower(), label[_USUAL_LANGUAGE])


def relationship_forms(phrase: str) -> Mapping[str, str]:
    """By language, the words of a relationship that an entry implies in English."""
    return {_USUAL_LANGUAGE: phrase, **tables.load("codes/link-labels").get(phrase, {})}
