import io
from pathlib import Path

import pymarc
import pytest
from batches import book, iso2709, lines_in, records_in, run, russian_book, save

from marcbridge import OptionError, Writer, convert_file, read


def written(record, encoding="cp1251", **options):
    """The bytes of the output."""
    convert_file(save("in.txt", record), "out.mrc", output_encoding=encoding, **options)
    return Path("out.mrc").read_bytes()


def rejection(record, **options):
    notices = []
    convert_file(save("in.txt", record), "out.mrc", on_rejection=notices.append, **options)
    return notices[0].finding


def title_in(path):
    return (records_in(path)[0].get("245") or records_in(path)[0].get("200")).get("a")


def test_a_rejection_names_every_character_the_fields_of_the_source_and_the_option():
    record = book("b1", "300 ##$c20 × 30 cm", "500 ##$aCafe\u0301.", title="Café à Paris.")
    finding = rejection(record, target="rusmarc", output_encoding="cp1251")
    assert finding.message == (
        "field 245: the output encoding lacks a character: é (U+00E9) in 245, 500; "
        "à (U+00E0) in 245; × (U+00D7) in 300 are not in cp1251; "
        "use --unwritable escape or simplify"
    )


@pytest.mark.parametrize("format", ["iso2709", "mrk", "line", "marcxml"])
@pytest.mark.parametrize("title", ["Café", "Cafe\u0301 и чай", "Шәһәр 中 𝄞", "&#x41; &#x0026;"])
@pytest.mark.parametrize("make", [book, russian_book])
def test_escaped_text_comes_back_the_same(format, title, make):
    record = make("é1", f"300 ##$a{title} Зимняя дорога")
    written(record, unwritable="escape", output_format=format)
    assert lines_in("out.mrc")[1] == "001 é1"
    assert f"300 ##$a{title} Зимняя дорога" in lines_in("out.mrc")


@pytest.mark.parametrize("format", ["iso2709", "mrk", "line"])
@pytest.mark.parametrize("make", [book, russian_book])
def test_a_record_that_escaping_makes_all_ascii_comes_back_too(format, make):
    record = make("1", "300 ##$aCafé").replace("Зимний путь", "Winter")
    assert written(record, unwritable="escape", output_format=format).isascii()
    convert_file("out.mrc", "back.mrc")
    assert "Café".encode() in Path("back.mrc").read_bytes()


@pytest.mark.parametrize("text", ["360° Café, 360°, 360°", "Kānng¶̄n wongth¶̄ Kānng¶̄n"])
def test_a_few_signs_beside_references_are_read_in_the_declared_code_page(text):
    written(russian_book().replace("Зимний путь", text), unwritable="escape")
    assert title_in("out.mrc") == text


