"""What the names of persons, families and bodies share: the order and brackets of elements."""

from ....control.order import Picker, picker
from ....model import tables
from ....model.memo import Memo
from ...draft import Draft
from ...isbd.marks import NON_SORT, unwrapped

_UNIT = "b"


def put_in_order(draft: Draft, kind: str) -> None:
    """UNIMARC stores the elements of a name in any order; MARC 21 has them as they are shown."""
    if moved := _ORDERS[draft.codes, kind]:
        draft.codes, draft.values = moved[0], list(moved[1](draft.values))


def _order(codes: str, kind: str) -> tuple[str, Picker] | None:
    groups = tables.load("codes/names")["order"][kind]
    ranks = {code: rank for rank, group in enumerate(groups) for code in group}
    keys = {
        at: (0 if code == "a" else codes.count(_UNIT, 0, at + 1), ranks[code])
        for at, code in enumerate(codes)
        if code in ranks
    }
    name = sorted(keys, key=keys.__getitem__)
    letters = [at for at, code in enumerate(codes) if code.isalpha()]
    if name == letters[: len(name)]:
        return None
    places = [*range(letters[0]), *name]
    places += [at for at in range(len(codes)) if at not in places]
    return "".join([codes[at] for at in places]), picker(places)


_ORDERS: Memo[tuple[str, str], tuple[str, Picker] | None] = Memo(_order)


def without_brackets(value: str) -> str:
    """French records store round brackets, even across subfields, and Italian ones angle ones."""
    bare = value.strip().rstrip(" ;:,") or value
    return unwrapped(unwrapped(bare, "()"), "<>") if "<<" not in bare else bare


def with_non_sort_marks(text: str) -> str:
    """German records have a particle that does not file as `<<von>>`."""
    return NON_SORT.sub("\x98\\1\x9c", text) if "<<" in text or "\x88" in text else text
