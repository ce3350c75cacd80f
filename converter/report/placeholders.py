"""The keys under `agency` in a profile that replace a run's placeholders."""

from collections.abc import Mapping

GAPS = {
    "code": "cataloguing agency",
    "country": "country of an agency",
    "language": "language of cataloguing",
}
"""What each key gives."""

SAMPLES = {"code": "ORG", "country": "RU", "language": "rus"}
"""A value to show for each."""


def keys_to_give(placeholders: Mapping[str, int]) -> list[str]:
    """A profile that names its agency gives its country to no other, so the commoner gap wins."""
    is_for_all = placeholders.get("country", 0) > placeholders.get("code", 0)
    return [key for key in GAPS if key in placeholders and not (key == "code" and is_for_all)]
