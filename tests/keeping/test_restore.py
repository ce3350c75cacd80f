"""The way back: an original returns where its result still stands, and an edit wins."""

import pytest
from lines import convert, spelled
from msgspec.structs import replace

NAME = "100 1#$aBach.$1http://x"
TITLE = "245 10$aTitle."
MADE = "700 #1$aBach"
KEPT = "886 2#$2marc21$a100$b1 $aBach.$1http://x"
PAIR = ["700 1#$6880-01$aOrlov.$1http://x", "880 1#$6700-01/(N$aОрлов."]
U = pytest.mark.parametrize("other", ["rusmarc", "unimarc"])


@U
def test_the_original_takes_the_place_of_its_result(other):
    back = convert([NAME, TITLE], "marc21", other).back()
    assert back.lines("1", "7", "88") == [NAME]
    assert "original-restored" in back.codes()


@U
@pytest.mark.parametrize(
    ("edit", "wanted"),
    [
        ("700 #1$aBuch", ["100 1#$aBuch."]),
        ("700 #0$aBach", ["100 0#$aBach."]),
        ("700 #1$3(A)1$aBach", ["100 1#$aBach.$0(A)1"]),
        ("702 #1$aBach", ["700 1#$aBach."]),
        ("", []),
    ],
)
def test_an_edit_or_deletion_wins_and_the_886_stays(other, edit, wanted):
    back = convert([NAME, TITLE], "marc21", other).edited(MADE, edit).back()
    assert back.lines("1", "7", "88") == [*wanted, KEPT]
    assert [f.tag for f in back.findings if f.code == "original-stale"] == ["100"]


def test_an_edit_made_in_marc21_wins_too():
    back = convert("790 #1$aOld", "rusmarc", "marc21").edited("700 1#$aOld.", "700 1#$aNew.").back()
    assert (back.lines("7"), back.kept) == (["702 #1$aNew"], ["790"])


def test_an_edit_elsewhere_does_not_disturb_an_original():
    outcome = convert([NAME, TITLE], "marc21", "rusmarc")
    back = outcome.edited(outcome.lines("200"), ["200 1#$aNew", "702 #1$aBach"]).back()
    assert back.lines("1", "7", "88") == [NAME, "700 1#$aBach."]


def test_an_edit_of_the_title_does_not_disturb_a_kept_100():
    given = "100 ##$a20240102d2020####k##y0rusa50######ca"
    outcome = convert(given, "rusmarc", "marc21", keep="exact")
    back = outcome.edited(outcome.lines("245"), "245 00$aНовое.").back()
    assert back.lines("100", "200", "886") == [*spelled([given]), "200 1#$aНовое"]


def test_an_edited_date_wins_over_a_kept_008():
    outcome = convert("008 240102s2020####ru#o##########000#0#rus#d", "marc21", "rusmarc")
    assert outcome.kept == ["008"]
    back = outcome.edited(outcome.lines("100"), outcome.lines("100")[0].replace("d2020", "d1999"))
    assert back.back().record.get("008").data[7:11] == "1999"


def test_a_changed_character_set_is_no_edit():
    outcome = convert("008 240102s2020####ru#o##########000#0#rus#d", "marc21", "rusmarc")
    outcome.edited(outcome.lines("100"), outcome.lines("100")[0].replace("50  ", "0189"))
    assert outcome.returns_exactly()


def test_a_script_code_added_on_the_other_side_is_no_edit():
    outcome = convert([NAME, TITLE], "marc21", "rusmarc").edited(MADE, "700 #1$7ba$aBach")
    assert outcome.back().lines("1", "88") == [NAME]


def test_if_an_original_gave_several_fields_all_must_stand():
    outcome = convert("040 ##$aDLC$beng$cNjP$dCtY$1x", "marc21", "rusmarc")
    back = outcome.edited([line for line in outcome.lines("801") if "CtY" in line]).back()
    assert (back.lines("040"), back.kept) == (["040 ##$aDLC$beng$cNjP"], ["040"])


def test_each_standing_field_is_claimed_once():
    outcome = convert(["590 ##$aSame", "591 ##$aSame"], "marc21", "unimarc")
    assert outcome.returns_exactly()
    back = outcome.edited("300 ##$aSame", "300 ##$aSame").back()
    assert (len(back.lines("5")), len(back.kept)) == (1, 1)


def test_a_twin_that_was_not_kept_is_not_swallowed():
    given = ["500 ##$aSame", "590 ##$aSame"]
    assert convert(given, "marc21", "unimarc").back().lines("5", "88") == given


