"""Arguments that mean the same in both editions."""

from typing import Annotated

from calcserver.base import Choice, Number, Text, units

DESIGN_LEVELS = ("ND1", "ND2", "ND3")
DESIGN_LEVEL = Choice(
    Text("Nivel de diseño", "Design level"), DESIGN_LEVELS, aliases={1: "ND1", 2: "ND2", 3: "ND3"}
)
R = Number(Text("Factor de reducción de respuesta, R", "Response reduction factor, R"), 1, 8)
TAU = Number(Text("Amplificación dinámica torsional, τ", "Torsional amplification, τ"), 1, 5)
TAU_PRIME = Number(Text("Factor de control torsional, τ'", "Torsional control factor, τ'"), -1, 1)
ACCIDENTAL = Number(
    Text("Excentricidad accidental / ancho de la planta", "Accidental eccentricity / plan width"),
    0,
    0.25,
    units.FRACTION,
)
STABILITY_LIMIT = Number(
    Text("Máximo coeficiente de estabilidad, θmáx", "Greatest stability coefficient, θmax"),
    0,
    0.5,
    units.FRACTION,
    above=True,
)
MODAL_MASS = Number(
    Text(
        "Fracción de la masa en los modos; vacío: 0,90", "Share of mass in the modes; blank: 0.90"
    ),
    0.5,
    1,
    units.FRACTION,
)
LIVE_SHARE = Number(
    Text("Fracción de la carga variable en el peso", "Share of the live load in the weight"),
    0,
    1,
    units.FRACTION,
)


DesignLevel = Annotated[str, DESIGN_LEVEL]
Reduction = Annotated[float, R]
DeadWeight = Annotated[
    float, Number(Text("Carga permanente del nivel", "Dead load of the level"), 0, 1e5, units.FORCE)
]
LiveWeight = Annotated[
    float, Number(Text("Carga variable del nivel", "Live load of the level"), 0, 1e5, units.FORCE)
]
