"""The codes that depend on the rest of the record."""

import pytest
from lines import Outcome, convert, parse_record, spelled

BOOK = "008 240102s2020####ru############000#0#rus#d"
GENERAL = "100 ##$a20240102d2020####u##y0rusy50######ca"
REFERENCES = BOOK.replace("#####000", "#b###000").replace("ru########b###", "ru#######b####")


def coded(outcome, tag):
    """The leader, or the first value of a field, with # for a blank."""
    text = outcome.record.leader if tag == "LDR" else outcome.record.get(tag).values[0]
    return text.replace(" ", "#")


def to_rusmarc(*lines, **options):
    return convert(list(lines), "marc21", "rusmarc", **options)


def to_marc21(*lines):
    return convert(list(lines), "rusmarc", "marc21")


@pytest.mark.parametrize(
    ("level", "rusmarc", "unimarc"),
    [("I", "#", "#"), ("M", "1", "3"), ("7", "1", "3"), ("5", "3", "3"), ("u", "1", "1")],
)
def test_only_a_record_in_the_making_has_rusmarcs_level_3(level, rusmarc, unimarc):
    leader = f"LDR 00000pam#a2200000{level}i#4500"
    assert coded(to_rusmarc(leader), "LDR")[5::12] == "c" + rusmarc
    assert coded(convert(leader, "marc21", "unimarc"), "LDR")[5::12] == "p" + unimarc


@pytest.mark.parametrize(
    ("codes", "lines", "wanted"),
    [
        ("am2#", ["200 0#$aПисьма"], "am#c"),
        ("am2#", ["200 1#$aТ. 2"], "am#c"),
        ("am2#", ["200 1#$aСочинения$hТ. 2"], "am#c"),
        ("am2#", ["200 1#$aСказки"], "am#b"),
        ("am1#", [], "am#a"),
        ("as1#", [], "as##"),
        ("aa2#", [], "aa##"),
        ("am0a", [], "am##"),
        ("km0a", ["210 ##$cИскусство"], "km##"),
        ("km0a", [], "kma#"),
        ("bm0a", [], "tma#"),
        ("lm0#", ["135 ##$adr"], "am##"),
        ("lm0#", ["230 ##$aЭлектрон. текстовые дан."], "am##"),
        ("lm0#", ["135 ##$abo"], "mm##"),
    ],
)
def test_type_level_and_control_in_the_marc21_leader(codes, lines, wanted):
    leader = coded(to_marc21(f"LDR 00000n{codes}2200000###450#", *lines), "LDR")
    assert leader[6:9] + leader[19] == wanted


def test_an_article_is_below_its_host():
    there = to_rusmarc("LDR 00000naa#a2200000#i#4500", "773 0#$tEssays")
    assert coded(there, "LDR")[7:9] == "a2"
    assert "LDR" not in there.kept + there.back().kept


@pytest.mark.parametrize(
    ("level", "marc21", "unimarc"),
    [
        ("m", "c19771975", "h19771975"),
        ("m", "c1977####", "d1977####"),
        ("m", "c19779999", "g19779999"),
        ("m", "d19770512", "j19770512"),
        ("m", "d19771980", "g19771980"),
        ("m", "s1977||||", "d1977####"),
        ("m", "s########", "u########"),
        ("s", "m19779999", "a19779999"),
        ("s", "c1977####", "a19779999"),
        ("s", "u1991uuuu", "c1991####"),
    ],
)
def test_the_type_of_date_suits_the_level(level, marc21, unimarc):
    there = to_rusmarc(f"LDR 00000na{level}#a2200000#i#4500", BOOK.replace("s2020####", marc21))
    assert coded(there, "100")[8:17] == unimarc


def test_a_book_gets_no_serials_dates_in_marc21_either():
    assert coded(to_marc21(GENERAL.replace("d2020", "c1997")), "008")[6:15] == "s1997####"