def test_a_field_that_gives_way_to_an_original_is_not_itself_kept():
    given = "800 1#$aOrlov, P.$tTrudy ;$v2."
    assert convert(given, "marc21", "rusmarc", keep="exact").back().lines("7", "8") == [given]


def test_a_restored_field_inherits_a_link_made_on_the_other_side():
    outcome = convert([NAME, TITLE], "marc21", "rusmarc")
    outcome.edited(MADE, ["700 #1$6z05790$7ba$aBach", "790 #1$6z05700$7ca$aБах"])
    assert outcome.back().lines("1", "88") == [
        "100 1#$6880-05$aBach.$1http://x",
        "880 1#$6100-05/(N$aБах.",
    ]


def test_links_renumbered_on_the_other_side_are_no_edit():
    outcome = convert(PAIR, "marc21", "unimarc")
    names = outcome.lines("7")
    assert outcome.edited(names, [line.replace("a01", "a42") for line in names]).returns_exactly()


def test_a_restored_link_does_not_capture_a_new_group_with_its_number():
    outcome = convert(["500 ##$81\\c$aOne"], "marc21", "unimarc")
    back = outcome.edited(add=["320 ##$6z01$aTwo", "330 ##$6z01$aThree."]).back().record
    assert back.get("504").get("8") == back.get("520").get("8")
    assert back.get("500").get("8")[0] != back.get("504").get("8")[0]


def test_a_restored_field_whose_880_was_deleted_brings_no_880_back():
    outcome = convert(PAIR, "marc21", "rusmarc")
    back = outcome.edited(outcome.lines("790")).back()
    assert (back.lines("880"), back.record.get("700").get("1")) == ([], "http://x")


def test_an_edit_of_one_member_leaves_the_other_restored_and_linked():
    outcome = convert(PAIR, "marc21", "rusmarc")
    back = outcome.edited(outcome.lines("790"), "790 #1$6z01701$7ca$aОрловъ").back()
    assert back.lines("7", "880") == [PAIR[0], "880 1#$6700-01/(N$aОрловъ."]


def test_a_restored_field_is_put_in_order():
    back = convert("702 #1$4340$aОрлов$9x$31", "rusmarc", "marc21").back()
    assert back.lines("7", "88") == ["702 #1$31$aОрлов$9x$4340"]


@pytest.mark.parametrize("tag", ["883", "952", "099", "690"])
def test_an_unmapped_or_local_field_that_another_system_kept_is_restored(tag):
    back = convert(f"886 2#$2marc21$a{tag}$b0#$aLocal", "rusmarc", "marc21")
    assert back.lines(tag, "886") == [f"{tag} 0#$aLocal"]


@pytest.mark.parametrize("body", ["$2marc21", "$2marc21$a24", "$a245$b10$aX", "$2marc21$b10$aX"])
def test_a_malformed_886_passes_through(body):
    assert convert(f"886 2#{body}", "rusmarc", "marc21").lines("886") == [f"886 2#{body}"]


def test_a_stale_886_never_comes_back_to_life():
    stale = convert([NAME, TITLE], "marc21", "rusmarc").edited(MADE).back()
    later = stale.edited(add="100 1#$aBach.").to("rusmarc").back()
    assert later.lines("1", "88") == ["100 1#$aBach.", KEPT]


def test_a_stale_886_stays_dead_on_a_detour():
    stale = convert([NAME, TITLE], "marc21", "rusmarc").edited(MADE).back()
    later = stale.edited(add="100 1#$aBach.").to("unimarc").to("rusmarc").to("marc21")
    assert later.lines("1", "88") == ["100 1#$aBach.", KEPT]


def test_the_way_back_may_have_other_options():
    given = "100 1#$aBach.$0(A)1$0(B)2"
    back = convert(given, "marc21", "unimarc", id_source="B").to("marc21", id_source="C")
    assert back.lines("1", "88") == [given]


def test_a_restored_880_follows_the_edited_tag_of_its_regular_field():
    given = ["700 1#$6880-01$aOrlov.", "880 1#$6700-01/(N$aОрлов.$1http://x"]
    outcome = convert(given, "marc21", "rusmarc")
    assert outcome.kept == ["880"]
    regular = outcome.lines("70")[0]
    back = outcome.edited(regular, "700" + regular[3:]).back()
    assert back.lines("1", "88") == ["100 1#$6880-01$aOrlov.", given[1].replace("700", "100")]


