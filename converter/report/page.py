"""report.html: one file with no scripts, which opens offline."""

from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from pathlib import PurePath

from .answer import Answer, Task
from .display import counted, listed, quoted
from .markup import Content, Html, element, isolated, joined
from .proof import proof
from .run import Run
from .worklist import GRAVE, records_that_need_a_hand, routine_findings

_FILES_NAMED = 3
_HEAD = """\
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"""


def page(run: Run, answer: Answer, encodings: Counter[tuple[str, str]], rejects: list[str]) -> str:
    """The whole page. It holds no date, so the same run gives the same bytes."""
    summary, target = run.summary, run.target
    title = f"Conversion to {target.label}" if target else "Copy with no conversion"
    contents = {
        "Records that need a hand": records_that_need_a_hand(run, answer, rejects),
        "Routine findings": routine_findings(run),
        **proof(run, encodings),
    }
    sections = {name: html for name, content in contents.items() if (html := joined(content))}
    style = files(__package__).joinpath("style.css").read_text(encoding="utf-8")
    first, others = summary.inputs[:_FILES_NAMED], summary.inputs[_FILES_NAMED:]
    names = [[element("bdi", PurePath(file.name).name), ", "] for file in first]
    parts = [
        element("title", f"marcbridge: {title}"),
        element("style", Html(style)),
        element(
            "p.aside",
            f"{title}: ",
            names,
            f"{counted(len(others), 'more file')}, " * bool(others),
            listed(summary.formats),
        ),
        element("section", _answer(run, answer), id="answer"),
        element("nav", (element("a", name, href=f"#{_anchor(name)}") for name in sections)),
        *(
            element("section", element("h2", name), content, id=_anchor(name))
            for name, content in sections.items()
        ),
    ]
    return _HEAD + "\n".join(parts) + "\n</html>\n"


def _anchor(heading: str) -> str:
    return heading.lower().replace(" ", "-")


def _answer(run: Run, answer: Answer) -> Iterator[Html]:
    summary, limit = run.summary, run.options.get("limit")
    # Holdings that come with their records are read on top of the limit.
    is_trial = isinstance(limit, int) and summary.read - summary.embedded >= limit
    facts = [
        f"{counted(summary.read, 'record')} read: {summary.written:,} written",
        f", {summary.embedded:,} embedded" * bool(summary.embedded),
        f", {summary.rejected:,} rejected" * bool(summary.rejected),
        ".",
        f" {answer.troubled:,} with a warning or an error." * bool(answer.troubled),
        " This is a trial: it stopped at --limit." * is_trial,
    ]
    style = "ready" if answer.is_ready else "blocked"
    yield element(f"header.{style}", element("h1", answer.verdict), element("p", facts))
    blocking = [_task(task, run) for task in answer.tasks if task.blocks]
    advised = [_task(task, run) for task in answer.tasks if not task.blocks]
    if blocking:
        yield element("ol.tasks", blocking)
    if blocking and advised:
        yield element("h3", "Also worth doing")
    if advised:
        yield element("ol.tasks", advised, start=str(len(blocking) + 1))
    if notes := joined(_about_profiles(run, answer.tasks)):
        yield element("p.aside", notes)


def _about_profiles(run: Run, tasks: list[Task]) -> Iterator[Content]:
    if any(task.profile for task in tasks):
        yield "Put the profile lines in "
        profile = run.profile
        is_built_in = bool(run.built_in) and not profile.bases
        if profile.text and not is_built_in:
            yield element("bdi", profile.name), ", without repeating a heading that it has. "
        else:
            base = element("code", f"extends = {quoted(run.built_in)}")
            yield "a text file, in this order", [" and below the line ", base] * is_built_in
            yield ", and name it with ", element("code", "--profile FILE"), ". "
    if any('"ORG"' in task.profile for task in tasks):
        yield "ORG stands for your organisation's code. "
    if any('mute "' in task.cure for task in tasks):
        yield "To mute, begin the profile with ", element("code", 'muted = ["...", "..."]'), "."


def _task(task: Task, run: Run) -> Html:
    details = [[element("span.detail", isolated(detail)), " "] for detail in task.details]
    option = [" ", element("code.option", task.option)] if task.option else []
    is_listed = any((task.code, level) in run.evidence.shelves for level in GRAVE)
    link = [" ", element("a", "Records", href=f"#{task.code}")] if is_listed else []
    lines = Html("\n".join(map(isolated, task.profile.split("\n"))))
    words = [
        element("p", element("strong", task.problem), " ", details),
        element("p", task.cure, option, link),
    ]
    box = element("pre", lines) if lines else ""
    return element("li", element("div.task", element("div", words), box))
