"""The design of the viscous dampers as the engineer reads it."""

from calcserver.base import Column, Passage, Text, units
from calcserver.design.drift import AXES
from calcserver.design.levels import Levels
from calcserver.sheets.rows import table_of
from calcserver_devices.common.bounds import LOWER, UPPER
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.viscous import ViscousLayout
from calcserver_devices.comparison.workbooks.schedules import AXIS, BAY_COLUMNS, BOUND, schedule

_METHOD = Text(
    "F = C·v^a, con v en m/s: C es la fuerza nominal a 1 m/s. Las constantes siguen el corte del "
    "primer modo, y agregan el amortiguamiento pedido al marco elástico.",
    "F = C·v^a, with v in m/s: C is the nominal force at 1 m/s. The constants follow the first "
    "mode's shear, and add the damping asked for to the elastic frame.",
)
_ESTIMATE_COLUMNS = (
    AXIS,
    BOUND,
    Column("period", "T1", units.PERIOD, 2),
    Column("added", "βv", decimals=3),
    Column("D", Text("Techo", "Roof"), units.SIZE, 1),
    Column("stroke", Text("Mayor carrera", "Largest stroke"), units.SIZE, 1),
    Column("force", Text("Mayor fuerza de piso", "Largest storey force"), units.FORCE, 1),
)


def viscous_passages(
    layout: ViscousLayout, levels: Levels, spectrum: DampedSpectrum
) -> list[Passage]:
    bays = table_of(
        "viscous_schedule",
        Text("Disipadores viscosos de cada vano", "Viscous dampers of each bay"),
        [*BAY_COLUMNS, Column("constant", "C", units.FORCE, 1)],
        schedule(levels, ((one.place, one.tube, [one.constant]) for one in layout.dampers)),
    )
    rows = []
    for direction, frame in enumerate(layout.frames):
        for bound in (LOWER, UPPER):
            cycle = layout.estimate(direction, bound, spectrum)
            peaks = cycle.D, cycle.stroke.max(), cycle.force.max()
            rows.append([AXES[direction], bound, frame.period, cycle.damping, *peaks])
    title = Text("Disipadores: estimación simplificada", "Dampers: simplified estimate")
    return [
        bays._replace(remark=_METHOD),
        table_of("viscous_estimates", title, _ESTIMATE_COLUMNS, rows),
    ]
