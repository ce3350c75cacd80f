"""Reading punctuated MARC 21 subfields as bare UNIMARC elements."""

from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Protocol, TypeVar

from ...model.memo import Memo
from .marks import (
    ABBREVIATIONS,
    LEADING,
    NAME_ABBREVIATIONS,
    TRAILING,
    is_only_marks,
    take_leading_mark,
    take_mark,
    unwrapped,
)
from .schemes import Scheme


class Subfields(Protocol):
    """The codes and values of a field that is being changed."""

    codes: str
    values: list[str]


_Field = TypeVar("_Field", bound=Subfields)


def parser(
    scheme: Scheme, codes: str, is_bare: Callable[[_Field], bool] | None = None
) -> Callable[[_Field], None]:
    """A function that takes the marks off the values of a field with these codes.

    Each code is the usual element of its subfield; the mark before it may name another, and
    marks inside it begin further ones. Without any punctuation the codes simply stay.
    `is_bare` tells a field that omits punctuation, where a full stop ends an abbreviation.
    """
    elements = [
        (
            at,
            scheme.starts.get(code),
            scheme.brackets.get(code),
            scheme.suspects.get(code),
            scheme.keep_stop or code in scheme.stops,
            NAME_ABBREVIATIONS if code in scheme.names else ABBREVIATIONS,
        )
        for at, code in enumerate(codes)
        if code > "9"
    ]

    def take_marks(field: _Field) -> None:
        values, mark, may_split = field.values, "", False
        for at, starts, brackets, suspect, keep_stop, abbreviations in elements:
            value = values[at]
            if value[0] in LEADING:
                value, typed = take_leading_mark(value)
                mark = typed or mark
            if starts and mark in starts:
                field.codes = field.codes[:at] + starts[mark] + field.codes[at + 1 :]
                suspect = scheme.suspects.get(starts[mark])
                brackets = scheme.brackets.get(starts[mark], brackets)
            mark = ""
            if value[-1] in TRAILING and not (is_bare and value[-1] == "." and is_bare(field)):
                value, mark = (
                    _take_older_mark(value, values, at)
                    if value[-1] in ";["
                    else take_mark(value, keep_stop, abbreviations)
                )
                may_split = may_split or (len(value) < 3 and is_only_marks(value))
            values[at] = unwrapped(value, brackets) if brackets else value
            if suspect and suspect(value):
                may_split = True
        if may_split:
            field.codes = _split_all(scheme, field.codes, values)

    return take_marks


_PARSERS: Memo[tuple[Scheme, str], Callable[[Subfields], None]] = Memo(parser)


def parse(scheme: Scheme, codes: str, values: Sequence[str]) -> tuple[str, list[str]]:
    """The bare elements of one field, as `parser` finds them."""
    field = SimpleNamespace(codes=codes, values=list(values))
    _PARSERS[scheme, codes](field)
    return field.codes, field.values


def _take_older_mark(value: str, values: list[str], at: int) -> tuple[str, str]:
    """`take_mark` for a final semicolon or bracket, as they were written before ISBD."""
    if value.endswith(" [") and at + 1 < len(values):  # Cairo, [$c1473]
        value, values[at + 1] = value[:-1], "[" + values[at + 1]
    text, mark = take_mark(value, keep_stop=True)
    return text, "" if value == text + ";" else mark  # ISBD has a space before its semicolon


def _split_all(scheme: Scheme, codes: str, values: list[str]) -> str:
    split_codes, split_values = "", []
    for at, (code, value) in enumerate(zip(codes, values)):
        if code > "9" and len(value) < 3 and is_only_marks(value):
            continue
        elements = [(code, value)]
        if code in scheme.suspects and scheme.suspects[code](value):
            later = set(codes[at + 1 :])
            barred = [mark for mark, own in scheme.unless.items() if not later.isdisjoint(own)]
            elements = _split(scheme, code, value, barred)
        for element, text in elements:
            split_codes += element
            split_values.append(text)
    values[:] = split_values
    return split_codes


def _split(scheme: Scheme, code: str, value: str, barred: list[str]) -> list[tuple[str, str]]:
    elements, start = [], 0
    while code in scheme.splitters and (cut := scheme.splitters[code].cut(value, start, barred)):
        elements.append((code, value[start : cut[0]]))
        _, start, code = cut
    elements.append((code, value[start:]))
    for at, (code, text) in enumerate(elements):
        text = text.strip() or text
        brackets = scheme.brackets.get(code)
        elements[at] = code, unwrapped(text, brackets) if brackets else text
    return elements
