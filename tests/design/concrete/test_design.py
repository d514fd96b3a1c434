"""Whatever is designed passes its own check once it is typed back in, under every standard."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcserver.base.units import CM
from calcserver.design.concrete.bars import Bars, Spaced
from calcserver.design.concrete.frame_design import design_beam, design_column
from calcserver.design.concrete.members import (
    BeamSection,
    ColumnSection,
    Flange,
    WallSection,
    WallSetting,
)
from calcserver.design.concrete.rules import installed_rules
from calcserver.design.concrete.topics import TOPICS, nearest
from calcserver.design.concrete.wall_design import design_wall
from calcserver.host.registry import installed
from support.codes import notes_while
from support.concrete import (
    bars,
    checks_by_id,
    column,
    failing,
    grades,
    loads,
    rules_of,
    spaced,
    wall,
)

STANDARDS = [
    (rules.bars, code)
    for rules in installed_rules(installed()).values()
    for code in rules.levels.values()
]
standards = st.sampled_from(STANDARDS)
strengths = st.sampled_from([250, 300, 350, 450])

# Only a larger section cures these.
BY_SECTION = {
    "beam_shear_limit",
    "column_shear_limit",
    "wall_shear_limit",
    "wall_boundary_thickness",
    "wall_curvature",
}


def retyped(member):
    readers = {Bars: bars, Spaced: spaced}
    parts = (
        readers[type(part)](str(part)) if type(part) in readers else part for part in member.steel
    )
    return replace(member, steel=type(member.steel)(*parts))


@settings(max_examples=100)
@given(
    standards,
    strengths,
    st.integers(6, 10),
    st.integers(9, 15),
    st.floats(0, 1),
    st.floats(0, 1),
    st.floats(0, 1),
)
def test_designed_beams_pass(standard, fc, width, depth, hogging, sagging, shear):
    (sizes, code), b, h = standard, 5 * width, 5 * depth
    moment, force = 28 * b * h**2 / 1e5, 12 * b * h / 1e3
    rows = loads(
        9 * h * CM,
        moment=[-hogging * moment, sagging * moment],
        shear=shear * force,
        gravity_shear=shear * force / 3,
    )
    beam = design_beam(BeamSection(b * CM, h * CM, grades(fc), 3 * CM), rows, code, sizes)
    assert failing(retyped(beam)) <= BY_SECTION


@settings(max_examples=60)
@given(
    standards,
    strengths,
    st.integers(9, 16),
    st.integers(9, 16),
    st.booleans(),
    st.floats(-0.03, 0.35),
    st.floats(0, 1),
    st.floats(0, 1),
)
def test_designed_columns_pass(standard, fc, width, depth, circular, axial, moment, cross):
    (sizes, code), h = standard, 5 * depth
    b = h if circular else 5 * width
    section = ColumnSection(b * CM, h * CM, grades(fc), 3 * CM, circular)
    area = section.area / CM**2
    rows = loads(
        5.5 * max(b, h) * CM,
        axial=axial * fc * area / 1e3,
        moment=18 * moment * area * h / 1e5,
        cross_moment=10 * cross * area * b / 1e5,
        shear=5 * moment * area / 1e3,
    )
    assert failing(retyped(design_column(section, rows, code, sizes))) <= BY_SECTION


@settings(max_examples=60)
@given(
    standards,
    strengths,
    st.floats(2, 9),
    st.sampled_from([30, 35, 45]),
    st.booleans(),
    st.floats(0, 0.2),
    st.floats(0, 1),
    st.floats(0, 0.015),
)
def test_designed_walls_pass(standard, fc, length, thickness, flanged, axial, bending, drift):
    (sizes, code), area = standard, 100 * length * thickness
    section = WallSection(
        length, thickness * CM, grades(fc), 2 * CM, (Flange(1.2, 0.3) if flanged else None, None)
    )
    moment = 22 * bending * area * length / 1e3
    rows = loads(
        2.6, axial=axial * fc * area / 1e3, moment=[moment, -moment], shear=7 * bending * area / 1e3
    )
    wall = design_wall(section, rows, code, sizes, WallSetting(30.0, 30 * drift, storeys=10))
    assert failing(retyped(wall)) <= BY_SECTION


def test_a_design_is_not_much_heavier_than_it_must_be():
    # 25 tf·m on d = 55 cm needs 13.0 cm².
    rules = rules_of("NCh430-DS60")
    section = BeamSection(0.3, 0.6, grades(), 0.03)
    beam = design_beam(section, loads(6.0, moment=[-25, 5]), rules.provisions("high"), rules.bars)
    assert 13.0e-4 < beam.steel.top.area < 15e-4
    assert beam.steel.bottom.area < 0.6 * beam.steel.top.area


def test_a_section_that_is_too_small_fails():
    rules = rules_of("NCh430-DS60")
    code, section = rules.provisions("high"), ColumnSection(0.35, 0.35, grades(), 0.03)
    assert "column_flexure" in failing(
        design_column(section, loads(3.0, axial=400, moment=20), code, rules.bars)
    )
    beam = design_beam(
        BeamSection(0.25, 0.4, grades(), 0.03), loads(5.0, moment=-60), code, rules.bars
    )
    assert {"beam_flexure_negative", "beam_most_steel"} <= failing(beam)


@pytest.mark.parametrize("code", [code for _, code in STANDARDS])
def test_every_topic_has_a_clause_and_every_clause_a_topic(code):
    for topic in TOPICS:
        assert (topic.startswith("joint") and code.joint is None) or nearest(
            code.clauses, topic
        ).source.clause
    for topic in code.clauses.keys() - {"section"}:
        assert any(topic.startswith(known) or known.startswith(topic) for known in TOPICS)


def test_what_the_formulas_leave_out_is_warned_of():
    code = rules_of("NCh430-DS60").provisions("high")
    assert "slenderness" in notes_while(checks_by_id, column(code, height=7.5))
    assert "slenderness" not in notes_while(checks_by_id, column(code, height=7.0))
    assert "net tension" in notes_while(checks_by_id, wall(code, axial=-20))
    assert "net tension" not in notes_while(checks_by_id, wall(code, axial=20))
