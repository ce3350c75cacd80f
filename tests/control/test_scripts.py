"""Naming the script of a field."""

import pytest
from lines import convert

from marcbridge.control import format_script_code, script_named, script_of

SCRIPTS = [
    ("Việt ngữ ʻi͡a", "ba", "(B", "Latn"),
    ("Труды", "ca", "(N", "Cyrl"),
    ("日本の歴史", "da", "{dollar}1", "Jpan"),
    ("中國文學", "ea", "{dollar}1", "Hani"),
    ("韓國 문학", "ka", "{dollar}1", "Kore"),
    ("بيروت", "fa/r", "(3/r", "Arab"),
    ("הערה", "ha/r", "(2/r", "Hebr"),
    ("Ἀθῆναι", "ga", "(S", "Grek"),
    ("ภาษาไทย", "ia", "Thai", "Thai"),
    ("हिन्दी", "ja", "Deva", "Deva"),
    ("தமிழ்", "la", "Taml", "Taml"),
    ("წიგნი", "ma", "Geor", "Geor"),
    ("գիրք", "mb", "Armn", "Armn"),
    ("বাংলা", "zz", "Beng", "Beng"),
    ("አማርኛ", "zz", "Ethi", "Ethi"),
]


def pair(text, code=""):
    return ["500 ##$6880-01$aNote", f"880 ##$6500-01{code}$a{text}"]


def script_written(given):
    fields = convert(given, "marc21", "unimarc").record.fields
    return [field.get("7") for field in fields if field.tag != "886" and field.get("7")][-1]


@pytest.mark.parametrize(("text", "unimarc", "marc21", "iso"), SCRIPTS)
def test_the_script_is_read_from_the_text_and_named_in_each_format(text, unimarc, marc21, iso):
    outcome = convert(pair(text), "marc21", "rusmarc")
    assert outcome.lines("300", "886")[1:] == [f"300 ##$6a01$7{unimarc}$a{text}"]
    assert outcome.back().lines("880") == [f"880 ##$6500-01/{marc21}$a{text}"]
    assert (script_of(text).iso15924, format_script_code(script_of(text))) == (iso, unimarc)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Петр I, editor, author of introduction", "ca"),
        ("Vol. XIV, 上", "ea"),
        ("Decay of the α particle", "ba"),
    ],
)
def test_latin_letters_mixed_in_do_not_make_a_field_latin(text, code):
    assert script_written(pair(text)) == code


@pytest.mark.parametrize("code", ["", "/(N"])
@pytest.mark.parametrize("text", ["XII, 245 с.", "Т. IV", "Windows и Linux"])
def test_a_roman_numeral_does_not_make_short_cyrillic_words_latin(text, code):
    assert script_written(pair(text, code)) == "ca"


def test_control_subfields_say_nothing_of_the_script():
    assert script_written(["561 ##$6880-01$aШтамп", "880 ##$6561-01$3Том 1$aStamp$5РНБ"]) == "ba"


def test_the_text_wins_over_a_wrong_code_and_the_code_serves_where_there_are_no_letters():
    assert script_written(pair("Труды", "/(2/r")) == "ca"
    assert script_written(pair("1982", "/(Q")) == "ca"
    assert script_written(pair("1982", "/(4/r")) == "fa/r"


@pytest.mark.parametrize(
    ("language", "text", "code"),
    [("jpn", "東京", "da"), ("kor", "東京", "ka"), ("eng", "東京", "ea"), ("kor", "ねこ", "da")],
)
def test_cjk_goes_by_kana_or_hangul_then_by_the_language_else_it_is_chinese(language, text, code):
    fixed = f"008 240102s2020####xx############000#0#{language}#d"
    assert script_written([fixed, *pair(text, "/{dollar}1")]) == code


@pytest.mark.parametrize(
    ("code", "text", "iso"),
    [
        ("ca", "Труды", "Cyrl"),
        ("fa/r", "بيروت", "Arab/r"),
        ("da", "日本の歴史", "Jpan"),
        ("db", "東京", "Hani"),
        ("ka", "한국", "Kore"),
        ("dc", "ねこ", "Hrkt"),
        ("ka", "韓國", "Kore"),
    ],
)
def test_a_profile_can_ask_for_iso_15924_throughout(tmp_path, code, text, iso):
    profile = tmp_path / "profile.toml"
    profile.write_text('links.script_codes = "iso15924"')
    given = ["300 ##$6a01$7ba$aNote", f"300 ##$6a01$7{code}$a{text}"]
    outcome = convert(given, "unimarc", "marc21", profile=profile)
    assert outcome.lines("880") == [f"880 ##$6500-01/{iso}$a{text}"]


@pytest.mark.parametrize("target", ["marc21", "rusmarc"])
@pytest.mark.parametrize(("code", "text"), [("db", "東京"), ("dc", "ねこ"), ("da", "東京")])
def test_a_japanese_script_code_is_not_lost_on_a_round_trip(target, code, text):
    given = ["300 ##$6a01$7ba$aNote", f"300 ##$6a01$7{code}$a{text}"]
    assert convert(given, "unimarc", target).back().lines("300", "886") == given


def test_a_script_is_found_by_any_of_its_codes():
    assert {script_named(code).iso15924 for code in ("ca", "(N", "(Q", "Cyrl")} == {"Cyrl"}
    assert script_named("nonsense") is None
