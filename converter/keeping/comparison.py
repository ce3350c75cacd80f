"""Whether a record came back the same, in the sense of `--keep exact`."""

from collections import Counter
from collections.abc import Hashable

from msgspec.structs import replace

from ..control.groups import Group
from ..control.local import holds_no_links
from ..control.order import order_for
from ..control.syntax import InterfieldLink, unnumbered
from ..control.unlink import unlink
from ..model import tables
from ..model.detection import detect
from ..model.formats import Dialect
from ..model.general_data import GENERAL_DATA, declaring_encoding
from ..model.record import LEADER, Field, Record
from ..model.schema import KEPT, Schema, expand_tags, schema_of
from .field886 import unsealed
from .seal import leader_codes


def differences(source: Record, back: Record, dialect: Dialect) -> tuple[list[Field], list[Field]]:
    """The fields that were lost and those that were added; the leader counts as the field `LDR`.

    Link numbers, the spelling of $6, the order of fields and of control subfields, the declared
    character set, seals, and mandatory fields that the source lacked make no difference.
    """
    schema = schema_of(*detect(source, dialect))
    lacked = mandatory_tags(schema) - {field.tag for field in source.fields}
    before = _identities(source, schema)
    after = [pair for pair in _identities(back, schema) if pair[0].tag not in lacked]
    return _surplus(before, after), _surplus(after, before)


def mandatory_tags(schema: Schema) -> frozenset[str]:
    """The fields that a conversion supplies when the source lacks them."""
    return expand_tags(tables.load("keeping")["mandatory"][schema.family])


def essence(field: Field, schema: Schema) -> Field:
    """A field less what may change on a round trip."""
    if field.tag == LEADER and field.is_control:
        return Field.control(LEADER, leader_codes(field.data, schema))
    if field.tag == KEPT or field.is_control:
        return unsealed(field)
    if not (field.codes.isalpha() or holds_no_links(field, schema.is_marc21)):
        values = tuple([_unnumbered(code, value, schema) for code, value in field.subfields])
        field = _links_sorted(replace(field, values=values))
    if field.tag == GENERAL_DATA and not schema.is_marc21:
        field = declaring_encoding(field, schema.format.record_type)
    return order_for(schema, made=True)(field)


def _unnumbered(code: str, value: str, schema: Schema) -> str:
    """Old RUSMARC has its links in $9."""
    is_old_link = code == "9" and schema.variants and str(InterfieldLink.parse(value)) == value
    return unnumbered("6" if is_old_link else code, value, schema.is_marc21)


def _identities(record: Record, schema: Schema) -> list[tuple[Field, Hashable]]:
    """Each field with its essence, and with the essences of the fields that it is linked to."""
    fields = (*record.fields, Field.control(LEADER, record.leader))
    essences = [essence(field, schema) for field in fields]
    spelled = unlink(record.fields, schema).spelled
    hashes = list(map(hash, essences))
    company: dict[Group, int] = {
        group: hash(tuple(sorted(hashes[index] for index in group.members)))
        for group in {group for groups in spelled.values() for group in groups.values()}
    }
    return [
        (field, (essences[index], *sorted(company[g] for g in spelled.get(index, {}).values())))
        for index, field in enumerate(fields)
    ]


def _links_sorted(field: Field) -> Field:
    """Links ascend by number, so renumbering can exchange them."""
    if field.codes.count("6") < 2:
        return field
    links = iter(sorted(field.get_all("6")))
    return replace(field, values=tuple(next(links) if c == "6" else v for c, v in field.subfields))


def _surplus(
    these: list[tuple[Field, Hashable]], those: list[tuple[Field, Hashable]]
) -> list[Field]:
    left = Counter(identity for _, identity in those)
    surplus = []
    for field, identity in these:
        left[identity] -= 1
        if left[identity] < 0:
            surplus.append(field)
    return sorted(surplus, key=lambda field: field.tag != LEADER)
