"""Numbers under their captions, as a reader expects them: `v.1:no.1-6(1990:Jan.-June)`."""

import re

from msgspec import Struct

from ...model import tables
from ...model.record import Field

_USUAL_LANGUAGE = "eng"
_FIRST_MONTH, _FIRST_SEASON = 1, 21
_ORDINAL = "+"


class _Level(Struct, frozen=True):
    """One level of numbering, at both ends of a range. The end of an open range is empty."""

    caption: str
    first: str
    last: str


class Wording:
    """Spells numbers in one language, by `mappings/codes/holdings-statements.toml`."""

    def __init__(self, language: str) -> None:
        table = tables.load("codes/holdings-statements")
        self._levels: dict[str, str] = table["levels"]
        self._captions: dict[str, str] = table["captions"]
        self.words: dict[str, str] = table["words"].get(language, table["words"][_USUAL_LANGUAGE])
        months, seasons = self.words["months"].split(), self.words["seasons"].split()
        self._calendar = dict(enumerate(months, _FIRST_MONTH))
        self._calendar |= enumerate(seasons, _FIRST_SEASON)
        self.codes = "".join(self._levels.values())
        """The subfields that `extent` reads."""

    def extent(self, captions: Field | None, numbers: Field) -> str:
        """The part, or the range of parts, that one field of numbers names."""
        schemes = {
            name: [
                _level(captions.get(code) if captions else "", value)
                for code in codes
                if (value := numbers.get(code).strip())
            ]
            for name, codes in self._levels.items()
        }
        # `$a29-$i2011` is still open, though not every level says so.
        ends = (own.last for levels in schemes.values() for own in levels if own.first != own.last)
        is_open = next(ends, None) == ""

        def spelled(*names: str) -> str:
            return "=".join(self._range(schemes[name], is_open) for name in names if schemes[name])

        number = spelled("enumeration", "alternative_enumeration")
        date = spelled("chronology", "alternative_chronology")
        return (f"{number}({date})" if number and date else number or date) + "-" * is_open

    def _range(self, levels: list[_Level], is_open: bool) -> str:
        """The end repeats the levels and captions, unless only the lowest level differs."""
        start = self._scheme([(level.caption, level.first) for level in levels])
        *higher, lowest = levels
        if is_open or all(level.first == level.last for level in levels):
            return start
        if lowest.caption.startswith(_ORDINAL) or any(own.first != own.last for own in higher):
            return f"{start}-{self._scheme([(level.caption, level.last) for level in levels])}"
        return f"{start}-{self._value(lowest.caption, lowest.last)}"

    def _scheme(self, levels: list[tuple[str, str]]) -> str:
        """Levels are parted by colons, but a day follows its month after a space."""
        text = ""
        for caption, value in levels:
            if value:
                mark = " " if self._is_under("day", caption) else ":"
                text += mark * bool(text) + captioned(caption, self._value(caption, value))
        return text

    def _value(self, caption: str, value: str) -> str:
        if self._is_under("calendar", caption):
            return re.sub(r"\b[0-9]{1,2}\b", self._month_or_season, value)
        return re.sub(r"\b0(?=[0-9])", "", value) if self._is_under("day", caption) else value

    def _is_under(self, kind: str, caption: str) -> bool:
        return caption.startswith("(") and bool(re.search(self._captions[kind], caption.lower()))

    def _month_or_season(self, code: re.Match[str]) -> str:
        return self._calendar.get(int(code[0])) or code[0]


def _level(caption: str, value: str) -> _Level:
    first, hyphen, last = value.partition("-")
    return _Level(caption.strip(), first.strip(), last.strip() if hyphen else value)


def captioned(caption: str, value: str) -> str:
    """A caption in brackets is not shown, and `+` puts an ordinal number before its caption."""
    if caption.startswith(_ORDINAL):
        return f"{value} {caption[1:]}".rstrip()
    if caption.startswith("(") or not caption:
        return value
    return caption + ("" if caption.endswith(".") else " ") + value
