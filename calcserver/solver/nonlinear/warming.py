"""Compiling the kernels before anything waits for them."""

import numpy as np

from calcserver.solver.nonlinear.kernels.layout import FIBRE
from calcserver.solver.nonlinear.laws import Elastic, Spring
from calcserver.solver.nonlinear.structures import ShearBuilding, Storey
from calcserver.solver.nonlinear.time_history import Damping, Ground, history


def warm_up() -> None:
    """Compile them, or load them from disk."""
    from calcserver.solver.nonlinear.kernels.bending import bend

    building = ShearBuilding([Storey(1.0, [Spring(Elastic(1.0))])])
    history(building, Ground([0.0, 1.0], 1.0), Damping(0.0, 0.0))
    bend(np.zeros(0, FIBRE), 0.0, np.zeros(0), np.zeros(0), np.zeros(0))
