"""What the proposed system must also prove: shear, a code's minima, and the model's premises."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Check,
    Source,
    Step,
    Text,
    collecting_notes,
    joined,
    units,
)
from calcserver.design.assessment.shaking import energy_check
from calcserver.design.building import Beam, Column, Wall
from calcserver.design.drift import AXES
from calcserver.design.modelling import BuildingModel
from calcserver.solver.nonlinear import (
    BucklingBrace,
    NonlinearFrame,
    Output,
    Push,
    Viscous,
    pushover,
)
from calcserver_devices.comparison.checks import ANALYSIS, Runs
from calcserver_devices.comparison.choices import ISOLATED
from calcserver_devices.comparison.hinges import strength_name
from calcserver_devices.comparison.minima import Floors
from calcserver_devices.comparison.versions import Systems
from calcserver_devices.nch2745_2003.spectrum import clause

_PUSHED_DRIFT, _PUSH_STEPS = 0.02, 100

_TYPED = Source(Text("Exigencia ingresada", "Requirement as entered"), MECHANICS)
_SHEARS: Mapping[type, tuple[str, Text]] = {
    Beam: ("beam_shear", Text("Corte en vigas", "Shear in beams")),
    Column: ("column_shear", Text("Corte en columnas", "Shear in columns")),
    Wall: ("wall_shear", Text("Corte en muros", "Shear in walls")),
}
_PEAK = Text("Corte de las historias", "Shear of the histories")
_NO_STRENGTH = Text(
    "falta la resistencia a corte de «{name}»", 'the shear strength of "{name}" is missing'
)
_LEAST_SHEAR = Text("Corte mínimo de la norma", "The code's least shear")
_NO_CODE_SHEAR = Text(
    "no se ingresó el corte mínimo de la norma", "the code's least shear was not entered"
)
_UNCHECKED = {
    "eccentricity": (
        Text("Torsión accidental", "Accidental torsion"),
        Text(
            "no se ingresó la excentricidad accidental, y las historias no la llevan",
            "no accidental eccentricity was entered, and the histories have none",
        ),
    ),
    "own_braces": (
        Text("Diagonales propias del edificio", "The building's own braces"),
        Text(
            "se mantienen elásticas, y su resistencia no se revisa",
            "they stay elastic, and their strength is not checked",
        ),
    ),
    "least_displacement": (
        Text("Desplazamiento mínimo de la norma", "The code's least displacement"),
        Text(
            "ingréselo, o use el espectro de NCh2745 e indique la superestructura",
            "enter it, or use the spectrum of NCh2745 and name the superstructure",
        ),
    ),
    "maximum_earthquake": (
        Text("Aisladores bajo el sismo máximo", "Isolators under the maximum earthquake"),
        Text(
            "su estabilidad y su carrera se revisaron con un sismo menor que el máximo",
            "their stability and travel were checked under less than the maximum earthquake",
        ),
    ),
}
_BUCKLED = Text(
    "hay diagonales que pandean: no se revisan su fractura ni el desbalance sobre la viga",
    "some diagonals buckle: their fracture and the unbalance on the beam are not checked",
)

ShearStrengths = Mapping[tuple[str, int], tuple[float, float | None]]
"""By the name of a section or wall and the storey: along its depth, then across it."""


class Group(NamedTuple):
    """The members of one section, or one wall, in one storey."""

    kind: type
    name: str
    storey: int

    @property
    def planes(self) -> int:
        return 2 if self.kind is Column else 1


class Requirements(NamedTuple):
    """The engineer's; what is None leaves a check undone. `shear_factor` is for overstrength."""

    shear_strengths: ShearStrengths
    shear_factor: float
    eccentricity: float | None
    code_shear: float | None
    least_displacement: float | None
    is_maximum_earthquake: bool

    @property
    def shifts(self) -> list[tuple[float, float]]:
        """The four places of the masses."""
        share = self.eccentricity
        return list(product((share, -share), (share, -share))) if share else []


def first_hinge_shear(frame: NonlinearFrame, pattern: Array, direction: int) -> float:
    """The largest base shear before any hinge yields, in the weaker sense."""
    shears = []
    for sense in (1, -1):
        reach = _PUSHED_DRIFT * float(frame.model.floor_z[-1])
        # The second push ends where the first found a hinge, and so has finer steps.
        for _ in range(2):
            push = Push(pattern, sense * reach, _PUSH_STEPS, direction)
            with collecting_notes(pass_on=False):
                curve = pushover(frame, push, Output(storey_forces=False))
            first = float(np.nanmin(np.abs(curve.first_yield), initial=np.inf))
            reach = min(first, reach) or reach
        shears.append(curve.base_shear[curve.roof_displacement < first].max(initial=0.0))
    return float(min(shears))


