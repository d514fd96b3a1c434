"""Weights, take-down and framing, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcserver.base import InputError, ModelError, collecting_notes, speaking
from calcserver.design.building import (
    Beam,
    Brace,
    Building,
    Column,
    Opening,
    PointWeight,
    Slab,
    Storey,
    Wall,
)
from calcserver.design.cross_sections import Modifiers, box, i_shape, pipe, rectangle
from calcserver.design.modelling import build_model
from support.buildings import CONCRETE_25, box_outline, frame_building, section, structure_of

WEIGHTLESS = CONCRETE_25._replace(unit_weight=0.0)
E, G, GRAVITY = CONCRETE_25.E, CONCRETE_25.G, 9.80665


def model_of(building):
    return build_model(building, lambda use: 0.25)


def on_walls(lines, storeys=1, height=3.0, outline=None, material=WEIGHTLESS, **wall):
    return Building(
        [Storey(f"P{k + 1}", height) for k in range(storeys)],
        [Slab(k, outline or box_outline(-5, -5, 5, 5), 6.0, 2.0) for k in range(storeys)],
        walls=[
            Wall(f"M{n + 1}", k, start, end, 0.2, material, **wall)
            for k in range(storeys)
            for n, (start, end) in enumerate(lines)
        ],
    )


def test_section_properties_match_handbook_values():
    # Saint-Venant's coefficient at a side ratio of 2 is 0.229; IPE 300 is without its fillets.
    assert pytest.approx(0.229 * 0.6 * 0.3**3, rel=2e-3) == rectangle(0.3, 0.6).J
    ipe = i_shape(0.150, 0.300, 0.0107, 0.0071)
    assert (ipe.A, ipe.Iy, ipe.Iz) == pytest.approx((51.88e-4, 7999e-8, 602.7e-8), rel=1e-3)
    assert pipe(0.2191, 0.008).Iy == pytest.approx(2960e-8, rel=1e-3)
    assert pytest.approx(0.19**3 * 0.01) == box(0.2, 0.2, 0.01, 0.01).J


def test_level_weight_centre_and_inertia_of_a_frame():
    building = frame_building(2, xs=(0.0, 6.0), ys=(0.0, 4.0), seismic_live=None)
    levels = model_of(building).levels
    slab, beams, column = 24 * (6 + 0.25 * 2), 20 * 0.18 * 24, 0.25 * 3 * 24
    assert levels.weights == pytest.approx([slab + beams + 4 * column, slab + beams + 2 * column])
    assert levels.base_weight == pytest.approx(2 * column)
    assert levels.centres == pytest.approx(np.array([[3, 2], [3, 2]]))
    of_beams = 0.18 * 24 * 2 * (6 * (36 / 12 + 4) + 4 * (16 / 12 + 9))
    polar = slab * (36 + 16) / 12 + of_beams + 4 * column * 13
    assert levels.inertia[0] == pytest.approx(polar / GRAVITY)
    assert levels.width_across(0)[0] == 4


def test_an_opening_and_a_point_weight_move_the_centre_of_mass():
    building = replace(
        on_walls([((0, -5), (0, 5))]),
        openings=[Opening(0, box_outline(1, 1, 3, 4))],
        point_weights=[PointWeight(0, (-4, 2), 50.0)],
    )
    levels = model_of(building).levels
    weight = 94 * 6.5 + 50
    assert levels.weights == pytest.approx([weight])
    moments = np.array([-6 * 6.5 * 2 - 50 * 4, -6 * 6.5 * 2.5 + 50 * 2])
    assert levels.centres[0] == pytest.approx(moments / weight)
    assert levels.outlines[0].area - levels.areas[0] == pytest.approx(6)


def test_beams_take_the_trapezoids_and_triangles_of_a_panel():
    model = model_of(frame_building(1, xs=(0.0, 6.0), ys=(0.0, 4.2)))
    triangle = 4.2**2 / 4
    expected = [(6 * 4.2 - 2 * triangle) / 2] * 2 + [triangle] * 2
    assert model.tributary_areas[model.bars_of(Beam)] == pytest.approx(expected)


def test_a_triangular_load_gives_its_own_fixed_end_moment():
    building = frame_building(1, xs=(0.0, 6.0), ys=(0.0, 6.0), column=(4.0, 4.0))
    structure = structure_of(building)
    moment = structure.gravity["Lr"].member_forces[structure.model.bars_of(Beam)[0], 4]
    assert abs(moment) == pytest.approx(5 / 96 * (2.0 * 3) * 36, rel=0.01)


def test_columns_of_a_flat_slab_take_their_rectangles():
    model = model_of(replace(frame_building(1, xs=(0.0, 6.0, 14.0), ys=(0.0, 5.0)), beams=[]))
    assert model.tributary_areas == pytest.approx([7.5, 7.5, 17.5, 17.5, 10, 10])


def test_a_walls_tributary_area_can_be_overridden_and_the_total_stays():
    building = on_walls([((-5, -5), (-5, 5)), ((5, -5), (5, 5))])
    first, second = building.walls
    model = model_of(replace(building, walls=[replace(first, tributary_area=30), second]))
    assert model.tributary_areas == pytest.approx([30, 70])
    with pytest.raises(InputError, match="suman 130"):
        model_of(replace(building, walls=[replace(first, tributary_area=130), second]))


spans = st.lists(st.integers(25, 90).map(lambda n: n / 10), min_size=1, max_size=3)


@given(spans, spans, st.floats(0, 1), st.integers(0, 179), st.floats(-3000, 3000))
def test_the_take_down_sums_to_the_weight(bays_x, bays_y, rigid_zones, degrees, shift):
    xs, ys = (tuple((shift + np.cumsum([0, *bays])).tolist()) for bays in (bays_x, bays_y))
    reach = 1.1 * math.cos(math.radians(degrees)), 1.1 * math.sin(math.radians(degrees))
    skew = tuple((xs[0] + 1.2 + sign * reach[0], ys[0] + 1.2 + sign * reach[1]) for sign in (-1, 1))
    walls = [skew, ((xs[-1], ys[0]), (xs[-1], ys[0] + 2))]
    structure = structure_of(frame_building(2, xs, ys, walls=walls, rigid_zones=rigid_zones))
    levels = structure.levels
    carried = {case: result.base_reaction[2] for case, result in structure.gravity.items()}
    assert carried["D"] == pytest.approx(levels.dead.sum() + levels.base_weight)
    assert (
        carried["L"] == pytest.approx(carried["Lr"]) == pytest.approx(2 * sum(bays_x) * sum(bays_y))
    )
    at_base = structure.gravity["D"].member_forces[structure.model.bars_of(Wall, Column)]
    storeys = structure.model.storeys[structure.model.bars_of(Wall, Column)]
    assert at_base[storeys == 0, 0].sum() == pytest.approx(carried["D"], rel=1e-6)


@pytest.mark.parametrize("degrees", [0, 30, 90, 135])
def test_a_wall_at_any_angle_is_a_cantilever_with_shear(degrees):
    along = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
    line = tuple(-2 * along), tuple(2 * along)
    structure = structure_of(on_walls([line], modifiers=Modifiers(flexure=0.7, shear=0.5)))
    sway = structure.loaded([[*100 * along, 0]]).displacements[0, :2] @ along
    flexure, shear = 27 / (3 * E * 0.7 * 0.2 * 4**3 / 12), 1.2 * 3 / (G * 0.5 * 0.8)
    assert sway == pytest.approx(100 * (flexure + shear))


def test_walls_that_meet_bend_as_one_flanged_section():
    web, flanges = ((-2, 0), (2, 0)), [((x, -1.5), (x, 1.5)) for x in (-2, 2)]
    structure = structure_of(on_walls([web, *flanges], storeys=30, height=2.0))
    roof = structure.lateral(0, [0] * 29 + [100]).displacements[-1, 0]
    inertia = 0.2 * 4**3 / 12 + 2 * (3 * 0.2 * 2**2 + 3 * 0.2**3 / 12)
    assert roof == pytest.approx(100 * (60**3 / (3 * E * inertia) + 1.2 * 60 / (G * 0.8)), rel=5e-3)


def test_a_wall_typed_in_two_pieces_is_as_stiff_as_one():
    whole, pieces = [((-3, 0), (3, 0))], [((-3, 0), (1, 0)), ((1, 0), (3, 0))]
    roofs = [
        structure_of(on_walls(lines, storeys=15)).lateral(0, np.ones(15)).displacements[-1, 0]
        for lines in (whole, pieces)
    ]
    assert roofs[1] == pytest.approx(roofs[0], rel=0.01)


def test_a_beam_stops_at_the_edge_of_a_wall():
    building = frame_building(1, xs=(0.0, 6.0), ys=(0.0, 4.0), walls=[((0, 0), (2.5, 0))])
    model = model_of(building)
    assert sorted(model.frame.lengths[model.bars_of(Beam)]) == pytest.approx([3.5, 4, 4, 6])


def test_rigid_zones_reach_into_the_column_along_the_beam():
    building = frame_building(1, xs=(0.0, 6.0), ys=(0.0, 4.0), column=(0.4, 0.8), rigid_zones=0.5)
    model = model_of(building)
    assert model.frame.lengths[model.bars_of(Beam)] == pytest.approx([5.6, 5.6, 3.8, 3.8])


def test_a_pinned_frame_stands_on_its_braces_alone():
    frame = frame_building(1, xs=(0.0, 4.0), ys=(0.0, 4.0), column=(3.0, 3.0))
    pinned = replace(
        frame,
        columns=[replace(column, pinned=(True, True)) for column in frame.columns],
        beams=[replace(beam, pinned=(True, True)) for beam in frame.beams],
    )
    corners = box_outline(0.0, 0.0, 4.0, 4.0)
    bar = section(0.05, 0.05)
    braces = [Brace("D", 0, corners[n - 1], corners[n], bar) for n in range(4)]
    sway = structure_of(replace(pinned, braces=braces)).lateral(0, [100]).displacements[0, 0]
    assert sway == pytest.approx(100 / (2 * E * 0.0025 / 5 * 0.8**2), rel=1e-3)
    with pytest.raises(ModelError, match="piso 1"):
        structure_of(pinned)


def test_every_mistake_of_geometry_is_reported_at_once():
    frame = frame_building(2, xs=(0.0, 6.0), ys=(0.0, 4.0))
    building = replace(
        frame,
        columns=[
            *frame.columns,
            Column("C9", 1, (3.0, 2.0), section(0.3, 0.3), origin="Columnas!9"),
        ],
        walls=[
            Wall(name, 0, (x, 0.0), (x + 2, 0.0), 0.2, CONCRETE_25, origin=f"Muros!{name}")
            for name, x in (("M1", 0.0), ("M2", 1.0))
        ],
        slabs=[frame.slabs[0], replace(frame.slabs[0], origin="Losas!7")],
    )
    with speaking("en"), pytest.raises(InputError) as caught:
        model_of(building)
    for part in (
        "Columnas!9: C9 (storey 2) stands on no wall",
        "Muros!M2: M2 overlaps M1",
        "Losas!7: the slab overlaps",
        "storey 2 has no slab",
    ):
        assert part in caught.value.text.en


def test_two_towers_are_not_tied_into_one_floor():
    building = on_walls([((-5, 0), (5, 0))])
    slabs = [Slab(0, box_outline(x, -5, x + 4, 5), 6.0, 2.0) for x in (-5, 1)]
    with pytest.raises(InputError, match="un solo diafragma"):
        model_of(replace(building, slabs=slabs))


def test_a_beam_in_the_air_is_named():
    frame = frame_building(2, xs=(0.0, 6.0), ys=(0.0, 4.0))
    loose = Beam("V99", 1, (1.0, 2.0), (5.0, 2.0), section(0.2, 0.4))
    with pytest.raises(ModelError, match=r"V99.*piso 2"):
        structure_of(replace(frame, beams=[*frame.beams, loose]))


def test_a_slab_on_bare_columns_is_warned_of():
    for building, is_flat in (
        (frame_building(), False),
        (replace(frame_building(), beams=[]), True),
    ):
        with collecting_notes() as notes:
            model_of(building)
        assert any("Punching shear" in note.text.en for note in notes) == is_flat


def test_walls_typed_to_each_others_face_are_warned_of():
    with collecting_notes() as notes:
        model_of(on_walls([((-3, 0), (3, 0)), ((0, 0.1), (0, 4))]))
    assert any("M1 and M2 touch at their faces" in note.text.en for note in notes)


@pytest.mark.parametrize("angle", [0, 30, 90])
@pytest.mark.parametrize(
    ("below", "above", "warned"),
    [
        ([(-3, 3)], [(-3, 0)], "M0 (P1 → P2)"),
        ([(0, 3)], [(3, -3)], "M0 (P1 → P2)"),
        ([(-3, 0), (0, 3)], [(-3, 0)], "M0, M1 (P1 → P2)"),
        ([(-3, 3)], [(-3, 1.4)], "M0 (P1 → P2)"),
        ([(-3, 3)], [(-3, 1.6)], None),
        ([(-3, 3)], [(-3, 0), (0, 3)], None),
        ([(-3, -1), (1, 3)], [(-3, -1)], None),
    ],
)
def test_a_wall_whose_length_changes_abruptly_is_warned_of(angle, below, above, warned):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    walls = [
        Wall(f"M{n}", storey, (a * cos, a * sin), (b * cos, b * sin), 0.2, WEIGHTLESS)
        for storey, spans in enumerate((below, above))
        for n, (a, b) in enumerate(spans)
    ]
    with collecting_notes() as notes:
        model_of(replace(on_walls([], storeys=2), walls=walls))
    said = [note.text.en for note in notes if "changes abruptly" in note.text.en]
    assert [f"storeys: {warned}." in text for text in said] == ([True] if warned else [])


def test_the_codes_share_of_live_load_is_a_minimum_and_may_be_missing():
    with collecting_notes() as notes:
        model = model_of(frame_building(1, seismic_live=0.1))
    assert model.levels.seismic_live == pytest.approx([180 * 0.5])
    assert notes
    with pytest.raises(InputError, match="falta la carga viva sísmica"):
        build_model(frame_building(1, seismic_live=None), lambda use: None)
