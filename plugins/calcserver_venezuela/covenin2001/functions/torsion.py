"""Equivalent static torsion, and what it does to each frame."""

from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Choice,
    InputError,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import Shear, per_storey
from calcserver_venezuela.common import regularity
from calcserver_venezuela.common.arguments import TAU, TAU_PRIME
from calcserver_venezuela.common.torsion import design_arms, moments_at_levels, senses
from calcserver_venezuela.covenin2001.functions.frames import (
    STATICS,
    Coordinate,
    Coordinates,
    Forces,
    Stiffnesses,
)
from calcserver_venezuela.covenin2001.tables import ACCIDENTAL_ECCENTRICITY, clause

SOURCE = clause("9.5")
OMEGA_RANGES = Unconfirmed(
    SOURCE.clause,
    Text(
        "los tramos de τ terminan en Ω = 1 y Ω = 2, y se evalúan con los ε y Ω de cada entrepiso",
        "the ranges of τ end at Ω = 1 and Ω = 2, and are taken with each storey's ε and Ω",
    ),
    "tau",
)

_ECCENTRICITY = Number(
    Text(
        "Distancia entre los centros de cortante y de rigidez, sin signo",
        "Distance between the centres of shear and of rigidity, unsigned",
    ),
    0,
    200,
    units.LENGTH,
)
_TORQUE = Number(Text("Momento torsor de entrepiso", "Storey torque"), -1e8, 1e8, units.MOMENT)
_TWIST = Number(
    Text("Rigidez torsional por radián, Kt", "Torsional stiffness per radian, Kt"),
    0,
    1e13,
    units.MOMENT,
    above=True,
)
_DIRECTION = Choice(Text("Dirección de las fuerzas", "Direction of the forces"), ("X", "Y"))
_OUT_OF_RANGE = Text(
    "{ratio} = {value:.3f} excede el límite {limit:g} (irregularidad {irregularity}): no se admite "
    "la torsión estática equivalente; use el análisis dinámico espacial",
    "{ratio} = {value:.3f} is past the limit {limit:g} (irregularity {irregularity}): equivalent "
    "static torsion is not allowed; use spatial dynamic analysis",
)
_KT_TOO_SMALL = Text(
    "Kt es menor que el aporte de estos pórticos; debe sumar ambas direcciones (¿unidades?)",
    "Kt is less than what these frames give; it must add both directions (units?)",
)


def _length(es: str, en: str) -> Number:
    return Number(Text(es, en), 0, 500, units.LENGTH, above=True)


class Torsion(NamedTuple):
    tau: float
    tau_prime: float
    Mt1: float
    Mt2: float
    epsilon: float
    Omega: float


@cell_function(
    "VE_COVENIN2001_TORSION",
    Text(
        "Momentos torsores de un entrepiso, respecto a su centro de rigidez",
        "Torques of a storey, about its centre of rigidity",
    ),
    SOURCE,
    {
        "tau": Value(TAU.help),
        "tau_prime": Value(TAU_PRIME.help),
        "Mt1": Value(Text("V·(τ·e + 0,06·B)", "V·(τ·e + 0.06·B)"), units.MOMENT),
        "Mt2": Value(Text("V·(τ'·e − 0,06·B)", "V·(τ'·e − 0.06·B)"), units.MOMENT),
        "epsilon": Value(Text("e / r", "e / r")),
        "Omega": Value(Text("rt / r", "rt / r")),
    },
)
def torsion(
    shear: Shear,
    eccentricity: Annotated[float, _ECCENTRICITY],
    inertial_radius: Annotated[float, _length("Radio inercial, r", "Inertial radius, r")],
    torsional_radius: Annotated[float, _length("Radio torsional, rt", "Torsional radius, rt")],
    plan_width: Annotated[float, _length("Ancho B, normal al sismo", "Width B, across the shear")],
    *,
    tau: Annotated[float | None, TAU] = None,
    tau_prime: Annotated[float | None, TAU_PRIME] = None,
) -> Torsion:
    _refuse_irregular(eccentricity, inertial_radius, torsional_radius)
    epsilon, omega = eccentricity / inertial_radius, torsional_radius / inertial_radius
    if tau is None:
        tau = _amplification(epsilon, omega)
    if tau_prime is None:
        tau_prime = min(max(6 * (omega - 1) - 0.6, -1.0), 1.0)
    accidental = ACCIDENTAL_ECCENTRICITY * plan_width
    first, second = design_arms(eccentricity, accidental, tau, tau_prime)
    return Torsion(tau, tau_prime, shear * first, shear * second, epsilon, omega)


