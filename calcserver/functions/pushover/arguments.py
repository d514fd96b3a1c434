"""The arguments and results that PO_ functions share."""

from typing import Annotated

import numpy as np

from calcserver.base import Array, InputError, Label, Many, Number, Rows, Text, Value, units
from calcserver.base.common_arguments import PERIOD
from calcserver.base.limits import STOREYS
from calcserver.design.assessment import options
from calcserver.design.assessment.demand import Demand, table_demand
from calcserver.functions.ground_motions.arguments import ordinate
from calcserver.solver.motions.target import Tabulated

_MOST_POINTS = 100_000
_BAD_SPECTRUM = Text(
    "spectrum: se requieren dos o más filas, con períodos crecientes",
    "spectrum: two or more rows are needed, with increasing periods",
)

ROOF_DISPLACEMENT = Text("Desplazamiento de azotea", "Roof displacement")
BASE_SHEAR = Text("Corte basal", "Base shear")
ORDINATE = ordinate(Text("Ordenada espectral", "Spectral ordinate"))


def displacement(help: Text) -> Number:
    return Number(help, 0, 1e4, units.SIZE, above=True)


def force(help: Text) -> Number:
    return Number(help, 0, 2e6, units.FORCE, above=True)


Displacements = Annotated[
    Array, Many(Number(ROOF_DISPLACEMENT, -1e4, 1e4, units.SIZE), least=2, most=_MOST_POINTS)
]
Shears = Annotated[
    Array, Many(Number(BASE_SHEAR, -2e6, 2e6, units.FORCE), least=2, most=_MOST_POINTS)
]
Roof = Annotated[float, displacement(ROOF_DISPLACEMENT)]
SpectrumTable = Annotated[
    list[dict[str, float]],
    Rows(
        Text(
            "Espectro elástico al 5 %, sin reducir: períodos y ordenadas en g",
            "Elastic 5 % spectrum, unreduced: periods and ordinates in g",
        ),
        {"period": PERIOD, "ordinate": ORDINATE},
    ),
]
Storeys = Annotated[
    int, Number(Text("Número de pisos", "Number of storeys"), 1, STOREYS.most, whole=True)
]
Corner = Annotated[float, options.CORNER]
Level = Annotated[Label, options.LEVEL]
System = Annotated[Label, options.SYSTEM]
Building = Annotated[Label, options.BUILDING]
Framing = Annotated[int, options.FRAMING]
SiteClass = Annotated[str, options.SITE_CLASS]
Cap = Annotated[Label, options.C1_CAP]
RoofFactor = Annotated[float, options.ROOF_FACTOR]
MassRatio = Annotated[float, options.MASS_RATIO]

STATUS = Value(Text("Estado", "Status"))
DAMPING = Value(Text("Amortiguamiento efectivo", "Effective damping"), units.FRACTION)
EFFECTIVE_PERIOD = Value(Text("Período efectivo", "Effective period"), units.PERIOD)
FIT = {
    "Ke": Value(Text("Rigidez efectiva", "Effective stiffness"), units.STIFFNESS),
    "Vy": Value(Text("Corte de fluencia", "Yield shear"), units.FORCE),
    "alpha": Value(Text("Pendiente posterior / Ke", "Post-yield slope / Ke")),
}


def demand_of(spectrum: list[dict[str, float]], corner: float | None = None) -> Demand:
    periods, ordinates = (np.array([row[k] for row in spectrum]) for k in ("period", "ordinate"))
    if len(periods) < 2 or (np.diff(periods) <= 0).any():
        raise InputError(_BAD_SPECTRUM)
    return table_demand(Tabulated(periods, ordinates), corner)
