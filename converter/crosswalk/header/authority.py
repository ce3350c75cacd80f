"""The header of an authority record: 008 and 040 against 100, 106, 120, 150, 152 and 801."""

from collections.abc import Sequence

from ...model import tables
from ...model.formats import Dialect
from ...model.memo import ValueMemo
from ...model.record import Field
from ..direction import Defaults
from . import conventions, languages
from .clues import Clues
from .codes import is_uncoded, tidy
from .elements import compile_elements
from .general import ABSENT, sort_fields
from .leader import Leader
from .model import FILL, HeaderResult, Loss, Numbered, Part, code_loss
from .positions import (
    MARC21_CODES,
    UNIMARC_CODES,
    CodedFields,
    Source,
    Target,
    UnimarcTargets,
    transfer,
)
from .source import SourceToMarc21, SourceToUnimarc

_GENERAL, _CODED, _CONVENTIONS, _AGENCIES = range(4)
_RIGHT_TO_LEFT = ("fa", "ha")


class _Authority:
    def __init__(self, source: Dialect, target: Dialect, steps: dict[str, int]) -> None:
        table = tables.load("header/authority")
        self.tags = frozenset(steps)
        self._steps = steps
        self._leader = Leader(table["leader"], source, target)
        self._elements = compile_elements(table["008"]["elements"], "008", source, target)
        self._template: str = table["008"]["template"]
        self._lengths: dict[str, int] = table["lengths"]


class AuthorityToUnimarc(_Authority):
    """From MARC 21 to UNIMARC or RUSMARC."""

    def __init__(self, target: Dialect, defaults: Defaults) -> None:
        super().__init__(Dialect.MARC21, target, {"008": _GENERAL, "040": _AGENCIES})
        self._coded = ValueMemo(self._convert_codes)
        self._conventions = ValueMemo(conventions.to_unimarc)
        self._source = SourceToUnimarc(defaults, elsewhere="ef")

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        general = at, text, groups, losses, findings = sort_fields(fields, self._steps, 40)
        label, codes = self._coded[leader[5:10] + leader[17:20], at, text[6:10] + text[12:]]
        rules = self._conventions[at, text[10:12], groups[_AGENCIES]]
        clues = Clues("marc21", record)
        entered, language, named, origins = self._source.convert(general, groups[_AGENCIES], clues)

        data = (
            f"{entered}{codes.text[8]}{language}{codes.text[12]}"
            f"50      {_script_and_direction(title_script)}"
        )
        sources = named if at == ABSENT else (at, *named)
        made = [(Field("100", "  ", "a", (data,)), sources)]
        made += [*codes.fields, *rules.fields, *origins]
        losses += label.losses + codes.losses + rules.losses
        findings += rules.findings
        return HeaderResult(label.text, made, losses, findings)

    def _convert_codes(self, leader: str, index: int, codes: str) -> tuple[Part, Part]:
        """Convert the leader's codes, and `codes`, which is 008/06-09 and 12-39."""
        source = Source(index, "008", FILL * 6 + codes[:4] + FILL * 2 + codes[4:], MARC21_CODES)
        targets = UnimarcTargets(self._lengths)
        targets["100a"] = Target(FILL * 24)
        label = self._leader.convert(leader, sources={"008": source})
        transfer(self._elements, {"008": source}, targets)
        general = targets.pop("100a")
        return label, Part(general.text, (), tuple(targets.fields()), tuple(source.losses()))

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return languages.first_determined(field.get("b") for field in fields if field.tag == "040")


class AuthorityToMarc21(_Authority):
    """From UNIMARC or RUSMARC to MARC 21."""

    def __init__(self, source: Dialect, defaults: Defaults) -> None:
        steps = {string[:3]: _CODED for string in tables.load("header/authority")["lengths"]}
        steps |= {"100": _GENERAL, "152": _CONVENTIONS, "801": _AGENCIES}
        super().__init__(source, Dialect.MARC21, steps)
        self._coded = ValueMemo(self._convert_codes)
        self._conventions = ValueMemo(conventions.to_marc21)
        self._source = SourceToMarc21(defaults)

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        # The direction of the script, position 23, came with the second edition of the format.
        general = at, text, groups, losses, findings = sort_fields(fields, self._steps, 24, 23)
        positions = text[8] + text[12] + text[21:]
        label, codes = self._coded[
            leader[5:10] + leader[17:20], at, positions, groups[_CODED], title_script
        ]
        rules, for_040 = self._conventions[groups[_CONVENTIONS],]
        entered, kind, source = self._source.convert(
            general, text[9:12], groups[_AGENCIES], Clues("unimarc", record), for_040
        )

        data = f"{entered}{codes.text[6:10]}{rules.text}{codes.text[12:39]}{kind}"
        sources = codes.sources + rules.sources
        made = [(Field("008", "", "", (data,)), sources if at == ABSENT else (at, *sources))]
        made.append(source)
        losses += label.losses + codes.losses + rules.losses
        findings += codes.findings
        return HeaderResult(label.text, made, losses, findings)

    def _convert_codes(
        self, leader: str, index: int, codes: str, fields: tuple[Numbered, ...], title_script: str
    ) -> tuple[Part, Part]:
        """Convert the leader's codes, the `fields`, and `codes`, which is 100 $a/8, 12, 21-23."""
        source = Source(index, "100a", FILL * 8 + codes[0] + FILL * 3 + codes[1], UNIMARC_CODES)
        coded = CodedFields(fields, self._lengths)
        general = Target(self._template)
        label = self._leader.convert(leader, targets={"008": general})
        transfer(self._elements, coded.occurrences[0] | {"100a": source}, {"008": general})
        losses = source.losses() + _script_losses(index, tidy(codes[2:]), title_script)
        losses += coded.losses()
        sources = coded.among(general.sources)
        return label, Part(general.text, sources, (), tuple(losses), tuple(coded.findings))

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return languages.first_determined(f.get("a")[9:12] for f in fields if f.tag == "100")


def _script_and_direction(script: str) -> str:
    """100 $a/21-23."""
    return script + ("1" if script in _RIGHT_TO_LEFT else "0") if script else FILL * 3


def _script_losses(index: int, stated: str, title_script: str) -> list[Loss]:
    """MARC 21 has no script of cataloguing, and the way back reads it from the heading."""
    pairs = zip(stated, _script_and_direction(title_script), strict=True)
    if all(code == generated or is_uncoded(code) for code, generated in pairs):
        return []
    return [code_loss(index, "100", "script of cataloguing", stated, "a")]
