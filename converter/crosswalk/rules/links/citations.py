"""The elements of a citation that its source gives only as text, or under another code."""

import re

from ....findings import conversion as found
from ....findings import links as found_in_links
from ....model import tables
from ....model.record import Field, places_of
from ...draft import Draft
from ...isbd.marks import take_mark
from ...numbering import words
from .name_texts import NameKind, kind_of

UNIFORM_TITLE, NOTE = "U", "N"
_ABBREVIATED_TITLE, _QUALIFIER = "P", "C"
_TITLES = "t" + UNIFORM_TITLE + _ABBREVIATED_TITLE

_DATE = r"\[?(?:c|©|cop\. )?\d\d[\d-]{2}"
_IS_DATE = re.compile(_DATE + r"|\[?\d{3}s")
_FINAL_DATE = re.compile(rf"(?<=[^\d\s-]) ({_DATE}[\d?\]-]*)$")
# Before ISBD a comma or a bracket ended the place. A state after a town is a short form.
_PUBLISHER = re.compile(r"(?:,|(?<=\])) (?!(?:[A-Z]{2}|[\w.]{1,6}\.)\]?(?:,|$))(?![^(]*\))")
_IN_BRACKETS = re.compile(r"\([^()]+\)")
# With no label, an ISSN is in brackets and is no range of years.
_TYPED_ISSN = re.compile(
    r"(?P<title>.*?[^ ,(]),? (?:\(?ISSN[ :=]*|\((?!(?:1[5-9]|20)\d\d-(?:1[5-9]|20)))"
    r"(?P<issn>\d{4}-\d{3}[\dX])\)?[ .,]*"
)
_LABELLED_ISSN = re.compile(r"(?:ISSN|[ :=(\[])*(\d{4}-\d{3}[\dX])[ )\]]*")


def title_for_lone_name(draft: Draft) -> None:
    """A link cites a title. With none, an $a that is not plainly a person's name is that title."""
    if "a" in draft.codes and not places_of[draft.codes, _TITLES + "f"]:
        is_coded = draft.source.get("7")[:1] in ("p", "c", "m")
        text = draft.get("a")
        is_person = text.count(",") in (1, 2) and kind_of(text) is NameKind.PERSON
        is_serial = "x" in draft.codes or draft.sheet.level == "s"
        if not is_coded and (is_serial or not is_person):
            draft.recode(draft.codes.index("a"), "t")
            draft.sheet.lose(found_in_links.NAME_TAKEN_FOR_TITLE, text)


def complete_title(draft: Draft) -> None:
    """An abbreviated title does for want of another, and a qualifier belongs to the title."""
    if _ABBREVIATED_TITLE in draft.codes and "t" not in draft.codes:
        draft.recode(draft.codes.index(_ABBREVIATED_TITLE), "t")
        draft.sheet.lose(found.SUBFIELDS_MERGED, "$p")
    for code, value in draft.pop_all(_ABBREVIATED_TITLE + _QUALIFIER):
        if code == _QUALIFIER and (titles := places_of[draft.codes, _TITLES]):
            draft.values[titles[-1]] += f" {value}" if value[0] == "(" else f" ({value})"
            draft.sheet.lose(found.SUBFIELDS_MERGED, "$c")
        else:
            own = code.lower()
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"${own}{value}", own)


def check_title(draft: Draft) -> None:
    """Say that a title was cut at its marks. What begins with a figure is the number of a part."""
    title, _, last = draft.get("t").rpartition(" [")
    if title and last.removesuffix("]").lower() in tables.load("codes/citations")["materials"]:
        at = draft.codes.index("t")
        draft.values[at] = title
        draft.insert(at + 1, "b", last.removesuffix("]"))
    parts = places_of[draft.codes, "blofg"]
    for at in places_of[draft.codes, "f"]:
        text = draft.values[at]
        if text.partition(" ")[0].rstrip(",").isdigit():
            draft.recode(at, "h")
        elif _is_from_zdb(draft) and not _is_body(text, draft):
            draft.recode(at, "i")
    if parts:
        draft.sheet.note(found_in_links.CITATION_DIVIDED, draft.source.get("t"))


