"""The values of NTC-Mampostería that no source confirmed."""

from typing import Annotated

from calcserver.base import Text, units
from calcserver_masonry.common.factors import Factors, FactorsKind, factor

_INFILL = Text("NTCM 2017 cap. 4", "NTCM 2017 ch. 4")
_REINFORCED = Text("NTCM 2017 cap. 6", "NTCM 2017 ch. 6")

MOST_BRACED_FE = factor(
    "most_braced_fe",
    0.9,
    (0.1, 1),
    "NTCM 2017 3.2.2.4",
    Text(
        "con muros transversales, FE·(1 − H/L') + H/L' ≤ {}",
        "with cross walls, FE·(1 − H/L') + H/L' ≤ {}",
    ),
)
MESH_WITH_WIRES = factor(
    "mesh_with_wires",
    1,
    (0, 1),
    "NTCM 2017 5.4.4",
    Text(
        "con alambres y malla, la cuantía de la malla se suma × {} y VsR se evalúa una sola vez",
        "with wires and mesh, the mesh's steel is added × {} and VsR is evaluated once",
    ),
)
STOREY_STEEL = factor(
    "storey_steel",
    1,
    (0, 1),
    "NTCM 2017 3.1",
    Text(
        "el acero aporta al entrepiso {} × la suma de los VsR de sus muros, con P = σ·AT",
        "steel gives a storey {} × the sum of its walls' VsR, with P = σ·AT",
    ),
)
LEAST_FC = factor(
    "least_fc",
    150,
    (90, 400),
    "NTCM 2017 5.1",
    Text("f'c de castillos y dalas ≥ {}", "f'c of tie-columns and bond beams ≥ {}"),
    units.STRESS,
)
END_ZONES_FROM = factor(
    "end_zones_from",
    4,
    (0, 20),
    "NTCM 2017 5.1",
    Text(
        "los castillos llevan estribos a hc/2 en sus extremos si v'm > {}",
        "tie-columns take ties at hc/2 in their ends where v'm > {}",
    ),
    units.STRESS,
)
END_ZONE_DEPTHS = factor(
    "end_zone_depths",
    2,
    (0, 6),
    "NTCM 2017 5.1",
    Text("la zona extrema mide al menos {}·hc", "an end zone is at least {}·hc long"),
)
LEAST_THICKNESS = factor(
    "least_thickness",
    12,
    (7, 30),
    "NTCM 2017 5.1",
    Text(
        "espesor ≥ {} (las estructuras pequeñas admitirían 10 cm)",
        "thickness ≥ {} (small structures may be allowed 10 cm)",
    ),
    units.SIZE,
)
LARGEST_OPENING = factor(
    "largest_opening",
    40,
    (10, 200),
    "NTCM 2017 5.1",
    Text(
        "se confinan las aberturas de más de {} (60 cm en estructuras pequeñas)",
        "openings over {} are confined (60 cm in small structures)",
    ),
    units.SIZE,
)
MOST_BAR_SPACING = factor(
    "most_bar_spacing",
    80,
    (20, 200),
    _REINFORCED,
    Text("separación del acero vertical ≤ {}", "spacing of vertical steel ≤ {}"),
    units.SIZE,
)
BAR_SPACING_THICKNESSES = factor(
    "bar_spacing_thicknesses",
    6,
    (2, 15),
    _REINFORCED,
    Text("separación del acero vertical ≤ {}·t", "spacing of vertical steel ≤ {}·t"),
)
CRUSHING_STRAIN = factor(
    "crushing_strain",
    0.003,
    (0.001, 0.005),
    "NTCM 2017 3.1.6",
    Text(
        "la mampostería es lineal hasta fallar a una deformación de {}, y no resiste tensión",
        "masonry is linear up to failure at a strain of {}, and takes no tension",
    ),
)
STRUT_WIDTH = factor(
    "strut_width",
    0.25,
    (0.05, 0.5),
    _INFILL,
    Text("puntal de ancho ½√(lc² + lv²) ≤ {}·ld", "strut width ½√(lc² + lv²) ≤ {}·ld"),
)
STRUT_CRUSHING = factor(
    "strut_crushing",
    0.4,
    (0.05, 1),
    _INFILL,
    Text("aplastamiento: {}·FR·f'm·bd·t·cos θ", "crushing: {}·FR·f'm·bd·t·cos θ"),
)
STRUT_SLIDING = factor(
    "strut_sliding",
    0.4,
    (0.05, 1),
    _INFILL,
    Text("deslizamiento: cohesión de {}·v'm", "sliding: a cohesion of {}·v'm"),
)
STRUT_FRICTION = factor(
    "strut_friction",
    0.9,
    (0, 1),
    _INFILL,
    Text("deslizamiento: divisor 1 − {}·FR·tan θ", "sliding: a divisor of 1 − {}·FR·tan θ"),
)
STRUT_TENSION = factor(
    "strut_tension",
    0.5,
    (0.05, 1),
    _INFILL,
    Text("tensión diagonal: {}·FR·v'm·AT·f + VsR", "diagonal tension: {}·FR·v'm·AT·f + VsR"),
)

FACTORS = FactorsKind(globals().values())
Overrides = Annotated[Factors, FACTORS]
