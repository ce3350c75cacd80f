"""Headers before and after, and what is reported."""

import pytest
from msgspec.structs import astuple

from marcbridge.crosswalk.header import Defaults, header_for
from marcbridge.model.formats import Dialect, RecordType
from marcbridge.model.notation import parse_field

LEADERS = {
    ("marc21", "bibliographic"): "LDR 00000nam#a2200000#i#4500",
    ("marc21", "authority"): "LDR 00000nz##a2200000n##4500",
    ("rusmarc", "bibliographic"): "LDR 00000nam0#2200000#i#450#",
    ("rusmarc", "authority"): "LDR 00000nx##a2200000###450#",
}
BOOK = "008 240102s2020####ru############000#0#rus#u"
GENERAL = "100 ##$a20240102d2020####u##y0rusy50######ca"
HEADING = "100 ##$a20240102arusy50######ca0"


class Converted:
    def __init__(self, source, *lines, kind="bibliographic", target=None, **defaults):
        target = target or ("rusmarc" if source == "marc21" else "marc21")
        if not lines or not lines[0].startswith("LDR"):
            lines = (LEADERS[source, kind], *lines)
        leader, *fields = map(parse_field, lines)
        header = header_for(
            Dialect(source), Dialect(target), RecordType(kind), Defaults(**defaults)
        )
        self.leader, made, losses, findings = astuple(
            header.convert(leader.data, fields, "ca", fields)
        )
        self.language = header.language(fields)
        self.fields = [field for field, _ in made]
        self.sources = {field.tag: sorted(sources) for field, sources in made}
        self.losses = [(index, finding.value) for index, finding in losses]
        self.findings = [f"{finding.tag} {finding.value}" for finding in findings]

    def has(self, *lines):
        """Whether these are all the fields of their tags."""
        wanted = [parse_field(line) for line in lines]
        tags = {field.tag for field in wanted}
        assert [field for field in self.fields if field.tag in tags] == wanted
        return True

    def text(self, tag):
        [field] = (field for field in self.fields if field.tag == tag)
        return field.values[0].replace(" ", "#")


def test_an_everyday_marc21_book_comes_through_with_nothing_to_report():
    result = Converted("marc21", BOOK, "040 ##$aDLC$brus$cDLC")
    assert result.has(GENERAL, "101 0#$arus", "102 ##$aRU", "105 ##$ay#######000yy", "106 ##$ar")
    assert (result.losses, result.findings, result.language) == ([], [], "rus")
    assert [result.sources[tag] for tag in ("100", "105", "801")] == [[0, 1], [0], [1]]


def test_absent_fields_leave_the_record_uncoded():
    result = Converted("rusmarc", GENERAL, "101 0#$arus", "801 #0$aRU$bNLR")
    assert result.has("008 240102s2020####xx#||||##||||#|||#||rus#d", "040 ##$aNLR$brus")
    assert (result.losses, result.findings, result.language) == ([], [], "rus")
    assert result.sources == {"008": [0, 1], "040": [0, 2]}


def test_an_empty_header_gets_placeholders():
    result = Converted("marc21")
    assert result.has(
        "100 ##$a||||||||||||||||||||||undy50######ca", "101 |#$aund", "801 #0$aXX$b|||"
    )
    assert result.sources == {"100": [], "101": [], "801": []}
    assert (result.losses, len(result.findings), result.language) == ([], 5, "")
    assert Converted("rusmarc").has("008 000000|||||||||xx#|||||#||||||||#||und|u", "040 ##$bund")


def test_a_profile_names_the_agency_of_records_that_do_not():
    profile = {"agency": "Ours", "country": "UA", "language": "ukr"}
    assert Converted("rusmarc", **profile).has("040 ##$aOurs$bukr")
    assert Converted("marc21", **profile).has("801 #0$aUA$bOurs")
    assert Converted("marc21", "040 ##$aTheirs", **profile).has("801 #0$aXX$bTheirs")


@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        ("s19uu####", "d19######"),
        ("nuuuuuuuu", "u########"),
        ("e202003uu", "j202003##"),
        ("i19001950", "l19001950"),
    ],
)
def test_dates_of_publication(marc21, unimarc):
    assert Converted("marc21", BOOK.replace("s2020####", marc21)).text("100")[8:17] == unimarc
    assert Converted("rusmarc", GENERAL.replace("d2020####", unimarc)).text("008")[6:15] == marc21


def test_unimarc_has_no_dates_of_a_collection():
    result = Converted("marc21", BOOK.replace("s2020####", "i19001950"), target="unimarc")
    assert (result.text("100")[8], result.losses) == ("g", [(0, "type of date i")])


@pytest.mark.parametrize(
    ("entered", "wanted", "losses"),
    [
        ("19820415", "820415", []),
        ("19550415", "550415", [(0, "century of entry 19")]),
        ("20241341", "000000", [(0, "date entered on file 20241341")]),
        ("00000000", "000000", []),
    ],
)
def test_date_entered_on_file(entered, wanted, losses):
    result = Converted("rusmarc", GENERAL.replace("20240102", entered))
    assert (result.text("008")[:6], result.losses) == (wanted, losses)


