"""The parameters that both editions ask for."""

from calcserver.base import Field, Text
from calcserver.design.parameters import optional, required
from calcserver_venezuela.common import arguments, combinations
from calcserver_venezuela.common.deformations import SECOND_ORDER_LIMIT
from calcserver_venezuela.common.regularity import Irregularities

DESIGN_LEVEL = required("design_level", "Nivel de diseño", "Design level", arguments.DESIGN_LEVEL)
DECLARED = required(
    "irregularities",
    "Irregularidades declaradas",
    "Declared irregularities",
    Irregularities(
        Text(
            "«ninguna», o las que el modelo no ve: a.2 entrepiso débil; a.4 masa creciente; a.8 "
            "falta de conexión; a.9 columna corta; b.3 no ortogonal; b.4 diafragma flexible",
            '"none", or those that the model cannot see: a.2 weak storey; a.4 growing mass; a.8 '
            "unconnected members; a.9 short column; b.3 non-orthogonal; b.4 flexible diaphragm",
        )
    ),
)
WAIVED = optional(
    "waived",
    "Irregularidades descartadas",
    "Dismissed irregularities",
    Irregularities(
        Text(
            "Las medidas que el proyectista descarta, como b.4 en un solo piso",
            "Measured ones that the engineer dismisses, such as b.4 on a single floor",
        )
    ),
)
COMBINING = (
    Field(
        "directions",
        Text("Combinación de direcciones", "Combination of directions"),
        combinations.DIRECTIONS,
        combinations.THIRTY_PERCENT,
    ),
    Field("gamma", Text("Factor γ de CV", "Factor γ on CV"), combinations.LIVE_FACTOR, 1.0),
)
TORSION_FACTORS = (
    optional("tau", "τ propio", "Own τ", arguments.TAU),
    optional("tau_prime", "τ' propio", "Own τ'", arguments.TAU_PRIME),
)
STABILITY = (
    optional("stability_limit", "θ máximo", "Greatest θ", arguments.STABILITY_LIMIT),
    optional("second_order_limit", "θ que exige P-Δ", "θ that requires P-Δ", SECOND_ORDER_LIMIT),
)
MODAL_MASS = optional(
    "modal_mass", "Masa modal exigida", "Modal mass required", arguments.MODAL_MASS
)
