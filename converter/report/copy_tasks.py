"""The things to do about a library's copies."""

from collections.abc import Iterator

from ..findings import Action
from ..findings.checking import MANDATORY_SUBFIELD
from ..findings.conversion import FIELD_UNMAPPED, TAG_CHANGES
from ..model import tables
from ..model.formats import Dialect
from ..model.notation import format_field
from .answer import Task
from .copies import LOCATION
from .copy_fields import Copies, item_tag, item_type, rule_for
from .display import agreeing, clipped, counted, quoted
from .run import Run


def unread_copies(run: Run) -> Iterator[Task]:
    """Local fields that look like copies, and that no rule read."""
    if not run.target:
        return
    for found in run.evidence.local_fields.copies(run.family):
        tag, number = found.tag, found.number
        is_accepted = (FIELD_UNMAPPED.code, tag) in run.profile.muted_tags
        if is_accepted or (tag == LOCATION and run.profile.reads(tag)):
            continue
        problem = (
            f"{counted(number, 'field')} {tag} {agreeing(number, 'looks', 'look')} like "
            f"{found.scheme or 'copies'}, and no rule reads {agreeing(number, 'it', 'them')}."
        )
        cure, option, lines = _cure(found, run, run.target)
        if not option:
            cure += f' To do without, mute "{FIELD_UNMAPPED.code} {tag}".'
        example = clipped(format_field(found.example), 120)
        yield Task("unread-copies", number, problem, cure, (example,), option, lines)


def copies_in_locations(run: Run) -> Iterator[Task]:
    """Copies that became 852, which is right for some systems and no item to others."""
    for own in tables.load("copy-fields")["location"]:
        tag, code = own["tag"], TAG_CHANGES.code
        if run.family != own["to"] or run.profile.reads(tag):
            continue
        number = sum(run.evidence.tags[code, action, tag] for action in Action)
        problem = (
            f"In {counted(number, 'record')} the copies in {tag} became {LOCATION}, "
            "from which Koha makes no items."
        )
        # The line is in the words: pasted after the rules of earlier tasks, it would come too late.
        cure, option, _ = _built_in(own["profile"], run)
        cure = f'If the new system reads {LOCATION}, mute "{code} {tag}". {cure}'
        yield Task("copies-in-852", number, problem, cure, option=option, blocks=False)


def items_with_no_type(run: Run) -> Iterator[Task]:
    """Items for Koha, made of copies that do not say what kind they are."""
    if not (number := run.evidence.untyped_items):
        return
    place = item_type(run.family)
    (tag, code), (record_tag, record_code) = place["item"], place["record"]
    is_accepted = (MANDATORY_SUBFIELD.code, tag) in run.profile.muted_tags
    if is_accepted or run.built_in != place["profile"]:
        return
    problem = (
        f"{counted(number, 'item')} {agreeing(number, 'has', 'have')} no item type "
        f"({tag} ${code}), by which Koha lends."
    )
    cure = (
        f"Give each record one, with your own code in place of {place['example']}. "
        f'To do without, mute "{MANDATORY_SUBFIELD.code} {tag}".'
    )
    lines = (
        f'[[local]]\nto = "{run.target}"\nwrite = "{record_tag} ##"\n'
        f'subfields = {{ {record_code} = "{place["example"]}" }}'
    )
    yield Task("untyped-items", number, problem, cure, profile=lines, blocks=False)


def _cure(found: Copies, run: Run, target: Dialect) -> tuple[str, str, str]:
    """The words, the option and the lines of a profile."""
    if run.profile.reads(found.tag):
        return (
            "The profile has a rule for the tag, but its when, from or to leaves these out.",
            "",
            "",
        )
    if found.profile:
        return _built_in(found.profile, run)
    lines = rule_for(found, target, {rule.write for rule in run.profile.rules})
    return "Begin with this rule, and compare it with the item field of the new system.", "", lines


def _built_in(name: str, run: Run) -> tuple[str, str, str]:
    line = f"extends = {quoted(name)}"
    cure = f"To make Koha's {item_tag(run.family)} of them, begin your profile with {line}"
    if run.profile.text:
        return f"{cure}.", "", line
    return f"{cure}, or give this option.", f"--profile {name}", line
