import pytest
from lines import format_record, parse_record
from msgspec.structs import replace
from saved import codes, copied, loaded, saved

from marcbridge.errors import InputError
from marcbridge.model.record import Field

RIVERS = parse_record("""
    LDR 00000cam#a2200000#i#4500
    001 123
    008 240102s2001####xxu###########000#0#eng##
    020 ##$a9780000000002$c{dollar}5.00
    100 1#$aOrlov, Anna,$eauthor.
    245 10$aRivers | lakes :$bsnake_case /$cAnna Orlov.
    300 ##$a25 p. ;$c22 cm
    650 #0$aRivers$zEurope.
    700 1#$4ill$aLane, B.
""")
VIEWS = {
    "Voyager": """\
000 00000cam_a2200000_i_4500
001 123
008 240102s2001____xxu___________000_0_eng__
020 __ |a 9780000000002 |c $5.00
100 1_ |a Orlov, Anna, |e author.
245 10 |a Rivers | lakes : |b snake_case / |c Anna Orlov.
300 __ |a 25 p. ; |c 22 cm
650 _0 |a Rivers |z Europe.
700 1_ |4 ill |a Lane, B.""",
    "Aleph": """\
LDR\t^^^^^cam^a22^^^^^^i^4500
001\t123
008\t240102s2001^^^^xxu^^^^^^^^^^^000^0^eng^^
020\t|a 9780000000002 |c $5.00
1001\t|a Orlov, Anna, |e author.
24510\t|a Rivers | lakes : |b snake_case / |c Anna Orlov.
300\t|a 25 p. ; |c 22 cm
650 0\t|a Rivers |z Europe.
7001\t|4 ill |a Lane, B.""",
    "Connexion": """\
LDR 00000cam a2200000 i 4500
001 123
008 240102s2001    xxu           000 0 eng
020  9780000000002 ǂc $5.00
1001 Orlov, Anna, ǂe author.
24510Rivers | lakes : ǂb snake_case / ǂc Anna Orlov.
300  25 p. ; ǂc 22 cm
650 0Rivers ǂz Europe.
7001 ǂ4 ill ǂa Lane, B.""",
    "Connexion, through a browser": """\
LDR 00000cam\xa0a2200000\xa0i\xa04500
001 123
008 240102s2001####xxu###########000#0#eng##
020 9780000000002 $c $5.00
100 1 Orlov, Anna, $e author.
245 10 Rivers | lakes : $b snake_case / $c Anna Orlov.
300 25 p. ; $c 22 cm
650 0 Rivers $z Europe.
700 1 $4 ill $a Lane, B.""",
    "Sierra": """\
LEADER 00000cam a2200000 i 4500
001    123
008    240102s2001    xxu           000 0 eng
020    9780000000002|c$5.00
100 1  Orlov, Anna,|eauthor.
245 10 Rivers | lakes :|bsnake_case /|cAnna
       Orlov.
300    25 p. ;|c22 cm
650  0 Rivers
       |zEurope.
700 1  |4ill|aLane, B.""",
    "Koha": """\
LDR      cam a22      i 4500
001     123
008     240102s2001    xxu           000 0 eng
020    _a9780000000002
       _c$5.00
100 1  _aOrlov, Anna,
       _eauthor.
245 10 _aRivers | lakes :
       _bsnake_case /
       _cAnna Orlov.
300    _a25 p. ;
       _c22 cm
650  0 _aRivers
       _zEurope.
700 1  _4ill
       _aLane, B.""",
    "a table, with a subfield to a line": """\
Leader\t00000cam a2200000 i 4500
001\t123
008\t240102s2001    xxu           000 0 eng
020\t\t\t‡a9780000000002
‡c$5.00
100\t1\t\t‡aOrlov, Anna,‡eauthor.
245\t1\t0\t‡aRivers | lakes :
‡bsnake_case /
‡cAnna Orlov.
300\t \t \t25 p. ;‡c22 cm
650\t\t0\t‡aRivers‡zEurope.
700\t1\t \t‡4ill‡aLane, B.""",
    "Blacklight": """\
LEADER 00000cam a2200000 i 4500
001 123
008 240102s2001    xxu           000 0 eng
020     a| 9780000000002 c| $5.00
100 1   a| Orlov, Anna, e| author.
245 1 0 a| Rivers | lakes : b| snake_case / c| Anna Orlov.
300     a| 25 p. ; c| 22 cm
650   0 a| Rivers z| Europe.
700 1   4| ill a| Lane, B.""",
    "Alma": r"""LDR 00000cam#a2200000#i#4500
001 123
008 240102s2001####xxu###########000#0#eng##
020    $$a 9780000000002 $$c $5.00
100 1  $$a Orlov, Anna, $$e author.
245 10 $$a Rivers | lakes : $$b snake_case / $$c Anna Orlov.
300    $$a 25 p. ; $$c 22 cm
650  0 $$a Rivers $$z Europe.
700 1  $$4 ill $$a Lane, B.""",
}
RESAVED = {
    "as shown": lambda text: f"{text}\n\n{text}",
    "with no blank line": lambda text: f"{text}\n{text}\n",
    "double-spaced": lambda text: f"{text}\n{text}\n".replace("\n", "\r\n\r\n"),
    "with trailing spaces": lambda text: f"{text}\n\n{text}".replace("\n", "  \n"),
}


