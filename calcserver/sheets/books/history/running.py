"""Every motion at every case of strength, and the choice of what is shown in detail."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Label, Text, joined, note
from calcserver.design.assessment import hinge_tables
from calcserver.design.assessment.hinged import HingedBuilding
from calcserver.design.assessment.members import CASES, NOMINAL
from calcserver.design.assessment.shaking import Shaken, Shaking, ground_of, shake
from calcserver.sheets.assessment.preparation import reporter
from calcserver.sheets.building.description import Description
from calcserver.sheets.building.places import Named
from calcserver.sheets.inputs import Row
from calcserver.sheets.macro import Context
from calcserver.sheets.motions import Motion

STARTS_AT = 0.2

_FOLLOWED = {
    "shown_upright": (
        (hinge_tables.WALL, hinge_tables.COLUMN),
        Text("las columnas y muros con rótulas", "the hinged columns and walls"),
    ),
    "shown_beam": ((hinge_tables.BEAM,), Text("las vigas con rótulas", "the hinged beams")),
}
_STEP = Text(
    "Newmark de aceleración promedio, con amortiguamiento de Rayleigh sobre la rigidez inicial. "
    "Para confirmar la convergencia, repita con la mitad del paso de tiempo.",
    "Newmark's average acceleration, with Rayleigh damping on the initial stiffness. To confirm "
    "convergence, run again at half the time step.",
)


class Choices(NamedTuple):
    """The motion to show, if one was named, and the bars among which each member is chosen."""

    motion: str | None
    candidates: Sequence[list[int]]


class Runs(NamedTuple):
    """`shown` are the three of the motion in detail, which keep the series of the followed bars."""

    by_case: Mapping[Label, Sequence[Shaken]]
    shown: Mapping[Label, Shaken]


def _named(what: Text, names: Sequence[str]) -> Named[str]:
    named = Named[str](what)
    for name in names:
        if name not in named:
            named.add(name, "", name)
    return named


def read_choices(
    form: Row, description: Description, building: HingedBuilding, motions: Sequence[Motion]
) -> Choices:
    model, candidates = building.structure.model, []
    storey = description.storeys.indices.of(form, "shown_storey") if form["shown_storey"] else None
    for key, (kinds, what) in _FOLLOWED.items():
        names = {
            bar: part.name
            for bar, member in building.member_of.items()
            if member.kind in kinds
            and storey in (None, member.storey)
            and (part := model.members[bar])
        }
        typed = form[key] and _named(what, list(names.values())).of(form, key)
        candidates.append([bar for bar, name in names.items() if typed in (None, name)])
    used = _named(Text("los movimientos usados", "the motions in use"), [m.name for m in motions])
    return Choices(form["shown_motion"] and used.of(form, "shown_motion"), candidates)


def _hardest_working(run: Shaken, bars: list[int], direction: int) -> int:
    """Of those that bend in the direction shown: the most ductile, or else the most bent."""
    frame = run.building.structure.model.frame
    bending = np.abs(frame.axes[bars, :, direction])
    is_column = [run.building.member_of[bar].kind == hinge_tables.COLUMN for bar in bars]
    in_plane = (bending[:, 1] < 0.8) | is_column
    ductility = run.damage.ductilities[bars].max(axis=(1, 2, 3))
    moments = run.history.member_forces.peak[bars, 4]
    return bars[int(np.lexsort((moments, ductility, in_plane))[-1])]


def run_all(
    buildings: Mapping[Label, HingedBuilding],
    motions: Sequence[Motion],
    shaking: Shaking,
    choices: Choices,
    context: Context,
) -> Runs:
    """The nominal runs go first, since they say which motion and members deserve the detail."""
    note(_STEP)
    period = min(map(buildings[NOMINAL].structure.dominant_period, (0, 1)))
    count, numbers = len(CASES) * len(motions) + 1, iter(range(len(CASES) * len(motions) + 1))

    def run(motion: Motion, case: Label, followed: Sequence[int] = ()) -> Shaken:
        report = reporter(context, joined([motion.name, case]), next(numbers), count, STARTS_AT)
        ground = ground_of(motion.components, shaking, period)
        history = shake(buildings[case], ground, shaking, followed, report)
        return Shaken(motion.name, case, buildings[case], history, followed)

    nominal = [run(motion, NOMINAL) for motion in motions]
    index = max(
        (k for k, motion in enumerate(motions) if choices.motion in (None, motion.name)),
        key=lambda k: nominal[k].drifts[:, shaking.direction].max(),
    )
    followed = [
        _hardest_working(nominal[index], bars, shaking.direction)
        for bars in choices.candidates
        if bars
    ]
    shown = {case: run(motions[index], case, followed) for case in CASES}
    by_case = {
        case: [
            shown[case] if k == index else nominal[k] if case == NOMINAL else run(motion, case)
            for k, motion in enumerate(motions)
        ]
        for case in CASES
    }
    return Runs(by_case, shown)
