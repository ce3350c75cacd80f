"""From the evidence of a run to the things to do, each with its option or its profile lines."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from ..findings import (
    KINDS,
    Action,
    Kind,
    checking,
    conversion,
    copies,
    header,
    local,
    reading,
    running,
    writing,
)
from ..model import tables
from ..model.formats import Dialect, Format, Keep, RecordType
from ..model.requirements import is_ever_required
from ..model.schema import expand_tags
from .answer import Answer, Task
from .copy_tasks import copies_in_locations, items_with_no_type, unread_copies
from .display import agreeing, counted, printable, quoted
from .placeholders import GAPS, SAMPLES, keys_to_give
from .run import Run
from .summary import format_name

_MOST_DETAILS = 12

_OPTIONS = {
    reading.TOO_LONG: ("Write XML, if the new system reads it.", "--output-format marcxml"),
    running.KEPT_FIELD_DROPPED: ("Write XML, which has room.", "--output-format marcxml"),
    reading.DOUBLE_ENCODING: ("Have it repaired.", "--repair-double-encoding"),
    copies.NOT_EMBEDDABLE: ("Write them as holdings records.", "--holdings convert"),
}
"""The findings that one option cures, whatever the run."""


def answer_for(run: Run) -> Answer:
    """Pasted in the order given, the tasks' lines make one profile: `extends` comes first."""
    finders = (
        _rejections,
        unread_copies,
        copies_in_locations,
        items_with_no_type,
        _look_ups,
        _encodings,
        _losses,
        _mandatory,
        _placeholders,
        _identifiers,
    )
    tasks = [task for find in finders for task in find(run) if task.number]
    tasks.sort(key=lambda task: (not task.blocks, task.profile.startswith("[")))
    return Answer(run.summary.written, run.evidence.troubled, tasks)


def _rejections(run: Run) -> Iterator[Task]:
    for count in run.summary.findings:
        if count.action is not Action.REJECTED:
            continue
        kind, number = KINDS[count.code], count.number
        if kind is conversion.UNSUPPORTED_RECORD:
            yield from _other_types(run)
        elif kind is writing.CHARACTER_UNWRITABLE:
            lack = f"characters that {run.options['output_encoding']} lacks"
            cure = (
                "Write UTF-8 if the new system reads it. If not, have them written as &#x...; "
                "references, or as the nearest plain letters with simplify in place of escape."
            )
            problem, details = f"{_were(number)} rejected for {lack}.", _details(run.values(kind))
            yield Task(kind.code, number, problem, cure, details, "--unwritable escape")
        else:
            task = _by_kind(kind, number, f"{_were(number)} rejected: {kind.summary}.")
            yield task._replace(blocks=kind is not running.HOLDINGS_DELETED)


def _other_types(run: Run) -> Iterator[Task]:
    kind, marc21 = conversion.UNSUPPORTED_RECORD, Dialect.MARC21
    embeddable = (Format(marc21, own) for own in (RecordType.BIBLIOGRAPHIC, RecordType.HOLDINGS))
    can_embed = all(format_name(format) in run.summary.formats for format in embeddable)
    for name, number in run.values(kind).most_common():
        if name != RecordType.HOLDINGS:
            cure, option = "Move them separately: without --to they are copied as they are.", ""
        elif can_embed:
            cure = (
                "Put holdings into their bibliographic records. If the new system loads holdings "
                "records, give convert in place of embed."
            )
            option = "--holdings embed"
        else:
            cure, option = "Write them as holdings records of the target.", "--holdings convert"
        yield Task(
            kind.code, number, f"{_were(number, f'{name} record')} rejected.", cure, (), option
        )


def _look_ups(run: Run) -> Iterator[Task]:
    kind = local.NOT_IN_TABLE
    number, values = run.records(kind), run.values(kind)
    lines: dict[str, list[str]] = {}
    files = []
    for name, table in run.profile.tables.items():
        lacking = [v.removeprefix(f"{name}: ") for v in values if v.startswith(f"{name}: ")]
        if lacking and table.file:
            files.append(Path(table.file).name)
        elif lacking:
            heading = name if re.fullmatch(r"[\w-]+", name, re.ASCII) else quoted(name)
            lines[f"[tables.{heading}]"] = [f"{quoted(v)} = {quoted(v)}" for v in lacking]
    cures = [
        *["Add these lines, each with its result on the right."] * bool(lines),
        *[f"Add rows for them to {' and '.join(files)}."] * bool(files),
        'The result of "*" serves for any other value.',
    ]
    problem = f"In {counted(number, 'record')} a value was left out, as its table lacks it."
    text = "\n".join(line for heading, own in lines.items() for line in (heading, *own))
    yield Task(kind.code, number, problem, " ".join(cures), _details(values), profile=text)