@dataclass(frozen=True, eq=False)
class Acceptance:
    """`floors` are NCh2745's, for an isolated building on its spectrum."""

    model: BuildingModel
    systems: Systems
    requirements: Requirements
    floors: Floors | None

    @property
    def least_displacement(self) -> float:
        typed = self.requirements.least_displacement or 0.0
        return max(typed, self.floors.least_displacement) if self.floors else typed

    def checks(self, runs: Runs) -> Iterator[Check]:
        """The `runs` must have their members' shears."""
        yield from self._member_shears(runs)
        yield from _braces(runs)
        yield energy_check(float(runs.values("energy_error").max()))
        if runs.version.shift is None:
            yield from (self._least_shear(runs, direction) for direction in (0, 1))
            yield from self._unchecked(runs)

    def shear_demands(self, all_runs: Sequence[Runs]) -> dict[Group, Array]:
        """The largest of each group, along its depth and across it, before overstrength."""
        peaks = np.max([runs.designs("member_shears") for runs in all_runs], axis=0).reshape(-1, 2)
        bars = defaultdict(list)
        for bar, member in enumerate(self.model.members):
            if isinstance(member, Beam | Column | Wall):
                bars[Group(type(member), strength_name(member), member.storey)].append(bar)
        return {group: peaks[own].max(axis=0)[: group.planes] for group, own in bars.items()}

    def _member_shears(self, runs: Runs) -> Iterator[Check]:
        factor = self.requirements.shear_factor
        overstrength = Step("", Text("Sobrerresistencia", "Overstrength"), factor, symbol="Ω")
        for (kind, name, storey), shears in self.shear_demands([runs]).items():
            strengths = self.requirements.shear_strengths.get((name, storey), (None, None))
            for shear, strength in zip(shears.tolist(), strengths, strict=False):
                yield Check(
                    *_SHEARS[kind],
                    _TYPED,
                    factor * shear,
                    strength,
                    units.FORCE,
                    joined([name, self.model.frame.storey_label(storey)]),
                    "Ω·V ≤ φ·Vn",
                    [overstrength, Step("", _PEAK, shear, units.FORCE, symbol="V")],
                    None if strength else _NO_STRENGTH.format(name=name),
                )

    def _least_shear(self, runs: Runs, direction: int) -> Check:
        """On a fixed base. Forces are uniform under NCh2745 (§7.5), and otherwise triangular."""
        levels, typed, floors = self.model.levels, self.requirements.code_shear, self.floors
        links = [one for one in runs.version.frame.links if not isinstance(one.spring.law, Viscous)]
        frame = replace(self.systems.bare, links=links)
        pattern = levels.weights if floors else levels.weights * levels.heights
        required = floors.least_Vs if floors else typed
        strength = first_hinge_shear(frame, pattern, direction)
        fails = required is not None and required > strength
        hinging = Text("Corte a la primera rótula", "Shear at the first hinge")
        return Check(
            "least_shear",
            _LEAST_SHEAR,
            clause("§7.4.3, §8.3") if floors else _TYPED,
            required,
            strength,
            units.FORCE,
            AXES[direction],
            "Vmin ≤ V1",
            [Step("", hinging, strength, units.FORCE, symbol="V1")],
            None if typed or fails else _NO_CODE_SHEAR,
        )

    def _unchecked(self, runs: Runs) -> Iterator[Check]:
        isolated = runs.version.system == ISOLATED
        lacking = {
            "eccentricity": self.requirements.eccentricity is None,
            "own_braces": bool(self.model.building.braces),
            "least_displacement": isolated and not self.least_displacement,
            "maximum_earthquake": isolated and not self.requirements.is_maximum_earthquake,
        }
        for key, (title, reason) in _UNCHECKED.items():
            if lacking[key]:
                yield Check(key, title, ANALYSIS, reason=reason)


def _braces(runs: Runs) -> Iterator[Check]:
    """A buckled chevron may well be acceptable, but this model cannot show it."""
    laws = [link.spring.law for link in runs.version.frame.links]
    if limits := [law.compression / law.k for law in laws if isinstance(law, BucklingBrace)]:
        worst = float((runs.designs("link_deformations") / limits).max())
        title = Text("Deformación de las diagonales / la de pandeo", "Brace strain / at buckling")
        yield Check("buckling", title, ANALYSIS, worst, 1.0, reason=_BUCKLED if worst > 1 else None)
