"""Writing bare UNIMARC elements as punctuated MARC 21 subfields."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct

from ...model.memo import Memo
from .marks import LEADING, TRAILING, take_leading_mark, take_mark, unwrapped, with_mark
from .parsing import parse
from .schemes import Scheme


class _Element(NamedTuple):
    """What happens to one value. Control subfields have no `_Element`."""

    previous: int
    """The place in the output of the data before it, or -1."""
    mark: str
    brackets: str
    opening: str
    closing: str
    continues: bool
    """Whether it becomes text in the subfield before."""


class _Shape(Struct, frozen=True):
    codes: str
    elements: tuple[_Element | None, ...]
    is_readable: bool
    """Whether parsing is sure to find the same elements again."""


class Generator:
    """Punctuates the drafts of one route.

    `subfields` gives the MARC 21 subfield of each element, `once` those subfields that cannot
    repeat, and `usual` the element that each one's subfield is first taken for.
    """

    def __init__(
        self, scheme: Scheme, subfields: Mapping[str, str], once: str, usual: Mapping[str, str]
    ) -> None:
        self._scheme = scheme
        self._subfields = subfields
        self._once = once
        self._usual = usual
        self._shapes: Memo[str, _Shape] = Memo(self._shape)

    def generate(self, codes: str, values: Sequence[str]) -> tuple[str, list[str], bool]:
        """The subfields' codes and values, and whether they read back as the same elements."""
        shape = self._shapes[codes]
        written: list[str] = []
        for value, element in zip(values, shape.elements):
            if element is None:
                written.append(value)
                continue
            previous, mark, brackets, opening, closing, continues = element
            if value[0] in LEADING or value[-1] in TRAILING:
                value, mark = _cleaned(value, mark)
            if brackets:
                value = _without_brackets(value, brackets)
                value = value if value[0] == opening == "[" else opening + value + closing
            if mark and not (mark == "," and value[0] == "("):
                written[previous] = with_mark(written[previous], mark)
            if continues:
                written[previous] += " " + value
            else:
                written.append(value)
        return shape.codes, written, shape.is_readable or self._reads(codes, shape.codes, written)

    def _reads(self, codes: str, written_codes: str, written: list[str]) -> bool:
        usual = "".join([self._usual.get(code, code) for code in written_codes])
        return sorted(parse(self._scheme, usual, written)[0]) == sorted(codes)

    def _shape(self, codes: str) -> _Shape:
        scheme = self._scheme
        data = [at for at, code in enumerate(codes) if code > "9"]
        following = {at: codes[after] for at, after in pairwise(data)}
        elements: list[_Element | None] = []
        written, used, is_readable = "", set[str](), True
        previous, previous_at = "", -1
        for at, code in enumerate(codes):
            if code <= "9":
                elements.append(None)
                written += code
                continue
            own = scheme.again.get(code, code) if self._subfields.get(code) in used else code
            subfield = self._subfields.get(own, own)
            is_taken = scheme.last in used or (subfield in used and subfield in self._once)
            is_part = code != previous and code in scheme.after.get(previous, ())
            is_inline = code in scheme.inline or (
                is_part and self._subfields.get(previous) == subfield
            )
            continues = bool(previous) and (is_inline or is_taken)
            mark = scheme.mark(previous, code) if previous else ""
            run, brackets = scheme.runs.get(code, ""), scheme.brackets.get(code, "")
            opening = brackets[:1] * (not previous or previous not in run)
            closing = brackets[1:] * (following.get(at, "$") not in run)
            elements.append(_Element(previous_at, mark, brackets, opening, closing, continues))
            is_readable &= self._found(previous, own, mark.strip() or opening, continues) == code
            if not continues:
                previous_at = len(written)
                written += own
                used.add(subfield)
            previous = code
        return _Shape(written, tuple(elements), is_readable)

    def _found(self, previous: str, code: str, mark: str, continues: bool) -> str | None:
        """The element that parsing would find here."""
        if continues:
            splitter = self._scheme.splitters.get(previous)
            return splitter.codes.get(mark) if splitter else None
        usual = self._usual.get(code, code)
        return self._scheme.starts.get(usual, {}).get(mark, usual)


def _cleaned(value: str, mark: str) -> tuple[str, str]:
    """Many UNIMARC records do store marks. Only that of a parallel element tells us anything."""
    if value[0] in LEADING:
        value, typed = take_leading_mark(value)
        mark = " =" if typed == "=" and mark else mark
    if value[-1] == "=":
        value = f"{value[:-1].rstrip()} =".lstrip()
    elif value[-1] != ".":
        value = take_mark(value, keep_stop=True)[0]
    return value, mark


def _without_brackets(value: str, brackets: str) -> str:
    """Some records store the brackets too, and even the full stop that follows them."""
    if value[0] == brackets[0] and value.endswith(brackets[1] + "."):
        bare = unwrapped(value[:-1], brackets)
        return value if bare == value[:-1] else bare
    return unwrapped(value, brackets)


def display(scheme: Scheme, codes: str, values: Sequence[str]) -> str:
    """The data of a field as one punctuated text."""
    written_codes, written, _ = _plain(scheme).generate(codes, values)
    return " ".join([text for code, text in zip(written_codes, written, strict=True) if code > "9"])


@cache
def _plain(scheme: Scheme) -> Generator:
    return Generator(scheme, {}, "", {})
