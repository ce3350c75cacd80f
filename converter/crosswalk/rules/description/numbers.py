"""Standard numbers, class numbers and other short values."""

import re
from collections.abc import Callable, Sequence

from ....findings import conversion as found
from ....findings.header import CODE_UNMAPPED
from ....model import tables
from ....model.record import Field
from ...draft import Draft, Step, Whole
from ...routes import Route
from ...worksheet import Worksheet

_ISBN = re.compile(r"[0-9][0-9 -]{8,16}[0-9XxХх]")
_LCCN = re.compile(r"([a-z]{0,3}) *([0-9]{8}|[0-9]{10})")
_COUNTRY = re.compile("[A-Z]{2}")
_COORDINATE = re.compile(r"[EWNSewns][0-9]{7}")


def _changing(codes: str, change: Callable[[str], str]) -> Step:
    def step(draft: Draft) -> None:
        draft.values = [change(v) if code in codes else v for code, v in draft.subfields]

    return step


def field_for_each(route: Route, codes: str) -> Whole | None:
    """Where the target allows one number, a field with several becomes several fields."""
    code = next(iter(route.entry.subfields.values()))[0]
    definition = route.direction.target.definition(route.tag)
    written = (route.to_target or {}).get(code, code)
    if codes.count(code) < 2 or not definition or written not in definition.once:
        return None
    source_code = route.source_codes(code)

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        # What follows a number belongs to it, but the source holds for them all.
        shared = [subfield for subfield in field.subfields if subfield[0] == "2"]
        runs: list[list[tuple[str, str]]] = [[]]
        for subfield in field.without("2").subfields:
            if subfield[0] == source_code and any(own == source_code for own, _ in runs[-1]):
                runs.append([])
            runs[-1].append(subfield)
        parts = (Field.of(field.tag, field.indicators, run + shared) for run in runs)
        return [made for part in parts if (made := sheet.convert_part(part))]

    return Whole(plan)


def remove_hyphens(_route: Route, _codes: str) -> Step:
    """MARC 21 has an ISBN without hyphens."""
    return _changing(
        "az", lambda v: v.replace("-", "").replace(" ", "") if _ISBN.fullmatch(v) else v
    )


def lower_hemispheres(_route: Route, _codes: str) -> Step:
    """UNIMARC has the hemisphere of a coordinate in lower case."""
    return _changing("defg", lambda v: v.lower() if _COORDINATE.fullmatch(v) else v)


def upper_hemispheres(_route: Route, _codes: str) -> Step:
    """MARC 21 has it as a capital."""
    return _changing("defg", lambda v: v.upper() if _COORDINATE.fullmatch(v) else v)


def pad_date(_route: Route, _codes: str) -> Step:
    """`yyyymm` becomes `yyyymmdd`, with blanks for what is unknown."""
    return _changing("a", lambda v: v.replace("-", " ").ljust(8) if len(v) == 6 else v)


def trim_date(_route: Route, _codes: str) -> Step:
    """The opposite of `pad_date`; a day has no place."""

    def step(draft: Draft) -> None:
        date = draft.get("a")
        if len(date) == 8:
            draft.values[draft.codes.index("a")] = date[:6].replace(" ", "-")
            if date[6:].strip():
                draft.sheet.lose(CODE_UNMAPPED, date)

    return step


def prefix_lccn(_route: Route, _codes: str) -> Step:
    """A Library of Congress control number among other systems' numbers says whose it is."""
    return _changing("az", lambda value: f"(DLC){value.strip()}")


def trim_lccn(_route: Route, _codes: str) -> Step:
    """MARC 21 pads a Library of Congress control number with blanks."""
    return _changing("bz", lambda value: value.strip() or value)


def number_first(_route: Route, _codes: str) -> Step:
    """MARC 21 begins with the number, UNIMARC with its country."""
    return lambda draft: draft.to_front("b")


def keep_country(_route: Route, codes: str) -> Step | None:
    """UNIMARC wants a country code where MARC 21 names an agency."""

    def step(draft: Draft) -> None:
        agency = draft.pop("a")
        if _COUNTRY.fullmatch(agency):
            draft.insert(0, "a", agency)
        else:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$b{agency}", "b")

    return step if "a" in codes else None


def name_country(route: Route, codes: str) -> Step | None:
    """The code of a national bibliography becomes its country."""
    countries = tables.load("codes/numbers")["bibliographies"]

    def step(draft: Draft) -> None:
        source = draft.pop("a")
        if source in countries and draft.codes:
            draft.insert(0, "a", countries[source])
        else:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$2{source}", "2")

    return step if "a" in codes else None


def name_bibliography(_route: Route, codes: str) -> Step | None:
    """The opposite of `name_country`. The number for the United States has a field of its own."""
    sources = {
        country: code for code, country in tables.load("codes/numbers")["bibliographies"].items()
    }

    def step(draft: Draft) -> None:
        country = draft.pop("a")
        if country == "US":
            draft.tag = "010"
            draft.values = [_padded_lccn(value) for value in draft.values]
        elif country in sources:
            draft.append("a", sources[country])
        else:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$a{country}", "a")

    return step if "a" in codes else None


def _padded_lccn(number: str) -> str:
    """Twelve characters: a prefix, then the year and serial number of eight or ten digits."""
    match = _LCCN.fullmatch(number)
    if not match:
        return number
    return f"{match[1]:3}{match[2]} " if len(match[2]) == 8 else f"{match[1]:2}{match[2]}"


def to_own_field(_route: Route, _codes: str) -> Step:
    """Some authority identifiers have a UNIMARC field of their own."""
    fields = tables.load("codes/numbers")["identifier_fields"]

    def step(draft: Draft) -> None:
        if draft.get("2") in fields:
            draft.tag, draft.indicators = fields[draft.pop("2")], "  "

    return step
