"""The signs that catalogues show for the subfield delimiter, told from the same signs in text.

A record's delimiter is the sign that opens its fields, and counts only as it is spaced there.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..model.schema import Definition


class Delimiter(NamedTuple):
    """How a view starts a subfield. The pattern's group is the code."""

    example: str
    pattern: re.Pattern[str]


def _delimiter(example: str, pattern: str) -> Delimiter:
    """`@` is a code or its Cyrillic look-alike. A capital after a bar or ǂ starts a word."""
    capitals = "" if example in ("|a", "ǂa", "a| ") else "A-Z"
    return Delimiter(
        example, re.compile(pattern.replace("@", f"([a-z0-9асеорху{capitals}])"), re.M)
    )


_OWN_SIGNS = "ǂ‡▼\x1f"
_SPACE = r"(?:[ \t]|$)"

DOLLAR = _delimiter("$a", r"\$([^\s$])")
_BAR = _delimiter("|a", r"\|@")
_ANYWHERE = [
    *(_delimiter(f"{s}a ", rf"{s}@(?:{_SPACE}|(?<=\s.[a-z0-9]))") for s in _OWN_SIGNS),
    *(_delimiter(f"{s}a", f"{s}@") for s in _OWN_SIGNS),
    _delimiter("$$a ", rf"\$\$@{_SPACE}"),
    _delimiter("$$a", r"\$\$@"),
    _delimiter("$a ", rf"(?<!\S)\$@{_SPACE}"),
    DOLLAR,
    _delimiter("|a ", rf"(?<!\|)\|@{_SPACE}"),
    _BAR,
]
"""Of two that are found equally often, the earlier is taken."""

_UNDERSCORE = _delimiter("_a", "^_@")
_SPACED_UNDERSCORE = _delimiter("_a", r"(?<!\S)_@")
_TIGHT_UNDERSCORE = _delimiter("_a", "_@")
_AFTER_PUNCTUATION = re.compile(r"\w ?[/:;=,.]\s*(?<!\w/)_[a-z]")

_ALL = [
    *_ANYWHERE,
    _delimiter("a| ", rf"(?<!\S)@\|{_SPACE}"),
    _delimiter("_a ", rf"(?<!\S)_@{_SPACE}"),
    _UNDERSCORE,
]
"""The last three are common in text, and are not taken just for being found."""

MARK = r"(?:[\d#_\\^]|\|(?![a-z0-9]))"
"""An indicator: a digit, a sign for a blank, or the fill character."""

_INDICATORS = [
    # In Koha; `_8` is no indicator so far from the tag.
    re.compile(rf"(?:{MARK}|[ \t]){{3,6}}?[ \t](?=_\w(?!\s+[|$ǂ‡]))"),
    # Near the tag. Further off, a number before $b is an unwritten $a.
    re.compile(rf"[ \t]{{0,3}}(?:{MARK}[ \t]?{MARK}?)?\s*"),
    re.compile(rf"[ \t]{{0,3}}(?:{MARK}[ \t]?{MARK}?)?\s*(?=_[a-z]|\w\| )"),
    # Before $a they may be far off, or letters.
    re.compile(rf"\s*(?:{MARK}[ \t]*){{1,2}}(?=[|$ǂ‡]\$?a)"),
    re.compile(rf"[ \t]?(?:{MARK}|[a-z| ]){{2}}[ \t]?(?=[|$ǂ‡_]\$?a)"),
    # A stop or a hyphen for a blank, as in Evergreen.
    re.compile(rf"[ \t]{{0,2}}(?=.?\s?[.-])(?:(?:{MARK}|[.-])[ \t]*){{2}}(?=[|$ǂ‡_]\$?[a\d])"),
]
"""What may stand between a tag and the delimiter that opens its field."""

_PRICE = re.compile(r"(?<=[\s(])\$\d[\d.,]*(?![^\s)])")
_SCHEMES = ("http:", "https:", "ftp:")
_NO_NAME = re.compile(r"(?:[ :;,)]|[^\0-\x7f])_[a-z]|._[a-z](?:[A-Z(]|[^\0-\x7f])")
"""An underscore that is no part of a name such as `snake_case`."""

_POSITIONS = re.compile("[|#_^ ]{2}")
_STRAY = rf"[{_OWN_SIGNS}][a-z0-9?]|(?<!\S)(?:\||\$\$)[a-z0-9](?!\S)"
STRAY = re.compile(_STRAY)
"""What looks like a delimiter in the text of any record."""

