"""Convert library records between MARC 21, RUSMARC and UNIMARC, control subfields intact."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError, MarcbridgeError, OptionError, OutputError, RecordError
from .findings import Action, Finding, Level
from .model.formats import (
    Dialect,
    DialectName,
    Holdings,
    HoldingsName,
    InputFormatName,
    Keep,
    KeepName,
    LevelName,
    NormalFormName,
    OutputFormatName,
    RecordType,
    Unwritable,
    UnwritableName,
)
from .version import __version__

if TYPE_CHECKING:
    from . import control
    from .batch.convert import OnProgress, OnRejection, convert_file
    from .batch.each import Processed, convert_each
    from .batch.inputs import Progress
    from .batch.values import Values, list_values
    from .containers import Container, Source, Sources
    from .containers.output import Target
    from .library.checking import check
    from .library.converter import Converter, Result
    from .library.reader import OnError, OnFinding, read
    from .library.writer import Writer
    from .profiles import Profile, load_profile
    from .report.notices import Notice, Place
    from .report.summary import FindingCount, InputFile, Summary

__all__ = [
    "Action",
    "Container",
    "Converter",
    "Dialect",
    "DialectName",
    "Finding",
    "FindingCount",
    "Holdings",
    "HoldingsName",
    "InputError",
    "InputFile",
    "InputFormatName",
    "Keep",
    "KeepName",
    "Level",
    "LevelName",
    "MarcbridgeError",
    "NormalFormName",
    "Notice",
    "OnError",
    "OnFinding",
    "OnProgress",
    "OnRejection",
    "OptionError",
    "OutputError",
    "OutputFormatName",
    "Place",
    "Processed",
    "Profile",
    "Progress",
    "RecordError",
    "RecordType",
    "Result",
    "Source",
    "Sources",
    "Summary",
    "Target",
    "Unwritable",
    "UnwritableName",
    "Values",
    "Writer",
    "__version__",
    "check",
    "control",
    "convert_each",
    "convert_file",
    "list_values",
    "load_profile",
    "read",
]

# Imported on first use, so that a command loads only what it needs.
_MODULES = {
    "batch.convert": ["OnProgress", "OnRejection", "convert_file"],
    "batch.each": ["Processed", "convert_each"],
    "batch.inputs": ["Progress"],
    "batch.values": ["Values", "list_values"],
    "containers": ["Container", "Source", "Sources"],
    "containers.output": ["Target"],
    "library.checking": ["check"],
    "library.converter": ["Converter", "Result"],
    "library.reader": ["OnError", "OnFinding", "read"],
    "library.writer": ["Writer"],
    "profiles": ["Profile", "load_profile"],
    "report.notices": ["Notice", "Place"],
    "report.summary": ["FindingCount", "InputFile", "Summary"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "control":
            return import_module(".control", __name__)
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f".{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
