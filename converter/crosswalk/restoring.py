"""The way back: a kept original takes the place of its result, unless that has been edited.

The originals are converted forward again, in the context of the record. What they give is looked
for among the record's fields, so no checksum is needed.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..comparison import declaring_unicode, essence
from ..control.groups import Links
from ..findings import conversion as found
from ..record import LEADER, Field, Record
from ..schema import KEPT
from .companions import rival_sets
from .engine import Engine
from .frontmatter import NUMBER, NUMBER_SOURCE
from .keeping import unwrap
from .mapped import Mapped
from .regrouping import regroup
from .standing import Standing

Original = tuple[int, Field]
"""The index of an 886, and the field in it."""


class Restorer:
    """Restores the originals of one direction.

    `forward` gives the engine that made the record. `detour` gives the two that made it if it has
    passed through the third dialect since.
    """

    def __init__(
        self,
        engine: Engine,
        forward: Callable[[], Engine],
        detour: Callable[[], tuple[Engine, Engine]],
    ) -> None:
        self.engine, self.forward, self.detour = engine, forward, detour

    def restore(self, record: Record, mapped: Mapped) -> set[int]:
        """Put the originals into `mapped`. Gives the source fields that need no keeping any more."""
        target, planner = self.engine.direction.target, self.engine.planner
        originals = [
            (index, kept.field)
            for index, field in enumerate(record.fields)
            if field.tag == KEPT
            and (kept := unwrap(field))
            and kept.dialect is target.dialect
            and not planner.is_foreign_local(kept.field)
        ]
        return _Restoration(self, record, mapped, originals).run() if originals else set()


class _Restoration:
    """The restoring of one record."""

    def __init__(
        self, restorer: Restorer, record: Record, mapped: Mapped, originals: list[Original]
    ) -> None:
        self._restorer, self._record, self._mapped = restorer, record, mapped
        self._source, self._target = restorer.engine.direction[:2]
        self._forward = restorer.forward()
        self._all = originals
        self._leader = next((o for o in originals if o[1].tag == LEADER and o[1].is_control), None)
        self._originals = [original for original in originals if original is not self._leader]
        self._restored: set[int] = set()
        self._settled: set[int] = set()

    def run(self) -> set[int]:
        mapped = self._mapped
        leader = self._leader[1].data if self._leader else mapped.leader
        hybrid, again = self._convert_again(leader, self._originals)
        if self._leader and not self._leader_stands(again):
            hybrid, again = self._convert_again(mapped.leader, self._originals)
            self._leader = None
        header = self._standing_header(hybrid.leader, again)
        places = self._restore_body(hybrid, again)
        self._restore_header(header)
        for at, (index, _) in enumerate(self._originals):
            if index in self._restored:
                places.setdefault(at, index)
        regroup(places, self._settled, hybrid, again.unlinked, mapped.unlinked, self._target)
        for index, original in self._all:
            kind = found.ORIGINAL_RESTORED if index in self._restored else found.ORIGINAL_STALE
            mapped.findings.append(kind(original.tag))
        return self._settled | self._restored

    def _convert_again(self, leader: str, originals: list[Original]) -> tuple[Record, Mapped]:
        """Convert the originals, with what they need of the record as it now comes back."""
        mapped = self._mapped
        fields = [field for _, field in originals]
        tags = _replaced_tags(fields)
        fields += [field for field, origins in mapped.header if origins and field.tag not in tags]
        wanted = frozenset().union(*(s for s in rival_sets(self._target) if s.isdisjoint(tags)))
        for index, made in enumerate(mapped.results):
            if (
                made
                and made[0].tag in wanted
                and not mapped.unlinked.links.get(index, Links()).alternate
            ):
                fields.append(made[0])
        hybrid = Record(leader, tuple(fields))
        return hybrid, self._forward.map(hybrid, mapped.title_script)

    def _leader_stands(self, again: Mapped) -> bool:
        leaders = (again.leader, self._record.leader)
        return (
            len({essence(Field.control(LEADER, leader), self._source) for leader in leaders}) == 1
        )

    def _restore_body(self, hybrid: Record, again: Mapped) -> dict[int, int]:
        """Gives the index that each restored original, by its place in `hybrid`, now stands at."""
        mapped = self._mapped
        standing = Standing(mapped.unlinked, self._source, range(len(mapped.results)))
        in_header = set(again.header_sources)
        waiting = [at for at in range(len(self._originals)) if at not in in_header]
        claims = standing.claim_all(waiting, again.results, again.unlinked)
        if waiting := [at for at in waiting if at not in claims]:
            results = self._by_detour(hybrid)
            claims |= standing.claim_all(
                [at for at in waiting if results[at]], results, again.unlinked
            )
        places = {}
        for at, claimed in claims.items():
            index, original = self._originals[at]
            for replaced in (index, *claimed):
                mapped.results[replaced] = ()
            places[at] = claimed[0] if claimed else index
            mapped.results[places[at]] = (original,)
            self._settled.update(claimed)
            self._restored.add(index)
        return places

    def _by_detour(self, hybrid: Record) -> Sequence[Sequence[Field]]:
        """What each field comes to by way of the third dialect."""
        first, second = self._restorer.detour()
        halfway = first.map(hybrid, self._mapped.title_script)
        fields, order = first.assemble(halfway)
        origins = halfway.origins()
        results: list[list[Field]] = [[] for _ in hybrid.fields]
        arrived = second.map(Record(halfway.leader, tuple(fields)))
        for made, place in zip(arrived.results, order, strict=True):
            if place < len(origins):
                results[origins[place]] += made
        return results

    def _standing_header(self, leader: str, again: Mapped) -> dict[str, "_Account"]:
        """The tags of the header originals that stand.

        They are tried together; then, since an edit to one spoils what they share, each alone.
        """
        by_tag: dict[str, list[Original]] = defaultdict(list)
        for at in again.header_sources:
            if at < len(self._originals):
                by_tag[self._originals[at][1].tag].append(self._originals[at])
        standing = {}
        for tag, own in by_tag.items():
            account = self._account(tag, self._originals, again)
            if account is None and len(by_tag) > 1:
                account = self._account(tag, own, self._convert_again(leader, own)[1])
            if account:
                standing[tag] = account
        return standing

    def _account(self, tag: str, originals: list[Original], again: Mapped) -> "_Account | None":
        mapped = self._mapped
        standing = Standing(mapped.unlinked, self._source, mapped.header_sources)
        own = {at for at, (_, field) in enumerate(originals) if field.tag == tag}
        account = _Account([originals[at] for at in sorted(own)], set(), set())
        for field, origins in again.header_origins():
            index, is_own = standing.claim(field), not own.isdisjoint(origins)
            if index is not None:
                (account.results if is_own else account.others).add(index)
            elif is_own:
                return None
        for (
            field,
            origins,
        ) in mapped.header_origins():  # a field added since must not vanish into this one
            is_replaced = field.tag == tag and not account.results.isdisjoint(origins)
            if is_replaced and not account.covers(origins):
                return None
        return account

    def _restore_header(self, standing: dict[str, "_Account"]) -> None:
        mapped, target = self._mapped, self._target
        for account in standing.values():
            tags = _replaced_tags([field for _, field in account.originals])
            mapped.header = [
                made
                for made, (field, origins) in zip(
                    mapped.header, mapped.header_origins(), strict=True
                )
                if field.tag not in tags or not account.covers(origins)
            ]
            self._settled |= account.results
        for tag, account in standing.items():
            for index, field in account.originals:
                is_general = tag == "100" and not target.is_marc21
                mapped.results[index] = (declaring_unicode(field, target) if is_general else field,)
                self._restored.add(index)
        if self._leader:
            index, field = self._leader
            coding = "a" if target.is_marc21 else field.data[9]
            leader = mapped.leader
            mapped.leader = (
                leader[:5]
                + field.data[5:9]
                + coding
                + leader[10:17]
                + field.data[17:20]
                + leader[20:]
            )
            mapped.results[index] = ()
            self._restored.add(index)
            self._settled.add(-1)


class _Account(NamedTuple):
    """The header originals of one tag, and the record's fields that converting them gave again."""

    originals: list[Original]
    results: set[int]
    others: set[int]
    """Those that the rest of the header gave."""

    def covers(self, indexes: Iterable[int]) -> bool:
        return all(index in self.results or index in self.others for index in indexes)


def _replaced_tags(originals: list[Field]) -> set[str]:
    """A 001 is kept only to say that the source had no 003 for it."""
    tags = {field.tag for field in originals}
    return tags | {NUMBER_SOURCE} if NUMBER in tags else tags
