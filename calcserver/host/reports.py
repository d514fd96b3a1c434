"""The calculation report of a stored workbook."""

from pathlib import Path

from calcserver.base import InputError, Progress, Text, speaking
from calcserver.formats.saving import is_same_file, refuse_unwritable, save_all
from calcserver.formats.xlsx import refuse_other_suffix
from calcserver.host.registry import Registry
from calcserver.host.workbooks import Report, calculate_file, language_for
from calcserver.sheets.calculation import Calculation
from calcserver.sheets.report.document import report_of
from calcserver.sheets.report.word.template import open_template

_OVER_THE_TEMPLATE = Text(
    "la memoria reemplazaría a la plantilla; elija otro nombre de salida",
    "the report would replace the template; choose another name for the output",
)
_WRITING = Progress(0.9, Text("Escribiendo la memoria", "Writing the report"))


def write_report(
    path: Path,
    output: Path,
    template: Path | None = None,
    progress: Report | None = None,
    registry: Registry | None = None,
) -> Calculation:
    """The workbook is calculated afresh from its inputs, and is not changed."""
    refuse_other_suffix(output, ".docx")
    if template and is_same_file(template, output):
        raise InputError(_OVER_THE_TEMPLATE).at(str(output))
    refuse_unwritable(output)
    document = open_template(template) if template else None
    calculation = calculate_file(path, progress, registry=registry)
    if progress:
        progress(_WRITING)
    with speaking(language_for(calculation.language)):
        content = report_of(calculation, path.name, document)
    save_all({output: content})
    return calculation
