"""The tables of site, use and system, and the seismic weight."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    STANDARD,
    Flag,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    cite,
    note,
    units,
)
from calcserver_chile.common.arguments import GROUND_ACCELERATION, Zone
from calcserver_chile.nch433.arguments import Category, EditionName, SoilName, SystemName
from calcserver_chile.nch433.tables import (
    CROWDED_LIVE_SHARE,
    EDITIONS,
    MAXIMUM_COEFFICIENT,
    ORDINARY_LIVE_SHARE,
)

SITE_VALUES = {
    "A0": Value(Text("Aceleración efectiva", "Effective acceleration"), units.ORDINATE),
    "S": Value(Text("Factor del suelo", "Soil factor")),
    "T0": Value(Text("Período del suelo T0", "Soil period T0"), units.PERIOD),
    "Tprime": Value(Text("Período del suelo T'", "Soil period T'"), units.PERIOD),
    "n": Value(Text("Exponente n", "Exponent n")),
    "p": Value(Text("Exponente p", "Exponent p")),
    "I": Value(Text("Coeficiente de importancia", "Importance factor")),
}
_INTERPOLATED = Text(
    "la Tabla 6.4 de NCh433 no trae R = {r:g}: Cmáx se interpoló linealmente",
    "Table 6.4 of NCh433 has no R = {r:g}: Cmax was interpolated linearly",
)


def maximum_coefficient_ratio(r: float) -> float:
    """Cmax / (S·A0/g)."""
    if r not in MAXIMUM_COEFFICIENT:
        note(_INTERPOLATED.format(r=r))
    return float(np.interp(r, list(MAXIMUM_COEFFICIENT), list(MAXIMUM_COEFFICIENT.values())))


@cell_function(
    "CL_NCH433_SITE",
    Text("Parámetros de la zona, el suelo y la categoría", "Zone, soil and category parameters"),
    cite("NCh433 Tablas 6.1, 6.2, 6.3; DS61 Art. 12.3"),
    SITE_VALUES,
)
def site(edition: EditionName, zone: Zone, soil: SoilName, category: Category) -> dict[str, float]:
    tables = EDITIONS[edition]
    values = (GROUND_ACCELERATION[zone], *tables.soil(soil), tables.importance(category))
    return dict(zip(SITE_VALUES, values, strict=True))


@cell_function(
    "CL_NCH433_SYSTEM",
    Text("Factores máximos de un sistema estructural", "Largest factors of a structural system"),
    cite("NCh433 Tablas 5.1, 6.4"),
    {
        "R": Value(Text("Factor del método estático", "Factor of the static method")),
        "R0": Value(Text("Factor del método modal", "Factor of the modal method")),
        "kappa": Value(Text("Cmáx / (S·A0/g)", "Cmax / (S·A0/g)")),
    },
)
def system_factors(edition: EditionName, system: SystemName) -> dict[str, float | None]:
    r, r0 = EDITIONS[edition].system(system)
    if r0 is None:
        note(Text("este sistema no admite análisis modal", "this system allows no modal analysis"))
    return {"R": r, "R0": r0, "kappa": maximum_coefficient_ratio(r)}


@cell_function(
    "CL_NCH433_WEIGHT",
    Text(
        "Peso sísmico: carga permanente más 25 % de la sobrecarga, o 50 % con aglomeración",
        "Seismic weight: dead load plus 25 % of the live load, or 50 % where crowds are usual",
    ),
    Source("NCh433 5.5.1", STANDARD),
    Value(Text("Peso sísmico", "Seismic weight"), units.FORCE),
)
def seismic_weight(
    dead: Annotated[float, Number(Text("Carga permanente", "Dead load"), 0, 2e6, units.FORCE)],
    live: Annotated[
        float,
        Number(
            Text("Sobrecarga; la de techo puede omitirse", "Live load; a roof's may be left out"),
            0,
            2e6,
            units.FORCE,
        ),
    ],
    crowded: Annotated[bool, Flag(Text("¿Es usual la aglomeración?", "Are crowds usual?"))] = False,
) -> float:
    return dead + live * (CROWDED_LIVE_SHARE if crowded else ORDINARY_LIVE_SHARE)
