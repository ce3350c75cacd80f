"""The languages of a resource: 008/35-37 and 041 against 101."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ...findings.header import MANDATORY_DATA_FILLED
from ...model import tables
from ...model.formats import Dialect
from ...model.record import Field, Subfield
from .codes import Code, is_uncoded, read_codes, tidy
from .model import FILL, Loss, Made, Numbered, Part, code_loss, field_losses, whole_losses

UNDETERMINED = "und"
_MULTIPLE, _NO_WORDS = "mul", "zxx"
ORIGINAL, _TRANSLATION, _WITH_TRANSLATIONS = "0", "1", "2"
_OTHER_LIST = "7"
_ISO_LIST = re.compile(r"(?i)(?:iso)?[ -]?639-?([123])[-/]?[bt]?")


class _Statement(NamedTuple):
    """What a 041 or 101 says, in the target's subfield codes."""

    indicator: str
    """Empty if it does not say whether the resource is a translation."""
    subfields: list[Subfield]
    sources: tuple[int, ...]

    def languages(self, codes: str) -> list[str]:
        return [value for code, value in self.subfields if code in codes]


def language_code(text: str) -> str:
    """The current code for the language that a text names; empty if it names none."""
    text = text.lower().strip(" .")
    return _current().get(text) or _current().get(tidy(text).strip(), "")


def first_determined(texts: Iterable[str]) -> str:
    """The first of the texts that names a language; empty if none does."""
    return next((code for code in map(language_code, texts) if code not in ("", UNDETERMINED)), "")


def to_unimarc(
    dialect: Dialect, general_index: int, stated: str, fields: tuple[Numbered, ...]
) -> Part:
    """Make the 101 from the language `stated` in 008 and from 041.

    The text is `ORIGINAL` if the first indicator says so only because no 041 says otherwise.
    """
    main = language_code(stated)
    losses = [] if main == stated or is_uncoded(stated) else [_loss(general_index, stated)]
    sources = (general_index,) if main else ()
    said, others = _read(fields, False, losses)
    if dialect is not Dialect.RUSMARC:  # only there does 101 repeat
        losses += whole_losses(f for f in fields if any(f[0] in one[1] for one in others))
    indicator, subfields, used = said
    of_text = said.languages("a")
    if not of_text or main not in (*of_text, "", UNDETERMINED, _MULTIPLE):
        subfields.insert(0, ("a", main or UNDETERMINED))
    elif main not in (of_text[0], "", UNDETERMINED):
        losses.append(_loss(general_index, stated))
    if len(subfields) == 1 and of_text and main != of_text[0]:  # it comes back in 008 alone
        losses.append(code_loss(used[0], "041", "language", of_text[0]))
    if indicator == _TRANSLATION and _has_original_too(said, "c"):
        indicator = _WITH_TRANSLATIONS
    # MARC 21 asks for a 041 if the resource is a translation.
    is_assumed = not indicator and len(subfields) == 1 and subfields[0][1] != UNDETERMINED
    indicator = ORIGINAL if is_assumed else indicator or FILL
    made = Field.of("101", indicator + " ", subfields), tuple(sorted(sources + used))
    findings = () if main or of_text else (MANDATORY_DATA_FILLED("101", "language"),)
    further = others if dialect is Dialect.RUSMARC else []
    text = ORIGINAL if is_assumed and main != _NO_WORDS else ""
    return Part(text, (), (made, *further), tuple(losses), findings)


def to_marc21(fields: tuple[Numbered, ...]) -> Part:
    """Give the language for 008, and a 041 if 101 says more than that."""
    losses: list[Loss] = []
    said, others = _read(fields, True, losses)
    indicator, subfields, used = said
    main = next(iter(said.languages("a")), "")
    findings = () if main else (MANDATORY_DATA_FILLED("008", "language"),)
    if not main:
        subfields.insert(0, ("a", UNDETERMINED))
    made = others
    if len(subfields) > 1 or indicator == _TRANSLATION:
        made = [(Field.of("041", (indicator or " ") + " ", subfields), used), *others]
    return Part(main or UNDETERMINED, used, tuple(made), tuple(losses), findings)