def fields(text):
    [record] = loaded(text.encode())
    return format_record(record)[1:]


@pytest.mark.parametrize("resaved", RESAVED)
@pytest.mark.parametrize("view", VIEWS)
def test_a_view_reads_as_its_record(view, resaved):
    data = RESAVED[resaved](VIEWS[view]).encode()
    assert loaded(data) == [RIVERS, RIVERS]
    assert codes(data) - {"indicators-repaired"} == {"view-read"}


@pytest.mark.parametrize("spacing", ["\n", "\n\n"])
def test_the_format_line_of_aleph_belongs_to_the_record_below(spacing):
    text = f"FMT\tBK\n{VIEWS['Aleph']}\nSYS\t000000007\n".replace("\n", spacing) * 2
    whole = (Field.control("FMT", "BK"), *RIVERS.fields, Field.control("SYS", "000000007"))
    assert [record.fields for record in loaded(text.encode())] == [whole, whole]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
@pytest.mark.parametrize(("sign", "space"), [("|", ""), ("|", " "), ("‡", " "), ("$", " ")])
def test_a_russian_view_keeps_its_fill_characters_and_embedded_fields(sign, space, encoding):
    text = """\
Маркер: 00000nam2#2200000#i#450#
001 RU\\LIB\\bibl_1
100 ## @a~20240102d1982####|||y0rusy0189####ca
105 ## @a~a###|a##000|y
200 1# @a~Зимняя дорога @e~повести и рассказы
461 #0 @1~001set @1~2001# @a~Собрание сочинений @v~Т. 6 @1~210 @d~1982
"""
    first, second = loaded((text.replace("@", sign).replace("~", space) * 2).encode(encoding))
    assert first == second
    assert format_record(first) == [
        "LDR 00000nam2#2200000#i#450#",
        "001 RU\\LIB\\bibl_1",
        "100 ##$a20240102d1982    |||y0rusy0189    ca",
        "105 ##$aa   |a  000|y",
        "200 1#$aЗимняя дорога$eповести и рассказы",
        "461 #0$1001set$12001 $aСобрание сочинений$vТ. 6$1210  $d1982",
    ]


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("245 10 Either|or /|cS. K.", "245 10$aEither|or /$cS. K."),
        ("245 10 |a The norm |x| in brief |c S. K.", "245 10$aThe norm |x| in brief$cS. K."),
        ("245 10 |a Rivers /|cS. K.", "245 10$aRivers /|cS. K."),
        ("245 10$aRivers / ǂc S. K.", "245 10$aRivers / ǂc S. K."),
        ("689 0 0 a| Rivers D| s", "689 00$aRivers D| s"),
        ("245 10 |a Rivers / $c S. K.", "245 10$aRivers / {dollar}c S. K."),
    ],
)
def test_a_sign_that_stays_in_the_text_is_remarked(typed, kept):
    assert fields(typed) == [kept]
    assert "delimiter-in-text" in codes(typed.encode())


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("700 _| |3 119 |a Hugo |D local", "700 #|$3119$aHugo$Dlocal"),
        ("225 |  Corpus|v23|jЛокальное", "225 |#$aCorpus$v23$jЛокальное"),
        ("700  | _3119\n       _aHugo", "700 #|$3119$aHugo"),
        ("035 9_ (X)1 ǂz 2", "035 9#$a(X)1$z2"),
        ("675    70 ǂv 1967", "675 ##$a70$v1967"),
    ],
)
def test_unusual_indicators_and_codes_are_kept(typed, meant):
    assert fields(f"LDR 00000nam0 2200000 i 450 \n{typed}") == [meant]


