"""`fertility validate`."""

import typer

from fertility.checks.summary import check_everything, summary_sentence
from fertility.cli.output import FormatOption, OutputOption, emit, note, working


def validate(output_format: FormatOption = None, output: OutputOption = None) -> None:
    """Print every published number beside ours. Exits 1 if any fails."""
    with working("Checking"):
        checks = check_everything()
    emit(checks, output_format, output)
    note([summary_sentence(checks)])
    if (checks["status"] == "fails").any():
        raise typer.Exit(1)
