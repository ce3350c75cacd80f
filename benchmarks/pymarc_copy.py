"""The yardstick: pymarc reads an ISO 2709 file in UTF-8 and writes it again."""

import sys
from pathlib import Path

import pymarc

if __name__ == "__main__":
    with Path(sys.argv[1]).open("rb") as source, Path(sys.argv[2]).open("wb") as target:
        for record in pymarc.MARCReader(source, force_utf8=True):
            target.write(record.as_marc())
