"""The layout of field 886, which holds a field of another format."""

from ..model.record import LEADER, Field
from ..model.schema import KEPT


def foreign(field: Field, codes: str, values: tuple[str, ...]) -> Field:
    """The 886 that holds a field, or a leader, after the subfields that say where it is from."""
    if field.indicators:
        values = (*values, field.tag, field.indicators, *field.values)
        return Field(KEPT, "2 ", f"{codes}ab{field.codes}", values)
    if field.tag == LEADER:
        return Field(KEPT, "0 ", f"{codes}b", (*values, field.data))
    return Field(KEPT, "1 ", f"{codes}ab", (*values, field.tag, field.data))