def _is_body(text: str, draft: Draft) -> bool:
    is_author = set(words(text)) <= set(words(draft.get("a")))
    return is_author or kind_of(text) in (NameKind.BODY, NameKind.MEETING)


def _is_from_zdb(draft: Draft) -> bool:
    """The German union catalogue of serials has a slash before a section as before a body."""
    return any(number.startswith("(DE-600)") for number in draft.source.get_all("w"))


def divide_imprint(draft: Draft) -> None:
    """Find the publisher and the date in an imprint that has no ISBD marks."""
    at = draft.codes.find("c")
    if at < 0 or "n" in draft.codes:
        return
    place = draft.values[at]
    if "d" not in draft.codes and _IS_DATE.match(place):
        draft.recode(at, "d")
        return
    parts = []
    if "d" not in draft.codes and (date := _FINAL_DATE.search(place)):
        place, parts = place[: date.start()], [("d", date[1])]
    if draft.codes.count("c") == 1 and (mark := _PUBLISHER.search(place, 1)):
        place, parts = place[: mark.start()], [("n", place[mark.end() :]), *parts]
    if parts:
        draft.sheet.note(found_in_links.CITATION_DIVIDED, draft.values[at])
        draft.values[at] = place
        for code, value in reversed(parts):
            draft.insert(at + 1, code, value)


def date_as_imprint(draft: Draft) -> None:
    """A date alone is the whole imprint, in which `divide_imprint` will find it again."""
    if len(places_of[draft.codes, "cnd"]) == 1 and _IS_DATE.match(draft.get("d")):
        draft.recode(draft.codes.index("d"), "c")


def remove_typed_marks(draft: Draft) -> None:
    """UNIMARC stores no marks between subfields, but some records have them."""
    draft.values = [
        take_mark(value, keep_stop=True)[0] if code.isalpha() and code != "u" else value
        for code, value in draft.subfields
    ]


def unlabel_issn(draft: Draft) -> None:
    """The letters ISSN, and brackets, are for a display to add."""
    for at in places_of[draft.codes, "x"]:
        value = draft.values[at]
        if (issn := _LABELLED_ISSN.fullmatch(value)) and issn[1] != value.strip():
            draft.sheet.lose(found.IDENTIFIER_CHANGES, value, "x")
            draft.values[at] = issn[1]


def tidy_title(draft: Draft) -> None:
    """A key title may have its qualifier in $b, as in 530, and its ISSN typed after it."""
    if "t" in draft.codes and _IN_BRACKETS.fullmatch(qualifier := draft.get("b").strip(" ,")):
        draft.values[draft.codes.index("t")] += f" {qualifier}"
        draft.sheet.lose(found.SUBFIELDS_MERGED, draft.pop("b"))
    if "x" not in draft.codes and (typed := _TYPED_ISSN.fullmatch(draft.get("t"))):
        draft.values[draft.codes.index("t")] = typed["title"]
        draft.append("x", typed["issn"])
        draft.sheet.lose(found_in_links.ISSN_IN_TITLE, typed[0], "t")


def respell_isbn(draft: Draft, isbn_tag: str) -> None:
    """An ISBN is converted as in the source's own field for it. Only MARC 21 takes a qualifier."""
    for at in places_of[draft.codes, "y"]:
        value, trial = draft.values[at], draft.sheet.aside()
        made = trial.convert_part(Field(isbn_tag, "  ", "a", (value,)))
        if made is None or "a" not in made.codes or (made.codes != "a" and isbn_tag != "020"):
            continue
        draft.values[at] = made.get("a").rstrip(" :") or value
        if made.codes != "a":
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$z{value}", "z")
        elif trial.losses:
            draft.sheet.lose(found.IDENTIFIER_CHANGES, value)
