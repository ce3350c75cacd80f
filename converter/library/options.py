"""The choices of a conversion, checked once."""

import os
from dataclasses import dataclass

from ..control.scripts import script_named
from ..errors import OptionError, require
from ..model.formats import Dialect, Holdings, Keep, choose
from ..profiles import Profile, load_profile

ProfileSource = Profile | str | os.PathLike[str]
"""A profile that is loaded, its path, or the name of a built-in one."""


@dataclass(frozen=True)
class Options:
    """With the same options, the same record always converts to the same result."""

    source: Dialect | None
    target: Dialect
    keep: Keep
    id_source: str
    primary_script: str
    profile: Profile
    holdings: Holdings = Holdings.REJECT

    @classmethod
    def parse(
        cls,
        source: str | None,
        target: str | None,
        keep: str,
        id_source: str | None,
        primary_script: str | None,
        profile: ProfileSource | None,
        holdings: str = "reject",
    ) -> "Options":
        """Options from what a user typed; raises `OptionError`."""
        require(id_source, str | None, "id_source", "an organisation code such as DE-588")
        require(primary_script, str | None, "primary_script", "a script code such as Cyrl")
        profile = profile_from(profile)
        return cls(
            source=None if source is None else choose(Dialect, source, "source"),
            target=choose(Dialect, target, "target"),
            keep=choose(Keep, keep, "keep"),
            id_source=_organisation(id_source or profile.id_source),
            primary_script=_script(primary_script) if primary_script else "",
            profile=profile,
            holdings=choose(Holdings, holdings, "holdings"),
        )

    def as_dict(self) -> dict[str, str | None]:
        """The options as plain values; None for those not given."""
        return {
            "source": self.source.value if self.source else None,
            "target": self.target.value,
            "keep": self.keep.value,
            "id_source": self.id_source or None,
            "primary_script": self.primary_script or None,
            "profile": self.profile.name or None,
            "holdings": self.holdings.value,
        }


def profile_from(source: ProfileSource | None) -> Profile:
    """The profile that an option names; an empty one if it names none."""
    if isinstance(source, Profile):
        return source
    return Profile() if source is None else load_profile(source)


def _organisation(code: str) -> str:
    bare = code.strip().removeprefix("(").removesuffix(")")
    if "(" in bare or ")" in bare or not bare.isprintable():
        raise OptionError(
            f"the ID source must be an organisation code such as DE-588, not {code!r}"
        )
    return bare


def _script(code: str) -> str:
    script = script_named(code.title())
    if script is None or len(code) != 4:
        raise OptionError(
            f"the primary script must be an ISO 15924 code such as Latn, Cyrl or Arab, not {code!r}"
        )
    return script.iso15924
