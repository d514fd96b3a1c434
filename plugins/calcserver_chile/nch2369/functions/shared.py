"""What both editions of NCh2369 have in common: damping, and the limits on drift."""

from typing import Annotated

from calcserver.base import (
    SECONDARY,
    Check,
    Choice,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    check_values,
    units,
)
from calcserver_chile.common.arguments import StoreyHeight

REFERENCE_DAMPING = 0.05
VERTICAL_DAMPING = 0.03

GENERAL = Label("general", "general", "general")
DRIFT_LIMITS: dict[str, float] = {
    GENERAL: 0.015,
    Label(
        "separated_infill", "marcos con relleno dilatado", "frames with separated infill"
    ): 0.0075,
    Label("masonry", "albañilería", "masonry"): 0.003,
    Label("dry_precast", "prefabricado de uniones secas", "dry-jointed precast"): 0.002,
}
DRIFT_TITLE = Text("Deformación sísmica de entrepiso", "Seismic storey drift")

DAMPING = Number(Text("Razón de amortiguamiento ξ", "Damping ratio ξ"), 0.02, 0.05, units.FRACTION)
CONSTRUCTION = Choice(
    Text("Construcción, que fija el límite de deriva", "Construction, which sets the drift limit"),
    DRIFT_LIMITS,
)
Damping = Annotated[float, DAMPING]
Construction = Annotated[str, CONSTRUCTION]

ORDINATE = Value(Text("Ordenada espectral", "Spectral ordinate"), units.ORDINATE)
_DRIFT_SOURCE = Source("NCh2369 6.3", SECONDARY)


@cell_function(
    "CL_NCH2369_DAMPING_FACTOR",
    Text("Corrección del espectro por amortiguamiento", "Damping correction of the spectrum"),
    Source("NCh2369 5.4.2", SECONDARY),
    Value(Text("Factor (0,05/ξ)^0,4", "Factor (0.05/ξ)^0.4")),
)
def damping_factor(damping: Damping) -> float:
    return (REFERENCE_DAMPING / damping) ** 0.4


@cell_function(
    "CL_NCH2369_DRIFT",
    Text("Límite de deformación sísmica, en ambas ediciones", "Drift limit, in both editions"),
    _DRIFT_SOURCE,
    check_values(),
)
def drift_check(
    drift: Annotated[
        float,
        Number(
            Text(
                "Desplazamiento relativo: d0 + R1·dd (2003), o el del espectro elástico (2025)",
                "Relative displacement: d0 + R1·dd (2003), or under the elastic spectrum (2025)",
            ),
            0,
            500,
            units.SIZE,
        ),
    ],
    height: StoreyHeight,
    construction: Construction = GENERAL,
) -> Check:
    return Check("drift", DRIFT_TITLE, _DRIFT_SOURCE, drift / height, DRIFT_LIMITS[construction])
