import pytest
from lines import format_record
from msgspec.structs import replace
from saved import BATCH, COMETS, RIVERS, WINTER, codes, loaded, saved

from marcbridge.model.notation import format_field
from marcbridge.model.record import Field

MARC21 = "00000nam a2200000 i 4500"


def lines(text):
    [record] = loaded(text.encode())
    return list(map(format_field, record.fields))


@pytest.mark.parametrize("container", ["mrk", "line"])
@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig") + b"\x1a",
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("\n", "\r\r\n").encode(),
        lambda text: text.replace("\n\n", "\n").encode(),
        lambda text: text.replace("\n\n", "\n \n\n").strip().encode("utf-16"),
        lambda text: text.replace("\n", " \t\n").encode(),
        lambda text: text.replace("\n", "\n    ").encode(),
        lambda text: text.replace("200 ", "200\xa0").encode(),
    ],
    ids=["Notepad", "CR", "CR CR LF", "no blank lines", "UTF-16", "padded", "indented", "NBSP"],
)
def test_line_ends_and_margins_do_not_matter(container, resave):
    assert loaded(resave(saved(BATCH, container).decode())) == BATCH


def test_the_notation_of_the_manuals_is_read_with_hashes_for_blanks():
    text = "\n".join(format_record(WINTER)).replace("1982    u  y", "1982####u##y")
    assert loaded(text.replace("$12001 ", "$12001#").encode()) == [WINTER]


def test_a_hash_in_text_is_a_hash():
    text = f"LDR {MARC21}\n130 0#$aC# in depth\n245 10 $aIssue #5"
    assert [f.values for f in loaded(text.encode())[0].fields] == [("C# in depth",), ("Issue #5",)]


def test_the_notation_of_yaz_is_read_literally():
    text = f"{MARC21}\n001 a#b\n020    $c US$5\n880 10 $6 245-01/$1 $a 江河 {{dollar}}\n"
    assert loaded(text.encode())[0].fields == (
        Field.control("001", "a#b"),
        Field("020", "  ", "c", ("US$5",)),
        Field("880", "10", "6a", ("245-01/$1", "江河 {dollar}")),
    )


@pytest.mark.parametrize("start", ["=LDR  {}\n=880  ", "LDR {}\n880 "])
def test_the_dollar_of_the_cjk_script_code_starts_no_subfield(start):
    text = start.format(MARC21) + "10$6245-01/$1$a江河$1http://example.org/1"
    assert lines(text) == ["880 10$6245-01/{dollar}1$a江河$1http://example.org/1"]


def test_the_cjk_script_code_in_066():
    assert lines(f"=LDR  {MARC21}\n=066  \\\\$c(N$c$1") == ["066 ##$c(N$c{dollar}1"]


def test_mnemonics_are_read():
    text = f"=LDR  {MARC21}\n=245  10$aCaf{{eacute}} {{acute}}etude {{copy}} {{sic}} 5 $ each"
    assert lines(text) == ["245 10$aCafé étude © {sic} 5 {dollar} each"]


@pytest.mark.parametrize(("typed", "meant"), [(r"RU\LIB\1", r"RU\LIB\1"), (r"\\123\ ", "  123  ")])
def test_a_backslash_in_an_identifier_may_be_its_own(typed, meant):
    assert loaded(f"=LDR  {MARC21}\n=001  {typed}".encode())[0].identifier == meant


def test_a_local_tag_with_a_spelled_indicator_is_no_wrapped_line():
    record = replace(RIVERS, fields=(*RIVERS.fields, Field("T00", "$1", "a", ("x",))))
    assert loaded(saved([record], "line")) == [record]


def test_a_wrapped_line_is_joined():
    data = saved([COMETS], "mrk").replace("и их".encode(), "и\n  их".encode())
    assert loaded(data) == [COMETS]
    assert codes(data) == {"line-joined"}


@pytest.mark.parametrize("container", ["mrk", "line"])
def test_a_paragraph_of_prose_is_one_reject(container):
    data = saved([WINTER], container) + b"\nSecond batch:\n\n" + saved([RIVERS], container)
    assert loaded(data) == [WINTER, "record-unreadable", RIVERS]


@pytest.mark.parametrize("container", ["mrk", "line"])
def test_a_field_tagged_ldr_does_not_start_another_record(container):
    record = replace(RIVERS, fields=(Field.control("LDR", MARC21), *RIVERS.fields))
    [again] = loaded(saved([record], container))
    assert again.fields == (Field("XXX", "  ", "?a", ("tag=LDR", MARC21)), *RIVERS.fields)


@pytest.mark.parametrize("blank", "^-")
def test_aleph_sequential(blank):
    text = """\
000000007 FMT   L BK
000000007 LDR   L _____nam_a22______i_4500
000000007 008   L 240102s2001____xxu
000000007 24510 L $$6880-01$$aWell-known $5 rivers
000000008 LDR   L _____nam_a22______i_4500
000000008 880 0 L $$6245-01/$1$$a江河
"""
    first, second = loaded(text.replace("_", blank).encode())
    assert format_record(first) == [
        "LDR 00000nam#a2200000#i#4500",
        "FMT BK",
        "008 240102s2001####xxu",
        "245 10$6880-01$aWell-known {dollar}5 rivers",
    ]
    assert second.fields == (Field("880", " 0", "6a", ("245-01/$1", "江河")),)


def test_the_continuation_lines_of_aleph_are_joined():
    text = """\
000000007 LDR   L 00000nam^a2200000^i^4500
000000007 50500 L $$tRivers --$$tLakes and
000000007 50500 L $$9^^$$tinland^
000000007 50500 L $$9^^seas /
000000007 50500 L $$9^$$rA. Orlov.
000000007 50500 L $$9^local$$aAnother
000000007 520   L $$9^$$aAn orphan
"""
    assert lines(text) == [
        "505 00$tRivers --$tLakes and inland seas /$rA. Orlov.",
        "505 00$9^local$aAnother",
        "520 ##$9^$aAn orphan",
    ]
    assert codes(text.encode()) == {"field-continued"}
    assert lines(text.replace("\n", " \r\n")) == lines(text)
