"""Whether another machine or process has this release. Another would convert differently."""

import pkgutil
from functools import partial

from ..errors import MarcbridgeError
from ..version import __version__

installed_release = partial(pkgutil.resolve_name, "marcbridge:__version__")
"""Made of the standard library alone, so that it can be sent where marcbridge is missing."""


def require_release(answers: dict[str, object]) -> None:
    """Raise unless `installed_release` gave this release, and no error, in each of the places."""
    faults: dict[str, list[str]] = {}
    for place, answer in answers.items():
        if answer != __version__:
            faults.setdefault(_fault(answer), []).append(place)
    if faults:
        told = "; ".join(f"{fault} on {', '.join(places)}" for fault, places in faults.items())
        raise MarcbridgeError(f"{told}. Install marcbridge {__version__} there, as it is here.")


def _fault(answer: object) -> str:
    if isinstance(answer, ModuleNotFoundError) and "'marcbridge'" in str(answer):
        return "marcbridge is not installed"
    if isinstance(answer, Exception):
        return f"marcbridge cannot be imported ({answer})"
    return f"the version of marcbridge is {answer}"
