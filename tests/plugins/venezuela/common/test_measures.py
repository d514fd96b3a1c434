"""Irregularities found from a building's own geometry."""

from dataclasses import replace

import pytest

from calcserver.design.building import Opening, Storey
from calcserver_venezuela.common.measures import measures_of, storey_rigidity
from support.buildings import box_outline, frame_building, section, structure_of
from support.codes import designed, notes_while, steps_of
from support.covenin import CODE_2001
from support.shear_building import ShearBuilding

PLAIN = frame_building(storeys=4)
WALLS = frame_building(storeys=4, walls=[((0, y), (18, y)) for y in (0, 10)])


def with_outline(*outline):
    return replace(PLAIN, slabs=[replace(slab, outline=outline) for slab in PLAIN.slabs])


def with_columns(change):
    return replace(PLAIN, columns=[one for one in map(change, PLAIN.columns) if one])


def is_inner(column, storey):
    return (column.storey, column.point) == (storey, (6, 5))


HOLLOW = replace(PLAIN, openings=[Opening(1, box_outline(1, 1, 11, 5))])


@pytest.mark.parametrize(
    ("building", "classes"),
    [
        (PLAIN, "none"),
        (WALLS, "none"),
        (replace(PLAIN, storeys=[Storey("1", 5.0), *PLAIN.storeys[1:]]), "a.1"),
        (replace(PLAIN, slabs=[replace(PLAIN.slabs[0], dead=12), *PLAIN.slabs[1:]]), "a.3"),
        (frame_building(storeys=8, xs=(0, 5), ys=(0, 5)), "a.6"),
        (with_columns(lambda c: None if is_inner(c, 0) else c), "a.7"),
        (
            with_columns(lambda c: replace(c, section=section(0.5, 0.6)) if is_inner(c, 2) else c),
            "none",
        ),
        (
            with_columns(lambda c: replace(c, section=section(0.5, 0.7)) if is_inner(c, 2) else c),
            "a.7",
        ),
        (HOLLOW, "b.4"),
        (frame_building(xs=(0, 9, 18, 27), ys=(0, 5)), "b.4"),
    ],
)
def test_classes(building, classes):
    assert steps_of(designed(CODE_2001, building))["classes"].en == classes


def test_a_wall_on_columns_is_a_discontinuity_of_its_own_storey():
    walls = [wall for wall in WALLS.walls if wall.storey > 0]
    widths = measures_of(structure_of(replace(WALLS, walls=walls)))["width_below"]
    assert widths[1] < 0.2
    assert widths[2:] == pytest.approx([1, 1])


@pytest.mark.parametrize(
    ("outline", "length", "area"),
    [
        ([(0, 0), (18, 0), (18, 5), (12, 5), (12, 10), (0, 10)], 5 / 10, 30 / 180),
        ([(0, 0), (18, 0), (18, 10), (12, 10), (12, 8), (6, 8), (6, 10), (0, 10)], 0.2, 12 / 180),
        ([(0, 0), (18, 0), (18, 5), (12, 10), (0, 10)], 0, 0),
    ],
)
def test_reentrants(outline, length, area):
    measures = measures_of(structure_of(with_outline(*outline)))
    found = measures["reentrant"][0], measures["reentrant_area"][0]
    assert found == pytest.approx((length, area), abs=1e-5)


def test_the_engineer_may_dismiss_one_but_not_in_silence():
    assert steps_of(designed(CODE_2001, HOLLOW, waived="b.4"))["classes"].en == "none"
    assert "warning: the engineer dismisses" in notes_while(
        designed, CODE_2001, HOLLOW, waived="b.4"
    )


def test_each_storey_has_its_own_centre_of_rigidity():
    even, uneven = (ShearBuilding(springs=k).building() for k in ((6e4,) * 4, (3e4, 9e4, 9e4, 3e4)))
    building = replace(even, columns=[*uneven.columns[:4], *even.columns[4:]])
    centres, torsional = storey_rigidity(structure_of(building))
    assert centres[:, 0] == pytest.approx([22.5, 15, 15, 15], rel=1e-4)
    assert torsional == pytest.approx([24e4 * (250 - 7.5**2), *[24e4 * 250] * 3], rel=1e-4)
