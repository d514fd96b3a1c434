import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcserver.solver.sections import shapes
from calcserver.solver.sections.interaction import Diagram, Surface, biaxial_states, plane_states
from calcserver.solver.sections.shapes import Rebar
from calcserver.solver.sections.strength import Bending, Materials, strength

MATERIALS = Materials(0.85 * 25e3, 0.85, 420e3, 200e6, displaced=True)


def in_mm(outline, bars):
    return shapes.centred(outline, [Rebar(x / 1e3, y / 1e3, area / 1e6) for x, y, area in bars])


RECTANGLE = in_mm(
    shapes.rectangle(0.4, 0.6),
    [(x, y, 490) for x in (-145, 0, 145) for y in (-245, 0, 245) if x or y],
)
TEE = in_mm(
    shapes.tee(0.3, 0.7, 0.9, 0.15),
    [(x, -290, 800) for x in (-90, 0, 90)]
    + [(s * x, 290, a) for s in (1, -1) for x, a in ((90, 380), (380, 200))],
)
CIRCLE = in_mm(
    shapes.circle(0.6),
    [(240 * math.sin(k * math.pi / 5), 240 * math.cos(k * math.pi / 5), 380) for k in range(10)],
)
ELL = in_mm(
    ((0, 0), (0.8, 0), (0.8, 0.25), (0.25, 0.25), (0.25, 0.6), (0, 0.6)),
    [
        (x, y, 490)
        for x, y in ((50, 50), (400, 50), (750, 50), (750, 200), (200, 200), (50, 550), (200, 550))
    ],
)
WALL = in_mm(
    shapes.rectangle(0.25, 4.0), [(x, y, 300) for x in (-90, 90) for y in range(-1950, 2000, 300)]
)

# concreteproperties 0.5.1, `ultimate_bending_capacity` about the gross centroid, with the same
# block and elastoplastic bars. Axial loads in kN, moments in kN·m.
LOADS = [-600.0, 0.0, 1200.0, 2500.0, 4200.0]
PEER_DIAGRAMS = {
    "rectangle": (RECTANGLE, [268.97, 413.37, 611.96, 661.66, 497.28]),
    "tee": (TEE, [489.15, 618.44, 853.46, 1042.01, 877.82]),
    "tee upside down": (TEE.turned(2), [69.35, 293.86, 723.95, 1012.37, 939.26]),
    "circle": (CIRCLE, [232.23, 347.23, 509.10, 571.26, 504.67]),
}
PEER_BIAXIAL = {
    "rectangle": (
        RECTANGLE,
        [(-500, 274.51, -97.66), (900, 501.47, -127.87), (3500, 506.67, -116.58)],
    ),
    "ell": (
        ELL,
        [
            (-500, 288.46, -240.52),
            (900, 570.19, -496.00),
            (3500, 471.99, -688.55),
            (-500, -169.83, -261.29),
            (900, -263.15, -432.11),
            (3500, -211.47, -488.13),
            (-500, -124.02, 375.03),
            (900, -257.15, 813.15),
            (3500, -353.97, 797.14),
        ],
    ),
}


@pytest.mark.parametrize("name", PEER_DIAGRAMS)
def test_diagrams_agree_with_concreteproperties(name):
    section, moments = PEER_DIAGRAMS[name]
    assert [strength(section, MATERIALS, load).moment for load in LOADS] == pytest.approx(
        moments, rel=0.002
    )
    diagram = Diagram(plane_states(section, MATERIALS))
    assert diagram.moment_under(np.array(LOADS)) == pytest.approx(moments, rel=0.01)
    assert diagram.ratio(np.array(LOADS), np.array(moments)) == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("name", PEER_BIAXIAL)
def test_surfaces_agree_with_concreteproperties(name):
    section, points = PEER_BIAXIAL[name]
    ratios = Surface(biaxial_states(section, MATERIALS)).ratio(*np.array(points, float).T)
    assert ratios == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("section", [RECTANGLE, TEE, CIRCLE, ELL, WALL])
def test_any_failure_state_lies_on_the_surface_and_never_well_inside_it(section):
    random = np.random.default_rng(1)
    bending = Bending(section, MATERIALS, random.uniform(0, 2 * np.pi, 60))
    states = bending.at_share(random.uniform(0.01, 0.65, (60, 20)))
    ratios = Surface(biaxial_states(section, MATERIALS)).ratio(*(v.ravel() for v in states[:3]))
    assert ratios.min() > 0.995 and ratios.max() < 1.015


@given(st.floats(-3e3, 8e3), st.floats(-900, 900), st.floats(-900, 900), st.floats(0.01, 50))
def test_utilisation_grows_in_proportion_to_the_load(axial, moment, cross, factor):
    forces = np.outer([axial, moment, cross], [1, factor])
    one, scaled = Surface(biaxial_states(ELL, MATERIALS)).ratio(*forces)
    assert scaled == pytest.approx(factor * one, rel=1e-9, abs=1e-12)


def test_pure_axial_loads_and_no_load():
    steel = 8 * 490e-6
    squash = 21250 * (0.24 - steel) + 420e3 * steel
    axial, none = np.array([squash / 2, -420e3 * steel / 4, 0.0]), np.zeros(3)
    assert Surface(biaxial_states(RECTANGLE, MATERIALS)).ratio(axial, none, none) == pytest.approx(
        [0.5, 0.25, 0]
    )
    assert Diagram(plane_states(RECTANGLE, MATERIALS)).ratio(axial, none) == pytest.approx(
        [0.5, 0.25, 0]
    )


def test_the_cap_cuts_the_diagram_off():
    diagram = Diagram(plane_states(RECTANGLE, MATERIALS), cap=4200.0)
    moments, loads = diagram.outline()
    assert loads.max() == 4200
    assert moments[loads == 4200] == pytest.approx([497.28, -497.28], rel=0.005)
    assert diagram.ratio(np.array([4620.0]), np.array([10.0])) == pytest.approx(1.1)


def test_a_load_out_of_reach_has_no_strength():
    assert math.isnan(strength(RECTANGLE, MATERIALS, 7000.0).moment)
    assert math.isnan(strength(RECTANGLE, MATERIALS, -1700.0).moment)