def test_an_uncoded_year_is_read_from_the_imprint():
    there = to_marc21(GENERAL.replace("d2020", "d####"), "210 ##$dc1982")
    assert coded(there, "008")[6:15] == "s1982####"
    assert "code-inferred" in there.codes("008")


@pytest.mark.parametrize(
    ("lines", "contents"),
    [
        (["504 ##$aIncludes bibliographical references."], "####"),
        (["500 ##$aLiteraturverz. S. 20-24"], "####"),
        (["504 ##$aReferences.", "655 #7$aBibliographies.$2lcgft"], "a###"),
        (["504 ##$aReferences.", "245 00$aMosses :$ba bibliography."], "a###"),
        ([], "a###"),
    ],
)
def test_a_book_with_references_is_no_bibliography(lines, contents):
    there = to_rusmarc(REFERENCES, *lines)
    assert coded(there, "105")[4:8] == contents
    assert coded(there.back(), "008")[24:28] == "b###"


@pytest.mark.parametrize(("dialect", "contents"), [("rusmarc", "||||"), ("unimarc", "p###")])
def test_a_textbook_is_a_programmed_text_only_in_unimarc(dialect, contents):
    there = convert("105 ##$ay###j###000yy", dialect, "marc21")
    assert coded(there, "008")[24:28] == contents


@pytest.mark.parametrize(
    ("lines", "form"),
    [
        ([], "#"),
        (["135 ##$adr"], "o"),
        (["135 ##$ado"], "q"),
        (["135 ##$ado", "215 ##$a200 с.$e1 CD-ROM"], "#"),
        (["200 1#$aМхи$bЭлектронный ресурс"], "s"),
        (["106 ##$at", "130 ##$ae"], "b"),
        (["106 ##$at"], "|"),
    ],
)
def test_the_form_of_item(lines, form):
    assert coded(to_marc21(*lines, "106 ##$a|"), "008")[23] == form


def test_rusmarc_has_an_electronic_form_in_182_and_not_in_106():
    there = to_rusmarc(BOOK[:27] + "s" + BOOK[28:])
    assert there.lines("106", "182") == spelled("182 #0$ab")
    assert coded(there.back(), "008")[23] == "s"


def test_a_disc_with_a_booklet_does_not_come_back_as_a_book():
    there = to_rusmarc(BOOK[:27] + "q" + BOOK[28:], "007 co", "300 ##$a1 disc +$e1 booklet")
    assert coded(there.back(), "008")[23] == "q"


@pytest.mark.parametrize(
    ("lines", "scheme", "script"),
    [
        (["245 10$6880-01$aZima.", "880 10$6245-01/(N$aЗима."], "|", "ca"),
        (["245 10$aZimni︠a︡i︠a︡ doroga."], "|", "||"),
        (["245 10$aЗима."], "y", "ca"),
    ],
)
def test_a_romanised_record(lines, scheme, script):
    there = to_rusmarc(*lines)
    assert (coded(there, "100")[25], coded(there, "100")[34:]) == (scheme, script)
    assert "100" not in there.back().kept


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("240 10$aSaltengen.$lRussian", "|#$arus"),
        ("245 10$aLug /$cIngrid Holm ; perevod s norvezhskogo P. Orlova.", "|#$arus"),
        ("700 1#$aOrlov, P.,$etranslator.", "|#$arus"),
        ("500 ##$aTranslation of: Saltengen.", "|#$arus"),
        ("245 10$aTranslation studies /$cAnn Reed.", "0#$arus"),
        ("041 ##$arus$hnor", "1#$arus$cnor"),
        ("041 1#$arus$anor$hnor", "2#$arus$anor$cnor"),
    ],
)
def test_a_translation_is_not_an_original(line, wanted):
    assert to_rusmarc(line).lines("101") == [f"101 {wanted}"]


