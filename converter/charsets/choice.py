"""Choose the encoding of a record that is not plainly UTF-8, by how its text would read."""

import re
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from ..errors import RecordError
from ..findings import reading
from . import iso2022
from .declaration import belies, is_unsupported
from .likelihood import CANDIDATES, RARE, costs
from .names import CODE_PAGES, ISO5426, MARC8, is_unicode

# All in bits: a reading that costs one bit less is twice as likely.
_DECLARED = 8
_USUAL = 6
_CERTAIN = 10
_RARE = 12
_FLUENT = 4.6
_GIBBERISH = 6.6
"""The cost of a character in familiar text, and above which a reading is no language we know."""

_ENOUGH_RECORDS = 5
_SAMPLE = 240
_HORIZON = 2**16
"""How many bytes are priced, and how far past the first doubtful byte rare ones are sought."""

# A delimiter and its code, also as catalogues show them: 0x87 is ‡ in Windows' code pages.
_CODES = re.compile(rb"\x1f.|(?:[$|\x87]|(?<=\s)_)[a-z0-9]", re.S)
_DOUBTFUL = re.compile(rb"[ -~]?[\x80-\xff]+(?:[ -~][\x80-\xff]+)*[ -~]?")
_UTF8_CHARACTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_EVERYDAY = re.compile("[\0-\u017f\u0300-\u036f\u0400-\u045f\u2010-\u2122]*")
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_ASCII = bytes(range(0x80))
_HIGH_BYTES = bytes(range(0x80, 0x100))


class Choice(NamedTuple):
    """An encoding, and whether the evidence for it is beyond fair doubt."""

    encoding: str
    certain: bool


class Survey(NamedTuple):
    """What the first records of a file show of its encoding, beside UTF-8."""

    usual: str = ""
    is_garbled: bool = False
    """Whether the text is no language in any encoding, so that `usual` is only the least bad."""


def survey(records: list[bytes]) -> Survey:
    """Weigh together some records that are not UTF-8."""
    choices: list[Choice] = []
    for data in records:
        with suppress(RecordError):
            choices.append(choose(data))
    votes = Counter(encoding for encoding, certain in choices if certain)
    if len(choices) >= _ENOUGH_RECORDS and 2 * votes.total() < len(choices):
        text = b" ".join(_doubtful_words(data[:_HORIZON])[:_SAMPLE] for data in records)
        cost, best = min(zip(costs(text), CANDIDATES, strict=True))
        if cost > _FLUENT * len(text) and len({encoding for encoding, _ in choices}) > 1:
            return Survey(best, is_garbled=True)
        if best == "cp1252":  # no single record is ever certain to be in it
            return Survey(best)
    return Survey(next((name for name, _ in votes.most_common(1)), ""))


def choose_in_garbled(data: bytes, declared: str, usual: str) -> str:
    """The file's one encoding, unless the bytes leave no doubt: guesses differ by chance."""
    found = choose(data, declared, usual).encoding
    return found if found == "utf-8" or data.isascii() or _has_escapes(data, declared) else usual


def contradiction(data: bytes, named: str, usual: str) -> str:
    """The encoding that the bytes are plainly in, if they would read otherwise in the named one."""
    if data.isascii():
        return MARC8 if named != MARC8 and b"\x1b" in data and _has_escapes(data, "") else ""
    if named == "utf-8" and not usual:
        return ""
    with suppress(UnicodeDecodeError):
        if is_plainly_utf8(data.decode(), len(data), named, ""):
            return "" if named == "utf-8" else "utf-8"
    # Weighing is slow, and knows only some encodings: it is done where the file gave cause.
    if usual not in ("", named) and named in (*CANDIDATES, "utf-8", "iso8859-1", "ascii"):
        with suppress(RecordError):
            found, certain = choose(data, named if named in CANDIDATES else "", usual)
            if certain and found != named and not _agree(data, found, named):
                return found
    return ""


def is_plainly_utf8(text: str, size: int, declared: str, usual: str) -> bool:
    """Whether `size` bytes that are valid UTF-8 can be taken for that without a second look."""
    if size == len(text):  # seven bits are enough for MARC-8 and for ISO 5427
        if "\x1b" in text or "\x0e" in text:
            return not _has_escapes(text.encode(), declared)
        return not (declared == MARC8 and "&#x" in text)
    if declared == MARC8 and "\x1b)" in text:  # Persian گپ in MARC-8 is valid UTF-8
        return False
    # A word or two in a code page can be valid by chance: там in cp866 is a Braille sign.
    suspect = size - len(text) <= 6 and (declared in CODE_PAGES or usual in CODE_PAGES)
    return not suspect or _EVERYDAY.fullmatch(text) is not None


