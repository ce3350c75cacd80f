"""What goes into 886, and in what form."""

import pytest
from lines import convert, spelled

U = pytest.mark.parametrize("other", ["rusmarc", "unimarc"])


@U
def test_a_kept_field_names_its_format_tag_and_indicators(other):
    assert convert("883 0#$aAuto$c0.8", "marc21", other).lines("88") == spelled(
        ["886 2#$2marc21$a883$b0#$aAuto$c0.8"]
    )
    assert convert("690 1#$aХимия$3x", other, "marc21").lines("88") == spelled(
        [f"886 2#$2{other}$a690$b1#$aХимия$3x"]
    )


def test_a_control_field_has_first_indicator_1():
    outcome = convert("009 local", "marc21", "rusmarc")
    assert outcome.lines("886") == ["886 1#$2marc21$a009$blocal"]
    assert outcome.returns_exactly()


def test_the_leader_has_first_indicator_0():
    outcome = convert("LDR 00000npc#a2200000#i#4500", "marc21", "rusmarc")
    assert outcome.lines("886")[0].startswith("886 0#$2marc21$b00000npc")
    assert outcome.back().record.leader[5:8] == "npc"


@pytest.mark.parametrize(
    ("given", "source", "target"),
    [
        ("800 1#$aOrlov, P.$tTrudy.", "marc21", "rusmarc"),
        ("700 12$aOrlov, P.$tTrudy.", "marc21", "unimarc"),
        ("100 1#$aOrlov, P.$q(Petr)", "marc21", "rusmarc"),
        ("440 #0$aSeries", "marc21", "unimarc"),
        ("520 1#$aReview.", "marc21", "rusmarc"),
        ("790 #1$aО-в", "rusmarc", "marc21"),
        ("790 #1$aО-в", "rusmarc", "unimarc"),
        ("305 ##$aНа основе издания", "unimarc", "marc21"),
    ],
)
def test_what_would_come_back_otherwise_is_converted_and_kept(given, source, target):
    outcome = convert(given, source, target)
    assert outcome.kept == [given[:3]]
    assert "field-unmapped" not in outcome.codes()
    assert "kept" in [finding.action for finding in outcome.findings if finding.tag == given[:3]]
    assert outcome.returns_exactly()


@pytest.mark.parametrize(("keep", "kept"), [("unmapped", []), ("exact", ["650"]), ("none", [])])
def test_punctuation_is_kept_only_for_exactness(keep, kept):
    assert convert("650 #4$aArt", "marc21", "rusmarc", keep=keep).kept == kept


def test_with_keep_none_the_loss_is_only_reported():
    outcome = convert(["883 0#$aAuto", "100 1#$aBach.$1http://x"], "marc21", "rusmarc", keep="none")
    assert outcome.kept == []
    assert sorted(f.tag for f in outcome.findings if f.action == "dropped") == ["100", "883"]


@U
def test_what_the_way_back_would_generate_is_not_kept(other):
    given = ["300 ##$6a01$7ca$aСноска", "300 ##$6a01$7ba$aNote", "801 #0$aUS$bDLC"]
    assert convert(given, other, "marc21").kept == []


@pytest.mark.parametrize("source", ["marc21", "rusmarc", "unimarc"])
@pytest.mark.parametrize("target", ["marc21", "rusmarc", "unimarc"])
def test_local_fields_and_foreign_886_pass_through_untouched(source, target):
    given = ["886 2#$2ukmarc$a690$b00$aA$6y", "952 1x$5x$aA :$81\\u$6z$0y", "CAT ##$aA$3b"]
    assert convert(given, source, target, keep="exact").lines("88", "9", "C") == spelled(given)


def test_59x_becomes_a_general_note():
    outcome = convert("591 ##$aLocal note", "marc21", "rusmarc")
    assert outcome.lines("3", "5") == ["300 ##$aLocal note"]
    assert outcome.returns_exactly()


@pytest.mark.parametrize(
    ("source", "target", "tag"),
    [
        *(("marc21", "rusmarc", tag) for tag in ("090", "099", "690", "699")),
        *(("unimarc", "marc21", tag) for tag in ("099", "319", "490", "590", "609")),
    ],
)
def test_other_local_tags_are_unmapped(source, target, tag):
    outcome = convert(f"{tag} ##$aLocal", source, target)
    assert (outcome.lines(tag), outcome.kept) == ([], [tag])
    assert outcome.codes(tag) == ["field-unmapped"]


def test_authority_records_use_886_too():
    outcome = convert(["200 #1$aОрлов", "690 ##$aLocal"], "rusmarc", "marc21", authority=True)
    assert "690" in outcome.kept
    assert outcome.back().lines("690", "886") == ["690 ##$aLocal"]
