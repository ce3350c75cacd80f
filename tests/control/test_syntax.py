"""The parsers and helpers of `marcbridge.control`."""

import pytest
from hypothesis import given, settings
from lines import record_of
from strategies import link_values

from marcbridge import Dialect, OptionError, RecordType, control
from marcbridge.control import FieldLink, InterfieldLink, Linkage
from marcbridge.control.census import census
from marcbridge.control.parts import link_parts
from marcbridge.model.formats import Format
from marcbridge.model.notation import parse_field

MARC21 = Format(Dialect.MARC21, RecordType.BIBLIOGRAPHIC)
RUSMARC = Format(Dialect.RUSMARC, RecordType.BIBLIOGRAPHIC)


@pytest.mark.parametrize(
    ("value", "link"),
    [
        ("880-01", Linkage("880", 1)),
        ("245-2.", Linkage("245", 2)),
        ("245-102 /", Linkage("245", 102)),
        ("245-01/r", Linkage("245", 1, "", True)),
        ("245-01//r", Linkage("245", 1, "", True)),
        ("245-01/(2/r\u200f", Linkage("245", 1, "(2", True)),
        ("245-00/$1", Linkage("245", 0, "$1")),
        ("245-01/160", Linkage("245", 1, "160")),
        ("245-01/(NТруды", Linkage("245", 1, "(N", False, "Труды")),
        ("245-01/(Broman", Linkage("245", 1, "(B", False, "roman")),
        ("1.12\\a", FieldLink(1, "12", "a")),
        ("3\\u", FieldLink(3)),
        ("z01790", InterfieldLink("z", 1, "790")),
        ("b99", InterfieldLink("b", 99)),
        ("01", InterfieldLink("z", 1)),
        ("01182", InterfieldLink("z", 1, "182")),
    ],
)
def test_a_link_is_read(value, link):
    assert type(link).parse(value) == link


@pytest.mark.parametrize("parser", [Linkage, FieldLink, InterfieldLink])
@pytest.mark.parametrize("value", ["", "Том 1", "245-", "222079548390003941", "٠١"])
def test_anything_else_is_no_link(parser, value):
    assert parser.parse(value) is None


@pytest.mark.parametrize(("value", "iso"), [("ca", "Cyrl"), ("fa/r", "Arab"), ("ba0yha1y", "Hebr")])
def test_a_script_code_names_the_script_of_the_data(value, iso):
    assert control.parse_script_code(value).iso15924 == iso


@given(link_values)
@settings(max_examples=300)
def test_a_parser_gives_a_value_or_none_and_reads_what_it_writes(value):
    for parser in (FieldLink, InterfieldLink):
        link = parser.parse(value)
        assert link is None or parser.parse(str(link)) == link
    linkage = Linkage.parse(value)
    assert linkage is None or Linkage.parse(str(linkage)) == linkage._replace(text="")
    script = control.parse_script_code(value)
    assert script is None or control.parse_script_code(control.format_script_code(script)) == script


def test_the_census_counts_what_stands_outside_886():
    fields = """100 1#$6880-01$aOrlov.$0(A)1
        500 ##$81\\u$3v. 1$aOne$5DLC
        504 ##$81\\u$aTwo
        880 1#$6100-01$aОрлов.
        886 2#$2ukmarc$a690$b00$01$3x$5y"""
    assert census(record_of(fields, "marc21"), MARC21) == dict.fromkeys(
        ["script groups", "field links", "identifiers", "institutions", "materials"], 1
    )


def test_the_parts_of_a_note_are_tied_by_a_free_number():
    record = record_of(["300 ##$6z01$aOne", "320 ##$6z01$aTwo"], "rusmarc")
    parts = link_parts(record, [parse_field("330 ##$8Т. 1$aPart")] * 2, RUSMARC)
    assert parts == [parse_field("330 ##$8Т. 1$6z02$aPart")] * 2


@pytest.mark.parametrize("number", ["01", "\u200f01", "0\u200e1", " \u202b01"])
def test_a_number_among_direction_marks_is_renumbered_whole(number):
    assert Linkage.renumber(f"245-{number}/(3/r\u200f", 7) == "245-07/(3/r\u200f"


@pytest.mark.parametrize("value", [None, 5])
@pytest.mark.parametrize(
    "function",
    [
        Linkage.parse,
        FieldLink.parse,
        InterfieldLink.parse,
        control.script_of,
        control.parse_script_code,
        control.format_script_code,
        control.Identifiers().to_marc21,
        control.Identifiers().to_unimarc,
    ],
)
def test_a_wrong_argument_is_named(function, value):
    with pytest.raises(OptionError, match=f"must be .*, not {value}"):
        function(value)