_STRAY_IN_VIEW = re.compile(rf"{_STRAY}|\$[a-z]")
_STRAY_AMONG_BARS = re.compile(rf"{_STRAY}|\$[a-z]|(?<!\|)\|[a-zA-Z0-9]|(?<!\S)\w\|(?!\S)")
_STRAY_AMONG_UNDERSCORES = re.compile(rf"{_STRAY}|\$[a-z]|(?<!\w)(?<!\w/)_[a-z0-9]")
_ANY_UNDERSCORE = re.compile(rf"{_STRAY}|\$[a-z]|_[a-z0-9]")


def opening(field: str, usual: Delimiter | None = None) -> tuple[int, Delimiter] | None:
    """Where the delimiter that follows a field's indicators stands, and which it is."""
    for indicators in filter(None, (pattern.match(field) for pattern in _INDICATORS)):
        rest = field[indicators.end() :]
        for delimiter in [usual, *_ALL] if usual else _ALL:
            if delimiter.pattern.match(rest):
                return indicators.end(), delimiter
    return None


def usual_in(fields: Sequence[str]) -> Delimiter:
    """The delimiter that opens most fields or, where $a is not written, that most fields have."""
    openings = Counter(found[1] for found in map(opening, fields) if found)

    def fields_with(delimiter: Delimiter) -> int:
        found = (delimiter.pattern.findall(field) for field in fields)
        return sum(any(map(str.isalpha, codes)) for codes in found)  # $5 may be a price

    best = max(_ANYWHERE, key=fields_with)
    if openings and (2 * openings.total() > len(fields) or not fields_with(best)):
        best = openings.most_common(1)[0][0]
    elif not fields_with(best):
        best = _UNDERSCORE if any(map(_AFTER_PUNCTUATION.search, fields)) else DOLLAR
    return _underscore_in(fields) if best is _UNDERSCORE else best


def _underscore_in(fields: Sequence[str]) -> Delimiter:
    """Koha starts a line with each, but its lines may have been run together in pasting."""
    texts = [field[found[0] :] if (found := opening(field)) else field[6:] for field in fields]
    gaps = "".join(gap for text in texts for gap in re.findall(r"(\s)_[a-z0-9]", text))
    if not gaps and any(_NO_NAME.search(text) for text in texts if "://" not in text):
        return _TIGHT_UNDERSCORE
    return _UNDERSCORE if 2 * gaps.count("\n") >= len(gaps) else _SPACED_UNDERSCORE


def subfields(
    text: str, delimiter: Delimiter, definitions: list[Definition], is_coded: bool
) -> list[tuple[str, str]]:
    """The codes and values. Text before the first delimiter is $a."""
    found: list[tuple[str, str]] = []
    code, start, seen = "a", 0, ""
    for mark in delimiter.pattern.finditer(text):
        if mark.start():
            if "|" in delimiter.example and _is_text(mark, seen + code, definitions, is_coded):
                continue
            if delimiter is DOLLAR and text[0] != "$" and _PRICE.match(text, mark.start()):
                continue
            if delimiter is _TIGHT_UNDERSCORE and _is_in_url(mark, start):
                continue
            found.append((code, text[start : mark.start()]))
            if code not in seen:
                seen += code
        code, start = mark[1], mark.end()
    return [*found, (code, text[start:])] if text else []


def stray(value: str, delimiter: Delimiter) -> re.Match[str] | None:
    """What was left in a view's text, and looks like a delimiter."""
    if "_" in delimiter.example:
        is_tight = delimiter is _TIGHT_UNDERSCORE
        return (_ANY_UNDERSCORE if is_tight else _STRAY_AMONG_UNDERSCORES).search(value)
    return (_STRAY_AMONG_BARS if "|" in delimiter.example else _STRAY_IN_VIEW).search(value)


def _is_text(mark: re.Match[str], seen: str, definitions: list[Definition], is_coded: bool) -> bool:
    """Whether a bar is the fill character in coded data, or joins words as in `either|or`."""
    code, is_spaced = mark[1], mark.re is not _BAR.pattern
    if not definitions or "1" in seen:  # an embedded field has subfields of its own
        return False
    if is_coded:
        is_repeated = code in seen and code in definitions[0].once
        is_apart = is_spaced and mark.string[mark.start() - 1].isspace()
        is_undefined = code not in definitions[0].codes and not is_apart
        return (is_repeated or is_undefined) and _POSITIONS.search(mark.string) is not None
    # Libraries add subfields of their own, so an undefined code is not enough.
    is_known = any(code in definition.codes for definition in definitions)
    around = mark.string[mark.start() - 1] + mark.string[mark.start() + 1 : mark.end() + 1]
    return not is_known and len(around) == 3 and around.isalpha() and around.islower()


def _is_in_url(mark: re.Match[str], start: int) -> bool:
    """Whether an underscore goes on with the URL at `start`, and does not begin a note on it."""
    text = mark.string
    return text.startswith(_SCHEMES, start) and not _NO_NAME.match(text, mark.start() - 1)
