"""Linear analysis of frames with rigid floors: static, P-Delta, modal and response spectrum."""

from calcserver.solver.linear.frame import LinearFrame, StaticResult
from calcserver.solver.linear.loads import span_moments
from calcserver.solver.linear.modes import Modes, modes_of
from calcserver.solver.linear.storeys import (
    centres_of_rigidity,
    centres_of_shear,
    storey_drifts,
    storey_shears,
    storey_stiffness,
)

__all__ = [
    "LinearFrame",
    "Modes",
    "StaticResult",
    "centres_of_rigidity",
    "centres_of_shear",
    "modes_of",
    "span_moments",
    "storey_drifts",
    "storey_shears",
    "storey_stiffness",
]
