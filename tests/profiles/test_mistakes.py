"""A mistake in a profile is refused before any record is read, with the key and the likely fix."""

import pytest
from batches import MULTISCRIPT, run

from marcbridge import OptionError
from marcbridge.profiles import load_profile

ENTRY = '[[field]]\nmarc21 = "690"\nunimarc = "610"\n'
SOUND = ENTRY + 'subfields = { a = "a" }\n'


def entry(marc21="690", unimarc="610", rest='subfields = { a = "a" }'):
    return f'[[field]]\nmarc21 = "{marc21}"\nunimarc = "{unimarc}"\n{rest}\n'


def refusal(text, folder, encoding="utf-8"):
    path = folder / "library.toml"
    path.write_text(text, encoding=encoding)
    with pytest.raises(OptionError) as refused:
        load_profile(path)
    return str(refused.value)


MISTAKES = {
    "a misspelt table": ("[agensy]", "agensy is not a known key; did you mean agency?"),
    "a plural": (SOUND.replace("field]", "fields]"), "did you mean field?"),
    "a misspelt key": (ENTRY + 'subfield = { a = "a" }', "did you mean subfields?"),
    "a tag with no quotes": ("[[field]]\nmarc21 = 690", "marc21 must be text in quotes"),
    "a backslash in double quotes": ('[identifiers.prefixes]\n"RU\\X\\" = "X"', "'single'"),
    "a later format": ("format = 2", "reads format 1"),
    "a misspelt finding": ('muted = ["field-unmaped"]', "did you mean field-unmapped?"),
    "a finding for no tag": ('muted = ["field-unmapped 9XX"]', '"field-unmapped 59- 69-"'),
    "one finding with no list": ('muted = "field-unmapped"', "muted must be a list"),
    "a country by name": ('[agency]\ncountry = "Ukraine"', "two letters"),
    "a language of two letters": ('[agency]\nlanguage = "uk"', "three letters"),
    "a dollar before a code": ('[identifiers.subfield]\nmarc21 = "$9"', 'use "9"'),
    "a default with no family": ('[defaults]\n"606 $2" = "x"', "606 $2 is not a known key"),
    "a default with no subfield": ('[defaults.unimarc]\n606 = "x"', 'as in "606 $2"'),
    "an empty default": ('[defaults.unimarc]\n"606 $2" = ""', "must be text"),
    "a default for what is optional": ('[defaults.unimarc]\n"606 $x" = "x"', "does not require"),
    "a link style in lower case": ('[links]\nnames = "79x"', "did you mean 79X?"),
    "two institutions with one code": ('[institutions]\nA = "X"\nB = "X"', "A and B are both"),
    "rusmarc for unimarc": (SOUND.replace("unimarc", "rusmarc"), "unimarc holds for RUSMARC"),
    "no MARC 21 tag": ('[[field]]\nunimarc = "610"', "marc21 is missing"),
    "no subfields": (ENTRY, "subfields is missing"),
    "a subfield that the target lacks": (entry(rest='subfields = { a = "q" }'), "610 has no $q"),
    "a subfield with its dollar": (entry(rest='subfields = { a = "$a" }'), "single characters"),
    "a link subfield": (entry(rest='subfields = { 6 = "a" }'), "$6 is a link"),
    "a tag that the format lacks": (entry(unimarc="611"), "is not in the format"),
    "a tag of the header": (entry(marc21="008"), "converted by marcbridge itself"),
    "one indicator": (entry(marc21="690 1"), "two indicators"),
    "X with no values": (entry("690 X#", "610 X#"), "add X ="),
    "X on one side": (entry("690 X#") + 'X = { 0 = "0" }', "must each stand in both"),
    "N with no rule": (entry(marc21="690 N#"), "need each other"),
    "a pattern both ways": (entry(marc21="69-"), 'only = "to_unimarc"'),
    "a direction by dialect": (SOUND + 'only = "to_rusmarc"', '"to_unimarc"'),
    "a misspelt part": (SOUND + 'like = "persons"', "did you mean person?"),
    "a misspelt rule": (SOUND + 'rules = ["relator"]', "did you mean relators?"),
    "the second entry is named": (SOUND + ENTRY, "field 2: "),
    "single brackets around field": (SOUND.replace("[[field]]", "[field]"), "[[field]]"),
    "a code in capitals": (entry(rest='subfields = { a = "A" }'), "subfields"),
    "a Cyrillic look-alike as code": (entry("690", "699", 'subfields = { a = "а" }'), "subfields"),
    "a Cyrillic look-alike as indicator": (
        entry("690 X#", "699 X#") + 'X = { 0 = "О" }',
        "X",
    ),
    "X for any digit of a tag": (entry(marc21="69X", rest='others = "a"'), "69-"),
    "a country code that is not ISO 3166": ('[agency]\ncountry = "UK"', "country"),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_is_refused_with_its_fix(mistake, tmp_path):
    text, fix = MISTAKES[mistake]
    message = refusal(text, tmp_path)
    assert "library.toml" in message
    assert fix in message.partition("library.toml")[2]


def test_a_profile_in_cp1251_is_refused(tmp_path):
    assert "UTF-8" in refusal('[institutions]\nXxDemo = "Тверь"', tmp_path, "cp1251")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_profile_saved_by_notepad_is_read(encoding, tmp_path):
    path = tmp_path / "library.toml"
    path.write_text('[institutions]\r\nXxDemo = "Тверь"\r\n', encoding=encoding, newline="")
    assert load_profile(path).institutions == (("XxDemo", "Тверь"),)


@pytest.mark.parametrize("text", ["[agensy]", None], ids=["wrong", "missing"])
def test_the_command_stops_before_it_writes(text, tmp_path):
    profile, output = tmp_path / "library.toml", tmp_path / "out.mrc"
    if text:
        profile.write_text(text)
    arguments = ["convert", MULTISCRIPT, "--to", "rusmarc", "--profile", profile, "-o", output]
    done = run(*map(str, arguments), columns=300)
    assert done.exit_code == 2
    assert "library.toml" in done.output
    assert not output.exists()