@pytest.mark.parametrize(
    ("place", "country", "lost"),
    [("au#", "AT", 0), ("at#", "AU", 0), ("xxr", "SU", 0), ("nyu", "US", 1), ("unr", "UA", 1)],
)
def test_a_country_code_is_looked_up_and_never_just_put_in_capitals(place, country, lost):
    result = Converted("marc21", BOOK.replace("ru#", place))
    assert (result.text("102"), len(result.losses)) == (country, lost)


def test_a_known_country_replaces_an_unknown_one():
    result = Converted("marc21", BOOK.replace("ru#", "xx#"), "044 ##$cXA-DE$cXA-CH$9Europe")
    assert result.has("102 ##$aDE$aCH")
    assert result.losses == [(1, "$9")]


def test_languages_that_are_run_together_are_split():
    assert Converted("marc21", BOOK, "041 ##$arusENG$bfre").has("101 |#$arus$aeng$dfre")


def test_languages_from_another_list_have_a_101_of_their_own_only_in_rusmarc():
    result = Converted("marc21", BOOK, "041 07$aru$2iso639-1")
    assert result.has("101 0#$arus", "101 07$aru$2iso639-1")
    assert result.losses == []
    result = Converted("marc21", BOOK, "041 07$aru$2iso639-1", target="unimarc")
    assert result.has("101 0#$arus")
    assert result.losses == [(1, "")]


def test_a_lone_language_gives_a_041_only_for_a_translation():
    assert "041" not in Converted("rusmarc", "101 0#$arus").sources
    result = Converted("rusmarc", "101 2#$arus$geng")
    assert result.has("041 1#$arus")
    assert result.losses == [(0, "indicators 2#, $g")]


def test_what_040_has_no_room_for():
    result = Converted(
        "rusmarc",
        "801 #0$aRU$bNLR$c20070522$gRCR",
        "801 #0$aRU$bRKP",
        "801 #2$aRU$bRuMoRGB",
        "801 #2$aKZ$bLocal$gPSBO$2rusmarc",
        "801 #3$aFR$bAbes",
    )
    assert result.has("040 ##$aNLR$brus$erpk$epsbo$dRuMoRGB$dLocal$dAbes")
    assert sorted(result.losses) == [(1, ""), (3, "$a, $g, $2"), (4, "indicators #3")]


@pytest.mark.parametrize(
    ("agency", "country"),
    [
        ("DLC-S", "US"),
        ("FR-751131015", "FR"),
        ("UkOxU", "GB"),
        ("MH-L", "US"),
        ("ZZ-A", "XX"),
        ("NjR", "US"),
        ("CStRLIN", "US"),
        ("OCLC-DLC", "US"),
        ("DNLM/DLC", "US"),
        ("EG-CaAUA", "EG"),
        ("UK-WkNB", "GB"),
        ("OCLCQ", "US"),
        ("UKMGB", "GB"),
        ("Uk-ES", "GB"),
        ("OAkU", "US"),
        ("PlWaBN", "PL"),
        ("UZ-10001", "UZ"),
        ("Co-op library", "XX"),
        ("QQQ", "XX"),
        ("ZDB-1-JSTOR", "DE"),
        ("Town library", "XX"),
    ],
)
def test_the_country_of_an_agency(agency, country):
    assert Converted("marc21", f"040 ##$a{agency}").text("801") == country


@pytest.mark.parametrize(
    ("origin", "code"),
    [("#0$bRKP", "#"), ("#0$bDLC", "#"), ("#0$bNLR", "d"), ("#2$bDLC", "u"), ("#0$aRU", "u")],
)
def test_the_cataloguing_source_is_that_of_the_agency_that_made_the_record(origin, code):
    assert Converted("rusmarc", f"801 {origin}").has(
        f"008 000000|||||||||xx#|||||#||||||||#||und|{code}"
    )


def test_a_loss_names_each_position_that_will_not_come_back():
    result = Converted("marc21", "008 240102s2020####ru#ao###ob?###00010#rus#c", target="unimarc")
    assert result.has("105 ##$aa###a###000yy", "106 ##$as")
    assert result.losses == [
        (
            0,
            "/18 ao## (illustrations), /23 o (form of item), /24 b?## (nature of contents), "
            "/32 1, /39 c (cataloguing source)",
        )
    ]


def test_cyrillic_look_alikes_and_a_short_field_are_read_and_reported():
    result = Converted("rusmarc", GENERAL[:-2] + "са", "105 ##$aас--")
    assert result.text("008")[18:35] == "ac####||||#|||#||"
    assert result.losses == []
    assert result.findings[0] == "100 Cyrillic letters for Latin codes"
    assert "105 4 characters, not 13" in result.findings


