import re
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from msgspec.structs import replace
from saved import BATCH, COMETS, RIVERS, WINTER, codes, loaded, outcomes, saved

from marcbridge.containers import Encoder
from marcbridge.model.notation import format_field
from marcbridge.model.record import Field

XML = saved(BATCH, "marcxml").decode()
BODIES = re.findall("<record>.*?</record>", XML, re.S)
DELETED = '<record><header status="deleted"><identifier>x</identifier></header>{}</record>'


def each(template, pack=str):
    return "".join(template.format(pack(body)) for body in BODIES)


def oai(first):
    entries = each("<record><header/><metadata>{}</metadata><about>x</about></record>")
    return f"<OAI-PMH><ListRecords>{first}{entries}</ListRecords></OAI-PMH>"


def sru(pack):
    hits = each("<s:record><s:recordData>{}</s:recordData></s:record>", pack)
    return f'<s:response xmlns:s="urn:sru"><s:records>{hits}</s:records></s:response>'


def with_second(body):
    return f"<collection>{BODIES[0]}{body}{BODIES[2]}</collection>".encode()


def only(fields, leader=f"<leader>{WINTER.leader}</leader>"):
    return f"<record>{leader}{fields}</record>".encode()


ENVELOPES = {
    "no namespace": re.sub(' xmlns=".*?"', "", XML),
    "prefixed": re.sub(r"<(/?)(?=\w)", r"<\1marc:", XML).replace("xmlns=", "xmlns:marc="),
    "no root": each("{}\n"),
    "two documents": XML.replace(BODIES[2], "") + f"<?xml version='1.0'?><c>{BODIES[2]}</c>",
    "mark and blank line": "\ufeff\n" + XML,
    "another name": XML.replace("record>", "notice>"),
    "deleted entry": oai(DELETED.format("")),
    "deleted entry with data": oai(DELETED.format(f"<metadata>{BODIES[0]}</metadata>")),
    "SRU": sru(str),
    "string-packed": sru(escape),
    "CDATA-packed": sru("<![CDATA[{}]]>".format),
    "commented out": XML.replace("<record>", f"<!-- {BODIES[0]} --><record><!-- </record> -->"),
}


@pytest.mark.parametrize("name", ENVELOPES)
def test_records_are_found_in_any_envelope(name):
    assert loaded(ENVELOPES[name].encode()) == BATCH
    assert not codes(ENVELOPES[name].encode())


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-32", "gb18030"])
def test_the_encoding_of_the_document_is_followed(encoding):
    assert loaded(XML.replace("UTF-8", encoding).encode(encoding)) == BATCH


@pytest.mark.parametrize("stated", ["windows-1251", "UTF-8", "ISO-8859-1"])
def test_cp1251_is_read_whatever_the_prolog_says(stated):
    text = saved([WINTER], "marcxml").decode().replace("UTF-8", stated)
    assert loaded(text.encode("cp1251")) == [WINTER]


@pytest.mark.parametrize(
    "body",
    [
        BODIES[1].replace("</subfield>", "", 1),
        BODIES[1].replace("</record>", ""),
        BODIES[1].replace("<record>", ""),
        BODIES[1].replace("Кометы", "A & B"),
        BODIES[1][:150],
        "<record>no fields</record>",
    ],
    ids=["unclosed subfield", "no end", "no start", "ampersand", "cut", "text"],
)
def test_a_broken_record_costs_only_itself(body):
    assert loaded(with_second(body)) == [WINTER, "record-unreadable", RIVERS]


@pytest.mark.parametrize("kept", [0, 8, 12, 200])
def test_a_file_cut_anywhere_is_noticed(kept):
    data = XML[: XML.index(BODIES[2]) + kept].encode()
    assert loaded(data) == [WINTER, COMETS, "record-cut-short"]


def test_entities_are_never_expanded(tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere")
    entities = f'<!ENTITY e SYSTEM "{(tmp_path / "other.txt").as_uri()}"><!ENTITY i "inner">'
    for name in "ei":
        body = with_second(BODIES[1].replace("Кометы", f"&{name};"))
        data = f"<!DOCTYPE collection [{entities}]>".encode() + body
        assert loaded(data) == [WINTER, "record-unreadable", RIVERS]


@pytest.mark.parametrize("control", ["\x0b", "&#x1B;", "&#2;"])
def test_a_control_character_in_the_input_costs_no_record(control):
    data = with_second(BODIES[1].replace("Кометы", f"Коме{control}ты"))
    assert loaded(data) == BATCH
    assert codes(data) == {"control-character-removed"}


def test_control_characters_are_removed_on_writing_and_positions_kept():
    fields = (Field.control("008", "a\0b"), Field("500", "  ", "a", ("a\x1bb\r\n\t ",)))
    findings = []
    root = ElementTree.fromstring(
        Encoder("marcxml").encode(replace(RIVERS, fields=fields), findings)
    )
    assert (root[1].text, root[2][0].text) == ("a b", "ab\r\n\t ")
    assert [(f.tag, f.value) for f in findings] == [("008", "U+0000"), ("500", "U+001B")]


@pytest.mark.parametrize(
    ("xml", "line", "code"),
    [
        ('tag="200" ind1="1"><subfield code="a">T</subfield>', "200 1#$aT", "indicators-repaired"),
        ('tag="10" ind1=" " ind2=" "><subfield code="a">T</subfield>', "010 ##$aT", "tag-repaired"),
        ('tag="HLD866" ind1="0" ind2="0">', "HLD 00$?tag=HLD866", "tag-repaired"),
        ('tag="300" ind1=" " ind2=" ">Loose', "300 ##$aLoose", "text-before-subfield"),
        (
            'tag="200" ind1="1" ind2=" "><subfield code="sort">T</subfield>',
            "200 1#$?sort=T",
            "subfield-code-repaired",
        ),
    ],
)
def test_an_odd_field_keeps_its_text(xml, line, code):
    data = only(f"<datafield {xml}</datafield>")
    assert list(map(format_field, loaded(data)[0].fields)) == [line]
    assert codes(data) == {code}


def test_ruslan_nests_its_embedded_fields():
    leader = "<leader><status>n</status><type>a</type><leader07>m</leader07><leader08/>"
    leader += "<indicatorCount>2</indicatorCount><identifierLength>2</identifierLength>"
    leader += "<leader18>i</leader18><entryMap>450</entryMap></leader>"
    fields = """
        <field id="001">7</field>
        <field id="461"><indicator id="1"/><indicator id="2">0</indicator>
          <subfield id="1"><field id="001">set</field></subfield>
          <subfield id="1">
            <field id="200"><indicator id="1">1</indicator><indicator id="2"/>
              <subfield id="a">Собрание сочинений</subfield><subfield id="v">Т. 6</subfield>
            </field>
          </subfield>
        </field>"""
    [record] = loaded(only(fields, leader))
    assert record.leader == "00000nam  2200000 i 450 "
    assert record.fields == (Field.control("001", "7"), WINTER.get("461"))


def test_marcxchange_nests_them_too():
    inner = '<controlfield tag="001">set</controlfield>'
    data = only(
        f'<datafield tag="461" ind1=" " ind2="0"><embeddeddata>{inner}</embeddeddata></datafield>'
    )
    assert format_field(loaded(data)[0].fields[0]) == "461 #0$1001set"


def test_marcxchange_gets_the_digits_that_its_schema_wants():
    data = saved([replace(WINTER, leader="     cx  a22     3  45  ")], "marcxchange")
    assert outcomes(data)[0].record.leader == "00000cx  a22000003  450 "
