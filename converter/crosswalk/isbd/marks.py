"""Single marks: taking one off the end of a value, and putting one on."""

import re

from ...model import tables

_INVISIBLE = " \t\r\n\u00a0\u3000\u200e\u200f\u202a\u202b\u202c\u202d\u202e"
# Arabic and full-width marks count as the Latin ones.
_MARKS = dict(zip(",:;/=،؛，：；／＝、", ",:;/=,;,:;/=,", strict=True))
# A comma typed twice, often once in each script, comes off whole.
_WITH_DOUBLES = {
    typed: _INVISIBLE + "".join(other for other in _MARKS if _MARKS[other] == mark) * (mark == ",")
    for typed, mark in _MARKS.items()
}
_FULL_STOPS = ".。．"
_ENDS_A_SENTENCE = _FULL_STOPS + "?!…؟？！"
_ENDS_A_HEADING = _ENDS_A_SENTENCE + ")]-–）"
_ANY_MARK = _ENDS_A_SENTENCE + "".join(_MARKS) + "-"
_ARABIC = re.compile("[\u0620-\u064a]")
_IN_ARABIC = {",": "،", " ;": " ؛"}
_TABLE = tables.merged("punctuation")
_AFTER_A_NUMBER = frozenset(_TABLE["units"].split())
# An initial with its accents, or two under a ligature; the end of "D.C", "науч.-техн" or "..".
_INITIALS = re.compile(
    r"(?:^|-)[^\W\d](?<=[\0-\u2e7f])(?:[\ufe20\u0361]\w)?[\u0300-\u036f\ufe21]*$"
    r"|\.(?:[^\W\d]{0,2}|-[^\W\d]+)$"
)
# An address, or a character entity.
_ENDS_IN_ITS_OWN_MARK = re.compile(r"://\S*/$|&(?:[a-z]{2,6}|#\w{2,6});$")
_LONGEST_INITIAL = 5
NON_SORT = re.compile("(?:\x88|<<)(.*?)(?:\x89|>>)")
_BRACKETED_ARTICLE = re.compile(r"^<([^\W\d_]{1,4}[ '’])>(?=[^\s>])")

ABBREVIATIONS = frozenset(" ".join(_TABLE["abbreviations"].values()).split())
NAME_ABBREVIATIONS = frozenset(_TABLE["name_abbreviations"].split())

TRAILING = frozenset(_INVISIBLE + "".join(_MARKS) + _FULL_STOPS + '+-["”')
"""A value that ends in none of these has no mark at its end."""

LEADING = frozenset(_INVISIBLE + ",:;/=<\x88")
"""A value that begins with none of these needs no cleaning at its start."""


def take_mark(
    value: str, keep_stop: bool = False, abbreviations: frozenset[str] = ABBREVIATIONS
) -> tuple[str, str]:
    """The value without its final mark, and the mark. A value is never left empty."""
    last = value[-1]
    if last in _MARKS:
        if last in "/;" and value[-2:-1] != " " and _ENDS_IN_ITS_OWN_MARK.search(value):
            return value, ""
        text = value[:-1].rstrip(_WITH_DOUBLES[last])
        if text[-1:] in _MARKS and text[-2:-1] == " ":  # a system added its mark to the typed one
            return take_mark(text)
        return text or value, _MARKS[last]
    if last in _FULL_STOPS:
        text = value[:-1]
        if keep_stop or (last == "." and ends_in_abbreviation(text, abbreviations)):
            return value, "."
        return text.rstrip(_INVISIBLE) or value, "."
    if value.endswith(('."', ".”")) and not keep_stop and len(value) > 2:
        return take_mark(value[:-1], abbreviations=abbreviations)[0] + last, "."
    if last in _INVISIBLE and (text := value.rstrip(_INVISIBLE)):
        return take_mark(text, keep_stop, abbreviations)
    if value.endswith((" +", " --")):  # with the space, so not the end of "C++" or "19--"
        bare, _, mark = value.rpartition(" ")
        return bare.rstrip(_INVISIBLE) or value, mark
    return value, ""


def is_only_marks(value: str) -> bool:
    """Whether a subfield has nothing but the mark that announces the next."""
    return not value.strip(_INVISIBLE + ",:;/=.")


def take_leading_mark(value: str) -> tuple[str, str]:
    """The value without a mark typed at its start, and the mark; non-sort marks are respelled."""
    text = value.lstrip(_INVISIBLE)
    if text[:1] in ("<", "\x88"):
        return NON_SORT.sub("\x98\\1\x9c", with_article_marked(text), count=1), ""
    if text[:2].rstrip() in _MARKS or text[:1] == "=":
        return text[1:].lstrip(_INVISIBLE) or value, _MARKS[text[0]]
    return text or value, ""


def with_article_marked(text: str) -> str:
    """Portuguese catalogues put an article and its space in single brackets: "<A >cidade"."""
    return _BRACKETED_ARTICLE.sub("\x98\\1\x9c", text)


def ends_in_abbreviation(text: str, abbreviations: frozenset[str] = ABBREVIATIONS) -> bool:
    """Whether a full stop after this text belongs to it: an initial, an abbreviation or "..."."""
    before, _, word = text.rpartition(" ")
    if word.isalpha() and len(word) > 1:
        is_unit = word in _AFTER_A_NUMBER and before[-1:].isnumeric()
        return is_unit or word.lower() in abbreviations
    if word[-1:].isdigit():
        return False
    if len(word) > _LONGEST_INITIAL and "." not in word and "-" not in word and word[0] not in "([":
        return word.lower() in abbreviations
    word = word.lstrip("([")
    return word.rpartition("-")[2].lower() in abbreviations or bool(_INITIALS.search(word))


def with_mark(text: str, mark: str) -> str:
    """The text with the mark that announces the next element, unless it has one."""
    last = text[-1:]
    if not mark or last in "=:" or (mark == "." and (last in _ENDS_A_SENTENCE or last == "-")):
        return text
    if mark == "," and last == "-" and text[-2:-1].isdigit():  # an open date
        return text
    if mark in _IN_ARABIC and not text.isascii() and _ARABIC.search(text):
        return text + _IN_ARABIC[mark]
    return text + mark


def joined(text: str, mark: str, following: str) -> str:
    """Two values as one. The bare semicolon is only for text that has no mark of its own."""
    if mark == ";" and text[-1:] in _ANY_MARK:
        mark = ""
    return f"{with_mark(text, mark)} {following}"


def closed(text: str, closers: str = "") -> str:
    """The last value of a field that must end in a mark."""
    last = text[-1:]
    if last in (closers or _ENDS_A_HEADING) or last in _ENDS_A_SENTENCE:
        return text
    if last in _INVISIBLE:
        return closed(text.rstrip(_INVISIBLE), closers) or text
    is_quoted_sentence = last in '"”»' and text[-2:-1] in _ENDS_A_SENTENCE
    is_address = "://" in text and "://" in text.rpartition(" ")[2]  # a stop would break it
    return text if is_quoted_sentence or is_address or text[0] in "©℗" else text + "."


def unwrapped(value: str, brackets: str) -> str:
    """The value less brackets that are around all of it, or whose other half is not in it."""
    opening, closing = brackets[0], brackets[1]
    balance = value.count(opening) - value.count(closing)
    starts, ends = value[0] == opening, value[-1] == closing
    if starts and ends and not balance and closing not in value[1:-1].partition(opening)[0]:
        return value[1:-1].strip() or value
    if starts and balance > 0:
        return value[1:].strip() or value
    if ends and balance < 0:
        return value[:-1].strip() or value
    return value
