"""A shear building as rows: one drift for each spring."""

from functools import partial

import numpy as np
from scipy.sparse import csr_array

from calcserver.base import limits
from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import ModelError
from calcserver.base.messages import Text
from calcserver.base.units import GRAVITY
from calcserver.solver.model import LoadCase
from calcserver.solver.nonlinear.assembly import (
    ABSENT,
    Assembly,
    Kind,
    operator_of,
    ordered,
    rows_of,
    spring_rows,
)
from calcserver.solver.nonlinear.structures import ShearBuilding

_STOREY = Text("piso {number}", "storey {number}")
_NO_STOREYS = Text("El edificio no tiene pisos.", "The building has no storeys.")
_NO_HEIGHT = Text(
    "El efecto P-Delta necesita la altura del {storey}.", "P-Delta needs the height of {storey}."
)


def _label(storey: int) -> Text:
    return _STOREY.format(number=storey + 1)


def _load_vector(count: int, loads: LoadCase) -> Array:
    return np.zeros(count) if loads.floor is None else loads.floor[:, 0].copy()


def assemble_shear(building: ShearBuilding) -> Assembly:
    storeys, count = building.storeys, len(building.storeys)
    limits.STOREYS.check(count)
    if not count:
        raise ModelError(_NO_STOREYS)
    mass = np.array([storey.mass for storey in storeys], float)
    heights = np.array([storey.height or np.nan for storey in storeys], float)
    numbers = np.arange(count)

    def difference(upper: Indices, lower: Indices) -> csr_array:
        return operator_of(np.column_stack([lower, upper]), [-1.0, 1.0], count)

    links = [spring for storey in storeys for spring in storey.springs]
    owner = np.repeat(numbers, [len(storey.springs) for storey in storeys])
    springs, laws, dampers = spring_rows(difference(owner, owner - 1), links)
    blocks, above = [springs], numbers[int(building.isolated) :]
    if building.isolated:
        heights[0] = 0.0
        on_slab = difference(above, np.zeros_like(above))
        blocks.append(rows_of(on_slab, Kind.ELASTIC, 0.0, relative_mass=mass[above]))
    if building.pdelta:
        if (unknown := np.isnan(heights)).any():
            raise ModelError(_NO_HEIGHT.format(storey=_label(int(unknown.argmax()))))
        carried = GRAVITY * mass[::-1].cumsum()[::-1]
        softening = -carried[above] / heights[above]
        blocks.append(rows_of(difference(above, above - 1), Kind.ELASTIC, softening))

    rows, positions = ordered(blocks, numbers)
    drift_rows = np.full(count, ABSENT)
    drift_rows[owner] = positions[0]
    return Assembly(
        rows=rows,
        mass=mass,
        sway=np.tile([True, False], (count, 1)),
        storey=numbers,
        floors=np.column_stack([numbers, np.full((count, 2), ABSENT)]),
        floor_cm=np.zeros((count, 2)),
        heights=heights,
        isolated=building.isolated,
        gravity=np.zeros(count),
        load_vector=partial(_load_vector, count),
        place=_label,
        storey_label=_label,
        links=links,
        link_rows=positions[0],
        springs=laws,
        dampers=dampers,
        drift_rows=drift_rows,
    )
