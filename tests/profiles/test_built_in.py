"""The built-in profiles, and profiles that extend another."""

import pytest
from crosswalk.rows import M, R, U, gives, only_kept, same
from lines import convert

from marcbridge import Dialect, OptionError
from marcbridge.profiles import load_profile
from marcbridge.profiles.reference import explain_rules

KOHA = load_profile("koha")
EXTENDING = 'extends = "koha"\n'
OWN_RULE = '[[local]]\nread = "899"\nwhen = { a = "NLR" }\nwrite = "%s"\nsubfields = { x = "{a}" }'


@pytest.mark.parametrize("rule", KOHA.rules, ids=lambda rule: rule.name)
def test_a_rule_converts_its_example(rule):
    (source, given), (target, wanted) = rule.example.items()
    gives(given, wanted, source, target, kept=False, profile="koha")


def test_every_subfield_of_a_koha_item_returns_under_its_code():
    item = "952 ##" + "".join(f"${code}{code}1" for code in "0135789abcdhiopqstuyz")
    for dialect in U, R:
        outcome = convert(item, M, dialect, profile=KOHA, keep="none")
        assert outcome.codes("952") == []
        assert outcome.back().lines("9") == [item]


def test_what_995_has_no_place_for_is_kept():
    gives("952 ##$41$6303_4$2ddc$p1", "995 ##$f1", M, U, kept=True, profile=KOHA)


@pytest.mark.parametrize(
    ("field", "source", "target"),
    [("995 ##$f1", M, M), ("952 ##$p1", U, R), ("899 ##$aX", M, M), ("899 ##$aX", U, M)],
)
def test_the_same_tag_in_another_format_is_no_koha_item(field, source, target):
    assert (
        convert(field, source, target, profile=KOHA).record == convert(field, source, target).record
    )


def test_a_rule_is_explained_under_the_tags_that_it_reads_and_writes():
    assert explain_rules("952", None, KOHA.rules).count("(profile)") == len(KOHA.rules)
    assert explain_rules("995", Dialect.MARC21, KOHA.rules) == ""
    text = explain_rules("899", Dialect.RUSMARC, KOHA.rules)
    assert "899 -> MARC 21 952\n  When: h or j or p matches .\n" in text
    assert "Unless: p or x is in 995f or 995j\n  Subfields: a={first a or b}, " in text


def test_a_copy_in_899_is_an_item_though_its_record_is_taken_for_unimarc():
    gives("899 ##$aNLR$j97-4$p38", "952 ##$aNLR$bNLR$o97-4$p38", U, M, kept=False, profile=KOHA)


@pytest.mark.parametrize(("field", "source", "target"), [("995 ##$kBC", M, U), ("952 ##$pX", U, M)])
def test_another_field_under_the_targets_item_tag_does_not_become_an_item(
    field, source, target, profile
):
    entry = profile('[[field]]\nmarc21 = "952"\nunimarc = "995"\nsubfields = { p = "f", o = "k" }')
    for own in KOHA, entry:
        only_kept(field, source, target, profile=own)
        assert convert(field, source, target, profile=own).lines("9") == []


def test_a_profile_knows_the_tags_that_it_takes(profile):
    entry = '[[field]]\nmarc21 = "690"\nunimarc = "610"\nonly = "to_unimarc"\nothers = "a"\n'
    own = profile(EXTENDING + entry + '[[local]]\nread = "215"\nwrite = "LDR"\npositions.6 = "a"')
    assert list(filter(own.reads, ["215", "610", "690", "899", "999"])) == ["690", "899"]


def test_a_file_with_the_name_of_a_built_in_profile_is_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "koha").write_text(EXTENDING + 'agency.code = "X"')
    for name in "koha", "./koha", tmp_path / "koha":
        assert (load_profile(name).agency, len(load_profile(name).rules)) == ("X", len(KOHA.rules))


def test_a_folder_of_that_name_is_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "koha").mkdir()
    assert load_profile("koha") == KOHA


