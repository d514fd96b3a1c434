from dataclasses import replace

import pytest

from calcserver.design.building import Beam, Wall
from calcserver.design.modelling import build_model
from support.buildings import frame_building


@pytest.mark.parametrize("carries_slab", [True, False])
def test_a_beam_that_only_couples_leaves_the_slab_to_the_walls(carries_slab):
    walls = [((0.0, 0.0), (0.0, 5.0)), ((6.0, 0.0), (6.0, 5.0))]
    building = frame_building(1, xs=(0.0, 6.0), ys=(0.0, 5.0), walls=walls, dead=6.0)
    beams = [replace(beam, carries_slab=carries_slab) for beam in building.beams]
    model = build_model(replace(building, beams=beams), lambda use: 0.25)
    # By 45° lines, a short edge of a 6 × 5 m panel takes 5² / 4.
    area = 6.25 if carries_slab else 15.0
    assert model.carried_loads[model.bars_of(Wall), 0] == pytest.approx([6 * area] * 2, rel=0.01)
    assert model.carried_loads[model.bars_of(Wall, Beam), 0].sum() == pytest.approx(180)
