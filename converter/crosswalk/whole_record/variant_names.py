"""RUSMARC has any other form of a name in 79X, but reads it as an 880 only in another script."""

from ...findings import conversion as found
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule


def rule_for(direction: Direction) -> RecordRule | None:
    """Only a conversion to RUSMARC writes the 79X block."""
    variants = direction.target.variants
    if not variants or direction.style.repeat_names:
        return None

    def report(sheet: Worksheet) -> None:
        for links in sheet.links.values():
            if links.alternate and links.script_group:
                regular = links.script_group.members[0]
                made = sheet.results[regular]
                if links.script is sheet.links[regular].script and made and made[0].tag in variants:
                    for member in links.script_group.members:
                        sheet.at(member).lose(found.TAG_CHANGES, f"now {variants[made[0].tag]}")

    return RecordRule(after=report)
