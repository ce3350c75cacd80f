"""The kinds of material, and their tables, each read when a record first needs it."""

from collections.abc import Container
from functools import cache

from msgspec import Struct
from msgspec.structs import replace

from ...model import tables
from ...model.formats import Dialect
from .elements import Element, compile_elements


class Block(Struct, frozen=True):
    """The elements of one layout of 008/18-34 and 006, or of one category of 007."""

    template: str
    elements: list[Element]
    strings: frozenset[str]
    """The UNIMARC strings that it has elements in."""


class Material(Struct, frozen=True):
    """A table of `mappings/header/`, compiled for one direction."""

    name: str
    general: Block
    """008/18-34, or 006/01-17."""
    forms: dict[str, str]
    """The codes of 006/00, each with the UNIMARC string that calls for it; the last has none."""
    physical: dict[str, Block]
    """007, by its category."""

    def form_for(self, strings: Container[str]) -> str:
        """The code of 006/00 for a record with these UNIMARC strings."""
        return next(form for form, string in self.forms.items() if not string or string in strings)


@cache
def index() -> tables.Table:
    """The table that names the others, and holds what all bibliographic records share."""
    return tables.load("header/bibliographic")


@cache
def material(name: str, source: Dialect, target: Dialect) -> Material:
    """The material of this name."""

    def block(table: tables.Table, tag: str) -> Block:
        entries = table.get("elements", ())
        strings = {entry["unimarc"][:4] for entry in entries if "unimarc" in entry}
        elements = compile_elements(entries, tag, source, target)
        return Block(table.get("template", ""), elements, frozenset(strings))

    table = tables.load(f"header/{name}")
    general = table.get("008", {})
    physical = {category: block(part, "007") for category, part in table.get("007", {}).items()}
    return Material(name, block(general, "008"), general.get("forms", {}), physical)


@cache
def materials_by(key: str) -> dict[str, str]:
    """The name of the material for each `form` of 006, `category` of 007 or UNIMARC `tag`."""
    listed = index()["materials"]
    return {code: name for name, entry in listed.items() for code in entry.get(key, "").split()}


def layout_of(record_type: str, level: str) -> str:
    """The name of the layout of 008 for MARC 21 leader/06 and 07. An unknown type is text."""
    for name, entry in index()["layouts"].items():
        if record_type in entry["types"] and level in entry.get("levels", level):
            return str(name)
    return layout_of("a", level)


@cache
def form_position(layout_name: str) -> int:
    """The position of the form of item in an 008 of this layout."""
    return int(index()["layouts"][layout_name].get("form", "23"))


@cache
def layout(name: str, source: Dialect, target: Dialect) -> tuple[str, Block]:
    """The name of a layout's material, and all the elements that 008 has in it."""
    entry, shared = index()["layouts"][name], index()["shared"]
    entries = [shared[key] | {"marc21": at} for key, at in entry["shared"].items()]
    elements = compile_elements(entries + index()["general"]["elements"], "008", source, target)
    if "material" not in entry:
        return "", Block("", elements, frozenset())
    own = material(entry["material"], source, target).general
    return entry["material"], replace(own, elements=elements + own.elements)
