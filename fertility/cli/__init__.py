"""The `fertility` command."""

import io
import logging
import os
import sys
from typing import Annotated

import typer

from fertility.cli import decompose, export, fit, importing, programme, run, serve, stable, sweep, validate
from fertility.errors import InputError
from fertility.version import __version__

commands = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)
commands.command()(serve.serve)
commands.command()(run.run)
commands.command()(fit.fit)
commands.command()(export.export)
commands.command()(stable.stable)
commands.add_typer(importing.commands, name="import")
commands.command()(decompose.decompose)
commands.command()(programme.programme)
commands.command()(validate.validate)
commands.command()(sweep.sweep)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"Fertility Lab {__version__}")
        raise typer.Exit


@commands.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """What couples' wishes for sons and daughters do to the birth rate and to the balance of the sexes."""


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")  # a Windows pipe would refuse names outside its code page
    logging.basicConfig(format="Note: %(message)s", level=logging.WARNING)
    if os.environ.get("FERTILITY_VERBOSE"):
        logging.getLogger("fertility").setLevel(logging.INFO)
    try:
        commands(arguments, prog_name="fertility")
    except InputError as error:
        for problem in error.problems:
            print(f"Error: {problem}", file=sys.stderr)
        sys.exit(2)
