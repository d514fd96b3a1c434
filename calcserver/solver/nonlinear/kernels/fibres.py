"""A member with a fibre section at each end; compression is positive.

What a section deforms beyond its own initial elasticity, over the hinge length, is lumped at
its end. The six unknowns are the strain and the two curvatures of each section.
"""

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.algebra import eliminate
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import FIBRE_ROWS, LEAST_TANGENT, Record, Records

_ROW_OF = (0, 1, 3, 0, 2, 4)  # the member row on which each unknown acts
_UNKNOWNS = 6
_STRAIN_TOLERANCE = 1e-13
_NEWTON_EVALUATIONS, _MOST_EVALUATIONS = 40, 1000
_SHORTEST_STEP = 1 / 40

# Columns of the scratch table, which has one row for each unknown. It starts with the Jacobian.
_EXCESS = 6
_COUPLING = 7  # five columns: the member's elastic stiffness, then its solution
_SECTION = 12  # three columns: the section's tangent
_YIELDING = 15  # three columns: how the hinge deforms with the section
_FORCE, _HINGE, _STEP, _CHANGE = 18, 19, 20, 21


@inlined
def steel_stress(fibre: Record, strain: float) -> tuple[float, float]:
    modulus = fibre["modulus"]
    stress = fibre["stress"] + modulus * (strain - fibre["strain"])
    hardening = fibre["hardening"] * modulus
    margin = (1.0 - fibre["hardening"]) * fibre["strength"]
    bounded = min(max(stress, hardening * strain - margin), hardening * strain + margin)
    fibre["trial_strain"], fibre["trial_stress"] = strain, bounded
    return bounded, modulus if bounded == stress else hardening


@inlined
def concrete_stress(fibre: Record, strain: float) -> tuple[float, float]:
    """Kent-Park with Karsan-Jirsa unloading. The state is the farthest point on the envelope."""
    farthest, reached, peak = fibre["strain"], fibre["stress"], fibre["peak_strain"]
    if strain < farthest:
        fibre["trial_strain"], fibre["trial_stress"] = farthest, reached
        if strain <= 0.0:
            return 0.0, 0.0
        n = min(farthest, fibre["crushing_strain"]) / peak
        unloaded = peak * (0.145 * n * n + 0.13 * n if n < 2.0 else 0.707 * (n - 2.0) + 0.834)
        slope = min(reached / (farthest - unloaded), fibre["modulus"])
        stress = reached + slope * (strain - farthest)
        return (stress, slope) if stress > 0.0 else (0.0, 0.0)
    if strain <= peak:
        n = strain / peak
        stress, slope = fibre["strength"] * n * (2.0 - n), fibre["modulus"] * (1.0 - n)
    elif strain < fibre["crushing_strain"]:
        slope = (fibre["residual"] - fibre["strength"]) / (fibre["crushing_strain"] - peak)
        stress = fibre["strength"] + slope * (strain - peak)
    else:
        stress, slope = fibre["residual"], 0.0
    fibre["trial_strain"], fibre["trial_stress"] = strain, stress
    return stress, slope


@called
def _integrate(end: Record, fibres: Records, table: Array, top: int, convex: bool) -> None:
    """Write the section's forces and tangent, and its hinge's deformation, from row `top`."""
    axial, about_y, about_z = end["trial_strain"][0], end["trial_strain"][1], end["trial_strain"][2]
    n = my = mz = k = kz = ky = kzz = kyz = kyy = 0.0
    for at in range(end["start"], end["stop"]):
        fibre = fibres[at]
        y, z = fibre["y"], fibre["z"]
        strain = axial + about_y * z + about_z * y
        stress, slope = (
            concrete_stress(fibre, strain) if fibre["concrete"] else steel_stress(fibre, strain)
        )
        force = stress * fibre["area"]
        if slope == 0.0 or (convex and slope < 0.0):
            slope = LEAST_TANGENT * fibre["modulus"]
        stiffness = slope * fibre["area"]
        n, my, mz = n + force, my + force * z, mz + force * y
        k, kz, ky = k + stiffness, kz + stiffness * z, ky + stiffness * y
        kzz, kyz, kyy = kzz + stiffness * z * z, kyz + stiffness * y * z, kyy + stiffness * y * y
    forces, tangent = (n, my, mz), (k, kz, ky, kz, kzz, kyz, ky, kyz, kyy)
    for a in range(3):
        table[top + a, _FORCE] = forces[a] + end["elastic"][a] * end["trial_strain"][a]
        for b in range(3):
            table[top + a, _SECTION + b] = tangent[3 * a + b]
        table[top + a, _SECTION + a] += end["elastic"][a]
    for a in range(3):
        inelastic = end["trial_strain"][a]
        for b in range(3):
            inelastic -= end["flexibility"][a, b] * table[top + b, _FORCE]
            share = 1.0 if a == b else 0.0
            for c in range(3):
                share -= end["flexibility"][a, c] * table[top + c, _SECTION + b]
            table[top + a, _YIELDING + b] = end["length"] * share
        table[top + a, _HINGE] = end["length"] * inelastic


