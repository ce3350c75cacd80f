"""Reading punctuated MARC 21 subfields as bare UNIMARC elements."""

from collections.abc import Sequence

from .marks import LEADING, TRAILING, take_leading_mark, take_mark, unwrapped
from .schemes import Scheme, Splitter


def parse(scheme: Scheme, codes: str, values: Sequence[str]) -> tuple[str, list[str]]:
    """Remove the marks between subfields, and split values at the marks inside them.

    Each code is the usual element of its subfield; the mark before it may name another. Without
    any punctuation the codes simply stay.
    """
    parsed_codes, parsed = "", []
    starts, splitters, brackets = scheme.starts, scheme.splitters, scheme.brackets
    mark = ""
    for code, value in zip(codes, values, strict=True):
        if code > "9":
            if value[0] in LEADING:
                value, typed = take_leading_mark(value)
                mark = typed or mark
            if code in starts:
                code = starts[code].get(mark, code)
            value, mark = (
                take_mark(value, scheme.keep_stop) if value[-1] in TRAILING else (value, "")
            )
            if code in brackets:
                value = unwrapped(value, brackets[code])
            if code in splitters and splitters[code].search(value):
                elements = _split(scheme, code, value)
                parsed_codes += "".join([element for element, _ in elements])
                parsed += [text for _, text in elements]
                continue
        parsed_codes += code
        parsed.append(value)
    return parsed_codes, parsed


def _split(scheme: Scheme, code: str, value: str) -> list[tuple[str, str]]:
    elements, start = [], 0
    splitter: Splitter | None = scheme.splitters[code]
    while splitter and (match := splitter.search(value, start + 1)) and match.end() < len(value):
        elements.append((code, value[start : match.start()]))
        code, start = splitter.by_group[match.lastindex or 0], match.end()
        splitter = scheme.splitters.get(code)
    elements.append((code, value[start:]))
    bare = ((code, text.strip() or text) for code, text in elements)
    return [(c, unwrapped(t, scheme.brackets[c]) if c in scheme.brackets else t) for c, t in bare]
