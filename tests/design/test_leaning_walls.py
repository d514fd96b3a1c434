"""A wall whose foot is merged with a joint beside it must stay plumb, and keep its axes."""

from dataclasses import replace

import pytest

from support.buildings import frame_building
from support.codes import designed

WALLS = [
    ((0.0, 0.0), (0.0, 5.0)),
    ((18.0, 5.0), (18.0, 10.0)),
    ((6.0, 0.0), (12.0, 0.0)),
    ((6.0, 10.0), (12.0, 10.0)),
]


def periods(trim):
    """With the walls along Y that much shorter above the first storey."""
    building = frame_building(storeys=4, walls=WALLS)
    walls = [
        replace(w, start=(w.start[0], w.start[1] + trim)) if w.storey and w.angle else w
        for w in building.walls
    ]
    design = designed("NCh433-DS61", replace(building, columns=[], beams=[], walls=walls))
    return [design.structure.dominant_period(direction) for direction in (0, 1)]


def test_trimming_a_wall_by_3_cm_barely_changes_the_periods():
    assert periods(0.03) == pytest.approx(periods(0.0), rel=0.01)
