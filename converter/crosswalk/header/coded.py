"""The coded data of a bibliographic record: 006, 007 and 008 against 100 and 105-135."""

from collections.abc import Iterator

from ...model.formats import Dialect
from ...model.record import Field
from . import compositions
from .codes import is_uncoded, tidy
from .elements import Place
from .general import ABSENT
from .materials import Block, Material, index, layout, material, materials_by
from .model import FILL, Loss, Made, Numbered, Part, code_loss, whole_losses
from .positions import (
    MARC21_CODES,
    UNIMARC_CODES,
    CodedFields,
    Source,
    Sources,
    Target,
    UnimarcTargets,
    transfer,
)

MARC21 = Dialect.MARC21
_GENERAL_TEMPLATE = FILL * 26 + "50      " + FILL * 2
_SCRIPT = Place("100a", 34, 36)
_CATEGORY = Place("007", 0, 1)
# 006/01-17 repeats the layout of 008/18-34, and the tables number it so.
_MATERIAL_START, _MATERIAL_END = 18, 35


def to_unimarc(
    dialect: Dialect,
    layout_name: str,
    general_index: int,
    codes: str,
    fields: tuple[Numbered, ...],
    title_script: str,
) -> Part:
    """Convert `codes`, which is 008/18-34 and 38-39, and the 006, 007 and 047 `fields`.

    The text is a 100 $a that lacks its dates and its language.
    """
    own_material, own_block = layout(layout_name, MARC21, dialect)
    # Each 007 of a kind needs a UNIMARC field to itself; 006 and 008 share the first.
    first = UnimarcTargets(index()["lengths"])
    occurrences = [first]
    losses = physical_to_unimarc([f for f in fields if f[1].tag == "007"], occurrences, dialect)

    text = FILL * _MATERIAL_START + codes[:17] + FILL * 3 + codes[17:]
    source = Source(general_index, "008", text, MARC21_CODES)
    first["100a"] = Target(_GENERAL_TEMPLATE)
    transfer(own_block.elements, {"008": source}, first)
    general = first.pop("100a")
    if title_script and FILL in general.read(_SCRIPT):
        general.write(_SCRIPT, title_script)
    losses += source.losses()

    additional = [f for f in fields if f[1].tag == "006"]
    losses += _additional_to_unimarc(additional, first, own_material, dialect)
    if not own_material:  # the way back leads to another layout, where the positions differ
        losses += [code_loss(at, "006", "layout", layout_name) for at, _ in additional]
        if general_index != ABSENT:
            losses.append(code_loss(general_index, "008", "layout", layout_name))
    made = sorted((f for one in occurrences for f in one.fields()), key=lambda made: made[0].tag)
    forms = [f for f in fields if f[1].tag == compositions.MARC21_TAG]
    losses += compositions.to_unimarc(dialect, forms, made)
    return Part(general.text, (), tuple(made), tuple(losses))


def physical_to_unimarc(
    fields: list[Numbered], occurrences: list[UnimarcTargets], dialect: Dialect
) -> list[Loss]:
    """Write each 007 into the first of the `occurrences` that is free for it."""
    losses = []
    taken = dict[str, int]()
    for at, field in fields:
        source = Source(at, "007", field.data, MARC21_CODES)
        category = source.read(_CATEGORY)
        if name := materials_by("category").get(category):
            block = material(name, MARC21, dialect).physical[category]
            tag = min(block.strings)[:3]
            if taken.setdefault(tag, 0) == len(occurrences):
                occurrences.append(UnimarcTargets(index()["lengths"]))
            if not taken[tag] or tag in index()["repeatable"]:
                targets = occurrences[taken[tag]]
                taken[tag] += transfer(block.elements, {"007": source}, targets, primary=False)
            source.settle(_CATEGORY)
        losses += source.losses() if source.used else whole_losses([(at, field)])
    return losses


def _additional_to_unimarc(
    fields: list[Numbered], targets: UnimarcTargets, own_material: str, dialect: Dialect
) -> list[Loss]:
    losses = []
    taken = {own_material}
    for at, field in fields:
        form = field.data[:1]
        source = Source(at, "006", FILL + field.data[1:], MARC21_CODES, _MATERIAL_START - 1)
        name = materials_by("form").get(form)
        if name and name not in taken and not _is_idle(field.data):
            kind = material(name, MARC21, dialect)
            if transfer(kind.general.elements, {"008": source}, targets, primary=False):
                taken.add(name)
                if form != kind.form_for(targets.written()):
                    losses.append(code_loss(at, "006", "form of material", form))
        losses += source.losses() if source.used else whole_losses([(at, field)])
    return losses