def _encodings(run: Run) -> Iterator[Task]:
    files = run.records(reading.ENCODING_UNTOLD)
    problem = f"The encoding of {counted(files, 'file')} cannot be told."
    yield _by_kind(reading.ENCODING_UNTOLD, files, problem)
    kind = reading.ENCODING_GUESSED
    number = run.records(kind)
    problem = f"The encoding of {counted(number, 'record')} is a guess."
    cure = "Read them below. If their text is garbled, name the encoding with --input-encoding; "
    cure += f'if it is right, mute "{kind.code}".'
    option = ""
    if not files and (usual := _usual_code_page(run.summary.encodings)):
        cure = "If the whole export is in this encoding, say so. Read the records below to be sure."
        option = f"--input-encoding {usual}"
    yield Task(kind.code, number, problem, cure, _details(run.values(kind)), option)
    # No option brings lost letters back, so they do not hold up the load.
    lost = reading.BYTES_UNDECODABLE, reading.LETTERS_LOST
    for kind in (reading.ENCODING_CONTRADICTED, reading.DOUBLE_ENCODING, *lost):
        number = run.records(kind)
        task = _by_kind(kind, number, f"In {counted(number, 'record')} {kind.summary}.")
        yield task._replace(blocks=kind not in lost)


def _usual_code_page(encodings: Mapping[str, int]) -> str:
    """The option holds for every record, so it is offered only if nearly all agree."""
    telling = {name: number for name, number in encodings.items() if name != "ascii"}
    usual = next(iter(telling), "")
    agree = "utf-8" not in telling and telling.get(usual, 0) >= 0.8 * sum(telling.values())
    return usual if agree else ""


def _losses(run: Run) -> Iterator[Task]:
    kind = running.KEPT_FIELD_DROPPED
    number = run.records(kind)
    yield _by_kind(kind, number, f"{_lose(number)} data: there is {kind.summary}.")
    if run.options.get("keep") == Keep.NONE:
        number = run.evidence.losing
        problem = f"{_lose(number)} what has no counterpart, as --keep none asks."
        cure = "To keep in 886 only the data that is nowhere else, give this instead."
        yield Task("dropped-data", number, problem, cure, option="--keep data", blocks=False)


def _mandatory(run: Run) -> Iterator[Task]:
    for kind, lack in (
        (conversion.MISSING_FIELD, "a number or a title"),
        (checking.MANDATORY_FIELD, "a field that the format requires"),
        (checking.MANDATORY_SUBFIELD, "a subfield that the format requires"),
    ):
        number, values = run.records(kind), run.values(kind)
        problem = f"{counted(number, 'record')} {agreeing(number, 'lacks', 'lack')} {lack}."
        by_rule = " or with a [[local]] rule" * (kind is checking.MANDATORY_FIELD)
        cure = f"If the new system demands it, add it in the source{by_rule}."
        if kind is checking.MANDATORY_FIELD and "801" in values:
            cure += " For 801, give code and country under [agency] in the profile."
        lines = _defaults(values, run.family) if kind is checking.MANDATORY_SUBFIELD else []
        if lines:
            cure = "If the new system demands it, supply it with these lines."
            cure += " Only the source can give the others." * (len(lines) < len(values))
            lines.insert(0, f"[defaults.{run.family}]")
        cure += f' To do without, mute "{kind.code}".'
        details = _details(values)
        yield Task(kind.code, number, problem, cure, details, "", "\n".join(lines), blocks=False)


def _defaults(missing: Counter[str], family: str) -> list[str]:
    """The lines of `[defaults]` for those of these subfields that have a value for "unknown"."""
    return [
        f"{quoted(place)} = {quoted(value)}"
        for place in sorted(missing)
        for key, value in tables.load("report")["defaults"].get(family, {}).items()
        if place[:3] in expand_tags(key[:3])
        and place[3:] == key[3:]
        and is_ever_required(family, place[:3], place[-1])
    ]


def _placeholders(run: Run) -> Iterator[Task]:
    counts = run.summary.placeholders
    if not (keys := keys_to_give(counts)):
        return
    gaps = ", ".join(f"{GAPS[key]} in {counted(counts[key], 'record')}" for key in keys)
    code, number = header.MANDATORY_DATA_FILLED.code, max(counts[key] for key in keys)
    cure = f'Put your own values in these lines, or mute "{code}".'
    if "code" in keys and (run.profile.country or "country" in keys):
        cure += " With a code, the country goes to that agency alone."
    elif "country" in keys and not run.profile.agency:
        cure += " The country goes to every agency whose own is not known."
    lines = "\n".join(["[agency]", *(f"{key} = {quoted(SAMPLES[key])}" for key in keys)])
    yield Task(code, number, f"Left unknown: {gaps}.", cure, profile=lines, blocks=False)


def _identifiers(run: Run) -> Iterator[Task]:
    kind = conversion.BARE_IDENTIFIER
    number = run.records(kind)
    problem = f"In {counted(number, 'record')} an ID does not say which organisation gave it."
    cure = "Name it, with its code in place of ORG."
    if not run.options.get("id_source"):
        yield Task(kind.code, number, problem, cure, option="--id-source ORG", blocks=False)


def _by_kind(kind: Kind, number: int, problem: str) -> Task:
    cure, option = _OPTIONS.get(kind, (kind.cure, ""))
    return Task(kind.code, number, problem, cure, option=option)


def _details(values: Counter[str]) -> tuple[str, ...]:
    usual = [f"{printable(value)} ({n:,})" for value, n in values.most_common(_MOST_DETAILS)]
    return (*usual, "and others") if len(values) > len(usual) else tuple(usual)


def _were(number: int, noun: str = "record") -> str:
    return f"{counted(number, noun)} {agreeing(number, 'was', 'were')}"


def _lose(number: int) -> str:
    return f"{counted(number, 'record')} {agreeing(number, 'loses', 'lose')}"
