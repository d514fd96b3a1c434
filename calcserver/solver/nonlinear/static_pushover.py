"""A lateral load pattern scaled so that the roof moves in equal steps."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.errors import InputError, ModelError
from calcserver.base.messages import Text
from calcserver.solver.model import LoadCase
from calcserver.solver.nonlinear.assembly import Assembly
from calcserver.solver.nonlinear.endings import outcome_of
from calcserver.solver.nonlinear.engine import Engine, Reporter, assemble
from calcserver.solver.nonlinear.gauges import Gauges
from calcserver.solver.nonlinear.guards import require
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.results import Output, Pushover
from calcserver.solver.nonlinear.structures import Structure

MOST_STEPS = 100_000
_ELASTIC_SHARE = 0.02  # of the force that would reach the target elastically: the scale of forces

_STAGE = Text("Análisis pushover", "Pushover")
_ROOF = Text("un desplazamiento de azotea de {at:.6g} m", "a roof displacement of {at:.6g} m")
_BAD_PATTERN = Text(
    "El patrón de carga necesita, para cada uno de los {floors} pisos, una fuerza finita o bien "
    "Fx, Fy y Mz.",
    "The load pattern needs, for each of the {floors} floors, a finite force, or Fx, Fy and Mz.",
)
_SPAN_LOADS = Text(
    "El patrón de carga solo admite cargas en pisos y nudos, no a lo largo de los elementos.",
    "The load pattern takes loads on floors and nodes only, not along members.",
)
_NO_PUSH = Text(
    "El patrón de carga no mueve la azotea en {axis}, o el desplazamiento pedido es cero.",
    "The load pattern does not move the roof along {axis}, or the displacement asked for is zero.",
)


@dataclass(frozen=True, eq=False)
class Push:
    """Move the top floor by `target` along X (0) or Y (1); a negative target pushes backwards.

    `pattern` is a force on each floor in that direction, (f, 3) at the centres of mass, or a load
    case. The push ends as a collapse once the base shear is down to `stop_below` of its peak.
    """

    pattern: ArrayLike | LoadCase
    target: float
    steps: int
    direction: int = 0
    stop_below: float | None = 0.0

    def __post_init__(self) -> None:
        require(self, "target")
        require(self, "steps", least=1, most=MOST_STEPS)
        require(self, "direction", least=0, most=1)
        require(self, "stop_below", least=0, below=1)


def _pattern(assembly: Assembly, push: Push) -> Array:
    loads, floors = push.pattern, len(assembly.floors)
    if not isinstance(loads, LoadCase):
        forces = np.asarray(loads, float)
        if forces.shape not in ((floors,), (floors, 3)) or not np.isfinite(forces).all():
            raise InputError(_BAD_PATTERN.format(floors=floors))
        loads = LoadCase(
            floor=np.outer(forces, np.eye(3)[push.direction]) if forces.ndim == 1 else forces
        )
    if loads.points is not None or (loads.member is not None and loads.member.any()):
        raise ModelError(_SPAN_LOADS)
    return assembly.load_vector(loads)


def _take_control(engine: Engine, control: int, pattern: Array, push: Push) -> None:
    """Control the roof, with `pattern` turned in place so that a positive factor pushes it on."""
    run, flexibility = engine.run, 0.0
    if control >= 0:
        run["control"] = control
        engine.factorise_elastic()
        response = engine.skyline.pattern_response
        if abs(response[control]) > 1e-9 * np.abs(response).max():
            flexibility = response[control]
    if flexibility * push.target == 0:
        raise ModelError(_NO_PUSH.format(axis="XY"[push.direction]))
    pattern *= push.target / flexibility
    run["factorised"] = False
    engine.expect_force(_ELASTIC_SHARE * np.abs(pattern).max())
    if push.stop_below is not None:
        run["stop_below"] = push.stop_below


def pushover(
    structure: Structure,
    push: Push,
    output: Output | None = None,
    collapse_drift: float | None = None,
    progress: Reporter | None = None,
) -> Pushover:
    """Series are always kept: by default, of every member."""
    assembly = assemble(structure)
    pattern, control = _pattern(assembly, push), assembly.floors[-1, push.direction]
    output = replace(output or Output(followed=None), series=True)
    gauges = Gauges(assembly, output, collapse_drift)
    factor = gauges.recorder.watch(gauges.recorder.slots.totals[[layout.LOAD_FACTOR]])

    engine = Engine(assembly, gauges.recorder, push.steps, pattern=pattern)
    _take_control(engine, control, pattern, push)
    path = np.zeros((push.steps + 1, layout.PATH_COLUMNS))
    path[:, layout.CONTROLLED] = np.linspace(0, push.target, push.steps + 1)
    path[:, layout.CONTROLLED] += engine.state.displacement[control]
    ending = engine.follow(path, _STAGE, progress)

    stride, factors = abs(push.target) / push.steps, factor().series[:, 0]
    total = np.sign(push.target) * pattern[assembly.sway[:, push.direction]].sum()
    return Pushover(
        outcome=outcome_of(ending, engine, gauges, float(engine.run["at"] * stride), _ROOF),
        **gauges.read(lambda steps: steps * stride),
        roof_displacement=np.arange(len(factors), dtype=float) * stride,
        base_shear=factors * total,
    )
