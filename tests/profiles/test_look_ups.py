"""A table in a CSV file reads the same however a spreadsheet saved it."""

import pickle

import pytest
from crosswalk.rows import M, R
from lines import convert

from marcbridge import OptionError

PROFILE = """
[tables]
types = "types.csv"
[[local]]
read = "995"
write = "952"
subfields = { y = "{b|types}" }
"""
RESULTS = {"Книга, брошюра": "BK", 'Журнал "Мир"; газета': "CR"}
ROWS = ['"Книга, брошюра"~BK', '"Журнал ""Мир""; газета"~CR']


@pytest.fixture
def table(profile, tmp_path):
    def loaded(data, text=PROFILE):
        (tmp_path / "types.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        return profile(text).tables["types"]

    return loaded


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("head", ["", "sep=~\n", "value~becomes~count\n", "Types~~\n\n"])
def test_any_separator_with_a_heading_or_none(separator, head, table):
    text = (head + "\n".join(ROWS) + "\n~~\n").replace("~", separator)
    assert table(text).results == RESULTS


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866", "koi8-r", "mac-cyrillic"],
)
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_any_code_page(encoding, line_end, table):
    assert table(line_end.join(ROWS).replace("~", ";").encode(encoding)).results == RESULTS


def test_a_western_code_page_is_told_and_any_other_can_be_named(table):
    assert table("Périodique;CR".encode("cp1252")).results == {"Périodique": "CR"}
    named = PROFILE.replace('"types.csv"', '["types.csv", "cp1250"]')
    assert table("Książka;BK".encode("cp1250"), named).results == {"Książka": "BK"}


@pytest.mark.parametrize(
    ("value", "encoding"),
    [
        ("Půjčovna", "cp1250"),
        ("Wypożyczalnia", "cp1250"),
        ("Βιβλίο", "cp1253"),
        ("Prêt à domicile", "cp850"),
        ("ФИЛ. АБ", "koi8-r"),
        ("中文图书", "gbk"),
    ],
)
def test_a_value_is_found_in_any_code_page(value, encoding, table):
    assert table(f"{value};BK".encode(encoding)).get(value) == "BK"


def test_a_letter_is_not_found_as_another_code_page_reads_it(table):
    assert (
        table("Книга;BK\nС;X".encode("cp1251")).get("С".encode("cp1251").decode("koi8-r")) is None
    )


def test_an_accent_in_a_latin_word_is_not_taken_for_cyrillic(table):
    assert table("BK;Bücher".encode("cp1252")).results == {"BK": "Bücher"}


@pytest.mark.parametrize("text", ["Книга:BK\nКарта:MP", ";;\n;Книга;BK\n;Карта;MP"])
def test_a_table_may_have_colons_or_begin_in_another_column(text, table):
    assert table(text.encode()).results == {"Книга": "BK", "Карта": "MP"}


def test_abbreviations_do_not_pass_for_another_code_page(table):
    assert list(table("Ф-1;A\nФ-2;B\nЧЗ;C\nАБ;D".encode("cp1251")).results)[::2] == ["Ф-1", "ЧЗ"]


def test_the_heading_finds_its_columns(table):
    assert table("Types\n,count,becomes,value\n,3,BK,Книга").results == {"Книга": "BK"}


def test_commas_in_unquoted_values_do_not_pass_for_the_separator(table):
    assert table("Книга, том;BK\nКарта, план;MP").get("Карта, план") == "MP"


def test_the_list_of_values_is_a_table_once_it_is_filled_in(table):
    own = table("\ufeffvalue,becomes,count\r\n'=A,A,3\r\n'84.30,B,2\r\nC,,1\r\nD,-,1\r\n*,E,\r\n")
    assert (own.results, own.default) == ({"=A": "A", "84.30": "B", "D": ""}, "E")


def test_a_list_that_excel_opened_as_one_column_and_that_was_filled_in_beside_it(table):
    assert table('value,becomes,count;\nКнига,,3;BK\n"""A, B"",,1";X').results == {
        "Книга": "BK",
        "A, B": "X",
    }


def test_a_number_that_lost_its_zeros_is_found(table):
    own = table("7;A\n01;B\n1;C")
    assert [own.get(value) for value in ("007", "01", "1", "70")] == ["A", "B", "C", None]


@pytest.mark.parametrize(
    ("data", "cure"),
    [
        ("Книга;BK\nКнига ;CR", 'is both "BK" and "CR"'),
        ("value,becomes,count\nКнига,,3", "no value has a result"),
        ("Книга\nКарта", "no value has a result"),
        ("value,count\nКнига,3", "add the column becomes"),
        ("BK;Książka\nW;Wypożyczalnia".encode("cp1250"), "name its encoding"),
        ("", "no value has a result"),
        (";BK", "for any other value write *"),
        ('"Книга;BK\nКарта;MP', "quotation mark"),
        ('Книга;"B\nK"', "line break"),
        (b"PK\x03\x04", "save it as CSV"),
        (b"\xef\xbb\xbfA;\xff", "CSV UTF-8"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(data, cure, table):
    with pytest.raises(OptionError, match=r"tables\.types: .*types\.csv") as refused:
        table(data)
    assert cure in str(refused.value)


def test_a_profile_carries_its_tables_and_differs_with_them(profile, tmp_path):
    path, sent = tmp_path / "types.csv", []
    for result in "BK", "CR":
        path.write_text(f"Книга;{result}", encoding="utf-8")
        sent.append(pickle.loads(pickle.dumps(profile(PROFILE))))
    assert len({*sent, profile(PROFILE)}) == 2
    path.unlink()
    items = [convert("995 ##$bКнига", R, M, profile=own).lines("952") for own in sent]
    assert items == [["952 ##$yBK"], ["952 ##$yCR"]]
