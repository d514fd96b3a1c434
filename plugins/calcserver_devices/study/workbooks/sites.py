"""The rows of sites, each with a code's spectrum or a table."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcserver.base import (
    Choice,
    Field,
    InputError,
    Mistakes,
    Text,
    collecting_notes,
    joined,
    pass_on,
)
from calcserver.base.provenance import REMARK
from calcserver.design.code import Catalogue
from calcserver.sheets.building.places import Named, named_rows
from calcserver.sheets.inputs import ChosenCode, Inputs, Row
from calcserver.sheets.reading.labels import Labels
from calcserver_devices.common.spectra import MOST_DAMPING, REFERENCE_DAMPING
from calcserver_devices.comparison.workbooks.earthquake_inputs import (
    EARTHQUAKE,
    FROM_CODE,
    FROM_NCH2745,
    FROM_TABLE,
    SPECTRUM_TABLE,
)
from calcserver_devices.comparison.workbooks.reading import read_spectrum
from calcserver_devices.nch2745_2003 import spectrum as nch2745
from calcserver_devices.study.cases import Site
from calcserver_devices.study.workbooks.inputs import SITE_SPECTRA, SITES

_NCH2745_PARAMETERS = (
    Field("zone", Text("Zona", "Zone"), nch2745.ZONE),
    Field("soil", Text("Suelo", "Soil"), nch2745.SOIL),
)
_NOT_A_PARAMETER = Text(
    "«{typed}» no es un parámetro de este sitio; escriba «nombre = valor», separados por punto y "
    "coma; se admite {allowed}",
    '"{typed}" is not a parameter of this site; type "name = value", parted by semicolons; '
    "allowed: {allowed}",
)
_TWICE = Text("«{name}» se dio dos veces", '"{name}" is given twice')
_NOT_TABULATED = Text(
    "el sitio «{name}» no usa una tabla; borre sus filas o elija «tabla»",
    'the site "{name}" does not use a table; clear its rows or choose "table"',
)


def read_sites(inputs: Inputs, catalogue: Catalogue, *, isolated: bool) -> Named[Site]:
    """Isolators need each spectrum at other dampings. Sound only without `inputs.mistakes`."""
    what, rows = Text("los sitios", "the sites"), inputs.tables[SITES.key]
    tables = named_rows(rows, what, lambda row: list[Row](), inputs.mistakes)
    for point in inputs.tables[SITE_SPECTRA.key]:
        with inputs.mistakes.gathering():
            tables.of(point, "site").append(point)

    def site(row: Row) -> Site:
        found = _site(row, tables[row["name"]], catalogue)
        try:
            found.spectrum(np.array([1.0]), MOST_DAMPING if isolated else REFERENCE_DAMPING)
        except InputError as error:
            raise error.at(row.place()) from None
        return found

    return named_rows(rows, what, site, inputs.mistakes)


def _site(row: Row, table: Sequence[Row], catalogue: Catalogue) -> Site:
    """The row is put as the `devices` workbook's sheets, so that both read a spectrum alike."""
    sources = Choice(SITES.title, [*catalogue.seismic_codes, FROM_NCH2745, FROM_TABLE])
    values = dict(row)
    try:
        source = sources.read(values["source"])
    except InputError as error:
        raise error.at(row.place("source")) from None
    if table and source != FROM_TABLE:
        raise table[0].mistake("site", _NOT_TABULATED.format(name=row["name"]))
    code = catalogue.seismic_codes.get(source)
    own = _NCH2745_PARAMETERS if source == FROM_NCH2745 else ()
    parameters = _parameters(row, code.site_parameters if code else own)
    values |= {f"nch_{field.key}": parameters[field.key] for field in own}
    values["spectrum_source"] = FROM_CODE if code else source
    places = {key: row.place(key) for key in row} | {"spectrum_source": row.place("source")}
    sheets = Inputs(
        {EARTHQUAKE.key: Row(values, places, row.place())},
        {SPECTRUM_TABLE.key: table},
        {"seismic": ChosenCode(code, Row(parameters, {}, row.place()))} if code else {},
    )
    with collecting_notes(pass_on=False) as notes:
        try:
            target = read_spectrum(sheets)
        except InputError as error:
            raise (error.at(row.place("parameters")) if code else error) from None
    # Without a code, its only remark is about a sheet that this workbook does not have.
    pass_on(one for one in notes if code or one.level != REMARK)
    return Site(row["name"], target.spectrum, target.basis)


def _parameters(row: Row, fields: Sequence[Field]) -> dict[str, Any]:
    """Each by its key, or by its label in either language."""
    labels, place = Labels.of(fields), row.place("parameters")
    names = {field.key: joined([field.label, f"({field.key})"], " ") for field in fields}
    typed: dict[str, str] = {}
    for part in filter(None, map(str.strip, (row["parameters"] or "").split(";"))):
        name, equals, value = part.rpartition("=")
        match = labels.match(name.strip()) if equals else None
        if match is None or match.unit:
            allowed = joined(names.values() or "-")
            raise InputError(_NOT_A_PARAMETER.format(typed=part, allowed=allowed)).at(place)
        if match.key in typed:
            raise InputError(_TWICE.format(name=names[match.key])).at(place)
        typed[match.key] = value.strip()
    mistakes, values = Mistakes(), {}
    for field in fields:
        with mistakes.gathering(joined([place, names[field.key]], ": ")):
            values[field.key] = field.read(typed.get(field.key))
    if mistakes.found:
        raise InputError(joined(mistakes.found, "\n- "))
    return values