def to_marc21(
    dialect: Dialect,
    layout_name: str,
    general_index: int,
    codes: str,
    fields: tuple[Numbered, ...],
    title_script: str,
) -> Part:
    """Convert `codes`, which is 100 $a/17-21, 25 and 34-35, and the `fields` from 105 to 135.

    The text is an 008 that lacks its dates, its country and its language.
    """
    own_material, own_block = layout(layout_name, dialect, MARC21)
    script, losses = _script(tidy(codes[6:]), title_script, own_block, general_index)
    text = FILL * 17 + codes[:5] + FILL * 3 + codes[5] + FILL * 8 + script
    source = Source(general_index, "100a", text, UNIMARC_CODES)
    given = list(fields)
    forms, form_losses = compositions.to_marc21(dialect, given)
    coded = CodedFields(given, index()["lengths"], index()["repeatable"])
    tags = {at: field.tag for at, field in fields}
    names = {materials_by("tag").get(tag) for tag in tags.values()}
    kinds = [material(name, dialect, MARC21) for name in index()["materials"] if name in names]

    physical = [
        f for kind in kinds for one in coded.occurrences for f in physical_to_marc21(kind, one)
    ]
    physical.sort(key=lambda made: tags[made[1][0]])
    # On the way back, 006 and 008 share a field with the first 007 of their material.
    first = dict(coded.occurrences[0])
    for strings in reversed(coded.occurrences):
        first |= {name: string for name, string in strings.items() if string.used}
    general = Target(FILL * _MATERIAL_START + own_block.template + FILL * 5)
    transfer(own_block.elements, first | {"100a": source}, {"008": general})
    additional = [
        f for kind in kinds if kind.name != own_material for f in _additional(kind, first)
    ]
    for idle in [made for made in additional if _is_idle(made[0].data)]:
        additional.remove(idle)
        losses += whole_losses(field for field in fields if field[0] in idle[1])

    losses += source.losses() + coded.losses() + form_losses
    made = (*additional, *physical, *forms)
    return Part(general.text, coded.among(general.sources), made, tuple(losses), (*coded.findings,))


def _script(stated: str, title_script: str, block: Block, at: int) -> tuple[str, list[Loss]]:
    """The script to code in 008, which only serials have room for, and the loss of any other.

    The way back reads the script from the title, so the two must give the same 008.
    """
    known = next((e.codes for e in block.elements if e.source == _SCRIPT), {})
    if stated in known:
        return stated, []
    lost = stated != title_script and not is_uncoded(stated)
    losses = [code_loss(at, "100", "script of title", stated, "a")] if lost else []
    return title_script if title_script in known else FILL * 2, losses


def _additional(kind: Material, strings: Sources) -> Iterator[Made]:
    """The 006 for a material that is not the record's own."""
    target = Target(FILL * _MATERIAL_START + kind.general.template)
    if transfer(kind.general.elements, strings, {"008": target}, primary=False):
        form = kind.form_for({name for name, source in strings.items() if source.used})
        data = form + target.text[_MATERIAL_START:_MATERIAL_END]
        yield Field.control("006", data), tuple(sorted(target.sources))


def _is_idle(additional: str) -> bool:
    """Whether a 006 for text only denies: some catalogues give every record a 105 like that."""
    return additional[:1] == "a" and is_uncoded(additional[1:].replace("0", ""))


def physical_to_marc21(kind: Material, strings: Sources) -> Iterator[Made]:
    """The 007 for one occurrence of a material's fields."""
    for category, block in kind.physical.items():
        target = Target(block.template)
        if _is_of_category(block, category, strings) and transfer(
            block.elements, strings, {"007": target}, primary=False
        ):
            yield Field.control("007", target.text), tuple(sorted(target.sources))


def _is_of_category(block: Block, category: str, strings: Sources) -> bool:
    """115 serves three categories of 007, and says which in its first position."""
    for element in block.elements:
        if element.target == _CATEGORY and element.source:
            source = strings.get(element.source.string)
            return bool(source and element.translate(source.read(element.source)).value == category)
    return True
