"""Response to one or two components of ground acceleration, by Newmark's average acceleration."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import limits
from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import InputError
from calcserver.base.messages import Text
from calcserver.solver.combination import rayleigh_damping
from calcserver.solver.motions.record import Record
from calcserver.solver.nonlinear.assembly import Assembly, Kind
from calcserver.solver.nonlinear.endings import outcome_of
from calcserver.solver.nonlinear.engine import Engine, Reporter, assemble
from calcserver.solver.nonlinear.gauges import Gauges
from calcserver.solver.nonlinear.guards import require
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.recorder import Recorder
from calcserver.solver.nonlinear.results import Energy, History, Output
from calcserver.solver.nonlinear.structures import Structure

COLLAPSE_DRIFT = 0.10  # of the storey height

_STAGE = Text("Análisis tiempo-historia", "Time history")
_TIME = Text("t = {at:.6g} s", "t = {at:.6g} s")
_BAD_GROUND = Text(
    "La aceleración del terreno necesita una o dos componentes, con dos o más valores finitos.",
    "The ground acceleration needs one or two components, of two or more finite values.",
)
_OUT_OF_PLANE = Text(
    "Un modelo plano solo admite movimiento en X.", "A plane model takes motion along X only."
)


@dataclass(frozen=True)
class Damping:
    """C = a0 M + a1 K0. On isolators, `a0` damps only the motion relative to the slab."""

    a0: float
    a1: float

    def __post_init__(self) -> None:
        require(self, "a0", "a1", least=0)

    @classmethod
    def rayleigh(cls, period_1: float, period_2: float, damping: float) -> "Damping":
        return cls(*rayleigh_damping(period_1, period_2, damping))


class _Sampling(NamedTuple):
    dt: float
    duration: float


@dataclass(frozen=True, eq=False)
class Ground:
    """`acceleration` (m/s²) at every `dt` from time 0: along X, or in columns for X and Y."""

    acceleration: ArrayLike
    dt: float

    def __post_init__(self) -> None:
        require(self, "dt", above=0)
        values = np.asarray(self.acceleration, float)
        shaped = values.ndim == 1 or (values.ndim == 2 and 1 <= values.shape[1] <= 2)
        if not (shaped and len(values) > 1 and np.isfinite(values).all()):
            raise InputError(_BAD_GROUND)
        limits.RECORD_SAMPLES.check(len(values))

    @property
    def components(self) -> Array:
        """(samples, 2)"""
        values = np.asarray(self.acceleration, float)
        columns = values.reshape(len(values), -1)
        return np.column_stack([columns, np.zeros((len(values), 2 - columns.shape[1]))])

    def resampled(self, dt: float, duration: float | None = None) -> "Ground":
        """Interpolated linearly at another step, and zero after the record ends."""
        records = [Record("", self.dt, column) for column in self.components.T]
        wanted = _Sampling(dt, records[0].duration if duration is None else duration)
        require(wanted, "dt", "duration", above=0)
        steps = round(wanted.duration / dt)
        limits.RECORD_SAMPLES.check(steps + 1)
        return Ground(np.column_stack([record.sampled(dt, steps) for record in records]), dt)


def history(
    structure: Structure,
    ground: Ground,
    damping: Damping,
    output: Output | None = None,
    collapse_drift: float | None = COLLAPSE_DRIFT,
    progress: Reporter | None = None,
) -> History:
    """One step for each of `ground`, until it ends or a drift ratio passes `collapse_drift`."""
    assembly, components, output = assemble(structure), ground.components, output or Output()
    if assembly.plane and components[:, 1].any():
        raise InputError(_OUT_OF_PLANE)
    gauges = Gauges(assembly, output, collapse_drift)
    recorder = gauges.recorder
    velocity = recorder.watch(recorder.slots.velocity[assembly.floors])
    acceleration = recorder.watch(recorder.slots.acceleration[assembly.floors])
    balance = _Balance(assembly, recorder, output.series)

    engine = Engine(assembly, recorder, len(components) - 1, (damping.a0, damping.a1))
    inertia = (assembly.mass * assembly.sway[:, 0]).max() * np.abs(components).max()
    engine.expect_force(inertia)
    engine.run["dt"] = ground.dt
    path = np.zeros((len(components), layout.PATH_COLUMNS))
    path[:, [layout.GROUND_X, layout.GROUND_Y]] = components
    at_rest = float(engine.state.totals[layout.STRAIN])
    ending = engine.follow(path, _STAGE, progress)

    energy, energy_series, energy_error = balance.read(at_rest)
    return History(
        outcome=outcome_of(ending, engine, gauges, float(engine.run["at"] * ground.dt), _TIME),
        **gauges.read(lambda steps: steps * ground.dt),
        time=np.arange(recorder.steps + 1, dtype=float) * ground.dt,
        ground_acceleration=components[: recorder.steps + 1],
        velocity=velocity(),
        acceleration=acceleration(),
        energy=energy,
        energy_series=energy_series,
        energy_error=energy_error,
    )


class _Balance:
    """The terms of `Energy`, each a sum over slots of the state."""

    def __init__(self, assembly: Assembly, recorder: Recorder, series: bool) -> None:
        totals, work = recorder.slots.totals, recorder.slots.plastic_work
        self._recorder = recorder
        self._terms: list[Indices] = [
            *(totals[[total]] for total in (layout.INPUT, layout.KINETIC, layout.DAMPING)),
            work[assembly.rows_of_kind(Kind.HINGE, Kind.FIBRE)],
            work[assembly.rows_of_kind(Kind.SPRING, Kind.DAMPER)],
            work[assembly.rows_of_kind(Kind.ISOLATOR)],
            np.append(work[assembly.rows_of_kind(Kind.CHORD)], totals[layout.STRAIN]),
            totals[[layout.GRAVITY_WORK]],
        ]
        self._input = recorder.watch(totals[[layout.INPUT]], ())
        sums = np.full(len(self._terms), recorder.zero)
        if series:
            sources = np.concatenate(self._terms)
            lengths = np.array([len(term) for term in self._terms])
            sums = recorder.add_gauges(lengths, sources, np.ones(len(sources)))
        self._sums = recorder.watch(sums)

    def read(self, strain_at_rest: float) -> tuple[Energy, Energy, float]:
        def energy(sums: Array) -> Energy:
            *terms, strain, gravity = sums
            return Energy._make([*terms, strain - strain_at_rest - gravity])

        values = self._recorder.tape.values
        final = energy(np.array([values[term].sum() for term in self._terms]))
        largest = self._input().peak[0]
        error = abs(final.input - sum(final[1:])) / largest if largest else 0.0
        return final, energy(self._sums().series.T), float(error)
