"""The earthquake of one direction on a model, by either method, with its torsion."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Table, Text
from calcserver.design.code import ShearScaling
from calcserver.design.drift import SUFFIXES
from calcserver.design.response import Response, envelope
from calcserver.design.statics import at_levels
from calcserver.design.structure import Structure
from calcserver_venezuela.common import level_tables, static
from calcserver_venezuela.common.calculation import CoveninCalculation
from calcserver_venezuela.common.level_tables import titled
from calcserver_venezuela.common.measures import plan_of, storey_rigidity
from calcserver_venezuela.common.torsion import Torques, in_one_sense, moments_at_levels

FORCES_TITLE = Text("Fuerzas estáticas equivalentes", "Equivalent static forces")
TORSION_TITLE = Text("Torsión estática equivalente", "Equivalent static torsion")


class Earthquake(NamedTuple):
    """Design values. `plain` has the masses at their centres; `response`, the worse torsion."""

    plain: Response
    response: Response
    tables: list[Table]
    scaling: ShearScaling


def twisted(
    structure: Structure, direction: int, forces: Array, torques: Torques, centres: Array
) -> list[Response]:
    """Under the forces with the storey torques of each sense, about those centres of rigidity."""
    plain, across = structure.lateral(direction, forces), 1 - direction
    masses, rigidity = structure.levels.centres[:, across], centres[:, across]
    return [
        plain + structure.torsion(moments_at_levels(one, forces, masses, rigidity, direction))
        for one in in_one_sense(torques, forces, masses, rigidity)
    ]


def static_earthquake(
    calculation: CoveninCalculation, structure: Structure, direction: int
) -> Earthquake:
    levels, suffix = structure.levels, SUFFIXES[direction]
    calculation.state_rayleigh(direction, structure.rayleigh_period(direction))
    shear = calculation.static_shear(direction)
    top = calculation.of("top_force", direction)
    found = static.distribution(shear, top, levels.weights, levels.heights)
    plan = plan_of(structure, direction, found.F)
    torques = calculation.torques(found.V, plan)
    cases = twisted(structure, direction, found.F, torques, storey_rigidity(structure)[0])
    forces_table = level_tables.forces_table(
        f"static_{suffix}",
        titled(FORCES_TITLE, direction),
        calculation.clauses.static,
        levels,
        found,
        (f"static_shear_{suffix}", f"top_force_{suffix}"),
    )
    torsion_table = level_tables.torsion_table(
        f"torsion_{suffix}",
        titled(TORSION_TITLE, direction),
        calculation,
        plan,
        torques,
        {"v": level_tables.linked(forces_table.key, "v", found.V)},
    )
    by_spectrum = calculation.of("mu", direction) * calculation.of("ordinate", direction)
    unscaled, least = by_spectrum * structure.weight, calculation.of("minimum_shear", direction)
    return Earthquake(
        structure.lateral(direction, found.F),
        envelope(cases),
        [forces_table, torsion_table],
        ShearScaling.up_to_minimum(unscaled, least, calculation.clauses.least_coefficient),
    )


def modal_earthquake(
    calculation: CoveninCalculation, structure: Structure, direction: int
) -> Earthquake:
    period, levels = structure.dominant_period(direction), structure.levels
    calculation.state_mode(direction, period)
    calculation.least_modal_shear(direction)
    plain = structure.spectral(direction, calculation.spectrum(direction).ordinates)
    plain = plain.scaled(
        calculation.scale(direction, float(plain.shears[0, direction]), "least_shear")
    )
    shears = plain.shears[:, direction]
    torques = calculation["accidental"] * levels.width_across(direction) * shears
    table = level_tables.accidental_table(calculation, levels, direction, shears, torques)
    unscaled, least = (calculation.of(key, direction) for key in ("analysed_shear", "least_shear"))
    return Earthquake(
        plain,
        plain + structure.torsion(at_levels(torques)),
        [table],
        ShearScaling.up_to_minimum(unscaled, least, calculation.clauses.modal),
    )


def with_member_factors(structure: Structure, response: Response, factors: Array) -> Response:
    """`factors` are by storey."""
    by_bar = factors[structure.model.storeys, None]
    return replace(response, member_forces=response.member_forces * by_bar)


def with_second_order(structure: Structure, response: Response, theta: Array) -> Response:
    """Each storey's drift grows by 1/(1 − θ); a floor's members take the worse of two storeys."""
    factors = 1 / (1 - theta)
    return replace(
        with_member_factors(structure, response, np.maximum(factors, np.append(factors[1:], 1))),
        displacements=response.displacements * factors.max(),
        edge_displacements=response.edge_displacements * factors.max(),
        drifts=response.drifts * factors[:, None],
        edge_drifts=response.edge_drifts * factors[:, None, None],
    )
