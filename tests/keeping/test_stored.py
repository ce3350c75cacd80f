"""Records that an earlier release converted must come back whole. Never regenerate the fixture."""

from pathlib import Path

import pytest
from lines import Outcome, parse_record

from marcbridge import Dialect
from marcbridge.keeping.comparison import differences

STORED = (Path(__file__).parents[2] / "fixtures/kept_by_0.1.txt").read_text(encoding="utf-8")
RECORDS = [parse_record(text) for text in STORED.split("\n\n")]


@pytest.mark.parametrize(
    ("original", "source", "stored", "target"),
    [
        (0, "marc21", 1, "rusmarc"),
        (0, "marc21", 2, "unimarc"),
        (3, "rusmarc", 4, "marc21"),
        (3, "rusmarc", 5, "unimarc"),
    ],
)
def test_originals_kept_by_release_0_1_are_restored(original, source, stored, target):
    back = Outcome(RECORDS[stored], target, source)
    assert differences(RECORDS[original], back.record, Dialect(source)) == ([], [])
