"""Rules about indicators and the number and order of subfields, which any entry can name."""

from collections.abc import Callable, Sequence

from ....findings import conversion as found
from ....model.record import Field, Subfield
from ...draft import Draft, Step, Whole
from ...routes import Route
from ...worksheet import Worksheet

_FILL = "|"
_OF_THE_FIELD = "2358"
"""A source, materials or an institution hold for every number of a field."""


def changing(codes: str, change: Callable[[str], str]) -> Step:
    """A step that changes the values of the subfields with these codes."""

    def step(draft: Draft) -> None:
        draft.values = [change(v) if code in codes else v for code, v in draft.subfields]

    return step


def only_keep(draft: Draft) -> None:
    """Make no field of a draft, so that its source is kept and reported."""
    draft.replace(())


def require_first(route: Route, codes: str) -> Step | None:
    """Without the entry's first subfield, the rest makes no field."""
    return None if _first_code(route) in codes else only_keep


def in_listed_order(route: Route, _codes: str) -> Step:
    """MARC 21 has the subfields in the order in which the entry lists them."""
    listed = "".join(route.entry.subfields.values())

    def step(draft: Draft) -> None:
        draft.replace(sorted(draft.subfields, key=lambda s: (listed + s[0]).index(s[0])))

    return step


def field_for_each(route: Route, codes: str) -> Whole | None:
    """Where the target allows one number, a field with several becomes several fields."""
    return _dividing(route, codes, shares_text=False)


def field_for_each_address(route: Route, codes: str) -> Whole | None:
    """The same for addresses. What stands before or after them all is said of each."""
    return _dividing(route, codes, shares_text=True)


def _first_code(route: Route) -> str:
    return next(iter(route.entry.subfields.values()), "a")[0]


def _dividing(route: Route, codes: str, shares_text: bool) -> Whole | None:
    code = _first_code(route)
    definition = route.direction.target.definition(route.tag)
    written = (route.to_target or {}).get(code, code)
    if codes.count(code) < 2 or not definition or written not in definition.once:
        return None
    leads = "".join(own for own, drafted in route.to_draft.items() if drafted == code)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        runs = _runs(field, leads, shares_text)
        parts = dict.fromkeys(Field.of(field.tag, field.indicators, run) for run in runs)
        made = [own for part in parts if (own := sheet.convert_part(part))]
        if made and len(made) < len(runs):
            sheet.lose(found.SUBFIELD_UNMAPPED, " ".join(field.get_all(leads)), leads)
        return made

    return Whole(plan)


def _runs(field: Field, leads: str, shares_text: bool) -> list[list[Subfield]]:
    """Each subfield with one of the codes `leads`, among the others that belong to it."""
    places = [at for at, code in enumerate(field.codes) if code in leads]
    before, between = field.codes[: places[0]], field.codes[places[0] : places[-1]]
    runs: list[list[Subfield]] = [[] for _ in places]
    passed = 0
    for code, value in field.subfields:
        passed += code in leads
        if code in _OF_THE_FIELD and field.codes.count(code) == 1:
            owners = runs
        elif code not in between + leads:
            owners = runs if shares_text else [runs[max(passed - 1, 0)]]
        else:  # a kind of subfield that opens the field goes with what follows it
            owners = [runs[min(passed - (code not in before), len(runs) - 1)]]
        for run in owners:
            run.append((code, value))
    return runs


def fit_indicators(route: Route, _codes: str) -> Step | None:
    """An indicator that the target does not define becomes a blank or the fill character."""
    target = route.direction.target.definition(route.tag)
    source = route.direction.source.definition(route.source.tag)
    if not target or route.is_substitute:
        return None
    allowed = [values.current for values in target.indicators]

    def step(draft: Draft) -> None:
        for place, (value, values) in enumerate(zip(draft.indicators, allowed)):
            if value not in values and value != _FILL:
                fitted = " " if " " in values else _FILL
                draft.indicators = draft.indicators[:place] + fitted + draft.indicators[place + 1 :]
                shown = draft.source.indicators.replace(" ", "#")
                if source and value in source.indicators[place].current:
                    draft.sheet.lose(found.INDICATOR_UNMAPPED, shown)
                else:
                    draft.sheet.note(found.INDICATOR_UNDEFINED, shown)

    return step