@pytest.mark.parametrize("format", ["iso2709", "mrk", "line", "marcxml", "json"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
def test_a_reference_in_unicode_is_text_and_stays_text(format, encoding):
    record = book(title="It&#x2019;s")
    written(record, "utf-8" if format == "json" else encoding, output_format=format)
    assert title_in("out.mrc") == "It&#x2019;s"


@pytest.mark.parametrize(
    ("encoding", "text", "plain"),
    [
        ("cp1251", "Café Łódź Straße Gorʹkiĭ", "Cafe Lodz Strasse Gor'kii"),
        ("cp1251", "Cafe\u0301 t\ufe20s\ufe21 ﬁn", "Cafe ts fin"),
        ("cp1251", "20 × 30, м², ½\u200f", "20 x 30, м2, 1/2"),
        ("cp1251", "мои\u0306 е\u0308ж і\u0308х за\u0301мок", "мой ёж їх замок"),
        ("cp866", "«Труды» — „Львів“…", '"Труды" - "Львiв"...'),
        ("koi8-r", "№ 5, їжак, ўсё", "No 5, їжак, ўсё"),
        ("cp1251", "10² 10⁻³ 3½ a≠b a=\u0338b", "10² 10⁻³ 3½ a≠b a=\u0338b"),
        ("cp1251", "Шәһәр ά 한 ที่", "Шәһәр ά 한 ที่"),
        ("marc-8", "t\u0361s i\ufe20a\ufe21 ’", "t\u0361s i\u0361a '"),
        ("marc-8", "a{U+000A}b", "a b"),
        ("marc-8", "Café ḏ ʿAli’s — ә", "Café d ʻAli's - ә"),
    ],
)
def test_simplify_writes_the_nearest_plain_character_and_escapes_the_rest(encoding, text, plain):
    written(book(title=f"Зимняя дорога {text}"), encoding, unwritable="simplify")
    convert_file("out.mrc", "back.mrc", input_encoding=encoding)
    assert title_in("back.mrc") == f"Зимняя дорога {plain}"


def test_both_say_what_they_did():
    record = pymarc.Record(iso2709(russian_book("r1", "300 ##$aCafé ә")), force_utf8=True)
    said = {
        how: [
            (f.code, f.tag, f.value)
            for f in Writer(io.BytesIO(), None, "cp1251", unwritable=how).write(record)
        ]
        for how in ("escape", "simplify")
    }
    assert said["escape"] == [("character-escaped", "300", "é (U+00E9), ә (U+04D9)")]
    assert said["simplify"] == [
        ("character-simplified", "300", "é → e"),
        ("character-escaped", "300", "ә (U+04D9)"),
    ]


def test_a_copy_simplifies_what_was_escaped():
    written(russian_book("r1", "300 ##$aCafé"), unwritable="escape")
    convert_file("out.mrc", "plain.mrc", output_encoding="cp1251", unwritable="simplify")
    assert "300 ##$aCafe" in lines_in("plain.mrc")


def test_a_copy_puts_the_marc8_of_sierra_into_the_standard_form():
    source = save("in.mrc", book(title="\x1bgabd\x1bs {u4E2D}").replace("nam#a", "nam##"))
    convert_file(source, "out.mrc", output_encoding="marc-8", unwritable="escape")
    assert b"\x1b(Sabd\x1b(B \x1b$1!04\x1b(B" in Path("out.mrc").read_bytes()


def test_addresses_and_identifiers_are_not_simplified():
    lines = ["650 #7$aCafé$0(é)1", "856 40$uhttps://example.org/Café"]
    written(book("é1", *lines, title="Зимняя дорога"), unwritable="simplify")
    assert {"001 é1", "650 #7$aCafe$0(é)1", lines[1]} <= set(lines_in("out.mrc"))


@pytest.mark.parametrize("by_copy", [False, True])
@pytest.mark.parametrize("how", ["escape", "simplify"])
def test_an_original_in_886_comes_back_with_its_accents(how, by_copy):
    original = "561 ##$aEx libris André Gide.$1http://example.org/é"
    if by_copy:
        convert_file(save("in.txt", book("b1", original)), "between.mrc", target="rusmarc")
        convert_file("between.mrc", "out.mrc", output_encoding="cp1251", unwritable=how)
    else:
        written(book("b1", original), target="rusmarc", unwritable=how)
    assert (b"Andre Gide" in Path("out.mrc").read_bytes()) == (how == "simplify")
    convert_file("out.mrc", "back.mrc", target="marc21")
    assert [line for line in lines_in("back.mrc") if line[:3] in ("561", "886")] == [original]


@pytest.mark.parametrize("encoding", ["cp1251", "marc-8"])
@pytest.mark.parametrize("how", ["escape", "simplify"])
def test_coded_data_keeps_its_positions(how, encoding):
    data = written(book().replace("s2020####ru", "s20…\u00a0####ré"), encoding, unwritable=how)
    assert b"\x1e240102s20|     re            000 0 rus d\x1e" in data


@pytest.mark.parametrize(("encoding", "word"), [("cp1251", "été "), ("marc-8", "ёж и α ")])
def test_a_note_is_split_by_the_bytes_that_are_really_written(encoding, word):
    note = (word * 1200).strip()
    written(book("b1", f"500 ##$a{note}"), encoding, unwritable="escape")
    parts = [field.get("a") for field in records_in("out.mrc")[0].fields if field.tag == "500"]
    assert len(parts) > 1
    assert "".join(parts) == note


def test_an_iso_script_code_becomes_that_of_marc8():
    fields = ["880 ##$6500-00/Cyrl$aЗима", "880 ##$6500-00/Arab/r$aكتاب", "880 ##$6500-00/Thai$aก"]
    written(book("b1", *fields), "marc-8", unwritable="escape")
    links = [field.get("6") for field in records_in("out.mrc")[0].fields if field.tag == "880"]
    assert links == ["500-00/(N", "500-00/(3/r", "500-00/Thai"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"target": "rusmarc"}, "RUSMARC has no code for MARC-8"),
        ({"output_format": "marcxml"}, "only as iso2709"),
        ({"output_format": "json"}, "only as iso2709"),
    ],
)
def test_marc8_is_refused_where_it_means_nothing(options, cause):
    with pytest.raises(OptionError, match=cause):
        written(book(), "marc-8", **options)


def test_marc8_rejects_by_default_and_names_the_method_of_marc21():
    command = "convert", save("in.txt", book(title="ก")), "--output-encoding", "marc-8"
    refusing = run(*command)
    assert refusing.exit_code == 1
    assert "escape, which is MARC 21's own method" in " ".join(refusing.stderr.split())
    assert b"&#x0E01;\x1e\x1d" in run(*command, "--unwritable", "escape").stdout_bytes


def test_a_lone_ukrainian_letter_comes_back_from_koi8_beside_references():
    record = russian_book("r1", "300 ##$aCafé, Київ")
    data = written(record, "koi8-u", unwritable="escape")
    assert next(read(data))["300"]["a"] == "Café, Київ"