@pytest.mark.parametrize(
    ("line", "language", "others"),
    [
        ("101 1#$afre$cger$2639-2", "fre", ["041 1#$afre$hger"]),
        ("101 07$afra$2639-3", "fre", ["041 07$afra$2iso639-3"]),
        ("101 0#$atar", "tat", []),
        ("101 0#$adeu", "ger", []),
        ("101 1#$abak$cрус", "bak", ["041 1#$abak$hrus"]),
        ("101 0#$aGerman", "und", []),
        ("101 0#$aqqq", "und", []),
    ],
)
def test_only_current_language_codes_are_written(line, language, others):
    there = to_marc21(line)
    assert (coded(there, "008")[35:38], there.lines("041")) == (language, others)
    assert "101" in there.kept


@pytest.mark.parametrize(
    ("lines", "language"),
    [
        (["040 ##$aDLC"], "eng"),
        (["040 ##$aDE-101$dOCLCQ"], "ger"),
        (["040 ##$aTown library", "300 ##$a200 с. :$bил."], "rus"),
        (["040 ##$aQQQ$dOCLCQ"], "eng"),
        (["040 ##$aTown library", "300 ##$a200 p."], "und"),
    ],
)
def test_the_language_of_cataloguing(lines, language):
    there = to_rusmarc(*lines)
    assert coded(there, "100")[22:25] == language
    assert ("code-inferred" in there.codes("100")) == (language != "und")


def test_each_agency_has_the_date_that_the_record_gives():
    there = to_rusmarc("005 20250304101112.0", "040 ##$aDLC$beng$cDLC$dUk$dDE-101")
    assert there.lines("801") == [
        "801 #0$aUS$bDLC$c20240102",
        "801 #1$aUS$bDLC$c20240102",
        "801 #2$aGB$bUk",
        "801 #2$aDE$bDE-101$c20250304",
    ]
    assert there.kept == there.back().kept == []


def test_a_librarys_number_is_of_the_country_of_the_catalogue():
    there = to_rusmarc("003 DE-101", "040 ##$a1240$bger$dQQQ")
    assert there.lines("801") == ["801 #0$aDE$b1240$c20240102", "801 #2$aXX$bQQQ"]
    assert there.back().kept == []


def test_a_missing_date_of_entry_is_the_earliest_in_the_record():
    undated = GENERAL.replace("20240102", "########")
    there = to_marc21(undated, "005 20210101000000.0", "801 #0$aRU$bNLR$c20190304")
    assert coded(there, "008")[:6] == "190304"


def test_capitals_in_044_are_an_iso_code():
    assert to_rusmarc("044 ##$aES").lines("102") == ["102 ##$aRU$aES"]


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("145 0#$ab$b01wfl##a$b02svl###$c01ost###$e005i", "048 ##$bwa01$asa02$aoc01"),
        ("146 0#$ac$b01vso####$duucmi04##$e01val####$c01tbl####", "048 ##$bva01$aca$atz01"),
    ],
)
def test_performers_with_more_detail_than_048_has(line, wanted):
    there = to_marc21(line)
    assert there.lines("048") == [wanted]
    assert there.back().lines("14") == spelled(line)


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("620 31$aFrance$dAmbronay$f20120000", ["033 00$a2012----$pFrance, Ambronay"]),
        ("620 1#$f1794$f1795-03", ["033 1#$a1794----$a179503--"]),
        ("620 ##$dParis$f1794", []),
    ],
)
def test_only_the_place_of_an_event_gives_a_033(line, wanted):
    assert to_marc21(line).lines("033") == wanted


@pytest.mark.parametrize(
    ("given", "wanted"),
    [
        ("20240102030405.000", ["005 20240102030405.0"]),
        ("20240102030405", ["005 20240102030405.0"]),
        ("2024-01-02T03:04:05", ["005 20240102030405.0"]),
        ("20240102", ["005 20240102000000.0"]),
        ("yesterday", []),
    ],
)
@pytest.mark.parametrize("target", ["marc21", "unimarc"])
def test_the_time_of_the_last_change_has_sixteen_characters(given, wanted, target):
    assert convert(f"005 {given}", "rusmarc", target).lines("005") == wanted


