"""Who made a record, when and in what language: the steps that both types of record share."""

from collections.abc import Sequence
from functools import partial

from ...findings.header import CODE_INFERRED
from ...model.memo import ValueMemo
from ..direction import Defaults
from . import agencies
from .agencies import Days
from .clues import Clues
from .codes import is_uncoded
from .general import Sorted, day_in, entered_to_marc21, entered_to_unimarc
from .languages import UNDETERMINED, language_code
from .model import FILL, NUMBER_SOURCE, VERSION, Made, Numbered, code_loss
from .organisations import is_national_agency

_UNKNOWN_MAKER = "u"
"""008/39 where 040 names no agency as the maker of the record."""


class SourceToUnimarc:
    """008/00-05, 008/39 and 040 into 100 and 801."""

    def __init__(self, defaults: Defaults, elsewhere: str = "") -> None:
        self._defaults = defaults
        self._agencies = ValueMemo(partial(agencies.to_unimarc, defaults, elsewhere=elsewhere))

    def convert(
        self, general: Sorted, fields: tuple[Numbered, ...], clues: Clues
    ) -> tuple[str, str, tuple[int, ...], list[Made]]:
        """The date entered, the language of cataloguing, the language's sources, and the 801s."""
        holder = clues.data(NUMBER_SOURCE)
        part = self._agencies[fields, holder]
        general.losses.extend(part.losses)
        general.findings.extend(part.findings)
        language = part.text
        if not language:
            origins = (field for field, _ in part.fields)
            language, found = agencies.language_of_cataloguing(
                self._defaults, origins, clues, "100"
            )
            general.findings.append(found)
        kind = general.text[39]
        first = part.fields[0][0]
        is_maker = first.indicators[1] == agencies.ORIGINAL
        if kind in " d" and kind != (_kind_of(first.get("b")) if is_maker else _UNKNOWN_MAKER):
            general.losses.append(code_loss(general.at, "008", "cataloguing source", kind))
        changed = day_in(clues.data(VERSION))
        entered = entered_to_unimarc(general, changed)
        # 005 is the last change in the catalogue that holds the record, which 003 names.
        last = part.fields[-1][0]
        if holder and holder != last.get("b"):
            changed = ""
        elif changed and not holder and last.indicators[1] == agencies.MODIFYING:
            general.findings.append(CODE_INFERRED("801", "date of the last change, as in 005"))
        made = agencies.dated(part.fields, Days(entered, changed))
        return entered or FILL * 8, language or UNDETERMINED, part.sources, made


class SourceToMarc21:
    """100 and 801 into 008/00-05, 008/39 and 040."""

    def __init__(self, defaults: Defaults) -> None:
        self._defaults = defaults
        self._agencies = ValueMemo(partial(agencies.to_marc21, defaults))

    def convert(
        self,
        general: Sorted,
        stated: str,
        fields: Sequence[Numbered],
        clues: Clues,
        conventions: Made | None = None,
    ) -> tuple[str, str, Made]:
        """008/00-05, 008/39 and the 040. `stated` is the language of cataloguing in 100."""
        changed = day_in(clues.data(VERSION))
        known = (day_in(field.get("c")) for _, field in fields)
        entered = entered_to_marc21(general, known, changed)
        language = language_code(stated).replace(UNDETERMINED, "")
        own = (general.at,) if language else ()
        if not language:
            if not (language_code(stated) or is_uncoded(stated)):
                name = "language of cataloguing"
                general.losses.append(code_loss(general.at, "100", name, stated, "a"))
            origins = (field for _, field in fields)
            language, found = agencies.language_of_cataloguing(
                self._defaults, origins, clues, "040"
            )
            if language:
                general.findings.append(found)
        undated = agencies.undated(fields, Days(entered, changed))
        part = self._agencies[language, undated, conventions]
        general.losses.extend(part.losses)
        general.findings.extend(part.findings)
        [(field, sources)] = part.fields
        return entered[2:] or "0" * 6, _kind_of(field.get("a")), (field, own + sources)


def _kind_of(agency: str) -> str:
    """008/39: a national bibliographic agency, another, or none that is known."""
    if not agency.strip(FILL):
        return _UNKNOWN_MAKER
    return " " if is_national_agency(agency) else "d"
