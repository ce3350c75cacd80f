"""Class numbers, and the schemes by which items are shelved."""

import re

from ....findings import conversion as found
from ....findings.description import NOT_OF_THE_SCHEME
from ....model import tables
from ...draft import Draft, Step
from ...routes import Route
from .subfields import only_keep

# Three digits, then decimals among segmentation marks. A letter before and words after are options.
_DEWEY = re.compile(r"\[?[A-Za-z]?[0-9]{3}([/']?\.[0-9/']*)?[/'.\]]*( .*)?")
_EDITION = re.compile(r"([0-9]+)(a?)(?:/([a-z]{3}))?")
# One to three letters, then a number. "MLCS 2001/123" and "Microfilm 5" are shelfmarks.
_LC_CLASS = re.compile(r"\[?(?!MLC|CPB)[A-HJ-NP-VZ][A-Za-z]{0,2}( ?[0-9].*|[^\w ].*|)")
_FULL, _ABRIDGED = "0", "1"
_OTHER_SCHEME = "z"
_NOT_NAMED = "8"
_CLASSIFIED = "0"


def _refuse(draft: Draft) -> None:
    draft.sheet.note(NOT_OF_THE_SCHEME, draft.get("a"))
    only_keep(draft)


def dewey_to_unimarc(_route: Route, _codes: str) -> Step:
    """The edition is `22/ger` and an indicator in MARC 21, and `$v22a$zger` in UNIMARC."""

    def step(draft: Draft) -> None:
        if not _DEWEY.fullmatch(draft.get("a").strip()):
            _refuse(draft)
            return
        edition, kind = _EDITION.fullmatch(draft.get("v")), draft.source.indicators[0]
        if edition:
            is_abridged = kind == _ABRIDGED or bool(edition[2])
            draft.values[draft.codes.index("v")] = edition[1] + "a" * is_abridged
            if edition[2]:  # the way back says it by the indicator
                draft.sheet.lose(found.INDICATOR_UNMAPPED, kind)
            if edition[3]:
                draft.append("z", edition[3])
        if kind not in " " + _FULL + _ABRIDGED * bool(edition):
            draft.sheet.lose(found.INDICATOR_UNMAPPED, kind)

    return step


def dewey_to_marc21(_route: Route, _codes: str) -> Step:
    """The opposite of `dewey_to_unimarc`. Libraries type other schemes' numbers into 676 too."""

    def step(draft: Draft) -> None:
        number, edition = draft.get("a"), _EDITION.fullmatch(draft.get("v"))
        if not _DEWEY.fullmatch(number.strip()):
            lost = "".join(code for code, _ in draft.pop_all("vz"))
            draft.sheet.lose(NOT_OF_THE_SCHEME, number, lost)
            draft.tag, draft.indicators = "084", "  "
            draft.append("v", _OTHER_SCHEME)
            return
        draft.indicators = (_ABRIDGED if edition and edition[2] else _FULL) + draft.indicators[1]
        language = draft.pop("z")
        if edition:
            language = language or edition[3]
            draft.values[draft.codes.index("v")] = edition[1] + (f"/{language}" if language else "")
        elif language:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$z{language}", "z")

    return step


def check_lc_class(_route: Route, _codes: str) -> Step:
    """MARC 21 has shelfmarks and words such as IN PROCESS among its class numbers."""

    def step(draft: Draft) -> None:
        number = draft.get("a").strip()
        if not _LC_CLASS.fullmatch(number):
            _refuse(draft)

    return step


def attach_auxiliaries(_route: Route, codes: str) -> Step | None:
    """A UDC number and its auxiliaries are written with nothing between them."""

    def step(draft: Draft) -> None:
        draft.insert(0, "a", "".join(value for _, value in draft.pop_all("a")))

    return step if codes.count("a") > 1 else None


def name_shelving(_route: Route, _codes: str) -> Step:
    """MARC 21 has an indicator for each of four classifications, which UNIMARC names in $2."""
    schemes = tables.load("codes/numbers")["shelving_schemes"]

    def step(draft: Draft) -> None:
        if "2" not in draft.codes and (scheme := schemes.get(draft.source.indicators[0])):
            draft.append("2", scheme)

    return step


def indicate_shelving(_route: Route, _codes: str) -> Step:
    """The opposite of `name_shelving`."""
    indicators = {
        code: key for key, code in tables.load("codes/numbers")["shelving_schemes"].items()
    }

    def step(draft: Draft) -> None:
        if draft.source.indicators[0] != _CLASSIFIED:
            return
        if draft.get("2") in indicators:
            draft.indicators = indicators[draft.pop("2")] + draft.indicators[1]
        elif "2" not in draft.codes:
            draft.indicators = _NOT_NAMED + draft.indicators[1]
            draft.sheet.lose(found.INDICATOR_UNMAPPED, _CLASSIFIED)

    return step