@pytest.mark.parametrize(("kind", "meant"), [("am", "130 0#$aRivers"), ("z ", "130 #0$aRivers")])
def test_a_lone_indicator_is_placed_by_the_format_of_the_record(kind, meant):
    assert fields(f"LDR 00000n{kind} a2200000n  4500\n130 0 |a Rivers") == [meant]


@pytest.mark.parametrize("sign", "_|‡")
def test_a_delimiter_does_not_mislead_about_the_code_page(sign):
    text = f"200 1  {sign}aКометы и их ядра\n       {sign}eЦена\n       {sign}fОрлов"
    [record] = loaded(text.encode("cp1251"))
    assert record.fields[0].values == ("Кометы и их ядра", "Цена", "Орлов")


def test_a_click_letter_is_no_delimiter():
    assert fields("245 14 The ǂKhomani / ǂc S. K.") == ["245 14$aThe ǂKhomani /$cS. K."]


def test_text_that_looks_like_a_view_survives_our_own_notation():
    notes = [Field("500", "  ", "a", (text,)) for text in ("|a x |b y", "_az", "≠NSB≠", " ǂb ")]
    record = replace(
        RIVERS, fields=(*notes, Field("590", "  ", "", ()), Field.control("FMT", "BK"))
    )
    assert loaded(saved([record, record], "line")) == [record, record]


def test_a_wrapped_url_gets_no_blank_and_a_wrapped_number_is_no_tag():
    text = "245 10 Rivers\n       of\n       200 lands /|cA.\n"
    text += "856 40 |uhttp://example.org/a\n       b/c|zFree"
    assert fields(text) == [
        "245 10$aRivers of 200 lands /$cA.",
        "856 40$uhttp://example.org/ab/c$zFree",
    ]


def test_the_text_of_the_page_around_a_view_is_remarked():
    text = "Staff view\n245 10 |a Rivers since\n1990 |c S. K.\n300 __ |a 25 p.\nBack to results"
    assert fields(text)[0] == "245 10$aRivers since 1990$cS. K."
    assert {"bytes-outside-fields", "line-joined"} < codes(text.encode())


def test_the_printed_non_sort_marks_are_read():
    assert fields("200 1#$a≠NSB≠The ≠NSE≠road") == ["200 1#$a{NSB}The {NSE}road"]


def test_double_spacing_with_no_leader_is_cut_at_001():
    assert len(loaded(b"001 a\n\n245 10$aRivers\n\n001 b\n\n245 10$aLakes\n")) == 2


@pytest.mark.parametrize("text", ["100|apples|3\n200|beans|4\n", "200 pages of prose\n245 more\n"])
def test_a_table_with_bars_is_no_view(text):
    with pytest.raises(InputError, match="no MARC records"):
        loaded(text.encode())


