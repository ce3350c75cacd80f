"""Whatever the links of a holdings record: they are carried, or they are kept."""

from collections import defaultdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import convert_holdings
from strategies import CROSSINGS

from marcbridge import Dialect, RecordType
from marcbridge.checking import check_record
from marcbridge.model.detection import detect

QUICK = settings(max_examples=60)
RANDOMS = st.randoms(use_true_random=True)
_TAGS = {
    "marc21": ["853", "854", "863", "863", "863", "864", "866", "867", "876", "852", "583"],
    "unimarc": ["500", "501", "510", "510", "510", "511", "520", "521", "530", "252", "318"],
}
_LINKS = {
    "marc21": "$80 $81 $81 $82 $81.1 $81.1 $81.2 $82.1 $81.2.1 $8120.1 $81\\a $81$82 $8x",
    "unimarc": "$6z01 $6z01 $6z01 $6z02 $6z02 $6z00 $6z99 $6b01 $6z01$6z02 $6z01510 $6x",
}


def sound(random):
    """MARC 21 groups in any order, with any numbers and sequences. Each $a is unique."""
    lines = []
    for unit, captions in enumerate(["853 20", "854 20", "855 ##"]):
        for number in random.sample([1, 2, 3, 7, 60, 150], random.randint(0, 3)):
            lines.append(f"{captions}$8{number}$a{unit}/{number}")
            lines += [
                f"86{3 + unit} 41$8{number}.{sequence}$a{unit}/{number}/{sequence}"
                for sequence in random.sample(range(1, 12), random.randint(1, 3))
            ]
    return random.sample(lines, len(lines))


def tangled(random, dialect):
    """Fields whose links may be shared, repeated or broken, some of them in two scripts."""
    family, lines = "marc21" if dialect == "marc21" else "unimarc", []
    for at in range(1, random.randint(2, 8)):
        tag, link = random.choice(_TAGS[family]), random.choice(["", *_LINKS[family].split()])
        head, text = f"{tag} {random.choice(['##', '41', '44'])}", random.choice(["v", f"v{at}"])
        if random.random() < 0.8:
            lines.append(f"{head}{link}$a{text}{random.choice(['', '', '$q1'])}")
        elif family == "marc21":
            lines += [f"{head}$6880-0{at}{link}$a{text}", f"880{head[3:]}$6{tag}-0{at}{link}$aт"]
        else:
            lines += [f"{head}{link}$6a1{at}$7ba$a{text}", f"{head}{link}$6a1{at}$7ca$aт"]
    return lines


def displayed(record):
    """The $a of each group, in the order in which a catalogue shows them."""
    groups = defaultdict(list)
    for field in record.fields:
        if field.tag[:2] in ("50", "51"):
            groups[int(field.get("6")[1:])].append((0, field.get("a")))
        elif field.tag[:2] in ("85", "86") and field.tag != "852":
            number, _, sequence = field.get("8").partition(".")
            groups[field.tag[2], int(number)].append((int(sequence or 0), field.get("a")))
    in_order = (sorted(groups[key], key=lambda pair: pair[0]) for key in sorted(groups))
    return [[text for _, text in group] for group in in_order]


@given(RANDOMS)
@QUICK
def test_groups_and_their_order_need_no_886(random):
    there = convert_holdings(sound(random), "marc21", "unimarc", keep="none")
    back = there.back()
    assert displayed(there.given) == displayed(there.record) == displayed(back.record)
    assert check_record(there.record) == check_record(back.record) == []


@given(RANDOMS)
@QUICK
def test_by_default_the_very_numbers_come_back(random):
    there = convert_holdings(sound(random), "marc21", "rusmarc")
    assert sorted(there.back().record.fields) == sorted(there.given.fields)


@pytest.mark.parametrize(("source", "target"), CROSSINGS)
@given(RANDOMS)
@QUICK
def test_tangled_links_return_exactly(source, target, random):
    there = convert_holdings(tangled(random, source), source, target, keep="exact")
    assert there.returns_exactly()
    found = detect(there.record)
    assert found.record_type is RecordType.HOLDINGS
    assert (found.dialect is Dialect.MARC21) == (target == "marc21")


@pytest.mark.parametrize(("source", "target"), CROSSINGS)
@given(RANDOMS, st.sampled_from(["unmapped", "data"]))
@QUICK
def test_whatever_is_kept_is_restored(source, target, random, keep):
    there = convert_holdings(tangled(random, source), source, target, keep=keep)
    assert there.back().codes().count("original-restored") == len(there.kept)
