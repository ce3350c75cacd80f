"""Values on their way through a spreadsheet."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from marcbridge.model.cells import from_cell, key_of, to_cell


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        ("Филиал 1", "Филиал 1"),
        ("84", "84"),
        ("84 О-66", "84 О-66"),
        ("995e", "995e"),
        ("1E5", "'1E5"),
        ("*", "{U+002A}"),
        ("0012", "'0012"),
        ("84.30", "'84.30"),
        ("1-2", "'1-2"),
        ("4607001234567", "'4607001234567"),
        ("Mar 3", "'Mar 3"),
        ("TRUE", "'TRUE"),
        ("=1+1", "'=1+1"),
        ("-5", "'-5"),
        ("a;=1+1", "a;'=1+1"),
        ("'t Hoen", "''t Hoen"),
        ("a\x1b[2J", "a{U+001B}[2J"),
        ("{U+0041}", "{U+007B}U+0041}"),
    ],
)
def test_what_a_spreadsheet_would_change_is_guarded(value, cell):
    assert to_cell(value) == cell
    assert from_cell(cell) == value


@pytest.mark.parametrize("typed", ["'t Hoen", "0012", "=x"])
def test_a_cell_that_was_typed_is_read_as_it_stands(typed):
    assert from_cell(typed) == typed


@given(st.lists(st.sampled_from([*"'\"=;,- 01a.\n{}#", "{U+0041}", "{U+"])).map("".join))
def test_every_value_comes_back(value):
    assert from_cell(to_cell(value)) == value


def test_a_key_is_trimmed_and_composed():
    assert key_of(" Музеи\u0306 ") == "Музей"
