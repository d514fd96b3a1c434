"""The schedule of like bays."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from calcserver.base import Column, Text, units
from calcserver.design.drift import AXES
from calcserver.design.levels import Levels
from calcserver.sheets.building.storey_results import STOREY
from calcserver_devices.comparison.chevrons import Place, Tube

AXIS = Column("axis", Text("Dirección", "Direction"), is_text=True)
BOUND = Column("bound", Text("Límite", "Bound"), is_text=True)
BAY_COLUMNS = (
    STOREY,
    AXIS,
    Column("bays", Text("Vanos", "Bays"), decimals=0),
    Column("span", Text("Luz", "Span"), units.LENGTH, 2),
    Column("tube", Text("Diámetro del tubo", "Tube diameter"), units.SIZE, 0),
    Column("wall", Text("Espesor del tubo", "Tube wall"), units.SIZE, 2),
)


def schedule(levels: Levels, items: Iterable[tuple[Place, Tube, Sequence[Any]]]) -> list[list[Any]]:
    """A row for each group of like bays."""
    groups: Counter[tuple[Any, ...]] = Counter(
        (p.direction, p.bay.storey, p.shape.span, tube, *more) for p, tube, more in items
    )
    return [
        [levels.names[storey], AXES[direction], count, span, tube.diameter, tube.thickness, *more]
        for (direction, storey, span, tube, *more), count in sorted(groups.items())
    ]
