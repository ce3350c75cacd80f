"""What several commands say: rejections as they happen, and the closing summary."""

from collections.abc import Callable, Iterable
from itertools import chain, repeat

from ..findings import KINDS, Level
from ..report.display import clipped, counted, listed
from ..report.notices import Notice
from ..report.placeholders import GAPS, SAMPLES, keys_to_give
from ..report.summary import Summary
from .progress import Bar
from .terminal import columns, paragraph, say, width

_COMMONEST = 12
_MOST_FILES = 10


def rejection_printer(bar: Bar) -> Callable[[Notice], None]:
    """Says a line for each rejected record, and the cure the first time that a cause occurs."""
    explained: set[str] = set()

    def on_rejection(notice: Notice) -> None:
        code = notice.finding.code
        bar.clear()
        say(f"Rejected {notice} [{code}]")
        if code not in explained:
            explained.add(code)
            say(*paragraph(KINDS[code].cure, "  "))

    return on_rejection


def plus_embedded(number: int) -> str:
    """The term for embedded holdings in a line of totals, if there are any."""
    return f" + {number:,} embedded" if number else ""


def what_was_found(summary: Summary) -> list[str]:
    """Dialects, record types and encodings, every error and warning, and the commonest infos."""
    lines = paragraph(listed(summary.formats), "Formats:   ")
    lines += paragraph(listed(summary.encodings), "Encodings: ")
    lines += _skipped(summary.skipped)
    if not summary.findings:
        return lines
    shown = [
        count
        for rank, count in enumerate(summary.findings)
        if rank < _COMMONEST or count.level is not Level.INFO
    ]
    shown.sort(key=lambda count: count.level, reverse=True)
    rows = [[f"{c.number:,}", c.level, c.code, c.action, KINDS[c.code].summary] for c in shown]
    lines.append("Findings (marcbridge explain CODE says what to do):")
    lines += (clipped(line, width() - 1) for line in columns(rows, "><<<<"))
    if rarer := len(summary.findings) - len(shown):
        lines.append(f"  and {counted(rarer, 'rarer kind')}")
    return lines


def _skipped(files: tuple[str, ...]) -> list[str]:
    shown = [*files[:_MOST_FILES]]
    if len(files) > _MOST_FILES:
        shown.append(f"and {counted(len(files) - _MOST_FILES, 'other file')}, which check lists")
    return _under("Skipped:   ", shown)


def _under(label: str, paragraphs: Iterable[str]) -> list[str]:
    labels = chain([label], repeat(" " * len(label)))
    return [line for said, start in zip(paragraphs, labels) for line in paragraph(said, start)]


def the_answer(summary: Summary) -> list[str]:
    """What the report makes of the run."""
    return _under("Answer:    ", summary.answer)


def what_a_profile_would_fill(summary: Summary) -> list[str]:
    """The placeholders that were written, and the one line of a profile that replaces them."""
    counts = summary.placeholders
    if not counts or summary.answer:  # The answer of a report has them already.
        return []
    gaps = ", ".join(f"{GAPS[k]} in {counted(counts[k], 'record')}" for k in GAPS if k in counts)
    line = ", ".join(f'{key} = "{SAMPLES[key]}"' for key in keys_to_give(counts))
    advice = f"{gaps}. Put this line, with your own values, at the top of a --profile file:"
    return [*paragraph(advice, "Unknown:   "), f"  agency = {{ {line} }}"]
