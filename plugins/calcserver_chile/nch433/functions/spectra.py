"""The acceleration spectrum and its reduction."""

from typing import TypeVar

from calcserver.base import STANDARD, Array, Source, Text, Value, cell_function, units
from calcserver.base.common_arguments import Period, Storeys
from calcserver_chile.common.arguments import GROUND_ACCELERATION, Zone
from calcserver_chile.nch433.arguments import (
    Category,
    EditionName,
    ModalFactor,
    Reduction,
    SoilName,
)
from calcserver_chile.nch433.tables import EDITIONS, Soil

Periods = TypeVar("Periods", float, Array)

_R_STAR = Value(Text("Factor de reducción R*", "Reduction factor R*"))


def amplification(period: Periods, soil: Soil) -> Periods:
    ratio = period / soil.t0
    return (1 + 4.5 * ratio**soil.p) / (1 + ratio**3)


def ground_ordinate(edition: str, zone: int, soil: str, category: str) -> float:
    """I·S·A0/g, without S in Of96: the elastic ordinate at T = 0."""
    tables = EDITIONS[edition]
    return tables.soil_factor(soil) * tables.importance(category) * GROUND_ACCELERATION[zone]


def elastic_ordinates(
    period: Periods, edition: str, zone: int, soil: str, category: str
) -> Periods:
    alpha = amplification(period, EDITIONS[edition].soil(soil))
    return ground_ordinate(edition, zone, soil, category) * alpha


@cell_function(
    "CL_NCH433_ALPHA",
    Text("Factor de amplificación α del espectro", "Amplification factor α of the spectrum"),
    Source("NCh433 6.3.5.2; DS61 Art. 12.2", STANDARD),
    Value(Text("Factor α", "Factor α")),
)
def alpha(period: Period, edition: EditionName, soil: SoilName) -> float:
    return amplification(period, EDITIONS[edition].soil(soil))


@cell_function(
    "CL_NCH433_SA",
    Text(
        "Espectro de diseño de NCh433; elástico si se omite R*",
        "NCh433 design spectrum; elastic when R* is left out",
    ),
    Source("NCh433 6.3.5.1; DS61 Art. 12.1", STANDARD),
    Value(Text("Ordenada espectral", "Spectral ordinate"), units.ORDINATE),
)
def ordinate(
    period: Period,
    edition: EditionName,
    zone: Zone,
    soil: SoilName,
    category: Category,
    r_star: Reduction = 1.0,
) -> float:
    return elastic_ordinates(period, edition, zone, soil, category) / r_star


@cell_function(
    "CL_NCH433_RSTAR",
    Text(
        "R* de una dirección, con el período T* del modo de mayor masa traslacional",
        "R* of one direction, from the period T* of the mode with most translational mass",
    ),
    Source("NCh433 6.3.5.3", STANDARD),
    _R_STAR,
)
def reduction(period: Period, edition: EditionName, soil: SoilName, r0: ModalFactor) -> float:
    return 1 + period / (0.10 * EDITIONS[edition].soil(soil).t0 + period / r0)


@cell_function(
    "CL_NCH433_RSTAR_WALLS",
    Text(
        "R* alternativo de un edificio de muros, con su número de pisos",
        "Alternative R* of a wall building, from its number of storeys",
    ),
    Source("NCh433 6.3.5.4", STANDARD),
    _R_STAR,
)
def wall_reduction(
    storeys: Storeys, edition: EditionName, soil: SoilName, r0: ModalFactor
) -> float:
    return 1 + storeys * r0 / (4 * EDITIONS[edition].soil(soil).t0 * r0 + storeys)
