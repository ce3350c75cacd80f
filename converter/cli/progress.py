"""A progress bar with rate and time left, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..batch.inputs import Progress
from .terminal import width

_DELAY = 0.5
_INTERVAL = 0.1
_LONGEST_BAR = 40


class Bar:
    """One line on standard error, redrawn in place with no escape codes: any console shows it."""

    def __init__(self, visible: bool, clock: Callable[[], float] = time.monotonic) -> None:
        self._visible = visible
        self._clock = clock
        self._started = clock()
        self._due = self._started + _DELAY
        self._drawn = 0

    def update(self, progress: Progress) -> None:
        """Redraw, if it is time to."""
        now = self._clock()
        if self._visible and now >= self._due:
            self._due = now + _INTERVAL
            line = _line(progress, now - self._started, width() - 1)
            self._draw(line.ljust(self._drawn))
            self._drawn = len(line)

    def clear(self) -> None:
        """Make way for a message. The next update draws the bar again."""
        if self._drawn:
            self._draw(" " * (width() - 1) + "\r")
            self._drawn = 0

    def _draw(self, line: str) -> None:
        sys.stderr.write(f"\r{line}")
        sys.stderr.flush()


@contextmanager
def progress_bar(hidden: bool) -> Iterator[Bar]:
    """A bar that appears if the run lasts, and is gone when it ends."""
    bar = Bar(not hidden and sys.stderr.isatty())
    try:
        yield bar
    finally:
        bar.clear()


def _line(progress: Progress, elapsed: float, columns: int) -> str:
    records, fraction = progress
    counts = f"{records:,} records  {records / elapsed:,.0f}/s"
    if not fraction:
        return f"{counts}  {_duration(elapsed)} elapsed"[:columns]
    words = f" {fraction:4.0%}  {counts}  {_duration(elapsed * (1 - fraction) / fraction)} left"
    length = min(max(columns - 56, 5), _LONGEST_BAR)
    return f"[{'#' * round(fraction * length):.<{length}}]{words}"[:columns]


def _duration(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    return f"{hours}:{minute:02}:{second:02}"