def choose(data: bytes, declared: str = "", usual: str = "") -> Choice:
    """The likeliest encoding. The declaration, then the rest of the file, settle close cases."""
    if _has_escapes(data, declared):
        if declared == ISO5426 or is_unsupported(declared):
            raise _unsupported(declared if declared != ISO5426 else "ISO 5427 or another set")
        return Choice(MARC8, True)
    if data.isascii():
        return Choice(MARC8 if declared == MARC8 else "utf-8", True)
    start = max(len(data) - len(data.lstrip(_ASCII)) - 2, 0)
    data = data[start : start + _HORIZON]
    if _is_utf8_in_the_main(data, declared, usual):
        return Choice("utf-8", True)
    if declared and not (
        declared in CANDIDATES or is_unicode(declared) or is_unsupported(declared)
    ):
        return _as_stated(data, declared)
    choice, legible = _likeliest(data, declared, usual)
    # Russian records often keep 02 or 04 from ISO's sets while they are in a code page.
    cyrillic = "Cyrillic" in declared and choice.encoding in CODE_PAGES
    if is_unsupported(declared) and not (legible and (choice.certain or cyrillic)):
        raise _unsupported(declared)
    return choice


def _has_escapes(data: bytes, declared: str) -> bool:
    if declared == ISO5426 or is_unsupported(declared):
        return iso2022.FOREIGN_SHIFT.search(data) is not None
    # ESC ( B alone only returns to ASCII: terminals send it too.
    escapes = iso2022.ESCAPE.finditer(data)
    return any(declared == MARC8 or escape[0] not in (b"\x1b(B", b"\x1bs") for escape in escapes)


def _is_utf8_in_the_main(data: bytes, declared: str, usual: str) -> bool:
    """Whether this is UTF-8, perhaps with a damaged letter."""
    rest, whole = _UTF8_CHARACTER.subn(b"", data)
    broken = len(rest) - len(rest.translate(None, _HIGH_BYTES))
    if whole > 6 + 2 * broken:
        return True
    if declared in CODE_PAGES or usual in CODE_PAGES:
        return False
    everyday = _EVERYDAY.fullmatch(data.decode("utf-8", "ignore")) is not None
    return not broken or (everyday and whole >= broken + (declared != "utf-8"))


def _as_stated(data: bytes, stated: str) -> Choice:
    """Trust an XML declaration, unless it says Latin-1 over what is plainly Cyrillic."""
    if stated == "iso8859-1":
        choice, _ = _likeliest(data, "cp1252", "")
        if choice.encoding in CODE_PAGES and choice.certain:
            return choice
    return Choice(stated, True)


def _likeliest(data: bytes, declared: str, usual: str) -> tuple[Choice, bool]:
    """The best of the candidates, and whether it reads as language at all."""
    sample = _doubtful_words(data)
    # Each rare byte counts wherever it stands: one і makes KOI8-R into KOI8-U.
    unseen = sample.translate(None, sample[:_SAMPLE] + _ASCII)
    places = [sample.find(byte) for byte in set(unseen)]
    sample = b" ".join([sample[:_SAMPLE], *(sample[at - 1 : at + 2] for at in sorted(places))])
    own = dict(zip(CANDIDATES, costs(sample), strict=True))
    # A code page is seldom used for no Cyrillic, unless all else has been escaped to fit it.
    idle = [] if b"&#x" in data else [n for n in CODE_PAGES if not _has_cyrillic(sample, n)]
    total = {
        name: cost
        + _RARE * (name in RARE or (name in idle and name not in (declared, usual)))
        - _DECLARED * (bool(declared) and not belies(declared, name))
        - _USUAL * (name == usual)
        for name, cost in own.items()
    }
    best, *others = sorted(total, key=total.__getitem__)
    # An encoding that gives the same text is no rival: KOI8-R and KOI8-U agree on Russian.
    rival = next((name for name in others if not _agree(sample, best, name)), best)
    lead = total[rival] - total[best]
    rate = (own[best] - _CERTAIN) / max(len(sample), 1)
    if best == "cp1252":  # it stands for every Latin code page, which text cannot tell apart
        certain = best == declared and lead >= _CERTAIN
    elif best in (declared, usual):
        certain = lead >= _CERTAIN and rate <= _GIBBERISH
    else:
        certain = lead >= _CERTAIN * (2 if best in (MARC8, ISO5426) else 1) and rate <= _FLUENT
    return Choice(best, certain), rate <= _GIBBERISH


def _has_cyrillic(data: bytes, encoding: str) -> bool:
    return _CYRILLIC.search(data.decode(encoding, "ignore")) is not None


def _doubtful_words(data: bytes) -> bytes:
    return b" ".join(_DOUBTFUL.findall(_CODES.sub(b" ", data)))


def _agree(data: bytes, one: str, other: str) -> bool:
    if {one, other} & {MARC8, ISO5426}:
        return False
    return data.decode(one, "replace") == data.decode(other, "replace")


def _unsupported(name: str) -> RecordError:
    return RecordError(reading.ENCODING_UNSUPPORTED("", name))
