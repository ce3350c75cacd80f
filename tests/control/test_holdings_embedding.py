"""Holdings records inside their bibliographic record."""

from lines import format_record, parse_record, record_of, spelled

from marcbridge.control.holdings_embedding import embed
from marcbridge.findings import Action


def holdings(text):
    return parse_record(f"LDR 00000ny##a22000004i#4500\n{text.strip()}")


def embedded(*texts, host="", tags=("5", "84", "85", "86", "87", "880", "9"), keep=True):
    record, findings = embed(record_of(host, "marc21"), [holdings(t) for t in texts], keep)
    return [line for line in format_record(record) if line.startswith(tags)], findings


def test_each_location_is_followed_by_its_own_fields():
    lines, _ = embedded(
        "561 ##$aGift.\n852 ##$aNLR\n876 ##$p1\n949 ##$81$aBK",
        "852 ##$aRSL\n876 ##$p2\n949 ##$81$aCD",
        host="852 ##$aBAN\n856 40$uhttps://example.org\n999 ##$a1",
    )
    assert lines == spelled("""
        856 40$uhttps://example.org
        852 ##$aBAN
        852 ##$aNLR
        561 ##$aGift.$5NLR
        876 ##$p1
        949 ##$81$aBK
        852 ##$aRSL
        876 ##$p2
        949 ##$81$aCD
        999 ##$a1""")


def test_groups_stay_apart_from_the_hosts_and_from_each_others():
    own = "852 ##$81$aNLR\n853 20$81$av.\n863 40$81.2.1$a1\n866 40$80$av.1\n876 ##$81.2$p1"
    lines, _ = embedded(own, own, host="500 ##$81\\u$aNote.")
    links = [line.split("$")[1] for line in lines]
    assert " ".join(links) == "81\\u 81 82 82.2.1 80 82.2 81 83 83.2.1 80 83.2"


def test_script_pairs_stay_apart():
    lines, _ = embedded(
        "852 ##$6880-01$aRNB\n880 ##$6852-01/(N$aРНБ\n880 ##$6866-00/(N$aт.1",
        host="245 00$6880-01$aMir.\n880 00$6245-01/(N$aМир.",
    )
    assert lines[0] == "852 ##$6880-02$aRNB"
    assert [line.split("$")[1] for line in lines[-3:]] == ["6245-01/(N", "6852-02/(N", "6866-00/(N"]


def test_the_codes_of_the_only_holdings_record_become_841():
    lines, findings = embedded(
        "001 h1\n004 test\n007 ta\n008 2401024p####8###4001aaeng0240102\n852 ##$aNLR",
        tags=("00", "841", "886"),
    )
    assert lines[2:] == [
        "841 ##$ay  a$b2401024p    8   4001aaeng0240102$e4",
        "886 1#$2marc21-holdings$a001$bh1",
        "886 1#$2marc21-holdings$a007$bta",
    ]
    assert [(f.code, f.value) for f in findings] == [("holdings-fields-apart", "h1: 001, 007")]


def test_a_field_that_cannot_repeat_is_kept_if_there_are_several_locations():
    lines, _ = embedded("844 ##$aCases\n852 ##$aNLR", "852 ##$aRSL", tags=("84", "886"))
    assert [line[:27] for line in lines] == [
        f"886 2#$2marc21-holdings$a{tag}"[:27] for tag in ("844", "841", "841")
    ]
    assert lines[0].endswith("$aCases")


def test_what_is_not_kept_is_reported_with_its_data():
    lines, [finding] = embedded("001 h1\n035 ##$a(X)1\n852 ##$aNLR", tags="886", keep=False)
    assert not lines
    assert (finding.action, finding.value) == (Action.DROPPED, "001 h1; 035 ##$a(X)1")


def test_fields_with_no_location_follow_none():
    lines, findings = embedded("852 ##$aNLR", "866 40$av.1")
    assert lines == ["866 40$av.1", "852 ##$aNLR"]
    assert findings[-1].code == "holdings-without-location"


def test_holdings_that_come_twice_are_reported():
    lines, findings = embedded(*["001 h1\n852 ##$aNLR"] * 2, "001 h2\n852 ##$aRSL")
    assert len(lines) == 3
    assert [f.value for f in findings if f.code == "holdings-repeated"] == ["h1"]


def test_an_item_after_two_locations_must_name_its_own():
    lines, findings = embedded(
        "852 ##$aNLR$t1\n852 ##$aNLR$t2\n876 ##$p1$t1\n876 ##$p2", tags=("85", "87")
    )
    assert lines == ["852 ##$aNLR$t1", "876 ##$p1$t1", "852 ##$aNLR$t2", "876 ##$p2"]
    assert [(f.code, f.value) for f in findings] == [("location-uncertain", "876 ##$p2")]
