import pytest
from lines import parse_record
from msgspec.structs import replace
from saved import RIVERS, WINTER, copied, loaded, saved

from marcbridge.containers import Encoder
from marcbridge.errors import RecordError
from marcbridge.model.record import Field


def titled(title):
    return replace(WINTER, fields=(WINTER.get("100"), Field("200", "1 ", "a", (title,))))


@pytest.mark.parametrize("container", ["iso2709", "marcxml", "mrk", "line"])
@pytest.mark.parametrize(
    ("encoding", "code"), [("cp1251", "89"), ("cp866", "79"), ("koi8-r", "99"), ("koi8-u", "99")]
)
def test_a_code_page_is_declared_and_comes_back(container, encoding, code):
    data = saved([WINTER], container, encoding)
    assert "Пётр Андреевич".encode(encoding) in data
    assert loaded(data)[0].get("100").get("a")[26:] == f"01{code}    ca"
    assert copied(data, "iso2709") == saved([WINTER])


def test_marc21_and_authorities_declare_in_their_own_places():
    book = replace(RIVERS, fields=(Field("245", "10", "a", ("Зимняя дорога",)),))
    assert saved([book], "iso2709", "cp1251")[9:10] == b" "
    assert copied(saved([book], "iso2709", "cp1251"), "iso2709") == saved([book])
    name = parse_record("LDR 00000nx##a2200000###450#\n100 ##$a20240102arusy50######ca0")
    assert b"nx  a22" in saved([name], "iso2709", "cp866")
    assert b"arusy0179    ca0" in saved([name], "iso2709", "cp866")


def test_mnemonics_for_marc8_become_declared_unicode():
    data = copied(b"=LDR  00000nam  2200000   4500\n=245  10$aCaf{eacute}", "iso2709")
    assert (data[9:10], "Café".encode() in data) == (b"a", True)


def test_a_missing_letter_is_named_with_its_field():
    with pytest.raises(RecordError, match=r"field 200: .* ә \(U\+04D9\) is not in cp1251"):
        saved([titled("Шигырьләр")], "iso2709", "cp1251")


def test_xml_holds_a_missing_letter_as_a_reference():
    assert loaded(saved([titled("Шигырьләр")], "marcxml", "cp1251"))[0].fields[1].values == (
        "Шигырьләр",
    )


def test_decomposed_letters_are_composed_for_a_code_page():
    assert "мой ёж".encode("cp866") in saved([titled("мои\u0306 е\u0308ж")], "iso2709", "cp866")


@pytest.mark.parametrize(
    ("title", "written"),
    [
        ("\x98The \x9cзимняя дорога", b"<<The >>"),
        ("\x98L'\x9cзимняя дорога", b"<<L'>>"),
        ("\x98Der\x9c зимняя дорога", b"&#x98;Der&#x9C; "),
        ("Le \x9cзимняя дорога", b"Le &#x9C;"),
    ],
)
def test_non_sort_marks_are_spelled_and_read_back(title, written):
    findings = []
    data = Encoder("iso2709", "cp1251").encode(titled(title), findings)
    assert written in data
    assert [(finding.code, finding.tag) for finding in findings] == [("non-sort-spelled", "200")]
    assert loaded(data)[0].fields[1].values == (title,)


def test_angle_brackets_as_quotation_marks_stay():
    title = "<<Правда>> и << Известия >>"
    assert loaded(saved([titled(title)], "iso2709", "cp866"))[0].fields[1].values == (title,)
