"""The form of item and the nature of contents, where 106 and 105 do not say what 008 does."""

from collections.abc import Iterable

from ...model.record import Field
from .clues import Clues
from .codes import is_uncoded, replaced, tidy
from .general import Sorted
from .materials import form_position, index
from .model import FILL, Made, Numbered, code_loss

_PRINT, _ELECTRONIC = " ", "s"
_CONTENTS = slice(24, 28)
_LISTS = "bkq"
_BOOKS = ("books", "manuscripts")
_SERIALS, _ALPHABET = ("serial", "integrating"), 33


def _told_by(fields: Iterable[Field]) -> str:
    """The form of item that the first 007 for a file or a microform names; or empty."""
    carriers: dict[str, str] = index()["carriers"]
    told = (carriers.get(f.data[:2]) or carriers.get(f.data[:1]) for f in fields if f.tag == "007")
    return next(filter(None, told), "")


def as_meant(general: Sorted, layout: str, coded: Iterable[Numbered], clues: Clues) -> str:
    """An 008 in which the form and the contents have the codes that UNIMARC is to be given."""
    text, at = general.text, form_position(layout)
    form = text[at]
    if form in index()["media"] and clues.find("unmediated"):  # it would come back as print
        general.losses.append(code_loss(general.at, "008", "form of item", form))
    if form == _PRINT:
        if clue := clues.find("mediated"):
            form = _ELECTRONIC if clue.words["file"] else FILL
    elif form == _told_by(field for _, field in coded):  # 135 or 130 has the particulars
        form = _ELECTRONIC if form in "oqs" else FILL
    if form != text[at]:
        text = replaced(text, at, form)
    contents = text[_CONTENTS]
    lists = [code for code in contents if code in _LISTS] if layout in _BOOKS else []
    if lists and clues.find("references") and not clues.find("bibliography"):
        general.losses.append(code_loss(general.at, "008", "contents", "".join(lists)))
        rest = "".join(code for code in contents if code not in _LISTS)
        text = replaced(text, _CONTENTS.start, rest.ljust(4))
    return text


def media_type(form: str, at: int, made: Iterable[Made], clues: Clues) -> list[Made]:
    """The 182 that RUSMARC wants in place of the obsolete codes of 106, if nothing else says it."""
    code = index()["media"].get(form)
    if not code or clues.find("media_type") or any(f.tag in ("130", "135") for f, _ in made):
        return []
    return [(Field("182", " 0", "a", (code,)), (at,))]


def completed(text: str, layout: str, leader: str, made: Iterable[Made], clues: Clues) -> str:
    """An 008 with the form of item and the alphabet that the record shows elsewhere."""
    at = form_position(layout)
    is_file = leader[6:7] == "l"
    if is_file or text[at] in (FILL, _ELECTRONIC):
        form = _form(text[at], is_file, made, clues)
        if layout == "computer" and form not in "oq":
            form = FILL
        text = replaced(text, at, form)
    if layout in _SERIALS and text[_ALPHABET] == "a" and text[35:38] not in index()["basic_roman"]:
        text = replaced(text, _ALPHABET, "b")
    return text


def _form(stated: str, is_file: bool, made: Iterable[Made], clues: Clues) -> str:
    """RUSMARC leaves out the 106 of regular print."""
    told = _told_by(field for field, _ in made)
    if is_file or stated == _ELECTRONIC:
        return told if told in ("o", "q") else _ELECTRONIC
    is_electronic = clues.find("electronic")
    if is_electronic or clues.find("microform"):
        if clues.find("unmediated"):
            return _PRINT
        return told or (_ELECTRONIC if is_electronic else FILL)
    coded = next((tidy(f.get("a")) for f in clues.fields if f.tag == "106"), "")
    return _PRINT if is_uncoded(coded) or coded in index()["printed"] else FILL
