import pytest
from msgspec.structs import replace
from saved import COMETS, RIVERS, WINTER, codes, loaded, outcomes, saved

from marcbridge import charsets
from marcbridge.errors import RecordError
from marcbridge.model.record import Field


def found(data, declared="", usual=""):
    findings = []
    text, _ = charsets.decode_unknown(data, declared, usual, findings)
    return text, [finding.code for finding in findings]


def titled(title, declaration="    "):
    general = Field("100", "  ", "a", (f"20240102d1990    u  y0rusy{declaration}    ca",))
    record = replace(COMETS, fields=(general, Field("200", "1 ", "a", ("@" * len(title),))))
    return saved([record]).replace(b"@" * len(title), title)


@pytest.mark.parametrize("encoding", charsets.CODE_PAGES)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
@pytest.mark.parametrize("title", ["Война и мир", "Стихотворения", "Ёлка в Сокольниках"])
def test_a_short_title_settles_its_code_page_against_any_declaration(title, case, encoding):
    for declared in ["", "utf-8", "iso5426", "marc-8", *charsets.CODE_PAGES]:
        assert found(case(title).encode(encoding), declared)[0] == case(title)


@pytest.mark.parametrize("encoding", ["koi8-u", "cp1251"])
def test_one_ukrainian_letter_late_in_a_record_counts(encoding):
    text = "История русской литературы. " * 30 + "Київ"
    assert found(text.encode(encoding), "koi8-r") == (text, [])


@pytest.mark.parametrize("encoding", ["iso8859-5", "mac-cyrillic"])
def test_a_rare_cyrillic_code_page_does_not_pass_for_a_usual_one(encoding):
    text = "Зимняя дорога. Повести и рассказы. Москва"
    assert found(text.encode(encoding))[0] == text


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"Soci\xc2et\xc2e g\xc2en\xc2erale \xc1a Orl\xc2eans", "Société générale à Orléans"),
        (b"Soci\xe2et\xe2e g\xe2en\xe2erale \xe1a Orl\xe2eans", "Société générale à Orléans"),
        (b"Soci\xe9t\xe9 g\xe9n\xe9rale \xe0 Orl\xe9ans", "Société générale à Orléans"),
        (b"Cole\xe7\xe3o da Funda\xe7\xe3o", "Coleção da Fundação"),
    ],
    ids=["ISO 5426", "MARC-8", "Latin-1", "two accents running"],
)
def test_western_text_is_not_read_as_cyrillic(data, text):
    assert found(data, "cp1251", "cp1251")[0] == text


@pytest.mark.parametrize(
    "data", [b"Caf\xe9 de Flore", "Т. 2".encode("koi8-r"), "Ιστορία της Ελλάδας".encode("cp1253")]
)
def test_a_guess_is_called_a_guess(data):
    assert found(data)[1] == ["encoding-guessed"]


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r"])
def test_the_declaration_and_then_the_file_break_a_tie(encoding):
    assert found("Т. 2".encode(encoding), encoding, "cp1251")[0] == "Т. 2"
    data = saved([WINTER], "iso2709", encoding) + titled("Т. 2".encode(encoding))
    assert loaded(data)[1].get("200").values == ("Т. 2",)


def test_a_subfield_code_may_be_the_only_byte_in_doubt():
    assert found(b"\x1f\xe0Winter", "cp1251") == ("\x1fаWinter", ["encoding-guessed"])


def test_cp866_that_is_valid_utf8_by_chance():
    assert found("там".encode("cp866"), "cp866")[0] == "там"
    assert found("é".encode(), "cp866") == ("é", [])


def test_a_named_encoding_overrides_detection():
    [record] = loaded(titled("Żółć".encode("cp1250")), encoding="windows-1250")
    assert record.get("200").values == ("Żółć",)
    assert loaded(saved([WINTER], "iso2709", "cp1251"), encoding="utf-8") == ["encoding-wrong"]


def test_utf8_cut_inside_a_letter_is_still_utf8():
    assert found("Зимняя дорога".encode()[:-1]) == ("Зимняя дорог\ufffd", ["bytes-undecodable"])


@pytest.mark.parametrize("named", [None, "utf-8"])
def test_letters_that_an_earlier_program_lost_are_counted(named):
    [decoded] = outcomes(titled("Зимняя \ufffd\ufffd\ufffd".encode(), "50  "), encoding=named)
    assert [(f.code, f.value) for f in decoded.findings] == [("letters-lost", "3 in this record")]


@pytest.mark.parametrize(
    ("title", "declaration", "name"),
    [(b"\x1b(NzIMA", "0104", "ISO 5427"), (b"\xcb\xe1\xec\xe8\xfc\xdf\xdb", "0105", "ISO 5428")],
)
def test_another_set_is_refused_by_name(title, declaration, name):
    [error] = outcomes(titled(title, declaration))
    assert isinstance(error, RecordError)
    assert name in str(error)


def test_a_wrong_declaration_is_reported_but_not_over_ascii():
    [result] = outcomes(titled("Зимняя дорога".encode("cp1251"), "0102"))
    assert (result.encoding, result.declared_encoding) == ("cp1251", "ISO-IR-37 (basic Cyrillic)")
    assert [finding.code for finding in result.findings] == ["encoding-misdeclared"]
    assert not codes(titled(b"Winter", "0189"))


@pytest.mark.parametrize(
    ("text", "code_page"), [("Été à Paris", "latin-1"), ("L’été", "cp1252"), ("Зима", "cp1251")]
)
def test_double_encoding_is_reported_and_repaired_on_request(text, code_page):
    twice = text.encode().decode(code_page)
    data = titled(twice.encode(), "50  ")
    assert (loaded(data)[0].get("200").values, codes(data)) == ((twice,), {"double-encoding"})
    assert loaded(data, repair_double_encoding=True)[0].get("200").values == (text,)


@pytest.mark.parametrize("text", ["CAFÉ»", "SÃO PAULO", "Рёв Серёжи", "É\xa0: été"])
def test_sound_text_is_not_taken_for_double_encoding(text):
    assert not codes(titled(text.encode(), "50  "), repair_double_encoding=True)


def test_decomposed_text_is_left_unless_asked():
    record = replace(RIVERS, fields=(Field("245", "10", "a", ("и\u0306 е\u0308",)),))
    assert loaded(saved([record])) == [record]
    assert loaded(saved([record]), normalize="nfc")[0].fields[0].values == ("й ё",)
