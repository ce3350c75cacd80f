"""Reading punctuated MARC 21 subfields as bare UNIMARC elements."""

from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Protocol

from ...model.memo import Memo
from .marks import LEADING, TRAILING, is_only_marks, take_leading_mark, take_mark, unwrapped
from .schemes import Scheme, Splitter


class Subfields(Protocol):
    """The codes and values of a field that is being changed."""

    codes: str
    values: list[str]


def parser(scheme: Scheme, codes: str) -> Callable[[Subfields], None]:
    """A function that takes the marks off the values of a field with these codes.

    Each code is the usual element of its subfield; the mark before it may name another, and
    marks inside it begin further ones. Without any punctuation the codes simply stay.
    """
    keep_stop = scheme.keep_stop
    elements = [
        (at, scheme.starts.get(code), scheme.brackets.get(code), scheme.suspects.get(code))
        for at, code in enumerate(codes)
        if code > "9"
    ]

    def take_marks(field: Subfields) -> None:
        values, mark, may_split = field.values, "", False
        for at, starts, brackets, suspect in elements:
            value = values[at]
            if value[0] in LEADING:
                value, typed = take_leading_mark(value)
                mark = typed or mark
            if starts and mark in starts:
                field.codes = field.codes[:at] + starts[mark] + field.codes[at + 1 :]
                suspect = scheme.suspects.get(starts[mark])
            mark = ""
            if value[-1] in TRAILING:
                value, mark = take_mark(value, keep_stop)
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


def _split_all(scheme: Scheme, codes: str, values: list[str]) -> str:
    split_codes, split_values = "", []
    for code, value in zip(codes, values):
        if code > "9" and len(value) < 3 and is_only_marks(value):
            continue
        splitter = scheme.splitters.get(code)
        elements = _split(scheme, code, value) if splitter and splitter.suspect(value) else None
        for element, text in elements or ((code, value),):
            split_codes += element
            split_values.append(text)
    values[:] = split_values
    return split_codes


def _split(scheme: Scheme, code: str, value: str) -> list[tuple[str, str]]:
    elements, start = [], 0
    splitter: Splitter | None = scheme.splitters[code]
    while splitter and (match := splitter.search(value, start + 1)) and match.end() < len(value):
        elements.append((code, value[start : match.start()]))
        code, start = splitter.by_group[match.lastindex or 0], match.end()
        splitter = scheme.splitters.get(code)
    elements.append((code, value[start:]))
    for at, (code, text) in enumerate(elements):
        text = text.strip() or text
        brackets = scheme.brackets.get(code)
        elements[at] = code, unwrapped(text, brackets) if brackets else text
    return elements
