"""Pushover and time history of shear buildings, plane frames and 3D frames.

numba is imported only when an analysis runs.
"""

from calcserver.solver.nonlinear.laws import (
    DEVICES,
    FRAME,
    Bearing,
    Bilinear,
    BucklingBrace,
    Elastic,
    FrictionPendulum,
    Law,
    PeakOriented,
    RubberBearing,
    Spring,
    Viscous,
)
from calcserver.solver.nonlinear.member_ends import (
    Backbone,
    FibreEnds,
    Fibres,
    FibreSection,
    Hinges,
    Interaction,
    PlasticHinge,
    Steel,
)
from calcserver.solver.nonlinear.results import (
    COLLAPSED,
    COMPLETED,
    NOT_CONVERGED,
    Energy,
    History,
    Outcome,
    Output,
    Pushover,
    Response,
    Trace,
)
from calcserver.solver.nonlinear.static_pushover import Push, pushover
from calcserver.solver.nonlinear.structures import (
    Chevron,
    Isolation,
    Link,
    NonlinearFrame,
    ShearBuilding,
    Storey,
    Structure,
)
from calcserver.solver.nonlinear.time_history import (
    COLLAPSE_DRIFT,
    Damping,
    Ground,
    history,
)
from calcserver.solver.nonlinear.vibration import initial_modes
from calcserver.solver.nonlinear.warming import warm_up

__all__ = [
    "COLLAPSED",
    "COLLAPSE_DRIFT",
    "COMPLETED",
    "DEVICES",
    "FRAME",
    "NOT_CONVERGED",
    "Backbone",
    "Bearing",
    "Bilinear",
    "BucklingBrace",
    "Chevron",
    "Damping",
    "Elastic",
    "Energy",
    "FibreEnds",
    "FibreSection",
    "Fibres",
    "FrictionPendulum",
    "Ground",
    "Hinges",
    "History",
    "Interaction",
    "Isolation",
    "Law",
    "Link",
    "NonlinearFrame",
    "Outcome",
    "Output",
    "PeakOriented",
    "PlasticHinge",
    "Push",
    "Pushover",
    "Response",
    "RubberBearing",
    "ShearBuilding",
    "Spring",
    "Steel",
    "Storey",
    "Structure",
    "Trace",
    "Viscous",
    "history",
    "initial_modes",
    "pushover",
    "warm_up",
]
