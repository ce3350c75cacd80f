"""Restoring header fields. They draw on one another, so they stand or fall tag by tag."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...crosswalk.mapped import Mapped
from ...model.schema import Schema
from .replay import Original, Replay, replaced_tags
from .standing import Standing


class Account(NamedTuple):
    """The header originals of one tag, and the record's fields that the replay gave again."""

    originals: list[Original]
    results: set[int]
    """The indexes of the fields that these originals went into."""
    replayed: set[int]
    """Those of all header fields that were given again."""

    def covers(self, indexes: Iterable[int]) -> bool:
        """Whether a field made from these says nothing that the originals do not."""
        return self.replayed.issuperset(indexes)


def standing_accounts(replay: Replay, mapped: Mapped, source: Schema) -> list[Account]:
    """The header originals whose results still stand.

    They are tried together; then, since an edit to one spoils what they share, each tag alone.
    """
    by_tag: dict[str, list[Original]] = defaultdict(list)
    for at in replay.again.header_sources:
        if at < len(replay.originals):
            by_tag[replay.originals[at].field.tag].append(replay.originals[at])
    together = _found(replay, mapped, source) if by_tag else []
    accounts = []
    for own in by_tag.values():
        account = _account(own, replay, together, mapped)
        if account is None and len(by_tag) > 1:
            alone = replay.of(own)
            account = _account(own, alone, _found(alone, mapped, source), mapped)
        if account:
            accounts.append(account)
    return accounts


def give_way(account: Account, mapped: Mapped) -> None:
    """Take out the header fields that the account's originals replace."""
    tags = replaced_tags(original.field for original in account.originals)
    mapped.header = [
        made
        for made, (field, origins) in zip(mapped.header, mapped.header_origins())
        if field.tag not in tags or not account.covers(origins)
    ]


def _found(replay: Replay, mapped: Mapped, source: Schema) -> list[int | None]:
    """Where each header field of the replay stands in the record."""
    standing = Standing(mapped.unlinked, source, mapped.header_sources)
    return [standing.claim(field) for field, _ in replay.again.header]


def _account(
    own: list[Original], replay: Replay, found: list[int | None], mapped: Mapped
) -> Account | None:
    tag = own[0].field.tag
    places = {at for at, original in enumerate(replay.originals) if original.field.tag == tag}
    account = Account(own, set(), {index for index in found if index is not None})
    for (_, origins), index in zip(replay.again.header_origins(), found):
        if not places.isdisjoint(origins):
            if index is None:
                return None
            account.results.add(index)
    # A field that was added since must not vanish along with the field that it now goes into.
    for field, origins in mapped.header_origins():
        is_replaced = field.tag == tag and not account.results.isdisjoint(origins)
        if is_replaced and not account.covers(origins):
            return None
    return account
