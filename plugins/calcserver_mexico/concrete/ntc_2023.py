"""NTC-Concreto 2023, from third-party work on its text. Ductile frames follow the 2017 rules."""

import math
from dataclasses import dataclass, replace

import numpy as np

from calcserver.base import SECONDARY, Array, Source, Text, Unconfirmed
from calcserver.base.units import CM, KGF_CM2, MM
from calcserver.design.concrete.factors import JointFactors, Reduction, ShearFactors
from calcserver.design.concrete.members import WallSection
from calcserver.design.concrete.rules import (
    OVERRIDES,
    Clause,
    JointShape,
    Provisions,
    Web,
    doubtful,
)
from calcserver.design.concrete.walls import WallCheck
from calcserver.solver.sections.strength import States
from calcserver_mexico.concrete import ntc_2017
from calcserver_mexico.concrete.ntc_2017 import STAND_IN

_NAME = "NTC-Concreto 2023"
_MOST_CONCRETE_SHEAR = 1.25
_TENSION_CANCELS_WALL_SHEAR = 35 * KGF_CM2

PROVISIONAL = Unconfirmed(
    _NAME,
    Text(
        "los requisitos de ductilidad media y alta son los que se recuerdan de 2017, usados en "
        "forma provisional",
        "the requirements for medium and high ductility are those recalled from 2017, used "
        "provisionally",
    ),
    OVERRIDES,
)
FROM_ACI = Unconfirmed(
    _NAME,
    Text(
        "regla de ACI 318-19, recordada, en lugar de una de las NTC que no se conoce",
        "a rule of ACI 318-19, recalled, in place of an NTC rule that is not known",
    ),
    OVERRIDES,
)


def shear_amplifier(aspect: float, overstrength: Array, storeys: int, height: float) -> Array:
    """Ωv·ωv of ACI 318-19, where `overstrength` is Mpr / Mu."""
    count = max(storeys, 0.00028 * height / MM)
    by_modes = 0.9 + count / 10 if count <= 6 else min(1.8, 1.3 + count / 30)
    by_strength = np.maximum(overstrength, 1.5) if aspect > 1.5 else np.ones_like(overstrength)
    return np.minimum(by_strength * (by_modes if aspect >= 2 else 1.0), 3.0)


@dataclass(frozen=True, eq=False)
class Ntc2023(Provisions):
    amplifies_wall_shear: bool = False

    def transition(self, fy: float) -> tuple[float, float]:
        return fy / self.materials.es, fy / self.materials.es + 0.003

    def wall_phi(self, wall: WallSection, gross_area: float, states: States) -> Array:
        """Without symmetry, not above the line from 0.1·f'c·Ag to the balanced load (3.8.2.3)."""
        phi, factors = super().wall_phi(wall, gross_area, states), self.wall.flexure
        if wall.symmetric:
            return phi
        at = np.abs(states.steel_strain - self.transition(wall.grades.fy)[0]).argmin(axis=1)
        balanced = factors.compression * np.take_along_axis(states.axial, at[:, None], axis=1)
        start = np.minimum(0.1 * wall.grades.fc * gross_area, balanced - 1e-6)
        slope = (factors.tension - factors.compression) / (balanced - start)
        on_line = (factors.tension + slope * start) / (1 + slope * np.maximum(states.axial, 0.0))
        return np.minimum(phi, np.maximum(on_line, factors.compression))

    def concrete_shear(self, factors: ShearFactors, web: Web, axial: Array) -> Array:
        """The effect of axial load is not known. Compression is left out, which is safe."""
        by_steel = 2 * (web.tension_steel / web.area) ** (1 / 3)
        if web.has_stirrups:
            coefficient = max(factors.concrete, by_steel)
        else:
            coefficient = by_steel * min(math.sqrt(2 / (1 + 0.04 * web.effective_depth / CM)), 1.0)
        stress = min(coefficient, _MOST_CONCRETE_SHEAR) * self.shear_root(web.grades.fc)
        return np.maximum(stress + np.minimum(axial, 0.0) / (6 * web.gross_area), 0.0) * web.area

    def widest_beam(self, column_width: float, column_depth: float, beam_depth: float) -> float:
        return math.inf

    def joint_coefficient(self, factors: JointFactors, shape: JointShape) -> float:
        lacking = (not shape.column_continues) + (not shape.beam_continues) + (shape.across < 2)
        return (factors.confined, factors.partly_confined, factors.unconfined, factors.isolated)[
            lacking
        ]

    def wall_concrete_shear(
        self, wall: WallSection, aspect: float, axial: Array, edge_area: float
    ) -> Array:
        left = np.maximum(1 + axial / (_TENSION_CANCELS_WALL_SHEAR * wall.web_area), 0.0)
        in_tension = self.wall.slender * left * self.shear_root(wall.grades.fc) * wall.web_area
        return np.where(
            axial < 0, in_tension, super().wall_concrete_shear(wall, aspect, axial, edge_area)
        )

    def wall_design_shear(self, wall: WallCheck) -> Array:
        shear, setting = super().wall_design_shear(wall), wall.setting
        if not self.amplifies_wall_shear:
            return shear
        overstrength = wall.nominal_moments(1.25) / np.maximum(np.abs(wall.loads.moment), 1e-9)
        gain = shear_amplifier(wall.aspect, overstrength, setting.storeys or 1, setting.height)
        return np.where(wall.loads.seismic, gain * shear, shear)

    def least_vertical_ratio(self, aspect: float, provided: float, required: float) -> float:
        return self.wall.least_ratio


