"""Putting the originals that still stand in the place of their results."""

from collections.abc import Callable

from ...crosswalk.engine import Engine
from ...crosswalk.mapped import Mapped
from ...findings import conversion as found
from ...model.general_data import GENERAL_DATA, declaring_unicode
from ...model.record import LEADER
from ..comparison import leader_codes
from ..field886 import unwrap
from .header import give_way, standing_accounts
from .regrouping import regroup
from .replay import Original, Replay
from .standing import Standing


class Restorer:
    """Restores the originals of one direction.

    `forward` gives the engine that made the record. `detour` gives the two that made it if it has
    passed through the third dialect since. Neither is built until it is needed.
    """

    def __init__(
        self,
        engine: Engine,
        forward: Callable[[], Engine],
        detour: Callable[[], tuple[Engine, Engine]],
    ) -> None:
        self._source, self._target = engine.direction.source, engine.direction.target
        self._planner, self._forward, self._detour = engine.planner, forward, detour

    def restore(self, mapped: Mapped) -> None:
        """Put the originals into `mapped`, and say there which fields need no keeping now."""
        kept = self._originals(mapped)
        if not kept:
            return
        leader = next((o for o in kept if o.field.tag == LEADER and o.field.is_control), None)
        originals = [original for original in kept if original is not leader]
        replay = self._with_leader(mapped, leader, originals) if leader else None
        settled = {-1, leader.holder} if leader and replay else set()
        replay = replay or Replay(self._forward(), mapped, mapped.leader, originals)

        accounts = standing_accounts(replay, mapped, self._source)
        places = self._restore_body(replay, mapped, settled)
        for account in accounts:
            give_way(account, mapped)
            settled |= account.results
            for original in account.originals:
                self._restore_header_field(original, mapped)
                settled.add(original.holder)
        for at, original in enumerate(originals):
            if original.holder in settled:
                places.setdefault(at, original.holder)
        regroup(
            places, settled, replay.hybrid, replay.again.unlinked, mapped.unlinked, self._target
        )
        for holder, field in kept:
            kind = found.ORIGINAL_RESTORED if holder in settled else found.ORIGINAL_STALE
            mapped.findings.append(kind(field.tag))
        mapped.settled = settled

    def _originals(self, mapped: Mapped) -> list[Original]:
        fields = mapped.source.fields
        held = [(index, unwrap(fields[index])) for index in mapped.holders]
        return [
            Original(index, kept.field)
            for index, kept in held
            if kept and kept.dialect is self._target.dialect
            if not self._planner.is_foreign_local(kept.field)
        ]

    def _with_leader(
        self, mapped: Mapped, leader: Original, originals: list[Original]
    ) -> Replay | None:
        """Restore the kept leader and give the replay under it; None if the leader was edited."""
        kept, made = leader.field.data, mapped.leader
        replay = Replay(self._forward(), mapped, kept, originals)
        source = self._source
        if leader_codes(replay.again.leader, source) != leader_codes(mapped.source.leader, source):
            return None
        end = 9 if self._target.is_marc21 else 10  # MARC 21's leader/09 is the character set
        mapped.leader = made[:5] + kept[5:end] + made[end:17] + kept[17:20] + made[20:]
        mapped.results[leader.holder] = ()
        return replay

    def _restore_body(self, replay: Replay, mapped: Mapped, settled: set[int]) -> dict[int, int]:
        """Gives the index that each restored original, by its place in the replay, now has."""
        again, in_header = replay.again, set(replay.again.header_sources)
        waiting = [at for at in range(len(replay.originals)) if at not in in_header]
        tags = {field.tag for at in waiting for field in again.results[at]}
        standing = Standing(mapped.unlinked, self._source, self._indexes(mapped, tags))
        claims = standing.claim_all(waiting, again.results, again.unlinked)
        if waiting := [at for at in waiting if at not in claims]:
            results = replay.by_detour(*self._detour())
            further = {field.tag for at in waiting for field in results[at]} - tags
            standing.add(self._indexes(mapped, further))
            claims |= standing.claim_all(
                [at for at in waiting if results[at]], results, again.unlinked
            )
        places = {}
        for at, claimed in claims.items():
            holder, field = replay.originals[at]
            for replaced in (holder, *claimed):
                mapped.results[replaced] = ()
                settled.add(replaced)
            places[at] = claimed[0] if claimed else holder
            mapped.results[places[at]] = (field,)
        return places

    @staticmethod
    def _indexes(mapped: Mapped, tags: set[str]) -> list[int]:
        return [index for index, field in enumerate(mapped.unlinked.fields) if field.tag in tags]

    def _restore_header_field(self, original: Original, mapped: Mapped) -> None:
        field = original.field
        if field.tag == GENERAL_DATA and not self._target.is_marc21:
            field = declaring_unicode(field, self._target)
        mapped.results[original.holder] = (field,)
