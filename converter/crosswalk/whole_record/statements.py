"""The holdings statements of one location, from its captions, numbers and texts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ...control.locations import holdings_links, tags_of
from ...findings import copies as found
from ...model import tables
from ...model.record import Field, Subfield
from ..worksheet import Worksheet
from .enumeration import Wording, captioned

_UNLINKED = (0, 0)
_NOTES = {"z": "y", "x": "x"}


class Statements:
    """What a location holds of one kind of unit: the basic one, supplements or indexes."""

    def __init__(self, sheet: Worksheet, indexes: list[int], unit: str, wording: Wording) -> None:
        self._sheet, self._wording = sheet, wording
        self._table = tables.load("codes/holdings-statements")
        self._label = wording.words.get(unit, "")
        tags = tags_of(unit)
        self._captions, self._numbers, self._texts, items = (
            [index for index in indexes if sheet.sources[index].tag == tags[part]]
            for part in ("captions", "enumeration", "text", "item")
        )
        self.items = [index for index in items if self._is_item(sheet.sources[index])]
        self._captions_of = {self._link(index)[0]: index for index in reversed(self._captions)}
        self._parts = {self._link(index): index for index in self._numbers}
        self.said: dict[int, str] = {}
        """The fields that went into a statement, each with the codes of its subfields that did."""

    @staticmethod
    def _is_item(field: Field) -> bool:
        """A field with no number and no note would give an 852 that says nothing."""
        facts = tables.load("copies")["item"]
        codes = "".join((facts["numbers"] | facts["notes"]).values())
        return any(map(str.strip, field.get_all(codes)))

    def subfields(self) -> list[Subfield]:
        """A $y for each pattern of numbering and each text, with their notes."""
        groups: dict[int, list[int]] = defaultdict(list)
        for index in sorted(self._numbers, key=self._link):
            groups[self._link(index)[0]].append(index)
        # A text with the link number of some numbers is shown in their place.
        for index in self._texts:
            if self._sheet.sources[index].get("a").strip():
                for number, _ in holdings_links(self._sheet.spelled[index]):
                    if number:
                        groups.pop(number, None)
        shown = [(self._link(index)[0], [*self._text(index)]) for index in self._texts]
        shown += [(number, [*self._coded(indexes)]) for number, indexes in groups.items()]
        return [subfield for _, own in sorted(shown, key=lambda one: one[0]) for subfield in own]

    def part_of(self, item: int) -> str:
        """What an item is: the part that its link names, or at least the kind of unit."""
        link = self._link(item)
        if link == _UNLINKED or link not in self._parts:
            return self._label
        return _labelled([self._label], self._extent(self._parts[link]))

    def _link(self, index: int) -> tuple[int, int]:
        return next(iter(holdings_links(self._sheet.spelled[index])), _UNLINKED)

    def _text(self, index: int) -> Iterator[Subfield]:
        for own in self._sheet.scripts_of(index):
            if text := "; ".join(filter(str.strip, self._sheet.sources[own].get_all("a"))):
                self._say(own, "a")
                yield "y", _labelled([self._label], text)
            yield from self._notes(own, "")

    def _coded(self, indexes: list[int]) -> Iterator[Subfield]:
        """Ranges follow one another. Notes come after them all, and each names its own range."""
        captions = self._captions_for(indexes[0])
        title = "" if captions is None else self._sheet.sources[captions].get("o")
        held, mark, remarks = "", "", list[Subfield]()
        for index in indexes:
            numbers, extent = self._sheet.sources[index], self._extent(index)
            remarks += self._notes(index, extent)
            if not extent:
                continue
            self._say(index, self._wording.codes + "otw")
            if captions is None:
                self._sheet.at(index).note(found.NO_CAPTIONS, extent)
            else:
                self._say(captions, self._wording.codes + "ot")
            if numbers.indicators[1:] == self._table["indicators"]["unpublished"]:
                remarks.append(("y", _labelled([self._wording.words["unpublished"]], extent)))
            else:
                held += mark + extent
                mark = self._table["breaks"].get(numbers.get("w"), ",") + " "
        if held:
            yield "y", _labelled([self._label, title], held)
        yield from remarks

    def _captions_for(self, index: int) -> int | None:
        """Numbers with no link can only mean the one field of captions."""
        number = self._link(index)[0]
        if not number and len(self._captions) == 1:
            return self._captions[0]
        return self._captions_of.get(number) if number else None

    def _extent(self, index: int) -> str:
        at, numbers = self._captions_for(index), self._sheet.sources[index]
        captions = None if at is None else self._sheet.sources[at]
        if not (extent := self._wording.extent(captions, numbers)):
            return ""
        if copy := numbers.get("t"):
            caption = captions.get("t") if captions else ""
            extent += " " + captioned(caption or self._wording.words["copy"], copy)
        return f'"{numbers.get("o")}" {extent}' if numbers.get("o") else extent

    def _notes(self, index: int, extent: str) -> Iterator[Subfield]:
        for code, value in self._sheet.sources[index].subfields:
            if code in _NOTES and value.strip():
                self._say(index, code)
                yield _NOTES[code], _labelled([extent], value)

    def _say(self, index: int, codes: str) -> None:
        if codes not in self.said.get(index, ""):
            self.said[index] = self.said.get(index, "") + codes


def _labelled(labels: Iterable[str], text: str) -> str:
    return ": ".join(filter(None, (*labels, text)))