def test_a_link_made_between_two_restored_fields_wins():
    outcome = convert(["500 ##$81\\c$aOne", "504 ##$82\\c$aTwo"], "marc21", "unimarc")
    made = outcome.lines("3")
    back = outcome.edited(made, [line.replace("$a", "$6z07$a") for line in made]).back()
    assert back.lines("5", "88") == ["500 ##$87\\u$81\\c$aOne", "504 ##$87\\u$82\\c$aTwo"]


def test_a_link_that_was_taken_out_does_not_come_back():
    outcome = convert(PAIR, "marc21", "unimarc")
    back = outcome.edited(outcome.lines("7"), "701 #1$aOrlov").back()
    assert back.lines("7", "880") == ["700 1#$aOrlov."]


def test_a_local_subfield_that_a_system_adds_comes_along():
    back = convert([NAME, TITLE], "marc21", "rusmarc").edited(MADE, MADE + "$9417").back()
    assert back.lines("1", "88") == [NAME + "$9417"]


def test_a_changed_local_subfield_of_our_own_is_an_edit():
    outcome = convert([NAME + "$91", TITLE], "marc21", "unimarc")
    assert outcome.edited(MADE + "$91", MADE + "$92").back().lines("1") == ["100 1#$aBach.$92"]


def test_a_new_status_wins_and_the_rest_of_the_leader_is_restored():
    outcome = convert("LDR 00000npc#a2200000#i#4500", "marc21", "rusmarc")
    leader = outcome.record.leader
    outcome.record = replace(outcome.record, leader=f"{leader[:5]}c{leader[6:9]}a{leader[10:]}")
    back = outcome.back()
    assert (back.record.leader[5:8], back.kept) == ("cpc", [])


def test_an_agency_added_since_wins_over_a_kept_040():
    outcome = convert("040 ##$aDLC$beng$cNjP$1x", "marc21", "rusmarc")
    back = outcome.edited(add="801 #2$aRU$bNLR").back()
    assert (back.record.get("040").get("d"), "040" in back.kept) == ("NLR", True)


def test_a_deleted_886_takes_nothing_else_with_it():
    outcome = convert(["101 0#$arus$zx", "102 ##$aRU$zx"], "rusmarc", "marc21", keep="exact")
    others = (f for f in outcome.record.fields if (f.tag, f.get("a")) != ("886", "101"))
    outcome.record = replace(outcome.record, fields=tuple(others))
    assert outcome.back().lines("101", "102") == ["101 0#$arus", "102 ##$aRU$zx"]


@pytest.mark.parametrize("keep", ["unmapped", "exact"])
@pytest.mark.parametrize(("first", "second"), [("rusmarc", "unimarc"), ("unimarc", "rusmarc")])
@pytest.mark.parametrize(
    "given",
    [
        PAIR,
        ["100 1#$aOrlov, P.$q(Petr)$1http://x"],
        ["800 1#$aOrlov, P.$tTrudy ;$v2.$7as"],
        ["700 12$aOrlov, Petr.$tTrudy."],
        ["773 0#$7nnas$tTrudy$w(A)1"],
        ["883 0#$aAuto"],
    ],
)
def test_a_record_may_pass_between_rusmarc_and_unimarc_on_the_way(given, first, second, keep):
    back = convert(given, "marc21", first, keep=keep).to(second).to("marc21")
    assert back.lines("1", "7", "80", "880", "883") == given
    assert "original-stale" not in back.codes()


def test_a_detour_leaves_no_copy_of_a_field_that_gave_way():
    given = "700 12$aOrlov, Petr.$tTrudy."
    assert convert(given, "marc21", "rusmarc").to("unimarc").to("marc21").lines("7", "88") == [
        given
    ]


def test_nothing_is_reported_of_a_field_that_gave_way():
    given = "461 #0$12001#$aТруды$1700#1$3777$aОрлов"
    assert convert(given, "rusmarc", "marc21").back().codes() == ["original-restored"]


@pytest.mark.parametrize(
    "given",
    [["790 #1$aО-в"], ["690 ##$aХимия"], ["317 ##$6b01$aШтамп$5N", "702 #1$6b01$aОрлов$5N"]],
)
def test_nothing_is_lost_by_a_detour_through_marc21(given):
    back = convert(given, "rusmarc", "marc21").to("unimarc").to("rusmarc")
    assert back.lines("3", "5", "6", "7", "88") == given
