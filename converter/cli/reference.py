"""docs/findings.md, made from the register of findings."""

import re
from types import ModuleType

from .. import findings
from ..findings import Kind

_STAGES = {
    "Reading": findings.reading,
    "Writing": findings.writing,
    "Fields and control subfields": findings.conversion,
    "Titles, numbers, description and notes": findings.description,
    "Names and subjects": findings.headings,
    "Links and series": findings.links,
    "Leader and coded data": findings.header,
    "Copies": findings.copies,
    "A library's own rules": findings.local,
    "Keeping and restoring": findings.keeping,
    "Running a batch": findings.running,
    "Checking": findings.checking,
}

_INTRODUCTION = """\
# Findings

<!-- Generated from converter/findings/ by `make docs`. -->

A finding is one thing that marcbridge has to say about one record. Its code is stable from release
to release; its wording is not. `marcbridge explain CODE` prints an entry of this page.

| Level | Meaning |
|---|---|
| `info` | Nothing is wrong, but you may want to know. |
| `warning` | The record deserves a look. A finding whose data was dropped is at least a warning. |
| `error` | The record was rejected, or `check` found a broken rule. The exit status is 1. |

| Action | What became of the data |
|---|---|
| `noted` | Nothing was changed or, with `--keep data`, the loss did not warrant an 886. |
| `repaired` | A fault in the source was put right. |
| `filled` | The target needs a value that the source lacks, and got a default. |
| `kept` | It has no native place in the result, and the source field is in 886. |
| `dropped` | It is not in the result. With `--keep none`, this stands in place of `kept`. |
| `restored` | An original came back from 886. |
| `rejected` | The record was not written. |
"""


def findings_reference() -> str:
    """The whole page, in Markdown."""
    sections = (_section(stage, module) for stage, module in _STAGES.items())
    return "\n".join([_INTRODUCTION, *sections])


def _section(stage: str, module: ModuleType) -> str:
    kinds = {kind.code: kind for kind in vars(module).values() if isinstance(kind, Kind)}
    rows = (
        f"| `{code}` | {kind.level}, {kind.action} "
        f"| **{_cell(kind.summary[:1].upper() + kind.summary[1:])}.** {_cell(kind.meaning)} "
        f"| {_cell(kind.cure)} |\n"
        for code, kind in sorted(kinds.items())
    )
    head = "| Code | Level, usual action | Meaning | What to do |\n|---|---|---|---|\n"
    return f"## {stage}\n\n{head}{''.join(rows)}"


def _cell(text: str) -> str:
    """Two dollar signs on a line would be shown as a formula."""
    return re.sub(r"[\\|$<*]", r"\\\g<0>", text)
