from dataclasses import replace

import pytest
import shapely
from pytest import approx

from calcserver.design.building import Opening
from calcserver_mexico.common.geometry import recess, shape_measures
from support.buildings import box_outline, frame_building, structure_of

PLAN = shapely.box(0, 0, 30, 20)


@pytest.mark.parametrize(
    ("outline", "share"),
    [
        (PLAN, 0),
        (shapely.Point(0, 0).buffer(15), 0),
        (PLAN - shapely.box(12, 11, 18, 20), 0.45),
        (PLAN - shapely.box(15, 14, 30, 20), 0.3),
        (PLAN - shapely.box(0, 0, 9, 12) - shapely.box(21, 0, 30, 12), 0.6),
        (PLAN | shapely.box(10, 20, 14, 25), 0.2),
    ],
    ids=["rectangle", "circle", "U", "L", "T", "stair"],
)
def test_recess(outline, share):
    assert recess(outline) == approx(share)


def measured(building):
    return shape_measures(building, structure_of(building).levels)


def test_a_plain_frame_has_no_irregular_measure():
    found = measured(frame_building())
    assert (found["slenderness"], found["base_aspect"]) == (approx([0.9]), approx([1.8]))
    for name in ("skew", "recess", "opening_area", "opening_shift", "unbraced_columns", "offsets"):
        assert found[name] == approx([0, 0, 0]), name


def test_openings_by_width_area_and_alignment():
    holes = [box_outline(1, 1, 5, 4), box_outline(1, 6, 5, 8)]
    found = measured(frame_building(openings=[Opening(0, hole) for hole in holes]))
    assert found["opening_width"] == approx([0.5, 0, 0])
    assert found["opening_area"] == approx([20 / 180, 0, 0])
    assert found["opening_shift"] == approx([0, 20 / 180, 0])


def test_a_skew_wall_and_a_column_on_a_beam():
    building = frame_building(walls=[((6.0, 0.0), (12.0, 5.0))])
    columns = [c for c in building.columns if (c.storey, c.point) != (0, (6.0, 5.0))]
    found = measured(replace(building, columns=columns))
    assert found["skew"] == approx([39.806] * 3, abs=1e-3)
    assert found["offsets"].tolist() == [0, 1, 0]


def test_a_column_through_an_opening_is_unbraced():
    building = frame_building(openings=[Opening(0, box_outline(3, 2, 9, 8))])
    beams = [b for b in building.beams if b.storey or (6.0, 5.0) not in (b.start, b.end)]
    assert measured(replace(building, beams=beams))["unbraced_columns"] == approx([1 / 12, 0, 0])
