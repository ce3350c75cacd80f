"""`--primary-script` for a record that stays in its own format."""

from ..model.record import Field
from ..model.schema import Schema
from .groups import Unlinked
from .order import order_for
from .scripts import LATIN, Script
from .syntax import Linkage, format_script_code
from .unlink import unlink


def put_first(fields: tuple[Field, ...], schema: Schema, primary: Script) -> tuple[Field, ...]:
    """Exchange each regular field with the member of its group that is in the primary script."""
    unlinked, result = unlink(fields, schema), list(fields)
    links = unlinked.links
    for group in {own.script_group: None for own in links.values() if own.script_group}:
        regular = group.members[0]
        chosen = next((index for index in group.members if links[index].script is primary), regular)
        if chosen != regular and not schema.is_local(fields[regular].tag):
            for place, content in (regular, chosen), (chosen, regular):
                field = _exchanged(fields, place, content, unlinked, schema)
                result[place] = order_for(schema)(field)
    return tuple(result)


def _exchanged(
    fields: tuple[Field, ...], place: int, content: int, unlinked: Unlinked, schema: Schema
) -> Field:
    """One field's content under the tag and $6 of another."""
    own, other = fields[place], fields[content]
    script = unlinked.links[content].script or LATIN
    links = [("6", value) for value in own.get_all("6")]
    linkage = Linkage.parse(own.get("6")) if schema.is_marc21 else None
    if linkage and unlinked.links[place].alternate:
        named = linkage._replace(script_code=script.marc21, right_to_left=script.right_to_left)
        links[0] = "6", str(named)
    if not schema.is_marc21 and "7" not in other.codes:
        links.append(("7", format_script_code(script)))
    return Field.of(own.tag, other.indicators, [*links, *other.without("6").subfields])
