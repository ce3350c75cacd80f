"""The middle of the page: each kind of finding once, with its cure and its records."""

from collections import Counter
from collections.abc import Iterator

from ..findings import KINDS, Finding, Level
from .answer import Answer
from .display import counted, listed
from .evidence import Evidence
from .examples import FIRST_RECORDS, Topic, is_routine_loss
from .markup import Content, Html, element
from .run import Run
from .sides import example

GRAVE = (Level.ERROR, Level.WARNING)
_TAGS_NAMED = 12
_KEEP_IT = "To keep the source field in 886, leave out --keep none."


def records_that_need_a_hand(run: Run, answer: Answer, rejects: list[str]) -> Iterator[Html]:
    """Errors, then warnings. Those that the answer settles for all records at once are folded."""
    evidence = run.evidence
    if not evidence.troubled:
        return
    links = [[" and " if at else " ", element("a", n, href=n)] for at, n in enumerate(rejects)]
    yield element(
        "p.aside",
        "Open a record to see source and result side by side.",
        [" Rejected records are saved as they were in", links, "."] if rejects else "",
    )
    settled = {task.code for task in answer.tasks if task.option or task.profile or not task.blocks}

    def is_folded(topic: Topic) -> bool:
        return topic[0] in settled or is_routine_loss(topic)

    for level in GRAVE:
        for topic in sorted(_topics(evidence, level), key=is_folded):
            yield _topic(topic, evidence, is_open=not is_folded(topic))


def routine_findings(run: Run) -> Iterator[Html]:
    """What is only information, folded away."""
    evidence = run.evidence
    if not (topics := _topics(evidence, Level.INFO)):
        return
    number = sum(count.number for count in run.summary.findings if count.level is Level.INFO)
    heading = f"{counted(number, 'finding')} of {counted(len(topics), 'kind')}, for information."
    mute = element("code", f'muted = ["{topics[0][0]}", "field-unmapped 599"]')
    yield element(
        "details",
        element("summary", heading),
        element("p.aside", "A profile can silence a kind, or a kind for one tag: ", mute),
        (_topic(topic, evidence, is_open=False) for topic in topics),
    )


def _topics(evidence: Evidence, level: Level) -> list[Topic]:
    """Commonest first."""
    topics = [topic for topic in evidence.shelves if topic[1] is level and topic != FIRST_RECORDS]
    return sorted(topics, key=lambda topic: -evidence.shelves[topic].records)


def _topic(topic: Topic, evidence: Evidence, is_open: bool) -> Html:
    (code, level), shelf = topic, evidence.shelves[topic]
    kind, actions, tags = KINDS[code], Counter[str](), Counter[str]()
    for (own, action, tag), number in evidence.tags.items():
        if own == code and Finding(code, tag, "", action).level is level:
            actions[action] += number
            tags[tag] += number
    del tags[""]
    heading = [
        element(f"span.level.{level}", level),
        element("span.number", counted(shelf.records, "record")),
        element("span.what", kind.summary[0].upper(), kind.summary[1:]),
        element("span.aside", element("code", code), ", ", " or ".join(actions)),
    ]
    more = f" and {counted(len(tags) - _TAGS_NAMED, 'other')}" * (len(tags) > _TAGS_NAMED)
    fields = f" Fields: {listed(dict(tags.most_common(_TAGS_NAMED)))}{more}." if tags else ""
    cure = _KEEP_IT if is_routine_loss(topic) else kind.cure
    about = [kind.meaning, " ", element("b", cure), element("span.aside", fields)]
    return element(
        "details.finding",
        element("summary", heading),
        element("p", about, id=code if level in GRAVE else f"routine-{code}"),
        map(example, shelf.examples),
        _rest(code, shelf.records, len(shelf.examples)),
        **{"open": ""} if is_open else {},
    )


def _rest(code: str, records: int, shown: int) -> Content:
    if records == shown:
        return ""
    link = element("a", "findings.csv", href="findings.csv")
    shows = f"This page shows {shown:,} of the {records:,} records. "
    return element("p.aside", shows, link, " has all, under ", element("code", code), ".")
