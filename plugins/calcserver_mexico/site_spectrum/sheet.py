"""The sheet from which a building takes a tabulated spectrum as its demand."""

from calcserver.base import Field, InputError, Text, Words
from calcserver.base.cells import is_blank
from calcserver.design.code import Values
from calcserver.formats.site_spectrum import (
    UNIT,
    SpectrumTable,
    read_site_spectra,
    site_spectra_in,
)
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Form, Paste, Sheet
from calcserver.sheets.macro import Context
from calcserver.sheets.named_files import named_file
from calcserver_mexico.common.code import MexicanCode
from calcserver_mexico.common.provisions import SITE_SPECTRUM
from calcserver_mexico.site_spectrum.arguments import COLUMN, REDUCED

_NAME = Text("Espectro de sitio", "Site spectrum")
_FILE = Words(
    Text(
        "Archivo de texto junto al libro; vacío si pega la tabla abajo",
        "A text file beside the workbook; blank if the table is pasted below",
    )
)

SITE_SPECTRUM_SHEET = Sheet(
    _NAME,
    Text("Espectro de sitio tabulado (opcional)", "Tabulated site spectrum (optional)"),
    Text(
        "Déjela vacía para usar los parámetros de la norma. Un espectro elástico sustituye a la "
        "ordenada a(T) y se reduce con Q' y R; uno ya reducido se usa tal cual.",
        "Leave it empty to use the code's parameters. An elastic spectrum stands in for the "
        "ordinate a(T) and is reduced by Q' and R; one already reduced is used as it is.",
    ),
    [
        Form(
            "tabulated",
            _NAME,
            [
                Field("file", Text("Archivo", "File"), _FILE, None),
                Field("column", Text("Columna", "Column"), COLUMN, None),
                Field("unit", Text("Unidad", "Unit"), UNIT, None),
                Field("reduced", Text("Ya reducido", "Already reduced"), REDUCED, None),
            ],
        ),
        Paste("tabulated_cells", Text("Pegue aquí la tabla", "Paste the table here")),
    ],
)

_BOTH = Text(
    "hay un archivo y también una tabla pegada; deje solo uno",
    "there is a file and also a pasted table; leave only one",
)
_NEITHER = Text(
    "se describe un espectro tabulado, pero no hay archivo ni tabla pegada",
    "a tabulated spectrum is described, but there is no file and no pasted table",
)
_OTHER_CODE = Text(
    "{code} no admite un espectro tabulado; vacíe esta hoja",
    "{code} does not take a tabulated spectrum; empty this sheet",
)


def tabulated_demand(inputs: Inputs, context: Context) -> Values:
    """Nothing when the sheet is empty."""
    form, table = inputs.forms["tabulated"], _table(inputs, context)
    choices = [form[key] for key in ("column", "unit", "reduced")]
    if table is None:
        if any(choice is not None for choice in choices):
            raise form.mistake("file", _NEITHER)
        return {}
    try:
        chosen = inputs.codes.get("seismic")
        if chosen and not isinstance(chosen.code, MexicanCode):
            raise InputError(_OTHER_CODE.format(code=chosen.code.id))
        return {SITE_SPECTRUM: table.spectrum(*choices).as_demand()}
    except InputError as error:
        raise error.at(_NAME) from None


def _table(inputs: Inputs, context: Context) -> SpectrumTable | None:
    form, pasted = inputs.forms["tabulated"], inputs.pasted["tabulated_cells"]
    has_cells = any(not is_blank(cell) for row in pasted.cells for cell in row)
    if form["file"] and has_cells:
        raise form.mistake("file", _BOTH)
    try:
        if form["file"]:
            return read_site_spectra(named_file(context.folder, form["file"]))
        return site_spectra_in(pasted.cells, pasted.row + 1) if has_cells else None
    except InputError as error:
        raise error.at(pasted.sheet) from None
