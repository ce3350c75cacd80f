"""The fields that stand in a record, each to be claimed once by a kept original."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterable, Sequence

from ...control.groups import Unlinked
from ...model.record import Field
from ...model.schema import Schema
from ..comparison import essence


class Standing:
    """Finds fields by their content, without links, $7 and the declared character set."""

    def __init__(self, unlinked: Unlinked, schema: Schema, indexes: Iterable[int]) -> None:
        self._unlinked, self._schema = unlinked, schema
        self._queues: dict[Hashable, deque[int]] = defaultdict(deque)
        self._left: Counter[Field] = Counter()
        self._claimed: set[int] = set()
        self.add(indexes)

    def add(self, indexes: Iterable[int]) -> None:
        """Let the fields at these indexes be claimed."""
        for index in indexes:
            content = essence(self._unlinked.fields[index], self._schema)
            self._left[content] += 1
            for hint in _hints(index, self._unlinked):
                self._queues[content, hint].append(index)

    def claim(self, field: Field, hints: Sequence[Hashable] = (None,)) -> int | None:
        """The index of an unclaimed field with this content; of several, one with these links."""
        content = essence(field, self._schema)
        for hint in hints:
            queue = self._queues.get((content, hint))
            while queue:
                index = queue.popleft()
                if index not in self._claimed:
                    self._claimed.add(index)
                    self._left[content] -= 1
                    return index
        return None

    def claim_all(
        self, originals: Iterable[int], results: Sequence[Sequence[Field]], unlinked: Unlinked
    ) -> dict[int, list[int]]:
        """The fields that each original claims. One that gives several must find them all."""
        claims = {}
        for at in originals:
            wanted = Counter(essence(field, self._schema) for field in results[at])
            if all(self._left[content] >= count for content, count in wanted.items()):
                claimed = (self.claim(field, _hints(at, unlinked)) for field in results[at])
                claims[at] = [index for index in claimed if index is not None]
        return claims


def _hints(index: int, unlinked: Unlinked) -> list[Hashable]:
    """What tells fields with the same text apart, the most telling first."""
    numbers = frozenset(group.number for group in unlinked.spelled.get(index, {}).values()) - {0}
    is_alternate = index in unlinked.links and unlinked.links[index].alternate
    return [(numbers, is_alternate), (bool(numbers), is_alternate), None]
