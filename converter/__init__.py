"""Convert library records between MARC 21, RUSMARC and UNIMARC, control subfields intact."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError, MarcbridgeError, OptionError, OutputError, RecordError
from .findings import Action, Finding, Level
from .model.formats import Dialect, Keep, RecordType
from .version import __version__

if TYPE_CHECKING:
    from . import control
    from .batch import convert_file
    from .library.checking import check
    from .library.converter import Converter, Result
    from .library.reader import read
    from .library.writer import Writer
    from .profiles import Profile, load_profile
    from .report.summary import Summary

__all__ = [
    "Action",
    "Converter",
    "Dialect",
    "Finding",
    "InputError",
    "Keep",
    "Level",
    "MarcbridgeError",
    "OptionError",
    "OutputError",
    "Profile",
    "RecordError",
    "RecordType",
    "Result",
    "Summary",
    "Writer",
    "__version__",
    "check",
    "control",
    "convert_file",
    "load_profile",
    "read",
]

# Imported on first use, so that a command loads only what it needs.
_MODULES = {
    "Converter": "library.converter",
    "Profile": "profiles",
    "Result": "library.converter",
    "Summary": "report.summary",
    "Writer": "library.writer",
    "check": "library.checking",
    "convert_file": "batch",
    "load_profile": "profiles",
    "read": "library.reader",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "control":
            return import_module(".control", __name__)
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
