"""A regular field and its 880s become fields with $6 and $7."""

import pytest
from lines import convert, spelled

U = pytest.mark.parametrize("target", ["rusmarc", "unimarc"])
NAME = ["100 1#$6880-01$aOrlov, Petr.", "880 1#$6100-01/(N$aОрлов, Петр."]
TITLE = ["245 10$6880-02$aTrudy.", "880 10$6245-02/(N$aТруды."]


def notes(numbers):
    pair = ("500 ##$6880-{0:02}$aNote {0}", "880 ##$6500-{0:02}$aСноска {0}")
    return [line.format(number) for number in numbers for line in pair]


@U
def test_members_stand_together_with_the_regular_field_first(target):
    assert convert(notes([2, 1]), "marc21", target).lines("300", "88") == [
        "300 ##$6a02$7ba$aNote 2",
        "300 ##$6a02$7ca$aСноска 2",
        "300 ##$6a01$7ba$aNote 1",
        "300 ##$6a01$7ca$aСноска 1",
    ]


def test_each_member_has_its_own_indicators_and_subfields():
    given = ["700 1#$6880-01$aOrlov, Petr.", "880 0#$6700-01$aПетр,$cдиакон."]
    assert convert(given, "marc21", "unimarc").lines("7") == [
        "702 #1$6a01$7ba$aOrlov$bPetr",
        "702 #0$6a01$7ca$aПетр$cдиакон",
    ]


@pytest.mark.parametrize(
    ("regular", "alternate", "tag"),
    [
        ("246 31$6880-01$aTrudy", "880 14$6246-01$aТруды", "510"),
        ("500 ##$6880-01$aShtamp$5DLC", "880 ##$6500-01$aШтамп", "316"),
        ("500 ##$6880-01$aShtamp", "880 ##$6500-01$aШтамп$5DLC", "300"),
        ("700 1#$6880-01$aOrlov.$4edt", "880 1#$6700-01$aОрлов.$4aut", "702"),
        ("700 3#$6880-01$aOrlovy.", "880 1#$6700-01$aОрловы.", "722"),
        ("780 00$6880-01$tTrudy", "880 05$6780-01$tТруды", "430"),
    ],
)
def test_the_regular_field_decides_the_tag(regular, alternate, tag):
    outcome = convert([regular, alternate], "marc21", "unimarc")
    assert [f.tag for f in outcome.record.fields if f.tag != "886" and f.get("6")] == [tag, tag]
    assert outcome.back().lines(regular[:3])[0] == regular


def test_a_member_that_took_its_partners_tag_comes_back_with_no_886():
    given = ["500 ##$6880-01$aShtamp$5DLC", "880 ##$6500-01$aШтамп"]
    assert convert(given, "marc21", "rusmarc").back().kept == []


@pytest.mark.parametrize(
    ("head", "tail", "tag", "variant"),
    [
        ("100 1#", "", "700", "790"),
        ("700 1#", "", "702", "790"),
        ("700 1#", "$4trl", "702", "790"),
        ("110 2#", "", "710", "791"),
        ("711 2#", "", "712", "791"),
    ],
)
def test_rusmarc_links_a_name_to_the_79x_block(head, tail, tag, variant):
    given = [f"{head}$6880-07$aOrlov.{tail}", f"880{head[3:]}$6{head[:3]}-07$aОрлов.{tail}"]
    outcome = convert(given, "marc21", "rusmarc")
    assert [(f.tag, f.get("6"), f.get("7")) for f in outcome.record.fields if f.get("6")] == [
        (tag, f"z07{variant}", "ba"),
        (variant, f"z07{tag}", "ca"),
    ]
    assert outcome.kept == []
    assert outcome.returns_exactly()


def test_a_family_name_repeats_as_there_is_no_792():
    given = ["100 3#$6880-01$aOrlovy.", "880 3#$6100-01$aОрловы."]
    assert convert(given, "marc21", "rusmarc").lines("7") == [
        "720 ##$6a01$7ba$aOrlovy",
        "720 ##$6a01$7ca$aОрловы",
    ]


def test_a_name_as_subject_repeats_in_rusmarc():
    given = ["600 14$6880-01$aOrlov.", "880 14$6600-01$aОрлов."]
    assert convert(given, "marc21", "rusmarc").lines("6", "7") == [
        "600 #1$6a01$7ba$aOrlov",
        "600 #1$6a01$7ca$aОрлов",
    ]


def test_a_profile_can_repeat_the_name_instead(tmp_path):
    profile = tmp_path / "profile.toml"
    profile.write_text('links.names = "repeated"')
    outcome = convert(NAME, "marc21", "rusmarc", profile=profile)
    assert outcome.lines("7") == [
        "700 #1$6a01$7ba$aOrlov$bP.$gPetr",
        "700 #1$6a01$7ca$aОрлов$bП.$gПетр",
    ]
    assert outcome.returns_exactly()


