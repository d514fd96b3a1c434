"""Ordinates read from a tabulated spectrum in cells."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    Array,
    Cells,
    InputError,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    note,
    units,
)
from calcserver.base.common_arguments import Period
from calcserver.base.units import UnitSystem
from calcserver.formats.site_spectrum import UNIT, SpectrumTable, site_spectra_in
from calcserver_mexico.common.spectra import REDUCED as DESIGN_ORDINATE
from calcserver_mexico.site_spectrum.arguments import COLUMN, REDUCED

_INTERPOLATION = Source(Text("Interpolación lineal", "Linear interpolation"), MECHANICS)
_ALREADY_REDUCED = Text("«{name}» ya está reducido", '"{name}" is already reduced')


class _Spectra(Cells):
    def convert(self, cell: Any, units: UnitSystem) -> Any:
        return site_spectra_in(super().convert(cell, units))


Spectra = Annotated[
    SpectrumTable,
    _Spectra(Text("Períodos y ordenadas, con sus títulos", "Periods and ordinates, with headings")),
]
ColumnName = Annotated[str, COLUMN]
Unit = Annotated[str, UNIT]


@cell_function(
    "MX_SITE_SA",
    Text("Ordenada de un espectro tabulado, en g", "Ordinate of a tabulated spectrum, in g"),
    _INTERPOLATION,
    Value(
        Text("Ordenada, tal como está en la tabla", "Ordinate, as the table has it"), units.ORDINATE
    ),
)
def ordinate(
    period: Period, table: Spectra, column: ColumnName | None = None, unit: Unit | None = None
) -> Array:
    spectrum = table.spectrum(column, unit)
    if spectrum.reduced:
        note(_ALREADY_REDUCED.format(name=spectrum.name))
    return spectrum.at(period)


@cell_function(
    "MX_SITE_DESIGN",
    Text(
        "Ordenada de diseño de un espectro tabulado; uno ya reducido no se vuelve a reducir",
        "Design ordinate from a tabulated spectrum; one already reduced is not reduced again",
    ),
    _INTERPOLATION,
    DESIGN_ORDINATE,
)
def design_ordinate(
    period: Period,
    table: Spectra,
    column: ColumnName | None = None,
    unit: Unit | None = None,
    reduction: Annotated[
        float | None,
        Number(
            Text("Divisor en ese período, como Q'·R / I", "Divisor there, as Q'·R / I"), 0.4, 50
        ),
    ] = None,
    reduced: Annotated[bool, REDUCED] | None = None,
) -> Array:
    spectrum = table.spectrum(column, unit, reduced)
    if spectrum.is_reduced():
        if reduction not in (None, 1):
            again = Text("; no se vuelve a reducir", "; it is not reduced again")
            raise InputError(_ALREADY_REDUCED.format(name=spectrum.name) + again).at("reduction")
        return spectrum.at(period)
    if reduction is None:
        missing = Text("falta el divisor de un espectro elástico", "an elastic spectrum needs it")
        raise InputError(missing).at("reduction")
    return spectrum.at(period) / reduction
