"""Records that a release converted must come back whole. Never regenerate the fixtures."""

from pathlib import Path

import pytest
from lines import Outcome, parse_record

from marcbridge import Dialect
from marcbridge.keeping.comparison import differences

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.mark.parametrize("release", ["0.1", "0.2"])
@pytest.mark.parametrize(
    ("original", "source", "stored", "target"),
    [
        (0, "marc21", 1, "rusmarc"),
        (0, "marc21", 2, "unimarc"),
        (3, "rusmarc", 4, "marc21"),
        (3, "rusmarc", 5, "unimarc"),
    ],
)
def test_originals_kept_by_a_release_are_restored(release, original, source, stored, target):
    text = (FIXTURES / f"kept_by_{release}.txt").read_text(encoding="utf-8")
    records = [parse_record(lines) for lines in text.split("\n\n")]
    back = Outcome(records[stored], target, source)
    assert differences(records[original], back.record, Dialect(source)) == ([], [])
