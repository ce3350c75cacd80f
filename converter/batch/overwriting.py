"""No run writes over what it reads."""

import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any, cast

from ..errors import OptionError
from .inputs import Source, path_of


def refuse_overwriting(sources: Iterable[Source], output: object, report: list[Path]) -> None:
    """Raise `OptionError` if the output or a file of the report is an input, or the other."""
    read = {_identity(source, sys.stdin) for source in sources} - {None}
    path = path_of(output)
    if _identity(output, sys.stdout) in read:
        name = path or "the output"
        raise OptionError(f"{name} is an input, and is never overwritten: name another file")
    for file in report:
        if _identity(file, sys.stdout) in read:
            raise OptionError(
                f"{file} is an input, and the report would replace it: "
                "name another folder for --report"
            )
        if path and path.resolve() == file.resolve():
            raise OptionError(f"{path} is a file of the report: name another output")


def _identity(file: object, standard: IO[Any]) -> tuple[int, int] | None:
    """The same for one regular file under any name, through a link, or redirected by the shell."""
    try:
        if isinstance(file, str | os.PathLike):
            status = os.fstat(standard.fileno()) if file == "-" else Path(file).stat()
        else:
            status = os.fstat(cast("IO[Any]", file).fileno())
    except (OSError, AttributeError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