def test_an_electronic_serial_gets_a_006_and_no_007():
    result = Converted("rusmarc", "LDR 00000nls##2200000###450#", "110 ##$aafa", "135 ##$aj")
    assert result.has("006 smr#p||||||||###||")
    assert (result.text("008")[26], "007" in result.sources) == ("j", False)


def test_a_second_007_needs_a_field_that_repeats():
    result = Converted("marc21", "007 co", "007 cr", "007 sd", "007 ss")
    assert result.has("126 ##$aa||||||||||||||", "135 ##$a|o|||||||||||", "135 ##$a|r|||||||||||")
    assert result.losses == [(3, "")]


def test_a_number_of_slides_is_not_a_running_time():
    result = Converted("rusmarc", "LDR 00000ngm##2200000###450#", "115 ##$ab024b|||k|||||||||||")
    assert result.has("007 gs#c|||||")
    assert (result.text("008")[18:21], result.losses) == ("|||", [(0, "/01 024 (running time)")])


@pytest.mark.parametrize(
    ("marc21", "unimarc", "lost"),
    [("ntm#a22000008ib", "nbm2#22000002##", 0), ("apdaa22000004a#", "cma#a22000001##", 1)],
)
def test_the_leader(marc21, unimarc, lost):
    result = Converted("marc21", f"LDR 01234{marc21}4500")
    assert (result.leader.replace(" ", "#"), len(result.losses)) == (f"00000{unimarc}450#", lost)


def test_the_kind_of_an_authority_record_moves_between_008_and_the_leader():
    reference = "008 240102|||c" + "|" * 30
    result = Converted("marc21", reference, kind="authority")
    assert (result.leader[6], result.losses) == ("y", [(0, "/09 c (kind of record)")])
    result = Converted("rusmarc", "LDR 00000ny##j2200000###450#", HEADING, kind="authority")
    assert (result.leader[5:10], result.text("008")[9], result.losses) == ("nz  a", "b", [])


def test_rules_with_no_code_in_008_are_named_in_040():
    lines = HEADING, "150 ##$aa", "152 ##$aRCR$brameau", "801 #0$aRU$bNLR"
    result = Converted("rusmarc", *lines, kind="authority")
    assert result.has("008 240102|n#azz||||||##########f|#a|a#####d", "040 ##$aNLR$brus$erpk$fram")
    assert (result.losses, result.language) == ([], "rus")


def test_an_authority_100_of_the_first_edition_is_not_malformed():
    result = Converted("rusmarc", HEADING[:-1], "801 #0$aRU$bNLR", kind="authority")
    assert (result.losses, result.findings) == ([], [])


def test_a_script_that_the_title_does_not_show_is_a_loss():
    assert Converted("rusmarc", GENERAL[:-2] + "ha").losses == [(0, "script of title ha")]
    result = Converted("rusmarc", HEADING[:-3] + "ba0", kind="authority")
    assert result.losses == [(0, "script of cataloguing ba0")]


def test_only_marc21_is_on_one_side():
    with pytest.raises(ValueError, match="from RUSMARC to UNIMARC"):
        Converted("rusmarc", target="unimarc")


def test_an_008_is_kept_if_it_would_come_back_in_another_layout():
    mixed = "008 240102s2020####ru######d###########rus#u"
    result = Converted("marc21", "LDR 00000npc#a2200000#i#4500", mixed)
    assert result.has("106 ##$ad")
    assert result.losses == [(-1, "/06 p (type of record)"), (0, "layout mixed")]


SCORE = ("LDR 00000ncm#a2200000#i#4500", "008 240102s2020####ru#mua#g#######n####rus#u")


@pytest.mark.parametrize(
    ("forms", "codes", "lost"),
    [
        ("047 ##$asn$aca", "128 ##$asn#$achc", []),
        ("047 ##$asn$a??$afg", "128 ##$asn#$afg#", [(1, "$a")]),
        ("047 ##$asn", "128 ##$amu#", [(1, "")]),  # one code would come back in 008
        ("047 #7$asn$afg$2iamlmf", "128 ##$amu#", [(1, "")]),
    ],
)
def test_the_forms_in_047_replace_the_code_for_several(forms, codes, lost):
    result = Converted("marc21", *SCORE, forms)
    assert result.has(codes)
    assert result.losses == lost


def test_a_047_does_not_override_the_form_in_008():
    result = Converted("marc21", SCORE[0], SCORE[1].replace("mua", "sya"), "047 ##$asn$afg")
    assert (result.text("128"), result.losses) == ("sy#", [(1, "")])


@pytest.mark.parametrize(
    ("codes", "lost"),
    [("$asn#$achc", []), ("$asn#$axxx$achc", [(1, "$a")]), ("$asn#$achc$ddm", [(1, "$d")])],
)
def test_several_forms_in_128_give_a_047(codes, lost):
    result = Converted("rusmarc", "LDR 00000ncm0#2200000#i#450#", GENERAL, f"128 ##{codes}")
    assert result.has("047 ##$asn$aca")
    assert result.text("008")[18:20] == "mu"
    assert [loss for loss in result.losses if loss[0] == 1] == lost
