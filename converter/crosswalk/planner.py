"""Compiling a route, once for each shape of field, into a function that converts such fields."""

from collections.abc import Callable, Sequence
from functools import cached_property

from msgspec.structs import replace

from ..control.order import picker
from ..findings import Kind
from ..findings import conversion as found
from ..model.memo import Memo
from ..model.record import Field, Shape
from ..model.schema import KEPT, passes_through
from .direction import Direction
from .draft import Draft, Step, Whole
from .fitting import Finisher, loss_of
from .routes import Route, Router
from .rules import RULES, steps_for
from .worksheet import Plan, Worksheet

Remark = Callable[[Field, Worksheet], None]
"""Reports what holds for every field of a shape."""


class Planner:
    """The plans of one direction: `plans[tag, indicators, codes]` converts such a field."""

    def __init__(self, direction: Direction, header_tags: frozenset[str]) -> None:
        self._direction = direction
        self._header_tags = header_tags
        self.router = Router(direction)
        self._finishers: dict[Route, Finisher] = {}
        self.plans: Memo[Shape, Plan] = Memo(self._plan)
        self.alternate_plans: Memo[tuple[str, str, str, str, str], Plan] = Memo(self._alternate)
        """By the shape of the regular field, then the indicators and codes of the other script."""

    @cached_property
    def way_back(self) -> Router:
        """The router of the opposite direction."""
        direction = self._direction
        return Router(replace(direction, source=direction.target, target=direction.source))

    def is_copied(self, tag: str) -> bool:
        """Whether such fields are foreign, or local and mapped by no table or profile."""
        if tag == KEPT:
            return True
        if self._direction.crosses:
            return passes_through(tag) and not self.router.maps(tag)
        return self._direction.source.is_local(tag) and self._direction.target.is_local(tag)

    def _plan(self, tag: str, indicators: str, codes: str) -> Plan:
        return self._alternate(tag, indicators, codes, indicators, codes)

    def _alternate(self, tag: str, lead: str, lead_codes: str, indicators: str, codes: str) -> Plan:
        """The regular field chooses the route; each member brings its own shape."""
        if self.is_copied(tag):
            return _copy
        if tag in self._header_tags:
            return _unmapped
        if not indicators:
            is_same = not self._direction.crosses and self._direction.target.defines(tag)
            return _copy if is_same else _unmapped
        route = self.router.route(tag, lead, lead_codes) if self._is_mappable(tag) else None
        if not route:
            return _unmapped
        return _remarking(
            self._tag_remarks(route, tag, lead, lead_codes),
            self._compile(route, tag, indicators, codes),
        )

    def _is_mappable(self, tag: str) -> bool:
        """Between siblings, a local tag on one side is not the field that the other defines."""
        source, target = self._direction.source, self._direction.target
        if self._direction.crosses or not (source.is_local(tag) or target.is_local(tag)):
            return True
        entries = self.router.entries(tag)
        return not source.is_local(tag) and not any("-" in entry.left.tag for entry in entries)

    def _compile(self, route: Route, tag: str, source_indicators: str, source_codes: str) -> Plan:
        places = [at for at, code in enumerate(source_codes) if code in route.to_draft]
        codes = "".join([route.to_draft[source_codes[at]] for at in places])
        indicators, indicator_kind = route.indicators(source_indicators)
        steps: list[Step] = []
        embeds = "1" in source_codes and route.source.tag in self._direction.source.embedding
        for step in steps_for(route, codes + "1" * embeds):
            if isinstance(step, Whole):
                return step.plan
            steps.append(step)
        remarks = _shape_remarks(route, source_indicators, source_codes, indicator_kind)
        remarks += self._scope_remarks(route, tag, source_codes)
        if route not in self._finishers:
            self._finishers[route] = Finisher(self._direction.target, route)
        finish, target_tag = self._finishers[route].finish, route.tag
        pick = tuple if len(places) == len(source_codes) else picker(places)

        def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
            draft = Draft(target_tag, indicators, codes, [*pick(field.values)], field, sheet)
            for step in steps:
                step(draft)
            return finish(draft)

        return _remarking(remarks, plan)

    def _tag_remarks(self, route: Route, tag: str, indicators: str, codes: str) -> list[Remark]:
        entry, renamed = route.entry, route.to_target or {}
        if tag in entry.reads and not route.forward:
            returns = any(RULES[name].checks_tag for name in entry.rules)
        else:
            drafted = [route.to_draft[code] for code in codes if code in route.to_draft]
            made = "".join([renamed.get(code, code) for code in drafted])
            back = self.way_back.route(route.tag, route.indicators(indicators)[0], made)
            is_same = back is not None and back.tag == tag and not route.is_substitute
            returns = entry.returns or is_same
        return (
            [] if returns else [lambda _, sheet: sheet.lose(found.TAG_CHANGES, f"now {route.tag}")]
        )

    def _scope_remarks(self, route: Route, tag: str, codes: str) -> list[Remark]:
        """A control subfield that the source format forbids here could not be written back."""
        is_link = "link" in route.entry.rules  # its standard subfields may stand for embedded ones
        definition = None if is_link else self._direction.source.definition(tag)
        strays = [
            f"${code}"
            for code in "023458"
            if code in codes and code in route.to_draft
            if definition and code not in definition.codes
        ]
        return [lambda _, sheet: sheet.lose(found.OUT_OF_SCOPE, " ".join(strays))] if strays else []


def _copy(field: Field, _: Worksheet) -> Sequence[Field]:
    return (field,)


def _unmapped(_field: Field, _sheet: Worksheet) -> Sequence[Field]:
    return ()


def _remarking(remarks: list[Remark], plan: Plan) -> Plan:
    if not remarks:
        return plan

    def remarking(field: Field, sheet: Worksheet) -> Sequence[Field]:
        for remark in remarks:
            remark(field, sheet)
        return plan(field, sheet)

    return remarking


def _shape_remarks(route: Route, indicators: str, codes: str, kind: Kind | None) -> list[Remark]:
    """This is where the engine notices what no table entry uses."""
    remarks: list[Remark] = []
    shown = indicators.replace(" ", "#")
    if kind is found.INDICATOR_UNDEFINED:
        remarks.append(lambda _, sheet: sheet.note(found.INDICATOR_UNDEFINED, shown))
    elif kind:
        remarks.append(lambda _, sheet: sheet.lose(found.INDICATOR_UNMAPPED, shown))
    if merged := " ".join(f"${code}" for code in dict.fromkeys(codes) if code in route.merged):
        remarks.append(lambda _, sheet: sheet.lose(found.SUBFIELDS_MERGED, merged))
    unused: dict[Kind, list[int]] = {}
    for at, code in enumerate(codes):
        if code not in route.to_draft:
            unused.setdefault(loss_of(code, route), []).append(at)
    return remarks + [_losing(kind, codes, places) for kind, places in unused.items()]


def _losing(kind: Kind, codes: str, places: list[int]) -> Remark:
    lost = "".join([codes[at] for at in places])
    template = "".join(f"${code.replace('%', '%%')}%s" for code in lost)
    pick = picker(places)
    return lambda field, sheet: sheet.lose(kind, template % pick(field.values), lost)