def test_an_own_rule_overrules_one_that_writes_the_same_tag(profile):
    copies = ["899 ##$aNLR", "899 ##$aRSL"]
    own = profile(EXTENDING + OWN_RULE % "952")
    gives(copies, ["952 ##$xNLR", "952 ##$aRSL$bRSL"], R, M, profile=own)
    own = profile(EXTENDING + OWN_RULE % "942")
    gives(copies[0], ["942 ##$xNLR", "952 ##$aNLR$bNLR"], R, M, profile=own)


def test_an_own_rule_drops_some_items(profile):
    own = profile(EXTENDING + '[[local]]\nread = "952"\nwhen = { 0 = "1" }')
    gives(["952 ##$01$p1", "952 ##$00$p2"], "995 ##$00$f2", M, U, profile=own)


def test_an_own_entry_overrules_an_inherited_rule(profile):
    entry = '[[field]]\nmarc21 = "952"\nunimarc = "995"\nsubfields = { p = "g" }'
    same("952 ##$p1", "995 ##$g1", profile=profile(EXTENDING + entry))


def test_settings_are_merged_and_a_table_is_replaced(profile, tmp_path):
    (tmp_path / "base").mkdir()
    (tmp_path / "base" / "t.csv").write_text("A;B")
    base = """
        muted = ["tag-changes"]
        agency = { code = "X", country = "RU" }
        tables = { t = "t.csv", u = { A = "B", C = "D" } }
    """
    profile(base, "base/base.toml")
    own = profile("""
        extends = "base/base.toml"
        muted = ["field-unmapped"]
        agency.code = "Y"
        tables.u = { A = "Z" }
    """)
    assert (own.agency, own.country, len(own.muted)) == ("Y", "RU", 2)
    assert (own.tables["t"].results, own.tables["u"].results) == ({"A": "B"}, {"A": "Z"})


def test_a_profile_differs_with_its_base(profile):
    versions = set()
    for tag in "998", "999":
        profile(f'[[local]]\nread = "{tag}"', "base.toml")
        versions.add(profile('extends = "base.toml"'))
    assert len(versions) == 2


def test_a_circle_of_profiles_is_refused(profile, tmp_path):
    (tmp_path / "base.toml").write_text('extends = "library.toml"')
    with pytest.raises(OptionError, match="in a circle"):
        profile('extends = "base.toml"')


def test_an_endless_chain_of_profiles_is_refused(profile, tmp_path):
    for number in range(20):
        (tmp_path / f"{number}.toml").write_text(f'extends = "{number + 1}.toml"')
    with pytest.raises(OptionError, match="more than 10 profiles"):
        profile('extends = "0.toml"')


def test_a_whole_call_number_in_899_is_not_said_to_be_merged():
    assert convert("899 ##$aNLR$j97-4/119", R, U, profile=KOHA).codes("899") == ["tag-changes"]


def test_no_subfield_of_an_item_repeats():
    copy, item = "899 ##$aNLR$bОР$bСейф$p1$zOld$zTorn", "952 ##$aNLR$bОР$p1$zOld; Torn"
    gives(copy, item, R, M, kept=True, profile=KOHA)
    gives("995 ##$f1$uOld$uTorn", "952 ##$p1$zOld; Torn", U, M, profile=KOHA)
    gives("952 ##$p1$zOld$zTorn", "995 ##$f1$uOld; Torn", M, U, profile=KOHA)


@pytest.mark.parametrize("numbers", ["$p2", "$p70", "$j84$x70", "$x70"])
def test_a_copy_in_both_899_and_995_is_one_item(numbers):
    given = [f"899 ##$aNLR{numbers}", "899 ##$aNLR$p3", "995 ##$f1", "995 ##$f2$j70"]
    items = ["952 ##$aNLR$bNLR$p3", "952 ##$p1", "952 ##$i70$p2"]
    gives(given, [f"852 ##$aNLR{numbers}", *items], R, M, profile=KOHA)


@pytest.mark.parametrize("others", ['"f"', '"001"', '"995ind1"', "1"])
def test_a_value_is_looked_for_only_in_subfields_of_other_fields(others, profile):
    with pytest.raises(OptionError, match="unless_in: p must"):
        profile(f'[[local]]\nread = "899"\nunless_in = {{ p = {others} }}')