def _read(
    fields: tuple[Numbered, ...], to_marc21: bool, losses: list[Loss]
) -> tuple[_Statement, list[Made]]:
    """What the first field with the usual codes says, and the fields with other lists' codes."""
    said, others = None, []
    for index, field in fields:
        source = _list_of(field)
        if source and (other := _of_other_list(index, field, source, to_marc21, losses)):
            others.append(other)
        elif source or said:
            losses += whole_losses([(index, field)])
        else:
            said = _statement(index, field, to_marc21, losses)
    for field, sources in others:
        code = field.get("a").lower()
        code = code if code in _usual() else _pairs("iso").get(code, "")
        if code and not said and _ISO_LIST.fullmatch(field.get("2")):
            said = _Statement("", [("a", code)], sources)
    return said or _Statement("", [], ()), others


def _list_of(field: Field) -> str:
    """The name of the list that a field's codes come from; empty for the usual one."""
    name = field.get("2").strip()
    if part := _ISO_LIST.fullmatch(name):
        return "" if part[1] == "2" else f"iso639-{part[1]}"
    return name


def _statement(index: int, field: Field, to_marc21: bool, losses: list[Loss]) -> _Statement:
    indicators, codes = _lists(to_marc21)
    subfields, lost = [], ""
    for code, value in field.subfields:
        target, given = codes.get(code), _split(value)
        languages = [language for language in map(language_code, given) if language]
        if target:
            subfields += [(target.value, language) for language in languages]
        if not (target and target.faithful and len(languages) == len(given)):
            lost += code
        elif languages != given:
            losses.append(code_loss(index, field.tag, "language", value))
    indicator = indicators.get(field.indicators[0])
    said = _Statement(indicator.value if indicator else "", subfields, (index,))
    returning = _WITH_TRANSLATIONS if to_marc21 and _has_original_too(said, "h") else _TRANSLATION
    originals = set(said.languages("hk" if to_marc21 else "bc"))
    if originals and originals != set(said.languages("a")):
        said = said._replace(indicator=_TRANSLATION)
    else:
        returning += ORIGINAL
    losses += field_losses(index, field, lost, returning)
    return said


def _has_original_too(said: _Statement, code: str) -> bool:
    """Whether the text is in the language of the original, given in this subfield, and another."""
    of_text = set(said.languages("a"))
    return len(of_text) > 1 and not of_text.isdisjoint(said.languages(code))


def _of_other_list(
    index: int, field: Field, source: str, to_marc21: bool, losses: list[Loss]
) -> Made | None:
    indicators, codes = _lists(to_marc21)
    subfields = [(codes[c].value, value) for c, value in field.subfields if c in codes and value]
    if not subfields:
        return None
    lost = [c for c in field.codes.replace("2", "", 1) if not (c in codes and codes[c].faithful)]
    losses += field_losses(index, field, lost, ORIGINAL + _TRANSLATION, _OTHER_LIST)
    if source != field.get("2"):
        losses.append(code_loss(index, field.tag, "list", field.get("2")))
    tag, unstated = ("041", " ") if to_marc21 else ("101", FILL)
    indicator = indicators.get(field.indicators[0], Code(unstated, True)).value
    return Field.of(tag, indicator + _OTHER_LIST, [*subfields, ("2", source)]), (index,)


@cache
def _lists(to_marc21: bool) -> tuple[dict[str, Code], dict[str, Code]]:
    table = tables.load("header/bibliographic")["languages"]
    return read_codes(table["indicator"], to_marc21), read_codes(table["subfields"], to_marc21)


@cache
def _usual() -> frozenset[str]:
    return frozenset(tables.load("codes/languages")["codes"].split())


@cache
def _pairs(key: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in tables.load("codes/languages")[key].split())


@cache
def _current() -> dict[str, str]:
    return _pairs("iso") | _pairs("discontinued") | _pairs("cyrillic") | {c: c for c in _usual()}


def _split(text: str) -> list[str]:
    """Until 2001, MARC 21 ran the codes of one subfield together: engfre."""
    # The name of a language, such as German, is no run of codes.
    is_run = not len(text.strip(" .")) % 3 and not text.istitle()
    text = text.lower().strip(" .")
    codes = re.findall("...", text) if is_run and text.isalpha() else re.split("[ ,;]+", text)
    return codes if all(map(language_code, codes)) else [text]


def _loss(index: int, stated: str) -> Loss:
    return code_loss(index, "008", "language", stated)