@inlined
def _elastic(stiffness: Array, row: int, a: int, b: int) -> float:
    return stiffness[abs(a - b), row + min(a, b)] if abs(a - b) < 2 else 0.0


@called
def _mismatch(
    ends: Records, row: int, stiffness: Array, before: Array, force: Array, table: Array
) -> float:
    """Write the sections' forces less the member's, and the Jacobian. Returns a squared strain."""
    for r in range(FIBRE_ROWS):
        table[r, _CHANGE] = -before[row + r]
    for a in range(_UNKNOWNS):
        table[_ROW_OF[a], _CHANGE] += table[a, _HINGE]
    size = 0.0
    for a in range(_UNKNOWNS):
        excess = table[a, _FORCE] - force[row + _ROW_OF[a]]
        for r in range(FIBRE_ROWS):
            table[a, _COUPLING + r] = _elastic(stiffness, row, _ROW_OF[a], r)
            excess += table[a, _COUPLING + r] * table[r, _CHANGE]
        table[a, _EXCESS] = excess
        flexibility = ends[a // 3]["flexibility"]
        size += excess * excess * flexibility[a % 3, a % 3] * flexibility[0, 0]
        for b in range(_UNKNOWNS):
            top = b - b % 3
            entry = table[a, _SECTION + b % 3] if a // 3 == b // 3 else 0.0
            for c in range(top, top + 3):
                entry += table[a, _COUPLING + _ROW_OF[c]] * table[c, _YIELDING + b % 3]
            table[a, b] = entry
    return size


@called
def _conclude(
    row: int,
    stiffness: Array,
    before: Array,
    plastic: Array,
    force: Array,
    tangent: Array,
    table: Array,
) -> None:
    eliminate(table, _UNKNOWNS, _COUPLING + FIBRE_ROWS)
    for r in range(FIBRE_ROWS):
        plastic[row + r] = before[row + r] + table[r, _CHANGE]
        a = (0, 1, 4, 2, 5)[r]
        force[row + r] = table[a, _FORCE]
        for other in range(r, FIBRE_ROWS):
            entry = 0.0
            for c in range(3):
                entry += table[a, _SECTION + c] * table[a - a % 3 + c, _COUPLING + other]
            tangent[other - r, row + r] = entry


@called
def deform_fibre_ends(
    row: int,
    ends: Records,
    fibres: Records,
    table: Array,
    stiffness: Array,
    before: Array,
    plastic: Array,
    force: Array,
    tangent: Array,
) -> bool:
    """Turn the elastic trial forces into the true ones by damped Newton. False if that fails.

    Crushing can leave no solution nearby. Half steps that ignore the softening then slide to one.
    """
    best, share = 0.0, 0.0
    for evaluation in range(_MOST_EVALUATIONS):
        convex = evaluation >= _NEWTON_EVALUATIONS
        for end in range(2):
            _integrate(ends[end], fibres, table, 3 * end, convex)
        size = _mismatch(ends, row, stiffness, before, force, table)
        if size <= _STRAIN_TOLERANCE**2:
            _conclude(row, stiffness, before, plastic, force, tangent, table)
            return True
        if size >= best and share > _SHORTEST_STEP and not convex:
            share *= 0.5
            move = share
        else:
            eliminate(table, _UNKNOWNS, _EXCESS + 1)
            for a in range(_UNKNOWNS):
                table[a, _STEP] = table[a, _EXCESS]
            best, share, move = size, 1.0, -0.5 if convex else -1.0
        for a in range(_UNKNOWNS):
            ends[a // 3]["trial_strain"][a % 3] += move * table[a, _STEP]
    for a in range(_UNKNOWNS):
        ends[a // 3]["trial_strain"][a % 3] = ends[a // 3]["strain"][a % 3]
    return False
