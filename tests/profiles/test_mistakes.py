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
    "lists nested without end": ("muted = " + "[" * 5000 + "]" * 5000, "nested too deep"),
    "keys nested without end": ("[agency.code" + ".a" * 5000 + "]", "nested too deep"),
    "a base that is not there": ('extends = "kohha"', "or the built-in koha"),
    "a profile that extends itself": ('extends = "library.toml"', "in a circle"),
    "subfields with nowhere to go": (SOUND.replace('unimarc = "610"', ""), "subfields needs a"),
    "X in no tag": (SOUND + 'X = { 0 = "0" }', 'as in "690 X#"'),
    "== on one side": (entry("690 =="), "must stand in both"),
    "* with no rule": (entry("690 *#"), "needs a rule"),
    "folded the wrong way": (SOUND + 'only = "to_unimarc"\nfolded = { b = "a" }', "folded serves"),
    "others the wrong way": (SOUND + 'only = "to_marc21"\nothers = "a"', "others serves only"),
    "reads with no tag": (SOUND + 'reads = "69X"', "reads must be tags"),
    "with a link": (SOUND + 'with = "6"', "data subfields"),
    "an implied subfield that the field lacks": (SOUND + 'implies = { q = "x" }', "implies: uni"),
    "an entry behind another": (SOUND + entry(rest='others = "a"'), "field 2: is never used"),
    "an entry behind a rule": (
        SOUND + 'only = "to_unimarc"\n[[local]]\nread = "690"',
        "field 1: is never used",
    ),
    "a table with a number": ("[tables.t]\nA = 1", "tables.t: "),
    "extends in a table": ('[tables.t]\nA = "B"\nextends = "koha"', "under [tables.t]"),
    "a value in braces as a result": ('[tables.t]\n"*" = "{a}"', "itself write *"),
    "an empty table": ("[tables.t]", "no value has a result"),
    "a table that is not there": ('tables.t = "t.csv"', "beside the profile"),
    "single brackets around local": ('[local]\nread = "995"', "[[local]]"),
}

READ, WRITE, COPY = 'read = "995"\n', 'write = "952 ##"\n', 'subfields = { p = "{f}" }\n'
LEADER = 'write = "LDR"\n'
RULES = {
    "nothing": ("", "local 1: the rule does nothing"),
    "a misspelt key": (READ + WRITE + COPY + "splitt = {}", "did you mean split?"),
    "no write": (READ + COPY, "subfields needs a field to write"),
    "no subfields": (READ + WRITE, "subfields is missing"),
    "no read": (WRITE + COPY, "subfields: p: $f of which field?"),
    "a pattern to read": ('read = "99-"', "one tag"),
    "880 to read": ('read = "880"', "read the real tag"),
    "a control field to write": ('write = "008"', "choose another tag"),
    "one indicator": (READ + 'write = "952 #"', "two indicators"),
    "a misspelt target": (READ + 'to = "marc"', "did you mean marc21?"),
    "a field that the target lacks": (READ + 'to = "unimarc"\nwrite = "586"\n' + COPY, "not in"),
    "a subfield that the field lacks": (READ + 'write = "586"\n' + COPY, "586 has no $p"),
    "a link to write": (READ + 'write = "590"\nsubfields = { 6 = "{f}" }', "$6 is a link"),
    "a link to read": ('read = "590"\n' + WRITE + 'subfields = { p = "{6}" }', "leave it out"),
    "a code with its dollar": (READ + WRITE + 'subfields = { p = "{$f}" }', "names no value"),
    "a Cyrillic code": (READ + WRITE + 'subfields = { p = "{а}" }', "keyboard"),
    "a data field with no code": (READ + WRITE + 'subfields = { p = "{852}" }', "852b"),
    "an open brace": (READ + WRITE + 'subfields = { p = "{f" }', "no partner"),
    "a number as constant": (READ + WRITE + "subfields = { 7 = 1 }", "text in quotes"),
    "a delimiter in a constant": (READ + WRITE + 'subfields = { y = "A\\u001fB" }', "control"),
    "an unknown table": (READ + WRITE + 'subfields = { p = "{f|t}" }', "add [tables.t]"),
    "a wrong expression": (READ + 'when = { a = "(" }', "no regular expression"),
    "an idle split": (READ + WRITE + COPY + 'split = { e = ";" }', "go nowhere"),
    "positions in a field": (READ + WRITE + COPY + 'positions = { 6 = "a" }', '"LDR"'),
    "a length in the leader": (LEADER + 'positions = { 0 = "1" }', "choose from 5"),
    "two characters for one": (LEADER + 'positions = { 6 = "am" }', "a code of the format"),
    "a code that no leader has": (LEADER + 'positions = { 6 = "q" }', '"a", "b", "c"'),
    "the type of an authority": (LEADER + 'to = "marc21"\npositions = { 6 = "z" }', "6 = 'z' must"),
    "the leader in small letters": (READ + 'write = "ldr"\n' + COPY, '"LDR"'),
    "the leader as 000": ('read = "000"', "test the leader"),
    "UNIMARC's coded data to read": ('read = "100"\nto = "marc21"', "write {100a}"),
    "100 of any format to read": ('read = "100"', 'add from = "marc21"'),
    "008 to read": ('read = "008"', "write {008}"),
    "a dollar for braces": (READ + WRITE + 'subfields = { p = "$f" }', "a value is {f}"),
    "two subfields in one": (READ + WRITE + 'subfields = { p = "{f}$o{l}" }', "its own key"),
    "a pattern for a tag": (READ + WRITE + 'subfields = { p = "{9XXa}" }', "names no value"),
    "a third indicator": (READ + 'when = { ind3 = "1" }', "names no value"),
    "a table outside the braces": (
        READ + WRITE + 'subfields = { p = "{f}|t" }\n[tables.t]\nA = "B"',
        "inside the braces",
    ),
    "a backspace for a boundary": (READ + 'when = { a = "\\bA" }', "'single'"),
    "an expression to split by": (READ + WRITE + COPY + 'split = { f = "[;,]" }', '[";", ","]'),
    "an indicator that the field lacks": (
        READ + 'to = "marc21"\nwrite = "852 9#"\n' + COPY,
        "indicator 1 of marc21 852",
    ),
    "a subfield twice that cannot repeat": (
        READ + 'to = "marc21"\nwrite = "500"\nsubfields = { a = ["{f}", "{g}"] }',
        "has $a once",
    ),
    "a code twice": (READ + WRITE + 'subfields = { p = "{f}", p = "{g}" }\n', "a list repeats"),
    "braces over lines": (READ + WRITE + 'subfields = {\np = "{f}" }', "'subfields = {'; keep"),
    "curly quotes": ("read = “995”", "'read = “995”'; use straight"),
    "extends below it": (READ + 'extends = "koha"', "move it to the first line"),
}
MISTAKES |= {f"a rule with {name}": (f"[[local]]\n{a}", b) for name, (a, b) in RULES.items()}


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
