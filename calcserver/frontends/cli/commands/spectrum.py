"""`calcserver spectrum`: a spectrum as a text file for ETABS or SAP2000."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcserver.base import Choice, InputError, Number, Text, say, units
from calcserver.base.declarations import FUNCTION_NAME
from calcserver.frontends.cli.commands.call import parse_arguments
from calcserver.frontends.cli.output import progress_display, show, tell_notes

if TYPE_CHECKING:
    from calcserver.formats.spectrum_export import ExportedSpectrum

HELP = Text(
    "Escribe un espectro como archivo de texto para ETABS o SAP2000.\n\n"
    "De un edificio: spectrum LIBRO X|Y|elástico -o sa.txt\n\n"
    "De una función, sin el período: spectrum FUNCIÓN ARG... -o sa.txt",
    "Write a spectrum as a text file for ETABS or SAP2000.\n\n"
    "Of a building: spectrum BOOK X|Y|elastic -o sa.txt\n\n"
    "Of a function, without the period: spectrum FUNCTION ARG... -o sa.txt",
)
_SOURCE = Text("El libro de diseño, o la función.", "The design workbook, or the function.")
_WORDS = Text(
    "Qué espectro del libro, o los argumentos de la función.",
    "Which spectrum of the workbook, or the function's arguments.",
)
_OUTPUT = Text("El archivo .txt que se escribe.", "The .txt file to write.")
_LONGEST = Number(
    Text("Último período, en s; por omisión, 10.", "The last period, in s; by default, 10."),
    0.1,
    100,
    units.PERIOD,
)
_REDUCED = Text(
    "Declara que el espectro de la función ya está reducido, o que es elástico.",
    "Declare the function's spectrum already reduced, or elastic.",
)
_ONLY_FOR_FUNCTIONS = Text(
    "--reduced y --elastic son para una función; de un libro se elige X, Y o elástico.",
    "--reduced and --elastic are for a function; of a workbook, choose X, Y or elastic.",
)
_WHICH = Text("espectro", "spectrum")
_WRITTEN = Text("Espectro: {path}", "Spectrum: {path}")


def command(
    source: Annotated[str, typer.Argument(help=say(_SOURCE))],
    output: Annotated[Path, typer.Option("--output", "-o", help=say(_OUTPUT))],
    words: Annotated[list[str] | None, typer.Argument(help=say(_WORDS))] = None,
    max_period: Annotated[str | None, typer.Option(help=say(_LONGEST.help))] = None,
    reduced: Annotated[bool | None, typer.Option("--reduced/--elastic", help=say(_REDUCED))] = None,
) -> None:
    from calcserver.base.provenance import REMARK
    from calcserver.formats.saving import refuse_unwritable, save_all
    from calcserver.formats.xlsx import refuse_other_suffix
    from calcserver.host.spectra import function_spectrum

    refuse_other_suffix(output, ".txt")
    refuse_unwritable(output)
    try:
        longest = None if max_period is None else _LONGEST.read(max_period)
    except InputError as error:
        raise error.at("--max-period") from None
    if FUNCTION_NAME.fullmatch(source.upper()):
        spectrum = function_spectrum(source, *parse_arguments(words or []), longest, reduced)
    elif reduced is None:
        spectrum = _of_workbook(Path(source), words or [], longest)
    else:
        raise InputError(_ONLY_FOR_FUNCTIONS)
    save_all({output: spectrum.content()})
    tell_notes(note for note in spectrum.notes if note.level != REMARK)
    for line in (_WRITTEN.format(path=output), *spectrum.instructions(), spectrum.lines_to_skip()):
        show(line)


def _of_workbook(book: Path, words: Sequence[str], longest: float | None) -> "ExportedSpectrum":
    from calcserver.host.workbooks import calculate_file
    from calcserver.sheets.building.exported_spectra import CHOICES, spectrum_of

    try:
        which = Choice(_WHICH, CHOICES).read(" ".join(words))
    except InputError as error:
        raise error.at(_WHICH) from None
    with progress_display() as report:
        return spectrum_of(calculate_file(book, report), which, longest)