@U
@pytest.mark.parametrize(
    ("primary", "codes"),
    [(None, "ba ca"), ("Latn", "ba ca"), ("Cyrl", "ca ba"), ("Arab", "ba ca")],
)
def test_the_primary_script_stands_first_and_100_names_that_of_the_item(target, primary, codes):
    record = convert(NAME + TITLE, "marc21", target, primary_script=primary).record
    assert [f.get("7") for f in record.fields if f.get("7")] == codes.split() * 2
    assert record.get("100").get("a")[34:36] == "ca"


def test_a_name_keeps_its_role_when_its_880_is_primary():
    given = ["700 1#$6880-01$aOrlov.$4edt", "880 1#$6700-01$aОрлов."]
    record = convert(given, "marc21", "rusmarc", primary_script="Cyrl").record
    assert (record.get("702").get("a"), record.get("790").get("a")) == ("Орлов", "Orlov")


@U
@pytest.mark.parametrize(("occurrence", "code"), [("00", "unpaired-880"), ("05", "orphan-880")])
def test_an_880_with_no_partner_gets_a_script_and_no_link(target, occurrence, code):
    outcome = convert(f"880 ##$6250-{occurrence}/(N$aИздание второе", "marc21", target)
    assert outcome.lines("205") == ["205 ##$7ca$aИздание второе"]
    assert code in outcome.codes()


def test_an_880_of_a_name_with_occurrence_00_is_no_790():
    outcome = convert("880 1#$6700-00/(N$aОрлов.", "marc21", "rusmarc")
    assert outcome.lines("7") == ["702 #1$7ca$aОрлов"]
    assert outcome.returns_exactly()


def test_a_field_whose_880_is_missing_loses_its_link():
    outcome = convert("100 1#$6880-01$aOrlov.", "marc21", "rusmarc")
    assert outcome.lines("7") == ["700 #1$aOrlov"]
    assert "missing-880" in outcome.codes("100")


@pytest.mark.parametrize("link", ["", "$6", "$6-01", "$6880-01", "$6(N", "$6008-01"])
def test_an_880_that_names_no_usable_tag_is_kept(link):
    outcome = convert(f"880 ##{link}$aТекст", "marc21", "rusmarc")
    assert outcome.lines("88") == [f"886 2#$2marc21$a880$b  {link}$aТекст"]
    assert [finding for finding in outcome.findings if finding.action == "kept"]


def test_a_number_that_does_not_fit_gives_way_to_the_lowest_free_one():
    record = convert(notes([100, 1, 3]), "marc21", "unimarc").record
    assert [f.get("6") for f in record.fields if f.get("7") == "ba"] == ["a02", "a01", "a03"]


@U
def test_past_99_groups_the_remaining_links_are_kept(target):
    outcome = convert(notes(range(1, 103)), "marc21", target)
    links = [field.get("6") for field in outcome.record.fields if field.tag == "300"]
    assert sorted(links) == [""] * 6 + sorted([f"a{n:02}" for n in range(1, 100)] * 2)
    assert sorted(outcome.kept) == ["500"] * 3 + ["880"] * 3
    assert "too-many-links" in outcome.codes()
    assert outcome.returns_exactly()


@pytest.mark.parametrize(
    "link",
    [
        *(f"01{end}" for end in ["/r", "//r", "/", " /", "/(2/r{RLM}", "/Cyrl", "/160", ".", ""]),
        *("1", "001", "01/(N."),
    ],
)
def test_every_real_spelling_of_the_link_is_read(link):
    given = ["250 ##$aVtoroe$6880-01", f"880 ##$aВторое$6250-{link}"]
    assert convert(given, "marc21", "rusmarc").lines("205", "88") == [
        "205 ##$6a01$7ba$aVtoroe",
        "205 ##$6a01$7ca$aВторое",
    ]


@pytest.mark.parametrize("link", ["500-01/(NПримечание", "500-01 Примечание"])
def test_text_typed_into_the_link_is_not_lost(link):
    outcome = convert(["500 ##$6880-01$aNote", f"880 ##$6{link}"], "marc21", "rusmarc")
    assert outcome.lines("300") == ["300 ##$6a01$7ba$aNote", "300 ##$6a01$7ca$aПримечание"]
    assert outcome.returns_exactly()


def test_a_local_field_keeps_a_real_script_link():
    given = ["950 ##$6880-01$aFond", "880 ##$6950-01/(N$aФонд"]
    outcome = convert(given, "marc21", "rusmarc")
    assert outcome.lines("9", "88") == spelled(["950 ##$6a01$7ba$aFond", "950 ##$6a01$7ca$aФонд"])
    assert outcome.returns_exactly()


def test_a_linked_linking_field_has_its_link_before_the_first_embedded_field():
    given = ["773 0#$6880-01$tTrudy", "880 0#$6773-01$tТруды"]
    assert convert(given, "marc21", "rusmarc").lines("4") == spelled(
        ["461 #1$6a01$7ba$12001#$aTrudy", "461 #1$6a01$7ca$12001#$aТруды"]
    )
