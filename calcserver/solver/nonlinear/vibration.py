"""Modes at the initial stiffness, with links and isolators, without P-Delta."""

from dataclasses import replace

import numpy as np
from scipy.sparse import diags_array
from scipy.sparse.linalg import splu

from calcserver.solver.linear import Modes, modes_of
from calcserver.solver.nonlinear.engine import assemble, instability
from calcserver.solver.nonlinear.structures import Structure


def initial_modes(structure: Structure, count: int | None = None) -> Modes:
    """The `count` longest modes, or all. A viscous damper adds no stiffness."""
    assembly = assemble(replace(structure, pdelta=False))
    rows, floors = assembly.rows, assembly.floors.ravel()
    bands = [rows.coupling[:-1], rows.stiffness, rows.coupling[:-1]]
    matrix = (rows.operator.T @ diags_array(bands, offsets=[-1, 0, 1]) @ rows.operator).tocsc()
    moving = np.flatnonzero(floors >= 0)
    kept = floors[moving]
    inner = np.setdiff1d(np.arange(matrix.shape[0]), kept)
    condensed = matrix[kept][:, kept].toarray()
    if inner.size:
        coupling = matrix[inner][:, kept].toarray()
        try:
            condensed -= coupling.T @ splu(matrix[inner][:, inner]).solve(coupling)
        except RuntimeError:
            raise instability(assembly, int(inner[matrix.diagonal()[inner].argmin()])) from None
    if (loose := condensed.diagonal() <= 0).any():
        raise instability(assembly, int(kept[loose.argmax()]))
    stiffness = np.zeros((len(floors), len(floors)))
    stiffness[np.ix_(moving, moving)] = condensed
    masses = np.append(assembly.mass, 0.0)[assembly.floors]
    return modes_of(stiffness, masses[:, 0], assembly.floor_cm, masses[:, 2], count)
