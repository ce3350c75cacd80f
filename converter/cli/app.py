"""The subcommands, put together."""

from typing import Annotated

import typer

from ..version import __version__
from .check import check
from .convert import convert
from .endings import end_on_termination, guarded
from .explain import explain
from .roundtrip import roundtrip
from .show import show
from .terminal import prepare_streams
from .values import values

app = typer.Typer(
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
app.command()(guarded(convert))
app.command()(guarded(check))
app.command()(guarded(show))
app.command()(guarded(values))
app.command()(guarded(roundtrip))
app.command()(guarded(explain))


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"marcbridge {__version__}")
        raise typer.Exit


@app.callback()
def marcbridge(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Convert library records between MARC 21, RUSMARC and UNIMARC.

    To begin: marcbridge convert in.mrc --to rusmarc -o out.xml --report report
    """


def run() -> None:
    """Run the command that the arguments name, and exit."""
    prepare_streams()
    end_on_termination()
    app(prog_name="marcbridge")
