"""The design spectrum; with R = 1 it is the elastic one."""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import Array, Number, Text, Value, cell_function, units, warn
from calcserver.base.common_arguments import Period
from calcserver_venezuela.common.arguments import Reduction
from calcserver_venezuela.common.static import ductile_period
from calcserver_venezuela.covenin2001 import tables
from calcserver_venezuela.covenin2001.arguments import Form, Group, Phi, Zone
from calcserver_venezuela.covenin2001.tables import clause

_ORDINATE = Value(Text("Ordenada espectral", "Spectral ordinate"), units.ORDINATE)
_A0 = Number(Text("Coeficiente A0", "Ground acceleration A0"), 0, 1, units.ORDINATE, above=True)
_ALPHA = Number(Text("Factor de importancia, α", "Importance factor, α"), 1, 2)
_ABOVE_TABLE = Text(
    "R = {r:g} supera el mayor valor de la Tabla 6.4, que es 6",
    "R = {r:g} is above the greatest value of Table 6.4, which is 6",
)


class Constants(NamedTuple):
    Tstar: float
    beta: float
    p: float
    T0: float
    Tplus: float
    c: float


@cell_function(
    "VE_COVENIN2001_CONSTANTS",
    Text("Constantes del espectro de diseño", "Constants of the design spectrum"),
    clause("Tablas 7.1, 7.2"),
    {
        "Tstar": Value(Text("Fin de la meseta", "End of the plateau"), units.PERIOD),
        "beta": Value(Text("Factor de magnificación", "Amplification factor")),
        "p": Value(Text("Exponente de la rama descendente", "Exponent of the falling branch")),
        "T0": Value(Text("Inicio de la meseta elástica", "Elastic plateau's start"), units.PERIOD),
        "Tplus": Value(
            Text("Inicio de la meseta de diseño", "Design plateau's start"), units.PERIOD
        ),
        "c": Value(Text("Exponente de la rama inicial", "Exponent of the first branch")),
    },
)
def constants(form: Form, r: Reduction = 1.0) -> Constants:
    if r > tables.GREATEST_R:
        warn(_ABOVE_TABLE.format(r=r))
    corner, beta, p = tables.FORMS[form]
    return Constants(corner, beta, p, 0.25 * corner, ductile_period(r, corner), (r / beta) ** 0.25)


def peak_acceleration(zone: int, group: str, phi: float) -> float:
    return tables.IMPORTANCE[group] * phi * tables.GROUND_ACCELERATION[zone]


def ordinates(periods: ArrayLike, peak: float, form: str, r: float) -> Array:
    """`peak` is α·φ·A0. Past T+ the first branch stays at β/R, which the last one lowers."""
    shape, at = constants(form, r), np.asarray(periods, float)
    rise = np.minimum(at / shape.Tplus, 1.0)
    fall = (shape.Tstar / np.maximum(at, shape.Tstar)) ** shape.p
    return peak * (1 + rise * (shape.beta - 1)) / (1 + rise**shape.c * (r - 1)) * fall


@cell_function(
    "VE_COVENIN2001_AD",
    Text(
        "Ordenada del espectro de diseño; con R = 1, del elástico",
        "Ordinate of the design spectrum; with R = 1, of the elastic one",
    ),
    clause("7.2"),
    _ORDINATE,
)
def design_ordinate(
    period: Period, zone: Zone, group: Group, form: Form, phi: Phi, r: Reduction
) -> float:
    return float(ordinates(period, peak_acceleration(zone, group, phi), form, r))


@cell_function(
    "VE_COVENIN2001_SPECTRUM",
    Text(
        "Ordenada con A0 y α propios; sin R, la elástica",
        "Ordinate for your own A0 and α; without R, the elastic one",
    ),
    clause("7.2"),
    _ORDINATE,
)
def ordinate(
    period: Period,
    a0: Annotated[float, _A0],
    alpha: Annotated[float, _ALPHA],
    phi: Phi,
    form: Form,
    r: Reduction = 1.0,
) -> float:
    return float(ordinates(period, alpha * phi * a0, form, r))
