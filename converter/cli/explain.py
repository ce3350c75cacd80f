"""`marcbridge explain`."""

from difflib import get_close_matches
from itertools import chain
from typing import Annotated

from typer import Argument, Option

from ..errors import OptionError
from ..findings import KINDS, Kind
from ..model.formats import Dialect
from ..profiles import Profile, load_profile
from . import options
from .endings import Status
from .terminal import answer, columns, paragraph


def _codes(incomplete: str) -> list[str]:
    return [code for code in sorted(KINDS) if code.startswith(incomplete)]


def explain(
    subject: Annotated[
        str | None,
        Argument(
            metavar="TAG|CODE",
            autocompletion=_codes,
            help="A tag (245, LDR) or a finding's code. Without one, all codes are listed.",
        ),
    ] = None,
    dialect: Annotated[
        Dialect | None,
        Option(
            "--from",
            case_sensitive=False,
            metavar="DIALECT",
            help="The dialect that the tag belongs to. By default, any.",
        ),
    ] = None,
    profile: options.ProfileFile = None,
) -> Status:
    """Explain a tag's mapping, or a finding and its cure."""
    if subject is None:
        answer(*columns([[code, KINDS[code].summary] for code in sorted(KINDS)], "<<"))
    elif kind := KINDS.get(subject.lower()):
        answer(*_about_finding(kind))
    elif len(subject) == 3 and subject.isalnum():
        from ..crosswalk.reference import explain_tag
        from ..profiles.reference import explain_rules

        tag, own = subject.upper(), load_profile(profile) if profile else Profile()
        entries = explain_tag(tag, dialect, chain.from_iterable(own.fields.values()))
        text = f"{explain_rules(tag, dialect, own.rules)}\n\n{entries}".strip("\n")
        if not text:
            raise OptionError(
                f"no mapping has the tag {subject}: it is kept in 886, unless a profile maps it"
            )
        answer(*text.split("\n"))
    else:
        close = get_close_matches(subject.lower(), KINDS, 1)
        hint = f"Did you mean {close[0]}?" if close else "marcbridge explain lists the codes."
        raise OptionError(f"{subject} is neither a tag nor a finding's code. {hint}")
    return Status.DONE


def _about_finding(kind: Kind) -> list[str]:
    return [
        *paragraph(f"{kind.code} ({kind.level}): {kind.summary}"),
        "",
        *paragraph(kind.meaning, "Meaning:    "),
        *paragraph(kind.cure, "What to do: "),
    ]
