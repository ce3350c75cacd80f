"""The form of item and the nature of contents, where 106 and 105 do not say what 008 does."""

from collections.abc import Iterable
from functools import cache

from ...model import tables
from ...model.formats import Dialect
from ...model.record import Field
from .clues import Clues
from .codes import is_uncoded, replaced, tidy
from .elements import Element, compile_elements
from .general import Sorted
from .materials import form_position, index
from .model import FILL, Made, Numbered, code_loss

_PRINT, _ELECTRONIC = " ", "s"
_CONTENTS = slice(24, 28)
_LISTS = "bkq"
_BOOKS = ("books", "manuscripts")
_SERIALS, _ALPHABET = ("serial", "integrating"), 33
_VISUAL_TYPE = 33
_GENERAL_CODES = slice(17, 22)


def _told_by(fields: Iterable[Field]) -> str:
    """The form of item that the first 007 for a file, a microform or print names; or empty."""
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
    elif (told := _told_by(field for _, field in coded)) and form in (told, FILL):
        # 135 or 130 has the particulars.
        form = _ELECTRONIC if told in "oqs" else told if told == _PRINT else FILL
    if form != text[at]:
        text = replaced(text, at, form)
    contents = text[_CONTENTS]
    lists = [code for code in contents if code in _LISTS] if layout in _BOOKS else []
    if lists and clues.find("references") and not clues.find("bibliography"):
        general.losses.append(code_loss(general.at, "008", "contents", "".join(lists)))
        rest = "".join(code for code in contents if code not in _LISTS)
        text = replaced(text, _CONTENTS.start, rest.ljust(4))
    return text


def keep_bibliography(
    text: str, layout: str, general: Sorted, coded: Iterable[Numbered], clues: Clues
) -> None:
    """The way back may take the b in this 008 for mere references, and so leave it out of 105."""
    if layout in _BOOKS and "b" in text[_CONTENTS] and clues.find("references"):
        general.losses.extend(
            code_loss(at, "105", "contents", "a") for at, f in coded if f.tag == "105"
        )


def media_type(form: str, at: int, made: Iterable[Made], clues: Clues) -> list[Made]:
    """The 182 that RUSMARC wants in place of the obsolete codes of 106, if nothing else says it."""
    code = index()["media"].get(form)
    if not code or clues.find("media_type") or any(f.tag in ("130", "135") for f, _ in made):
        return []
    return [(Field("182", " 0", "a", (code,)), (at,))]


def completed(text: str, layout: str, leader: str, made: Iterable[Made], clues: Clues) -> str:
    """An 008 with the codes that the record gives elsewhere than in their own places."""
    at = form_position(layout)
    is_file = leader[6:7] == "l"
    if (is_file or text[at] in (FILL, _ELECTRONIC)) and not _is_uncoded(clues):
        form = _form(text[at], is_file, made, clues)
        if layout == "computer" and form not in "oq":
            form = FILL
        text = replaced(text, at, form)
    if layout in _SERIALS and text[_ALPHABET] == "a" and text[35:38] not in index()["basic_roman"]:
        text = replaced(text, _ALPHABET, "b")
    if leader[6:7] == "k" and text[_VISUAL_TYPE] == FILL:
        kinds = (index()["graphics"].get(f.data[:2]) for f, _ in made if f.tag == "007")
        text = replaced(text, _VISUAL_TYPE, next(filter(None, kinds), FILL))
    if layout in _BOOKS and (clue := clues.find("antiquarian")):
        text = _with_antiquarian(text, tidy(clue.words.string))
    return text


def _is_uncoded(clues: Clues) -> bool:
    """Where not even 100 is coded, the lack of a 106 says nothing."""
    codes = (f.get("a")[_GENERAL_CODES] for f in clues.of("100"))
    is_filled = any(not own.strip(FILL) for own in codes)
    return is_filled and not clues.of("106", "130", "135")


def _with_antiquarian(text: str, stated: str) -> str:
    """An 008 in which 140 $a gives what no 105 has."""
    for element in _antiquarian():
        source, target = element.source, element.target
        if source and target and text[target.start] == FILL:
            value = stated[source.start : source.end]
            if not is_uncoded(value):
                text = replaced(text, target.start, element.translate(value).value)
    return text


@cache
def _antiquarian() -> list[Element]:
    entries = tables.load("header/books")["antiquarian"]["elements"]
    return compile_elements(entries, "008", Dialect.UNIMARC, Dialect.MARC21)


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
    coded = next((tidy(f.get("a")) for f in clues.of("106")), "")
    return _PRINT if is_uncoded(coded) or coded in index()["printed"] else FILL
