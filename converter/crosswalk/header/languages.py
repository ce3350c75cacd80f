"""The languages of a resource: 008/35-37 and 041 against 101."""

import re
from collections.abc import Iterable
from functools import cache

from ...findings.header import MANDATORY_DATA_FILLED
from ...model import tables
from ...model.record import Field, Subfield
from .codes import Code, is_uncoded, read_codes, tidy
from .model import FILL, Loss, Numbered, Part, code_loss, field_losses, whole_losses

UNDETERMINED = "und"
_MULTIPLE = "mul"
_ORIGINAL = "0"
# Until 2001, MARC 21 ran the codes of one subfield together: engfre.
_CODES = re.compile(r"(?:[a-z]{3})+")


def language_code(text: str) -> str:
    """The text as a language code; empty if it is not one."""
    if len(text) == 3 and _CODES.fullmatch(text):
        return text
    codes = _split(text)
    return codes[0] if len(codes) == 1 else ""


def first_determined(texts: Iterable[str]) -> str:
    """The first of the texts that names a language; empty if none does."""
    return next((code for code in map(language_code, texts) if code not in ("", UNDETERMINED)), "")


def to_unimarc(general_index: int, stated: str, fields: tuple[Numbered, ...]) -> Part:
    """Make the 101 from the language `stated` in 008 and from 041."""
    main = language_code(stated)
    losses = [] if main or is_uncoded(stated) else [_loss(general_index, stated)]
    sources = (general_index,) if main else ()
    indicator, subfields, used, field_losses = _read(fields, to_marc21=False)
    of_text = [value for code, value in subfields if code == "a"]
    if not of_text or main not in (*of_text, "", UNDETERMINED, _MULTIPLE):
        subfields.insert(0, ("a", main or UNDETERMINED))
    elif main not in (of_text[0], "", UNDETERMINED):
        losses.append(_loss(general_index, stated))
    if len(subfields) == 1 and of_text and main != of_text[0]:  # it comes back in 008 alone
        losses.append(code_loss(used[0], "041", "language", of_text[0]))
    if len(subfields) == 1 and indicator == FILL:
        indicator = _ORIGINAL  # MARC 21 asks for a 041 if the resource is a translation
    made = Field.of("101", indicator + " ", subfields), tuple(sorted(sources + used))
    findings = () if main or of_text else (MANDATORY_DATA_FILLED("101", "language"),)
    return Part("", (), (made,), tuple(losses + field_losses), findings)


def to_marc21(fields: tuple[Numbered, ...]) -> Part:
    """Give the language for 008, and a 041 if 101 says more than that."""
    indicator, subfields, used, losses = _read(fields, to_marc21=True)
    main = next((value for code, value in subfields if code == "a"), "")
    findings = () if main else (MANDATORY_DATA_FILLED("008", "language"),)
    if not main:
        subfields.insert(0, ("a", UNDETERMINED))
    says_more = len(subfields) > 1 or indicator not in (" ", _ORIGINAL)
    made = ((Field.of("041", indicator + " ", subfields), used),) if says_more else ()
    return Part(main or UNDETERMINED, used, made, tuple(losses), findings)


def _read(
    fields: tuple[Numbered, ...], to_marc21: bool
) -> tuple[str, list[Subfield], tuple[int, ...], list[Loss]]:
    """The translated indicator and subfields of the first field with MARC codes, and its index."""
    indicators, codes = _lists(to_marc21)
    unstated = " " if to_marc21 else FILL
    usable = next((f for f in fields if f[1].indicators[1:] != "7" and "2" not in f[1].codes), None)
    losses = whole_losses(field for field in fields if field is not usable)
    if usable is None:
        return unstated, [], (), losses
    index, field = usable
    subfields, lost = [], ""
    for code, value in field.subfields:
        target, languages = codes.get(code), _split(value)
        if target:
            subfields += [(target.value, language) for language in languages]
        if not (target and target.faithful and languages):
            lost += code
    carried = "".join(code for code, target in indicators.items() if target.faithful)
    losses += field_losses(index, field, lost, carried)
    indicator = indicators.get(field.indicators[0])
    return indicator.value if indicator else unstated, subfields, (index,), losses


@cache
def _lists(to_marc21: bool) -> tuple[dict[str, Code], dict[str, Code]]:
    table = tables.load("header/bibliographic")["languages"]
    return read_codes(table["indicator"], to_marc21), read_codes(table["subfields"], to_marc21)


def _split(text: str) -> list[str]:
    text = tidy(text.lower()).strip(" .")
    return re.findall("...", text) if _CODES.fullmatch(text) else []


def _loss(index: int, stated: str) -> Loss:
    return code_loss(index, "008", "language", stated)