@pytest.mark.parametrize(
    "typed",
    [
        "245 10 _aRivers : _bsnake_case / _cS. K.\n650 _0 _aRivers _zEurope.",
        "245 10 _a Rivers : _b snake_case / _c S. K.\n650 _0 _a Rivers _z Europe.",
        "245 10 Rivers : _bsnake_case / _cS. K.\n650 _0 Rivers _zEurope.",
        "245\t1\t0\t‡aRivers : ‡bsnake_case / ‡cS. K.\n650\t.\t0\t‡aRivers ‡zEurope.",
        "245 10 |a Rivers : |b snake_case / |c S. K.\n650 -0 |a Rivers |z Europe.",
        "245 10$a Rivers : $b snake_case / $c S. K.\n650 #0$a Rivers $z Europe.",
        "245 10$aRivers :$bsnake_case /$cS. K.\n650 _0$aRivers$zEurope.",
        "245 10 $a Rivers : $b snake_case / $c S. K.\n650 \\0 $a Rivers $z Europe.",
        "001 1 \n245 10$aRivers :$bsnake_case /$cS. K.   \n650 #0$aRivers$zEurope. ",
    ],
)
def test_delimiters_and_blanks_may_be_typed_in_any_of_these_ways(typed):
    assert fields(typed)[-2:] == [
        "245 10$aRivers :$bsnake_case /$cS. K.",
        "650 #0$aRivers$zEurope.",
    ]


def test_underscores_with_no_spaces_are_delimiters_but_in_a_url():
    typed = "041 1#_aeng_hrus\n245 10_aRivers :_bpoems\n856 40_uhttp://x.org/a_b_zFree"
    assert fields(typed) == [
        "041 1#$aeng$hrus",
        "245 10$aRivers :$bpoems",
        "856 40$uhttp://x.org/a_b$zFree",
    ]
    assert fields("245 10 _aOn snake_case") == ["245 10$aOn snake_case"]


def test_an_underscore_that_may_be_a_delimiter_is_remarked():
    typed = "245 10 _aRivers /_cS. K.\n650 _0 _aRivers\n       _zEurope."
    assert "delimiter-in-text" in codes(typed.encode())


def test_a_label_before_the_subfields_is_remarked():
    assert "text-before-subfield" in codes(b"Leader: 00000nam a2200000 a 4500\n245 Title 10 $a A")


LABELLED = """\
100 1# - MAIN ENTRY--PERSONAL NAME
    Personal name Orlov, Anna
245 10 - TITLE STATEMENT
    Title Rivers
"""


def test_a_view_with_names_for_codes_is_refused_with_the_cause():
    with pytest.raises(InputError, match="names in place of subfield codes"):
        loaded(LABELLED.encode())
    assert loaded(f"LDR 00000nam a2200000 a 4500\n{LABELLED}".encode()) == ["record-unreadable"]


def test_the_grid_of_connexion_is_joined_to_no_field():
    text = "001 7\nType a  ELvl I  Srce d\n      Cont b  GPub\n245 10 Rivers / ǂc S. K."
    assert fields(text) == ["001 7", "245 10$aRivers /$cS. K."]
    assert "bytes-outside-fields" in codes(text.encode())


def test_a_price_is_no_subfield_where_a_is_unwritten():
    text = "LEADER 00000nam_a2200000_a_4500\n245 10 Rivers.\n500 __ Sold at $5.50 a copy."
    assert fields(text) == ["245 10$aRivers.", "500 ##$aSold at {dollar}5.50 a copy."]


def test_a_view_is_found_by_a_bar_in_any_field():
    assert fields("245 10 Rivers.\n300 __ 25 p. ;|c22 cm")[1] == "300 ##$a25 p. ;$c22 cm"


def test_an_indicator_that_really_is_an_underscore_survives_our_own_notation():
    data = saved([replace(RIVERS, fields=(Field("590", "_\\", "a", (" x ",)),))])
    assert copied(copied(data, "line"), "iso2709") == data


def test_a_leader_with_no_label_keeps_its_zeros():
    assert copied(b"00000nam a2200000 i 4500\n245 10 |a Rivers", "line").startswith(b"LDR 00000")