def _secondary(section: str) -> Clause:
    return Clause(Source(f"{_NAME} §{section}", SECONDARY))


_STAND_IN = doubtful(_NAME, FROM_ACI)._replace(stand_in=STAND_IN)
_PROVISIONAL = doubtful(_NAME, PROVISIONAL)
_CLAUSES = {
    "section": _secondary("3.6.1, §3.8.2"),
    "beam": _secondary("6.3.5"),
    "beam.flexure": _secondary("3.6.1, §3.8.2"),
    "column": _secondary("6.4.3.1.1"),
    "column.flexure": _secondary("3.8.2, §5.3.2, §5.4.1"),
    "column.spiral": _PROVISIONAL,
    "wall": _secondary("6.5.5.3.3"),
    "wall.flexure": _secondary("3.6.1, §3.8.2"),
    "wall.shear_limit": _STAND_IN,
    **{
        f"{member}.{topic}": clause
        for member in ("beam", "column")
        for topic, clause in {
            "shear": _secondary("5.5"),
            "shear.tension": _STAND_IN,
            "shear_limit": _secondary("5.5"),
            "least_stirrups": _secondary("6.3.5.4"),
            "spacing": _secondary("6.3.7.6"),
        }.items()
    },
    **ntc_2017.shared_clauses(_NAME, FROM_ACI),
}
_DUCTILE_CLAUSES = _CLAUSES | {
    **dict.fromkeys(
        ("beam", "beam.shear", "column", "column.shear", "joint", "wall"), _PROVISIONAL
    ),
    "beam.least_steel": _CLAUSES["beam"],
    "joint.shear": _STAND_IN,
}
_TIED, _SPIRAL = Reduction(0.9, 0.65), Reduction(0.9, 0.75)


def _shear(earlier: ShearFactors) -> ShearFactors:
    return replace(
        earlier,
        most=2.2,
        dense_above=1.1,
        least_steel=0.2,
        least_steel_floor=3.5 * KGF_CM2,
        on_steel=True,
        most_spacing=60 * CM,
    )


def _from_2017(earlier: Provisions, clauses: dict[str, Clause]) -> Ntc2023:
    joint = earlier.joint
    return Ntc2023(
        replace(earlier.materials, beta1_constant_to=300 * KGF_CM2),
        replace(
            earlier.beam,
            flexure=_TIED,
            shear=_shear(earlier.beam.shear),
            least_steel=0.8,
            least_steel_floor=14 * KGF_CM2,
            least_steel_waiver=earlier.beam.least_steel_waiver if joint else 4 / 3,
            most_of_balanced=earlier.beam.most_of_balanced if joint else 0.9,
            tension_controlled=True,
        ),
        replace(earlier.column, tied=_TIED, spiral=_SPIRAL, shear=_shear(earlier.column.shear)),
        joint and replace(joint, confined=5.3, partly_confined=4.0, unconfined=3.2, isolated=2.1),
        replace(earlier.wall, flexure=_TIED, squat=0.8, most_shear=2.1),
        clauses,
    )


LOW = _from_2017(ntc_2017.LOW, _CLAUSES)
MEDIUM = _from_2017(ntc_2017.MEDIUM, _DUCTILE_CLAUSES)
HIGH = replace(
    _from_2017(
        ntc_2017.HIGH,
        _DUCTILE_CLAUSES | {"column.axial": _secondary("8.4.2.3"), "wall.shear": _STAND_IN},
    ),
    amplifies_wall_shear=True,
)
