"""A building ready to analyse: the tools from which each code composes its method."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import Array, Check, InputError, Source, Text, units
from calcserver.design.building import Column, Wall
from calcserver.design.cross_sections import CONCRETE
from calcserver.design.drift import AXES
from calcserver.design.modelling import BuildingModel
from calcserver.design.response import Response
from calcserver.design.statics import triangular_forces
from calcserver.solver import linear
from calcserver.solver.combination import combine, rayleigh_period
from calcserver.solver.linear import LinearFrame, Modes, StaticResult, storey_shears

# Unless the engineer sets a number: this many modes, and more until they hold this share of mass.
_USUAL_MODES = 36
_ENOUGH_MASS = 0.96

TOO_MANY_MODES = Text(
    "se piden {count} modos, y el modelo tiene {most} (tres por piso)",
    "{count} modes are asked for, and the model has {most} (three a storey)",
)


def modal_mass_checks(mass_ratios: Array, share: float, source: Source) -> list[Check]:
    """The modes used, (modes, 2 or more), must hold `share` of the mass in X and in Y."""
    return [
        Check(
            f"modal_mass_{axis.lower()}",
            Text("Masa modal acumulada", "Cumulative modal mass"),
            source,
            share,
            float(mass_ratios[:, direction].sum()),
            units.FRACTION,
            place=Text("{n} modos, {axis}", "{n} modes, {axis}").format(
                n=len(mass_ratios), axis=axis
            ),
            expression=f"{share:g} ≤ ΣMn / M",
        )
        for direction, axis in enumerate(AXES)
    ]


class Structure:
    """A direction is 0 for X and 1 for Y. Raises ModelError for a building that cannot stand."""

    def __init__(
        self, model: BuildingModel, mode_count: int | None = None, frame: LinearFrame | None = None
    ) -> None:
        self.model, self.building, self.levels = model, model.building, model.levels
        most = 3 * len(self.levels.names)
        if mode_count is not None and mode_count > most:
            raise InputError(TOO_MANY_MODES.format(count=mode_count, most=most))
        self._mode_count = mode_count
        self.frame = frame or LinearFrame(model.frame)

    @property
    def weight(self) -> float:
        return float(self.levels.weights.sum())

    @cached_property
    def gravity(self) -> Mapping[str, StaticResult]:
        return {case: self.frame.static(loads) for case, loads in self.model.loads.items()}

    def second_order(self, factors: Mapping[str, float]) -> "Structure":
        """The same building, softened by the P-Delta effect of those factored gravity cases."""
        softened = self.frame.with_gravity(self.model.loads_of(factors))
        return Structure(self.model, self._mode_count, softened)

    @cached_property
    def modes(self) -> Modes:
        return self._used(self._all_modes)

    @cached_property
    def _all_modes(self) -> Modes:
        return self.frame.modes()

    def _used(self, modes: Modes) -> Modes:
        lacking = (modes.mass_ratios[:, :2].cumsum(axis=0) < _ENOUGH_MASS).any(axis=1).sum()
        return modes.first(self._mode_count or max(_USUAL_MODES, int(lacking) + 1))

    def dominant_mode(self, direction: int) -> int:
        """The mode with most mass in that direction, which is often not the first."""
        mode = int(self._all_modes.mass_ratios[:, direction].argmax())
        if mode >= len(self.modes.periods):
            raise InputError(
                Text(
                    "el modo principal en {axis} es el {mode}, y solo se piden {count} modos",
                    "the main mode in {axis} is number {mode}, and only {count} are asked for",
                ).format(axis=AXES[direction], mode=mode + 1, count=len(self.modes.periods))
            )
        return mode

    def dominant_period(self, direction: int) -> float:
        return float(self.modes.periods[self.dominant_mode(direction)])

    def rayleigh_displacements(self, direction: int) -> Array:
        """Of the centres of mass, under the whole weight shared out by weight × height."""
        return self.lateral(direction, self._triangular_forces).displacements[:, direction]

    def rayleigh_period(self, direction: int) -> float:
        masses, moves = self.levels.weights / units.GRAVITY, self.rayleigh_displacements(direction)
        return rayleigh_period(masses, self._triangular_forces, moves)

    def modal_mass_check(self, share: float, source: Source) -> list[Check]:
        return modal_mass_checks(self.modes.mass_ratios, share, source)

    @cached_property
    def centres_of_rigidity(self) -> Array:
        return linear.centres_of_rigidity(self.frame)

    @property
    def centres_of_shear(self) -> Array:
        return linear.centres_of_shear(self._triangular_forces, self.levels.centres)

    @cached_property
    def storey_stiffness(self) -> Array:
        """(n, 2) shear over drift, under forces that grow with weight and height."""
        return linear.storey_stiffness(self.frame, self._triangular_forces)

    @property
    def _triangular_forces(self) -> Array:
        return triangular_forces(self.weight, self.levels.weights, self.levels.heights)

    def spectral(
        self,
        direction: int,
        ordinates: Callable[[Array], Array],
        damping: float = 0.05,
        rule: str = "CQC",
        shift: ArrayLike | None = None,
    ) -> Response:
        """Every quantity is formed per mode, then combined.

        `ordinates` gives g at periods. `shift` (n, 2) moves the masses; results stay at the
        unmoved centres.
        """
        if shift is None:
            modes, shapes = self.modes, self._modal_responses
        else:
            modes = self._used(self.frame.modes(shift=shift))
            shapes = self._responses_of(modes)
        accelerations = units.GRAVITY * np.asarray(ordinates(modes.periods), float)
        amplitudes = modes.participation[:, direction] * accelerations

        def combined(values: Array) -> Array:
            scaled = values * amplitudes.reshape(-1, *[1] * (values.ndim - 1))
            return combine(scaled, modes.periods, rule, damping)

        return shapes.map(combined, signed=False)

    @cached_property
    def _modal_responses(self) -> Response:
        return self._responses_of(self.modes)

    def _responses_of(self, modes: Modes) -> Response:
        """With a leading axis over the modes, each at a unit acceleration of its shape."""
        moves = modes.shapes * ((modes.periods / (2 * np.pi)) ** 2)[:, None, None]
        return self._response(moves, modes.inertia_forces)

    def loaded(self, floor_loads: ArrayLike) -> Response:
        """Under (n, 3) Fx, Fy and Mz at the centres of mass."""
        loads = np.asarray(floor_loads, float)
        return self._response(self.frame.floor_displacements(loads), loads)

    def lateral(self, direction: int, forces: ArrayLike) -> Response:
        return self.loaded(np.outer(np.asarray(forces, float), np.eye(3)[direction]))

    def torsion(self, moments: ArrayLike) -> Response:
        return self.loaded(np.outer(np.asarray(moments, float), np.eye(3)[2]))

    def member_shears(self, response: Response) -> Array:
        """(bars, 2) the X and Y shear of each wall and column; zero for the other bars.

        Without signs, a skew member's is an upper bound.
        """
        shears = np.zeros((len(self.model.members), 2))
        bars = self.model.bars_of(Wall, Column)
        axes = self.model.frame.axes[bars, :, :2]
        turned = axes if response.signed else np.abs(axes)
        shears[bars] = np.einsum("bl,blg->bg", response.member_forces[bars, 6:9], turned)
        return shears

    def _response(self, moves: Array, loads: Array) -> Response:
        levels, member_forces = self.levels, self.frame.member_forces(moves)
        # Each component is extreme at the ends of the other axis.
        edges = levels.bounds.transpose(2, 0, 1)
        arms = (edges - levels.centres)[..., ::-1] * [-1.0, 1.0]
        at_edges = moves[..., None, :, :2] + moves[..., None, :, 2:] * arms
        points = np.concatenate([levels.centres[None], edges])
        drifts = linear.storey_drifts(moves, levels.centres, points)
        shears = storey_shears(loads[..., :2], axis=-2)
        return Response(
            displacements=moves,
            drifts=drifts[..., 0, :, :],
            edge_displacements=np.moveaxis(at_edges, -3, -1),
            edge_drifts=np.moveaxis(drifts[..., 1:, :, :], -3, -1),
            shears=shears,
            overturning=storey_shears(shears * levels.storey_heights[:, None], axis=-2),
            torques=self._torques(loads, shears),
            wall_shears=self._wall_shears(member_forces),
            member_forces=member_forces,
        )

    def _torques(self, loads: Array, shears: Array) -> Array:
        centres = self.levels.centres
        carried = linear.centres_of_shear(self.levels.weights, centres)
        about_origin = loads[..., 2] + centres[:, 0] * loads[..., 1] - centres[:, 1] * loads[..., 0]
        of_resultant = carried[:, 0] * shears[..., 1] - carried[:, 1] * shears[..., 0]
        return storey_shears(about_origin) - of_resultant

    def _wall_shears(self, member_forces: Array) -> Array:
        model = self.model
        is_concrete = [isinstance(m, Wall) and m.material.family == CONCRETE for m in model.members]
        walls = np.flatnonzero(is_concrete)
        heads = member_forces[..., walls, 6:9]
        shears = np.einsum("...wl,wlg->...wg", heads, model.frame.axes[walls, :, :2])
        in_storey = model.storeys[walls] == np.arange(len(self.levels.names))[:, None]
        return in_storey.astype(float) @ shears
