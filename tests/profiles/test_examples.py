"""The two example profiles do what their comments say."""

from pathlib import Path

from crosswalk.rows import M, R, U, from_marc21, gives, same, to_marc21
from lines import convert

from marcbridge import Converter
from marcbridge.library.interop import to_pymarc
from marcbridge.profiles import load_profile

PROFILES = Path(__file__).parents[2] / "docs" / "profiles"
KOHA = load_profile(PROFILES / "koha.toml")
LIBRARY = load_profile(PROFILES / "rusmarc-library.toml")


def test_koha_items_change_their_tag_and_codes():
    same("952 ##$aMAIN$o891 TOL$p0012$yBK", "995 ##$bMAIN$f0012$k891 TOL$rBK", U, profile=KOHA)


def test_a_withdrawn_item_stays_behind():
    from_marc21(["952 ##$01$p1", "952 ##$00$p2"], "995 ##$00$f2", U, kept=False, profile=KOHA)


def test_a_local_subject_becomes_a_topic_that_names_its_list():
    field = "690 ##$aMills$zTver."
    outcome = gives(field, "606 ##$aMills$yTver$2local", M, U, kept=True, profile=KOHA)
    assert outcome.back().lines("6") == [field]


def test_a_one_way_entry_leaves_other_topics_alone():
    to_marc21("606 ##$aMills$2lc", "650 #0$aMills.", U, profile=KOHA)


def test_kohas_9_stays_the_link_to_the_authority_record():
    same("650 #0$aMills.$917", "606 ##$aMills$917$2lc", U, profile=KOHA)


def test_an_id_of_the_library_itself_goes_to_9():
    from_marc21("100 1#$aReed, A.$0(XxDemo)17", "700 #1$aReed$bA.$917", U, profile=KOHA)
    to_marc21("700 #1$317$aReed$bA.", "100 1#$aReed, A.$917", U, profile=KOHA)


def test_9_on_one_side_only_is_an_ordinary_id_on_the_other(tmp_path):
    path = tmp_path / "p.toml"
    path.write_text('[identifiers]\nsubfield = { marc21 = "9" }')
    same("100 1#$aReed, A.$917", "700 #1$317$aReed$bA.", profile=path)


def test_the_option_wins_over_the_id_source_of_the_profile():
    fields = ["001 17", "200 #1$aReed$bA."]
    to_marc21(fields, "003 XxDemo", U, authority=True, profile=KOHA)
    to_marc21(fields, "003 XxOther", U, authority=True, profile=KOHA, id_source="XxOther")


def test_the_agency_fills_only_what_a_record_lacks():
    assert (
        convert("040 ##$erda", M, U, profile=KOHA).lines("801")[0].startswith("801 #0$aFR$bXxDemo")
    )
    assert convert("040 ##$erda", M, U, profile=KOHA).lines("100")[0][30:33] == "fre"
    assert convert("040 ##$aDLC", M, U, profile=KOHA).lines("801") == ["801 #0$aUS$bDLC$c20240102"]


def test_a_muted_finding_is_silent_and_its_field_is_still_kept():
    plain = convert("520 ##$aLetters.$bAnd diaries.", M, U)
    assert "subfields-merged" in plain.codes("520")
    result = Converter(M, U, profile=KOHA).convert(to_pymarc(plain.given))
    assert "subfields-merged" not in [finding.code for finding in result.findings]
    assert "520" in [field["a"] for field in result.record.get_fields("886")]


def test_an_id_with_the_librarys_beginning_gets_its_prefix():
    same(r"650 #4$aРеки.$0(XxDemo)RU\DEMO\7", r"606 ##$3RU\DEMO\7$aРеки", R, profile=LIBRARY)


def test_an_institution_changes_its_code_and_keeps_its_shelfmark():
    same("561 ##$aЭкслибрис$5XxDemo:96-5", "317 ##$aЭкслибрис$5DEMO:96-5", R, profile=LIBRARY)
    same("852 ##$aXxDemo$j96-5", "852 ##$aDEMO$j96-5", R, profile=LIBRARY)


def test_the_agency_of_the_profile_is_written_in_the_code_of_the_target():
    (line,) = convert("040 ##$brus", M, R, profile=LIBRARY).lines("801")
    assert line == "801 #0$aRU$bDEMO$c20240102"


def test_names_repeat_and_scripts_are_iso_15924():
    same(
        ["100 1#$6880-01$aOrlov, P.", "880 1#$6100-01/Cyrl$aОрлов, П."],
        ["700 #1$6a01$7ba$aOrlov$bP.", "700 #1$6a01$7ca$aОрлов$bП."],
        R,
        profile=LIBRARY,
    )


def test_a_local_field_maps_its_indicator_and_subfields():
    same("691 2#$aМельницы$zТверь", "699 1#$aМельницы$yТверь", R, profile=LIBRARY)


def test_a_staff_note_is_only_kept():
    outcome = convert("599 ##$aCheck the binding.", M, R, profile=LIBRARY)
    assert outcome.lines("3") == []
    assert "599" in outcome.kept


def test_an_authority_entry_serves_authority_records_only():
    fields = ["374 ##$aPoets", "100 1#$aReed, A."]
    from_marc21(fields, "340 ##$aPoets", R, authority=True, profile=LIBRARY)
    assert convert(fields, M, R, profile=LIBRARY).lines("340") == []
