"""The arguments that GM_ functions share."""

from typing import Annotated, Any

import numpy as np

from calcserver.base import Array, InputError, Many, Number, Text, same_length, units
from calcserver.base.cells import as_range, is_range
from calcserver.base.common_arguments import PERIOD
from calcserver.base.limits import RECORD_SAMPLES
from calcserver.base.units import UnitSystem
from calcserver.solver.motions import arguments
from calcserver.solver.motions.record import Record
from calcserver.solver.motions.target import Band, Tabulated

MOST_PERIODS = 10_000

_ONE_ROW_PER_PERIOD = Text(
    "se esperaban {count} filas, una por período, y el rango es de {rows} × {columns}",
    "one row for each of the {count} periods was expected, and the range is {rows} × {columns}",
)
_BOTH_ENDS = Text(
    "dé «shortest» y «longest», o ninguno", 'give both "shortest" and "longest", or neither'
)


class Shaped(Many):
    """A number or a range of numbers, as an array of the same shape."""

    def allowed(self, units: UnitSystem = "mks") -> Text:
        shape = Text(
            "un valor o un rango de hasta {most}, cada uno: {each}",
            "a value or a range of up to {most}, each: {each}",
        )
        return shape.format(most=self.most, each=self.item.allowed(units))

    def convert(self, cell: Any, units: UnitSystem) -> Array:
        if not is_range(cell):
            return np.array(self.item.read(cell, units))
        cells = as_range(cell)
        return np.reshape(super().convert(cells.cells, units), cells.shape)


def samples(help: Text) -> Many:
    return Many(Number(help, -1e9, 1e9), least=2, most=RECORD_SAMPLES.most)


def ordinate(help: Text) -> Number:
    return Number(help, 0, 20, units.ORDINATE, above=True)


Accelerations = Annotated[
    Array, samples(Text("Aceleraciones, a paso constante", "Accelerations, at a constant step"))
]
Step = Annotated[float, arguments.STEP]
Unit = Annotated[str, arguments.UNIT]
Periods = Annotated[Array, Shaped(PERIOD, most=MOST_PERIODS)]
ListedPeriods = Annotated[Array, Many(PERIOD, most=MOST_PERIODS)]
TablePeriods = Annotated[Array, Many(PERIOD, least=2, most=MOST_PERIODS, increasing=True)]
SpectralDamping = Annotated[
    float,
    Number(
        Text("Fracción del amortiguamiento crítico", "Fraction of critical damping"),
        0,
        0.95,
        units.FRACTION,
    ),
]
Target = Annotated[
    Array,
    Many(ordinate(Text("Espectro objetivo en cada período", "Target spectrum at each period"))),
]
Spectra = Annotated[
    Array,
    Shaped(
        ordinate(
            Text(
                "Espectros: una fila por período, una columna por registro o par",
                "Spectra: a row for each period, a column for each record or pair",
            )
        ),
        most=1_000_000,
    ),
]
Shortest = Annotated[float, arguments.band_end(Text("Período más corto", "Shortest period"))]
Longest = Annotated[float, arguments.band_end(Text("Período más largo", "Longest period"))]


def as_record(accelerations: Array, dt: float, unit: str) -> Record:
    """With the same doubts about the unit as a file would raise."""
    from calcserver.formats.records.channels import Channel

    return Channel("1", accelerations, dt, unit).as_record(None, None)


def tabulated(periods: Array, **ordinates: Array) -> Tabulated:
    """The one keyword names the argument, for the message."""
    same_length(periods=periods, **ordinates)
    return Tabulated(periods, *ordinates.values())


def spectra_in_rows(periods: Array, spectra: Array) -> Array:
    grid = np.atleast_2d(spectra)
    if grid.shape == (1, len(periods)):
        return grid
    if len(grid) != len(periods):
        rows, columns = grid.shape
        text = _ONE_ROW_PER_PERIOD.format(count=len(periods), rows=rows, columns=columns)
        raise InputError(text).at("spectra")
    return grid.T


def optional_band(shortest: float | None, longest: float | None) -> Band | None:
    if shortest is None and longest is None:
        return None
    if shortest is None or longest is None:
        raise InputError(_BOTH_ENDS)
    return Band(shortest, longest)
