"""`fertility import`."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

from fertility.cli.output import Format, OutputOption, as_text, emit, note, refuse_overwriting, write_file
from fertility.errors import InputError, Problem
from fertility.study.files import as_toml, load_study, study_as_toml

commands = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="Read your own population, preferences or observed figures."
)

_MOST_ROWS_SHOWN = 30
_PROGRESS_FROM_BYTES = 5 * 10**6


class Kind(StrEnum):
    POPULATION = "population"
    PREFERENCES = "preferences"
    SERIES = "series"
    FERTILITY = "fertility"


class MixFormat(StrEnum):
    TOML = "toml"
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


File = Annotated[Path, typer.Argument(metavar="FILE", help="CSV, TSV, gzipped CSV or Excel; for a survey also Stata.")]
Place = Annotated[str, typer.Option(help="Which place, if the file has several.")]
Year = Annotated[str, typer.Option(help="Which year, if the file has several.")]
Unit = Annotated[str, typer.Option(help="What the figures are in, if the note on it is wrong.")]
Sheet = Annotated[str, typer.Option(help="Which sheet. The default is the first with such a table.")]
Area = Annotated[str, typer.Option(help="total, rural or urban. The default is total.")]
Variant = Annotated[str, typer.Option(help="Which projection. The default is the medium one.")]
Column = Annotated[str, typer.Option(help="The heading of the figures, if several columns could be meant.")]
Group = Annotated[str, typer.Option(help="Which rows, if another column splits the table, such as by religion.")]
Decimal = Annotated[str, typer.Option(help="point or comma, if 1.234 could be read two ways.")]
Name = Annotated[str, typer.Option(help="What charts call it.")]


@commands.command()
def population(
    context: typer.Context,
    file: File,
    place: Annotated[str, typer.Option(help="Which place, or its name if the file has none.")] = "",
    year: Annotated[str, typer.Option(help="Which year, or the year of the count if the file has none.")] = "",
    like: Annotated[str, typer.Option(help="Borrow death rates, fertility and marriage, as from nepal-2020.")] = "",
    life_expectancy: Annotated[str, typer.Option(metavar="YEARS", help="At birth, for both sexes.")] = "",
    tfr: Annotated[str, typer.Option(metavar="CHILDREN", help="Children per woman, to fit to.")] = "",
    mean_age_at_marriage: Annotated[str, typer.Option(metavar="YEARS", help="For women.")] = "",
    unit: Annotated[str, typer.Option(help="persons, thousands, lakhs, millions or crores.")] = "",
    sheet: Sheet = "",
    area: Area = "",
    variant: Variant = "",
    column: Column = "",
    group: Group = "",
    decimal: Decimal = "",
    output: OutputOption = None,
) -> None:
    """Read people by age and sex, and write a file that a study names as its population."""
    _write(as_toml(_read(Kind.POPULATION, file, output, context)), output)
    if output:
        note([f'To use it, write population = "{output.name}" in a study in the same folder.'])


@commands.command()
def preferences(
    context: typer.Context,
    file: File,
    name: Name = "",
    respondents: Annotated[str, typer.Option(help="women or men, if a survey file has both.")] = "",
    unit: Annotated[str, typer.Option(help="shares, which must add up to 100, or counts.")] = "",
    place: Place = "",
    year: Year = "",
    sheet: Sheet = "",
    area: Area = "",
    variant: Variant = "",
    column: Column = "",
    group: Group = "",
    decimal: Decimal = "",
    output_format: Annotated[
        MixFormat | None, typer.Option("--format", help="By default a study in TOML, or as -o ends.")
    ] = None,
    output: OutputOption = None,
) -> None:
    """Read ideal families from a table or from DHS or NFHS microdata, and write a study with that mix."""
    scenario = _read(Kind.PREFERENCES, file, output, context)
    by_suffix = {".csv": MixFormat.CSV, ".json": MixFormat.JSON}
    chosen = output_format or by_suffix.get(output.suffix.lower() if output else "", MixFormat.TOML)
    if chosen is MixFormat.TOML:
        _write(study_as_toml(load_study({"scenario": [scenario]})), output)
    else:
        emit(pd.DataFrame(scenario["mix"].items(), columns=["rule", "percent"]), Format(chosen), output)


@commands.command()
def series(
    context: typer.Context,
    file: File,
    indicator: Annotated[str, typer.Option(help="Which chart, such as cbr, tfr or srb. By default, as headed.")] = "",
    name: Name = "",
    place: Place = "",
    unit: Unit = "",
    sheet: Sheet = "",
    area: Area = "",
    variant: Variant = "",
    column: Column = "",
    group: Group = "",
    decimal: Decimal = "",
    output: OutputOption = None,
) -> None:
    """Read observed figures by year, and write a block for a study that draws them behind a chart."""
    _write(f"[[observed.series]]\n{as_toml(_read(Kind.SERIES, file, output, context))}", output)


@commands.command()
def fertility(
    context: typer.Context,
    file: File,
    place: Place = "",
    year: Year = "",
    unit: Unit = "",
    sheet: Sheet = "",
    area: Area = "",
    variant: Variant = "",
    column: Column = "",
    group: Group = "",
    decimal: Decimal = "",
    output: OutputOption = None,
) -> None:
    """Read observed fertility by age, and write a block for a study to be fitted to."""
    _write(as_toml({"observed": _read(Kind.FERTILITY, file, output, context)}), output)


@commands.command()
def template(kind: Kind, output: OutputOption = None) -> None:
    """Write a small CSV file to type your own figures into."""
    from fertility.imports import templates

    _write(templates.template(kind).decode().replace("\r\n", "\n"), output)


def _read(kind: Kind, path: Path, output: Path | None, context: typer.Context) -> dict[str, Any]:
    from fertility.imports.dialogue import Dialogue, UnsettledError
    from fertility.imports.preview import READERS
    from fertility.imports.sources import Source

    refuse_overwriting(path, output)
    own = ("file", "output", "output_format")
    dialogue = Dialogue({option: value for option, value in context.params.items() if option not in own})
    try:
        with path.open("rb") as file:
            source = Source(file if file.seekable() else io.BytesIO(file.read()), path.name)
            with _progress(source.size) as source.progress:
                result, grid = READERS[kind](source, dialogue)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the name and the folder.") from None
    except UnsettledError as error:
        raise InputError(Problem(str(error), f"--{error.option}")) from None
    for option in dialogue.unused():
        raise InputError(Problem(f"The file has no choice of {option}. Leave the option out.", f"--{option}"))
    rows = grid.rows
    if len(rows) > _MOST_ROWS_SHOWN:
        rows = [*rows[:10], ["…"] * len(grid.header), *rows[-3:]]
    sys.stderr.write(as_text(pd.DataFrame(rows, columns=grid.header)))
    note(dialogue.notes)
    return result


@contextmanager
def _progress(size: int) -> Iterator[Callable[[float], None] | None]:
    """A bar on a terminal, and a line for each tenth in a log."""
    if size < _PROGRESS_FROM_BYTES:
        yield None
    elif sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task("Reading", total=1)
            yield lambda share: bar.update(task, completed=share)
    else:
        shown = {0}

        def report(share: float) -> None:
            if (tenth := int(10 * share)) not in shown:
                shown.add(tenth)
                print(f"Reading: {10 * tenth}%", file=sys.stderr)

        yield report


def _write(text: str, output: Path | None) -> None:
    if output:
        write_file(output, text.encode())
    else:
        sys.stdout.write(text)
