"""A profile mutes a finding code everywhere, or for some tags."""

from marcbridge.findings import Action
from marcbridge.findings.conversion import FIELD_UNMAPPED, SUBFIELDS_MERGED
from marcbridge.profiles import load_profile


def test_a_code_is_muted_for_all_tags_or_for_those_named(tmp_path):
    path = tmp_path / "p.toml"
    path.write_text('muted = ["subfields-merged", "field-unmapped 029 59-"]')
    profile = load_profile(path)
    assert profile.muted == {"subfields-merged"}
    assert profile.mutes(SUBFIELDS_MERGED("520"))
    assert [tag for tag in ("029", "591", "690") if profile.mutes(FIELD_UNMAPPED(tag))] == [
        "029",
        "591",
    ]
    assert not profile.mutes(FIELD_UNMAPPED("029")._replace(action=Action.REJECTED))