@pytest.mark.parametrize("authority", [False, True])
def test_the_address_of_a_record_is_the_source_of_its_conversion(authority):
    address = "003 https://example.org/ark:/1/b2"
    there = convert(address, "unimarc", "marc21", authority)
    assert there.lines("003", "884") == ["884 ##$khttps://example.org/ark:/1/b2"]
    assert (there.back().lines("003", "884"), "003" in there.kept) == ([address], False)


def test_a_status_that_rusmarc_lacks_is_converted_from_unimarc_too():
    there = convert("LDR 00000oam2#2200000###450#", "unimarc", "rusmarc")
    assert (there.record.leader[5], there.back().record.leader[5]) == ("n", "o")


def test_a_second_record_number_is_only_kept():
    there = to_rusmarc("001 one", "001 two")
    assert there.lines("001") == ["001 one"]
    assert there.back().lines("001") == ["001 one", "001 two"]


@pytest.mark.parametrize("step", [1, -1])
def test_the_title_on_the_item_is_the_880_that_is_linked(step):
    alternates = ["880 10$6245-00/(2/r$aחורף.", "880 10$6245-03/(N$aЗима."][::step]
    assert coded(to_rusmarc("245 10$6880-03$aZima.", *alternates), "100")[34:] == "ca"


def test_an_801_from_unimarc_gets_its_date():
    origins = ["801 #0$aFR$bBnF$gAFNOR", "801 #2$aFR$bA", "801 #2$aFR$bB", "801 #3$aFR$bAbes"]
    there = convert(["005 20250304101112.0", *origins], "unimarc", "rusmarc")
    assert there.lines("801") == [
        "801 #0$aFR$bBnF$c20240102$gAFNOR",
        "801 #2$aFR$bA",
        "801 #2$aFR$bB$c20250304",
        "801 #3$aFR$bAbes",
    ]
    assert "code-inferred" in there.codes("801")
    assert convert(origins, "unimarc", "rusmarc", keep="exact").returns_exactly()


@pytest.mark.parametrize(
    ("level", "given", "wanted"),
    [
        ("m", "c2020####", "d2020####"),
        ("m", "b20182020", "g20182020"),
        ("s", "g20189999", "a20189999"),
        ("s", "c2020####", "c2020####"),
    ],
)
def test_the_type_of_date_suits_the_resource_between_rusmarc_and_unimarc(level, given, wanted):
    general = GENERAL.replace("d2020####", given)
    there = convert([f"LDR 00000na{level}##2200000###450#", general], "unimarc", "rusmarc")
    assert coded(there, "100")[8:17] == wanted
    assert there.back().lines("100") == spelled(general)


@pytest.mark.parametrize(
    ("lines", "date", "is_guess"),
    [(["003 CtY"], "20250304", False), (["003 NNU"], "", False), ([], "20250304", True)],
)
def test_the_last_change_is_that_of_the_agency_that_holds_the_record(lines, date, is_guess):
    there = to_rusmarc("005 20250304101112.0", "040 ##$aDLC$beng$dCtY", *lines)
    last = [field for field in there.record.fields if field.tag == "801"][-1]
    assert (last.get("c"), "code-inferred" in there.codes("801")) == (date, is_guess)


def test_the_date_of_a_change_comes_back_when_003_is_made_from_the_number():
    origins = ["801 #0$aRU$bNLR$c20240102", "801 #2$aRU$bNLR$c20250304"]
    there = to_marc21("001 RU\\NLR\\bibl\\1", "005 20250304101112.0", *origins)
    assert (there.lines("003"), there.kept) == (["003 RuSpRNB"], [])
    assert there.back().lines("801") == origins