def _refuse_irregular(*lengths: float) -> None:
    measures = regularity.of_torsion(*np.array(lengths)[:, None])
    for (irregularity, ratio, limit, _), value, _, highest in regularity.assess(measures):
        if highest is not None:
            raise InputError(
                _OUT_OF_RANGE.format(
                    ratio=ratio, value=value, limit=limit, irregularity=irregularity
                )
            )


def _amplification(epsilon: float, omega: float) -> float:
    OMEGA_RANGES.flag()
    if omega <= 1:
        return 1 + (4 - 16 * epsilon) * omega
    rest = max(2 - omega, 0.0)
    return 1 + (4 - 16 * epsilon * rest) * rest**4


@cell_function(
    "VE_FRAME_SHEARS",
    Text(
        "Cortante de los pórticos de una dirección en un entrepiso, con torsión",
        "Shear in the frames of one direction in a storey, with torsion",
    ),
    STATICS,
    {
        "direct": Value(Text("Cortante sin torsión", "Shear without torsion"), units.FORCE, True),
        "design": Value(Text("Con el peor torsor", "With the worse torque"), units.FORCE, True),
        "cross": Value(
            Text("Por el torsor del sismo normal", "From the torque of the cross earthquake"),
            units.FORCE,
            many=True,
        ),
    },
)
def frame_shears(
    shear: Shear,
    torque_1: Annotated[float, _TORQUE],
    torque_2: Annotated[float, _TORQUE],
    stiffnesses: Stiffnesses,
    positions: Coordinates,
    shear_centre: Coordinate,
    torsional_stiffness: Annotated[float, _TWIST],
    cross_torque: Annotated[float | None, _TORQUE] = None,
) -> dict[str, Array | None]:
    same_length(stiffnesses=stiffnesses, positions=positions)
    shares = stiffnesses / stiffnesses.sum()
    centre = shares @ positions
    arms = (positions - centre) * senses(shear_centre - centre)
    if stiffnesses @ arms**2 > 1.001 * torsional_stiffness:
        raise InputError(_KT_TOO_SMALL).at("torsional_stiffness")
    direct, per_torque = shear * shares, stiffnesses * arms / torsional_stiffness
    return {
        "direct": direct,
        "design": np.abs(direct + np.outer([torque_1, torque_2], per_torque)).max(axis=0),
        "cross": None if cross_torque is None else np.abs(cross_torque * per_torque),
    }


@cell_function(
    "VE_FLOOR_MOMENTS",
    Text(
        "Momentos de piso que, con las fuerzas en los centros de masas, dan los torsores; los "
        "centros son coordenadas normales al sismo",
        "Floor moments that, with the forces at the centres of mass, give the storey torques; "
        "the centres are coordinates across the earthquake",
    ),
    STATICS,
    Value(Text("Momento antihorario por nivel", "Anticlockwise floor moment"), units.MOMENT, True),
)
def floor_moments(
    torques: Annotated[Array, per_storey(_TORQUE)],
    forces: Forces,
    mass_centres: Coordinates,
    rigidity_centres: Coordinates,
    direction: Annotated[str, _DIRECTION],
) -> Array:
    same_length(
        torques=torques, forces=forces, mass_centres=mass_centres, rigidity_centres=rigidity_centres
    )
    return moments_at_levels(torques, forces, mass_centres, rigidity_centres, "XY".index(direction))
