"""The code lists are consistent, and no code vanishes without a loss."""

from string import ascii_lowercase, digits

import pytest
from lines import parse_record
from msgspec.structs import astuple, replace

from marcbridge.crosswalk.header import Defaults, describe, explain, header_for
from marcbridge.crosswalk.header.codes import read_codes
from marcbridge.crosswalk.header.elements import compile_elements
from marcbridge.model import tables
from marcbridge.model.formats import Dialect, RecordType

MARC21, UNIMARC, RUSMARC = Dialect.MARC21, Dialect.UNIMARC, Dialect.RUSMARC


def element_entries(node):
    """Each entry with a code list between two places, wherever it stands in a table."""
    if isinstance(node, dict) and "codes" in node and "/" in node.get("unimarc", ""):
        yield node
    elif isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from element_entries(child)


def all_elements():
    layouts = tables.load("header/bibliographic")["layouts"].values()
    places = {key: place for layout in layouts for key, place in layout["shared"].items()}
    shared = tables.load("header/bibliographic")["shared"]
    placed = [entry | {"marc21": places[key]} for key, entry in shared.items()]
    found = element_entries([placed, *map(tables.load, tables.names_in("header"))])
    return [entry for entry in found if "marc21" in entry]


@pytest.mark.parametrize("dialect", [UNIMARC, RUSMARC])
def test_every_code_that_is_written_fits_its_place_and_can_be_read_back(dialect):
    there = compile_elements(all_elements(), "008", MARC21, dialect)
    back = compile_elements(all_elements(), "008", dialect, MARC21)
    assert len(there) > 100
    for forward, backward in [*zip(there, back, strict=True), *zip(back, there, strict=True)]:
        width = 1 if forward.several else forward.target.end - forward.target.start
        for value in {code.value for code in forward.codes.values()} - {""}:
            assert value in backward.codes, forward.name
            assert len(value) == width, forward.name


def test_a_slip_in_a_code_list_is_refused():
    with pytest.raises(ValueError, match="a=>b"):
        read_codes("c a=>b", to_marc21=True)


def returned_at(result, tag, code, position):
    """The code at a position and those before it, since a list comes back left-justified."""
    values = [f.data or f.get(code) for f, _ in result.fields if f.tag == tag]
    return values[0][max(position - 5, 0) : position + 1] if values else ""


@pytest.mark.parametrize("source", [MARC21, UNIMARC])
@pytest.mark.parametrize("name", tables.names_in("header"))
def test_any_code_in_any_position_comes_back_or_is_a_loss(name, source):
    authority = name == "header/authority"
    kind = RecordType.AUTHORITY if authority else RecordType.BIBLIOGRAPHIC
    target = UNIMARC if source is MARC21 else MARC21
    forward = header_for(source, target, kind, Defaults())
    backward = header_for(target, source, kind, Defaults())
    leader, fields = astuple(parse_record(tables.load(name)["example"][0][source]))
    fields = tuple(field for field in fields if field.tag in forward.tags)
    character_sets = range(13, 21) if authority else range(26, 34)
    unknown = "un" if source is MARC21 else "ux"
    silent = set()
    for index, field in enumerate(fields):
        if field.tag in ("040", "041", "044", "101", "102", "152", "801", "048", "146"):
            continue
        text = field.values[0]
        for position in set(range(len(text))) - set(character_sets if field.tag == "100" else ()):
            for code in set(ascii_lowercase + digits) - set(unknown):
                values = (text[:position] + code + text[position + 1 :], *field.values[1:])
                changed = (*fields[:index], replace(field, values=values), *fields[index + 1 :])
                there = forward.convert(leader, changed, "ba")
                if index not in dict(there.losses):
                    back = backward.convert(there.leader, [f for f, _ in there.fields], "ba")
                    if code not in returned_at(back, field.tag, field.codes[:1], position):
                        silent.add((field.tag, code))
    # An unknown digit, "other" rules, contents or source, and "none" beside another code; and
    # what comes back more exact: a form, a Latin alphabet, and eus as the usual code for Basque.
    others = {("008", "z")} if authority else {("105", "y"), ("105", "z"), ("110", "z")}
    assert silent <= {("008", "x"), ("008", "d"), ("008", "s"), ("008", "b"), ("100", "e"), *others}


def test_relator_codes_pair_one_to_one_and_the_nearest_ones_lead_to_a_pair():
    table = tables.load("codes/relators")
    numbers, codes = set(table["codes"]), set(table["codes"].values())
    assert len(numbers) == len(codes)
    assert not numbers & table["to_marc21"].keys()
    assert not codes & table["to_unimarc"].keys()
    assert set(table["to_unimarc"].values()) <= numbers | table["to_marc21"].keys()
    assert set(table["authors"]) <= numbers | table["to_marc21"].keys()


def test_a_relator_term_is_in_its_plain_form_and_has_one_code():
    terms = [term for terms in tables.load("codes/relators")["terms"].values() for term in terms]
    assert len(terms) == len(set(terms))
    assert [term for term in terms if term != term.lower().rstrip(". ")] == []


def test_subject_sources_pair_one_to_one():
    table = tables.load("codes/subject-sources")
    codes = [*table["indicator"].values(), *table["renamed"], *table["renamed"].values()]
    assert len(codes) == len(set(codes))


def test_countries_pair_one_to_one_and_the_nearest_ones_lead_to_a_pair():
    both, to_unimarc, to_marc21 = (
        [pair.split("=") for pair in tables.load("codes/countries")[key].split()]
        for key in ("countries", "to_unimarc", "to_marc21")
    )
    marc21 = [code for code, _ in both + to_unimarc]
    iso = [code for _, code in both + to_marc21]
    assert (len(marc21), len(iso)) == (len(set(marc21)), len(set(iso)))
    assert {code for _, code in to_unimarc} <= {code for _, code in both}
    assert {code for code, _ in to_marc21} <= {code for code, _ in both}


@pytest.mark.parametrize("kind", [RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY])
@pytest.mark.parametrize(("source", "target"), [(MARC21, RUSMARC), (RUSMARC, MARC21)])
def test_every_tag_that_is_converted_is_explained_and_no_other(source, target, kind):
    tags = ["LDR", "", "(", *(f"{number:03}" for number in range(1, 160)), "200", "801"]
    explained = {tag for tag in tags if explain(tag, source, kind)}
    assert explained == {"LDR", *header_for(source, target, kind, Defaults()).tags}


def test_an_explanation_has_the_positions_the_codes_and_an_example():
    text = explain("105", RUSMARC, RecordType.BIBLIOGRAPHIC)
    assert "biography (MARC 21 008/34, 006/17, UNIMARC 105 $a/12): #=y a-d" in text
    assert "    105 ##$aab######001ay" in text


def test_the_fill_character_does_not_break_a_table_of_the_reference():
    rows = [line for line in describe().splitlines() if line.startswith("|")]
    assert {row.replace(r"\|", "").count("|") for row in rows} == {5}