def test_an_agency_is_not_named_twice_running():
    origins = ["801 #0$aFR$bBnF$c20240102", *["801 #2$aFR$bAbes"] * 2, "801 #2$aFR$bBnF"]
    there = to_marc21(*origins)
    assert there.lines("040") == ["040 ##$aBnF$brus$dAbes$dBnF"]
    assert there.back().lines("801") == origins


@pytest.mark.parametrize(("physical", "wanted"), [("ta", "r"), ("cr", "s"), ("tu", "")])
def test_a_form_of_item_that_is_only_in_007(physical, wanted):
    there = convert([BOOK[:27] + "|" + BOOK[28:], f"007 {physical}"], "marc21", "unimarc")
    assert "".join(there.lines("106"))[8:] == wanted


@pytest.mark.parametrize(
    ("lines", "wanted"),
    [
        (["140 ##$ay###y####aa######yyyaa0000##"], "####0#"),
        (["140 ##$ay###hj###########aabaa0000##"], "cb##pb"),
        (["105 ##$aa#######000ay", "140 ##$ay###y####aa######yyyaa0000##"], "a###1#"),
        (["140 ##$a"], "||||||"),
    ],
)
def test_the_codes_of_an_early_printed_book(lines, wanted):
    there = to_marc21(*lines)
    assert coded(there, "008")[18:22] + coded(there, "008")[33:35] == wanted
    assert there.back().lines("140") == spelled(lines[-1])


def test_a_modified_record_is_not_said_to_lack_characters():
    there = to_marc21(GENERAL.replace("y0rusy", "y1rusa"))
    assert (coded(there, "008")[38], there.kept) == ("|", ["100"])


@pytest.mark.parametrize("target", ["rusmarc", "unimarc"])
@pytest.mark.parametrize("kind", ["am", "as", "tm", "em", "mm"])
@pytest.mark.parametrize(
    "lines", ["245 00$aTitle.", "007 cr\n245 00$aTitle.", "245 00$aTitle$h[electronic resource]."]
)
def test_a_record_with_no_008_returns_exactly(lines, kind, target):
    record = parse_record(f"LDR 00000n{kind}#a2200000#i#4500\n001 1\n{lines}")
    assert Outcome(record, "marc21", target, keep="exact").returns_exactly()


def test_codes_that_have_slipped_in_a_short_008_are_not_read():
    there = to_rusmarc("LDR 00000nas#a2200000#i#4500", "008 240102c19509999fr#mr#p#b#0uuua0fre#d")
    assert (coded(there, "100")[34:], there.lines("101", "110", "182")) == ("ba", ["101 0#$afre"])
    assert there.kept == ["008"]


def test_hyphens_in_007_do_not_say_that_a_file_is_silent():
    assert coded(to_rusmarc("007 cr#cn---------"), "135")[4] == "|"


def test_a_digitised_book_is_not_itself_online():
    copy = ["106 ##$a|", "135 ##$acrcn#024anaba", "325 ##$aИмеется электронная копия"]
    assert coded(to_marc21(*copy), "008")[23] == "#"
    assert coded(to_marc21(*copy[:2]), "008")[23] == "o"


def test_a_picture_has_its_type_of_visual_material():
    there = to_marc21("LDR 00000nkm##2200000###450#", "116 ##$ah|||||||||||||||||")
    assert coded(there, "008")[33] == "i"


def test_the_source_of_cataloguing_is_unknown_without_its_maker():
    assert coded(to_marc21("801 #3$aFR$bAbes"), "008")[39] == "u"


def test_a_book_on_a_subject_is_a_bibliography_only_if_something_says_so():
    assert coded(to_rusmarc(REFERENCES, "650 #0$aMosses."), "105")[4] == "#"
    contents = "105 ##$ay###a###000yy"
    assert to_marc21(contents, "606 ##$aМхи").back().lines("105") == spelled(contents)
