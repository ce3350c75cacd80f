"""The way back: an original takes the place of its results, unless they have been edited."""

from collections.abc import Callable

from ..control.order import order_for
from ..control.relink import relink
from ..crosswalk.engine import Crosswalk
from ..crosswalk.mapped import LEADER_INDEX, Made, Mapped, unmapped
from ..findings import keeping as found
from ..model.general_data import GENERAL_DATA, declaring_encoding
from ..model.record import LEADER
from ..model.schema import KEPT, Schema
from .originals import Original
from .replacement import Replacement, replacements
from .unsealed import is_foreign, match


class Restorer:
    """Restores the originals of one direction. `way_back` gives the opposite one, on demand."""

    def __init__(self, crosswalk: Crosswalk, way_back: Callable[[], Crosswalk]) -> None:
        self._crosswalk, self._way_back = crosswalk, way_back
        self._source, self._target = crosswalk.direction.source, crosswalk.direction.target

    def restore(self, mapped: Mapped, originals: list[Original]) -> Mapped:
        """Put in the originals of the target format, and say which of them stay in 886."""
        if not originals:
            return mapped
        self._retire([one for one in originals if one.dialect is self._source.dialect], mapped)
        due = [one for one in originals if one.dialect is self._target.dialect]
        if not due:
            return mapped
        restored = replacements(due, mapped)
        mapped.settled.update(place for one in restored for place in one.places)
        if unsealed := [one for one in due if not one.seal]:
            restored += match(unsealed, mapped, self._crosswalk, self._way_back())
        _replace(restored, mapped, _with_new_links(due, restored), self._target)
        for one in due:
            kind = found.ORIGINAL_RESTORED if one.holder in mapped.settled else found.ORIGINAL_STALE
            mapped.findings.append(kind(one.field.tag, "" if one.seal else "it has no seal"))
        # The way back would not make such an 886 again, so for exactness it must itself be kept.
        mapped.settled -= {
            one.holder for one in unsealed if is_foreign(one.field, self._way_back())
        }
        return mapped

    @staticmethod
    def _retire(stale: list[Original], mapped: Mapped) -> None:
        """An 886 in the record's own format has failed to come back once. It is not tried again."""
        for original in stale:
            mapped.losses.append((original.holder, unmapped(mapped.source.fields[original.holder])))
        if holders := {(original.holder,) for original in stale}:
            mapped.fields = [made for made in mapped.fields if made.sources not in holders]


def _replace(restored: list[Replacement], mapped: Mapped, gained: set[int], target: Schema) -> None:
    """An original takes the place of the first field that it replaces, or else of its 886."""
    holders = {made.sources[0]: made for made in mapped.fields if made.field.tag == KEPT}
    heirs: dict[Made, list[Made]] = {}
    links = relink([(one.field, one.places) for one in restored], mapped.unlinked, gained, target)
    for (holder, field, places, replaced), own in zip(restored, links):
        mapped.settled.update((holder, *places))
        gone = [*replaced, holders[holder]]
        for made in gone:
            heirs.setdefault(made, [])
        if field.tag == LEADER and field.is_control:
            mapped.leader = _with_codes_of(field.data, mapped.leader, target)
            mapped.settled.add(LEADER_INDEX)
            continue
        if field.tag == GENERAL_DATA and not target.is_marc21:
            field = declaring_encoding(field, target.format.record_type)
        ordered = field if own else order_for(target)(field)  # a linker orders what it renumbers
        heirs[gone[0]].append(Made(ordered, (holder, *places), own))
    mapped.fields = [heir for made in mapped.fields for heir in heirs.get(made, (made,))]


def _with_new_links(originals: list[Original], restored: list[Replacement]) -> set[int]:
    """A seal shows which results have gained a link. Without one, an original with none does."""
    results = (result for one in originals for _, result in one.results or ())
    gained = {result.place for result in results if any(code != "9" for code, _ in result.added)}
    plain = {one.holder for one in originals if not (one.seal or one.field.get_all("68"))}
    return gained.union(*(one.places for one in restored if one.holder in plain))


def _with_codes_of(kept: str, made: str, target: Schema) -> str:
    end = 9 if target.is_marc21 else 10  # MARC 21's leader/09 is the character set
    return made[:5] + kept[5:end] + made[end:17] + kept[17:20] + made[20:]
