"""Which record each holdings record belongs to, worked out on disk so that memory stays flat."""

import pickle
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ..containers import Frame
from ..errors import MarcbridgeError
from ..findings import Finding, running
from ..model.formats import Dialect, Format, RecordType
from ..model.record import Record

_DELETED = "d"

# `turn` counts the records of all inputs from 1. A record that stands alone is its own `host`.
_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE frames (turn INTEGER PRIMARY KEY, origin, frame);
    CREATE TABLE names (name, turn, PRIMARY KEY (name, turn)) WITHOUT ROWID;
    CREATE TABLE waiting (turn INTEGER PRIMARY KEY, follows, sighting);
    CREATE TABLE pairs (host, rank, turn, finding, PRIMARY KEY (host, rank, turn)) WITHOUT ROWID;
"""


class Sighting(NamedTuple):
    """What pairing needs to know of a record."""

    record_type: RecordType | None = None
    """None if the record cannot be read."""
    names: tuple[bytes, ...] = ()
    """Those that a bibliographic record answers to, or that holdings call for, the best first."""
    link: str = ""
    """The 004 of holdings."""
    is_deleted: bool = False

    @classmethod
    def of(cls, record: Record, format: Format) -> "Sighting":
        """`(ORG)123` calls for that organisation's 123, else for a 123 of none that is named.

        A bare `123` calls for that of the holdings' own organisation, else for any.
        """
        # In UNIMARC 003 is the record's address, not the organisation that gave its number.
        owner = _data(record, "003") if format.dialect is Dialect.MARC21 else ""
        is_holdings = format.record_type is RecordType.HOLDINGS
        link = _data(record, "004" if is_holdings else "001")
        prefix, _, number = link[1:].partition(")") if link.startswith("(") else ("", "", link)
        number, organisation = number.strip(), (prefix or owner).strip().casefold()
        if not number or not (is_holdings or format.record_type is RecordType.BIBLIOGRAPHIC):
            names = []
        elif is_holdings and not organisation:
            names = [number]
        else:
            names = [
                f"({organisation}){number}",
                f"(){number}" if is_holdings and prefix else number,
            ]
        keys = tuple(name.encode(errors="surrogatepass") for name in names)
        return cls(format.record_type, keys, link, record.leader[5] == _DELETED)


class Member(NamedTuple):
    """A record as it comes out of the spool."""

    origin: int
    frame: Frame
    finding: Finding | None
    """A doubt about the record that holdings were given to, or why they were given to none."""


class Spool:
    """Takes the records of all inputs, then gives each of them with its holdings."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._run = database.execute
        self._turn = 0
        self._latest: int | None = None
        """The record that holdings would directly follow."""

    def add(self, origin: int, frame: Frame, sighting: Sighting) -> None:
        """Take the next record. `origin` stands for its input."""
        self._turn = turn = self._turn + 1
        self._run("INSERT INTO frames VALUES (?, ?, ?)", (turn, origin, pickle.dumps(frame)))
        if sighting.record_type is RecordType.HOLDINGS:
            if frame.position == 1:
                self._latest = None
            row = turn, self._latest, pickle.dumps(sighting)
            self._run("INSERT INTO waiting VALUES (?, ?, ?)", row)
            return
        self._latest = turn if sighting.record_type in (RecordType.BIBLIOGRAPHIC, None) else None
        self._pair(turn, None, None)
        for name in sighting.names:
            self._run("INSERT OR IGNORE INTO names VALUES (?, ?)", (name, turn))

    def families(self) -> Iterator[Iterator[Member]]:
        """Each record followed by its holdings, in the order of the inputs."""
        self._pair_holdings()
        rows = self._run(
            "SELECT host, origin, frame, finding FROM pairs CROSS JOIN frames USING (turn)"
            " ORDER BY host, rank, turn"
        )
        for _, family in groupby(rows, itemgetter(0)):
            yield (
                Member(origin, pickle.loads(frame), finding and pickle.loads(finding))
                for _, origin, frame, finding in family
            )

    def _pair_holdings(self) -> None:
        interrupted = None
        for turn, follows, packed in self._run("SELECT * FROM waiting ORDER BY turn"):
            sighting: Sighting = pickle.loads(packed)
            host, finding = self._host(turn, sighting, None if follows == interrupted else follows)
            # What comes after another record's holdings does not directly follow this one.
            if host != follows:
                interrupted = follows
            if sighting.is_deleted:
                host, finding = None, running.HOLDINGS_DELETED()
            self._pair(turn, host, finding)

    def _host(
        self, turn: int, holdings: Sighting, follows: int | None
    ) -> tuple[int | None, Finding | None]:
        for name in holdings.names:
            query = "SELECT turn FROM names WHERE name = ? ORDER BY turn LIMIT 2"
            named = [host for (host,) in self._run(query, (name,))]
            if len(named) == 1:
                return named[0], None
            if named:
                query = "SELECT max(turn) FROM names WHERE name = ? AND turn < ?"
                [(before,)] = self._run(query, (name, turn))
                return before or named[0], running.HOLDINGS_ID_AMBIGUOUS("004", holdings.link)
        why = f"no record has the ID {holdings.link}" if holdings.link else "there is no 004"
        kind = running.HOLDINGS_PLACED_BY_POSITION if follows else running.HOLDINGS_WITHOUT_RECORD
        return follows, kind("004", why)

    def _pair(self, turn: int, host: int | None, finding: Finding | None) -> None:
        row = host or turn, host is not None, turn, finding and pickle.dumps(finding)
        self._run("INSERT INTO pairs VALUES (?, ?, ?, ?)", row)


@contextmanager
def open_spool() -> Iterator[Spool]:
    """SQLite keeps a database with no name in a temporary file, which goes however a run ends."""
    try:
        with closing(sqlite3.connect("", check_same_thread=False)) as database:
            database.executescript(_TABLES)
            yield Spool(database)
    except sqlite3.OperationalError as error:
        raise MarcbridgeError(
            f"--holdings embed cannot keep its temporary copy of the inputs: {error}. "
            "Set TMPDIR to a folder with room for them."
        ) from error


def _data(record: Record, tag: str) -> str:
    field = record.get(tag)
    return field.data.strip() if field else ""
